"""The one place that runs z3, with fixed effort so that its answers repeat."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from types import ModuleType
from typing import NamedTuple

from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.reference.errors import InputError, import_extra


class Strategy(NamedTuple):
    """One way to run z3. Effort is counted in its steps, so that no verdict depends on speed."""

    tactic: str
    steps: int
    options: tuple[tuple[str, bool], ...] = ()


ARITHMETIC = (Strategy("smt", 60_000), Strategy("qfnra-nlsat", 1_000_000))
# First by the axioms' triggers alone, which is quick, and then by building models too.
QUANTIFIED = (
    Strategy("smt", 500_000, (("mbqi", False), ("auto_config", False))),
    Strategy("default", 1_000_000),
)
# Only for the rare computation that z3 does not count.
_LONGEST_MILLISECONDS = 10_000


class Answer(NamedTuple):
    """A proof, a point at which the goal may fail, or neither."""

    proved: bool
    candidate: dict[str, Fraction] | None = None


def load_z3() -> ModuleType:
    """The module, or an InputError that says how to install it."""
    return import_extra("z3", "proofs")


def missing_prover() -> str | None:
    """How to install z3, if it is not there."""
    try:
        load_z3()
    except InputError as error:
        return str(error)
    return None


def prove(
    goal: Term,
    variables: Mapping[str, Term] | None = None,
    strategies: tuple[Strategy, ...] = ARITHMETIC,
) -> Answer:
    """Whether the goal follows from what its script assumes."""
    proved, model = _solve(goal.script.denying(goal), strategies)
    if model is None or not variables:
        return Answer(proved)
    return Answer(False, {name: model.get(x.text, Fraction(0)) for name, x in variables.items()})


@cache
def _solve(
    problem: str, strategies: tuple[Strategy, ...]
) -> tuple[bool, dict[str, Fraction] | None]:
    z3 = load_z3()
    for tactic, steps, options in strategies:
        # A context of its own keeps earlier problems from steering the search.
        solver = z3.Tactic(tactic, z3.Context()).solver()
        solver.set(rlimit=steps, timeout=_LONGEST_MILLISECONDS, **dict(options))
        solver.from_string(problem)
        outcome = solver.check()
        if outcome == z3.unsat:
            return True, None
        if outcome == z3.sat:
            model = solver.model()
            values = {symbol.name(): model[symbol] for symbol in model}
            return False, {
                name: (value.approx(12) if z3.is_algebraic_value(value) else value).as_fraction()
                for name, value in values.items()
                if z3.is_rational_value(value) or z3.is_algebraic_value(value)
            }
    return False, None
