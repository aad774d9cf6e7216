"""Running z3, the same way every time."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from types import ModuleType
from typing import NamedTuple

from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.reference.errors import InputError, import_extra

# Effort is counted in z3's own steps, so that a verdict does not depend on the machine's speed.
_ATTEMPTS = (("smt", 60_000), ("qfnra-nlsat", 1_000_000))
# Only for the rare computation that z3 does not count.
_LONGEST_MILLISECONDS = 10_000


class Answer(NamedTuple):
    """A proof, a point at which the claim may fail, or neither."""

    proved: bool
    suspect: dict[str, Fraction] | None = None


def _z3() -> ModuleType:
    return import_extra("z3", "proofs")


def missing_prover() -> str | None:
    """How to install z3, if it is not there."""
    try:
        _z3()
    except InputError as error:
        return str(error)
    return None


def prove(claim: Term, variables: Mapping[str, Term] | None = None) -> Answer:
    """Whether the claim follows from what its script assumes."""
    proved, model = _solve(claim.script.denying(claim))
    if model is None or not variables:
        return Answer(proved)
    return Answer(False, {name: model.get(x.text, Fraction(0)) for name, x in variables.items()})


@cache
def _solve(problem: str) -> tuple[bool, dict[str, Fraction] | None]:
    z3 = _z3()
    for tactic, steps in _ATTEMPTS:
        # A context of its own keeps earlier problems from steering the search.
        solver = z3.Tactic(tactic, z3.Context()).solver()
        solver.set(rlimit=steps, timeout=_LONGEST_MILLISECONDS)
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
