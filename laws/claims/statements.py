"""How a paper's statement is written: as laws of the catalogue, or as clauses of its own."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeAlias

from fuzzymorph.laws.catalogue import PREMISES
from fuzzymorph.laws.language.algebra import Algebra
from fuzzymorph.laws.language.law import Kind, Law, Sides
from fuzzymorph.laws.proofs.quantified.consequence import axioms_of

# A law's function, as in the catalogue, except that it may return a single clause.
LawFunction: TypeAlias = Callable[..., Sides | Iterable[Sides]]
# Ids from the catalogue separated by spaces, a law, a function, or several of these together.
Statement: TypeAlias = "str | Law | LawFunction | Sequence[Statement]"
_SETS = ("K", "S", "X")


def laws_in(statement: Statement) -> list[Law]:
    """The laws that make up a statement, each of them once."""
    if isinstance(statement, str):
        laws = axioms_of(PREMISES[name] for name in statement.split())
    elif isinstance(statement, Law):
        laws = [statement]
    elif callable(statement):
        laws = [_law_of(statement)]
    else:
        laws = [law for part in statement for law in laws_in(part)]
    return list(dict.fromkeys(laws))


def about(view: Callable[[Any], Algebra], statement: Statement) -> list[Law]:
    """The statement, said of the logic that `view` makes from the one at hand."""

    def viewed(law: Law) -> Law:
        return replace(law, sides=lambda m, **inputs: law.sides(view(m), **inputs))

    return list(map(viewed, laws_in(statement)))


def of_both(statement: Statement) -> Statement:
    """The statement, said of each of two logics."""
    return [statement, about(lambda m: m.other, statement)]


@cache
def _law_of(function: LawFunction) -> Law:
    """Variables in lower case are grades; K, S and X are sets; other capitals are images."""

    def sides(m: Algebra, **inputs: Any) -> Iterable[Sides]:
        clauses = function(m, **inputs)
        return [clauses] if isinstance(clauses, Sides) else clauses

    inputs = {
        name: Kind.GRADE if name.islower() else Kind.CRISP_IMAGE if name in _SETS else Kind.IMAGE
        for name in list(inspect.signature(function).parameters)[1:]
    }
    return Law(function.__name__, function.__doc__ or "", "a paper", "claims", inputs, sides)
