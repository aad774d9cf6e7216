"""Laws proved for a whole range of a family's parameter at once."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise
from math import inf
from typing import Any

from fuzzymorph.laws.catalogue import LAWS, PREMISES
from fuzzymorph.laws.language.algebra import CONNECTIVES
from fuzzymorph.laws.proofs.generated import Generator
from fuzzymorph.laws.proofs.interval import Proofs
from fuzzymorph.laws.proofs.prover import Formulas
from fuzzymorph.laws.verdicts.deduction import deduce
from fuzzymorph.laws.verdicts.verdict import Verdict
from fuzzymorph.reference.formulas.functions import evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import as_formula, trace
from fuzzymorph.reference.logics.definition import Definition

Define = Callable[[Any], Definition]
End = Fraction | float
_PARAMETER = Formula("var", ("parameter",))


def cuts(define: Define, low: End, high: End) -> list[Fraction]:
    """The values between the ends at which a family changes its formula."""
    formulas = (
        _traced(define, partial(_connective, name), *_variables(name)) for name in CONNECTIVES
    )
    found = {cut for formula in formulas if formula for cut in _cuts_in(formula, set())}
    return sorted(cut for cut in found if low < cut < high)


class Range:
    """The open intervals between the ends and the cuts. The cuts themselves are single logics.

    No proof is attempted of a law for which `skipped` is true.
    """

    def __init__(self, define: Define, low: End, high: End, skipped: Callable[[str], bool]) -> None:
        ends = [low, *cuts(define, low, high), high]
        self._skipped = skipped
        self._intervals = [
            cache(partial(self._direct, _proofs(define, *interval))) for interval in pairwise(ends)
        ]

    def holds(self, law_id: str) -> bool:
        """Whether the law is proved, or derived, on every interval."""
        if parts := LAWS[law_id].parts:
            return all(map(self.holds, parts))
        return all(deduce(law_id, direct) for direct in self._intervals)

    def _direct(self, proofs: Proofs, law_id: str) -> Verdict | None:
        law = PREMISES[law_id]
        return proofs.attempt(law).verdict if law.scalar and not self._skipped(law_id) else None


def _proofs(define: Define, low: End, high: End) -> Proofs:
    inside = Fraction((max(low, min(high, 1) - 2) + min(high, max(low, -1) + 2)) / 2)

    def formula(part: Callable[..., Any], *names: str) -> Formula | None:
        traced = _traced(define, part, *names)
        return traced and _on_interval(traced, inside, {})

    def generator_part(name: str) -> Formula | None:
        # On another interval the family may have no generator.
        return formula(lambda d, t: getattr(d.generator, name)(t) if d.generator else t, "t")

    example = define(inside)
    bounds = [(low, _PARAMETER)] * (low > -inf) + [(_PARAMETER, high)] * (high < inf)
    formulas = Formulas(
        {name: formula(partial(_connective, name), *_variables(name)) for name in CONNECTIVES},
        None if example.neutral is None else formula(lambda d: d.neutral),
        ("parameter",),
        tuple(Formula("lt", tuple(map(_as_formula, bound))) for bound in bounds),
    )
    if example.generator is None:
        return Proofs(formulas, None)
    forward, inverse = generator_part("forward"), generator_part("inverse")
    return Proofs(formulas, Generator.of(example.generator.kind, forward, inverse))


def _as_formula(end: End | Formula) -> Formula:
    return end if isinstance(end, Formula) else as_formula(end)


def _variables(connective: str) -> str:
    return "t" if connective == "negation" else "at"


def _connective(name: str, definition: Definition, *point: Any) -> Any:
    return getattr(definition, name)(*point)


def _traced(define: Define, part: Callable[..., Any], *names: str) -> Formula | None:
    return trace(lambda value, *point: part(define(value), *point), "parameter", *names)


def _cut(formula: Formula) -> Fraction | None:
    """The number with which an `if` compares the parameter, if that is what this is."""
    if formula.op != "if" or _PARAMETER not in formula.args[0].args:
        return None
    return next((side.args[0] for side in formula.args[0].args if side.op == "const"), None)


def _cuts_in(formula: Formula, seen: set[Formula]) -> Iterator[Fraction]:
    seen.add(formula)
    if (cut := _cut(formula)) is not None:
        yield cut
    for part in formula.args:
        if isinstance(part, Formula) and part not in seen:
            yield from _cuts_in(part, seen)


def _on_interval(formula: Formula, inside: Fraction, done: dict[Formula, Formula]) -> Formula:
    """The formula without the branches for other intervals than the one that holds `inside`."""
    if "parameter" not in formula.variables or formula is _PARAMETER:
        return formula
    if formula not in done:
        if _cut(formula) is None:
            parts = tuple(_on_interval(part, inside, done) for part in formula.args)
            done[formula] = Formula(formula.op, parts)
        else:
            taken = 1 if evaluate(formula.args[0], {"parameter": inside}) else 2
            done[formula] = _on_interval(formula.args[taken], inside, done)
    return done[formula]
