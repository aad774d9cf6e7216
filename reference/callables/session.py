"""The state of one tracing of a user's function: how its floats are read, and what it has done."""

from __future__ import annotations

from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction

from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import NeedsFloat, as_formula
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.constants import as_written, simple_fraction, simple_number


class Iterates(NeedsFloat):
    """The function takes so many steps that even a call on Fractions might never end."""

    def __init__(self) -> None:
        super().__init__("takes too many steps: replace the iteration by its closed form")


@dataclass
class Session:
    """With `nearby`, a float within a few ulps of a simple number is read as that number."""

    nearby: bool = True
    # The simple number that each float was read as.
    readings: dict[float, Number] = field(default_factory=dict)
    # The other floats. Each is a variable of the formula, so that a replay can vary it.
    rounded: dict[str, Fraction] = field(default_factory=dict)
    tests_types: bool = False
    catches_errors: bool = False
    operations: int = 0
    decisions: int = 0
    # The conditions on which an operation, and not the user's own code, has branched.
    guards: set[Formula] = field(default_factory=set)
    in_operation: bool = False
    _growths: dict[Formula, int] = field(default_factory=dict)

    def growth(self, formula: Formula) -> int:
        """A bound on how many times more digits its exact value has than its arguments."""
        if formula not in self._growths:
            parts = [self.growth(arg) for arg in formula.args if isinstance(arg, Formula)]
            chooses = formula.op in ("min", "max")
            self._growths[formula] = max(parts) if chooses else sum(parts) or 1
        return self._growths[formula]

    def read(self, value: float) -> Formula:
        number = simple_number(value) if self.nearby else simple_fraction(value, nearby=False)
        if number is None:
            self.rounded[repr(value)] = as_written(value)
            return Formula("var", (repr(value),))
        self.readings[value] = number
        return as_formula(number)


current_session: ContextVar[Session] = ContextVar("tracing_session")
