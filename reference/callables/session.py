"""The state of one tracing of a user's function: how its floats are read, and what it has done."""

from __future__ import annotations

from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf

from fuzzymorph.reference.formulas.functions import evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.spans import EVERYTHING, HOLDS_AT, UNIT, Span, Spans
from fuzzymorph.reference.formulas.tracing import Comparison, Path, as_formula
from fuzzymorph.reference.reals import Number, assumed_ties
from fuzzymorph.reference.reals.constants import as_written, simple_fraction, simple_number

_UNDEFINED = Formula("undefined")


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
    # The conditions on which an operation, and not the user's own code, has branched.
    guards: set[Formula] = field(default_factory=set)
    in_operation: bool = False

    def read(self, value: float) -> Formula:
        number = simple_number(value) if self.nearby else simple_fraction(value, nearby=False)
        if number is None:
            self.rounded[repr(value)] = as_written(value)
            return Formula("var", (repr(value),))
        self.readings[value] = number
        return as_formula(number)


current_session: ContextVar[Session] = ContextVar("tracing_session")


class PrunedPath(Path):
    """A path that takes no branch which intervals show to be impossible."""

    def __init__(
        self, session: Session, grades: Mapping[str, bool], prescribed: list[bool]
    ) -> None:
        """`grades` tells for each variable whether it lies in [0, 1]."""
        super().__init__(prescribed)
        self.session, self.variables = session, set(grades)
        self.known = {Formula("var", (name,)): UNIT for name in grades if grades[name]}
        session.operations = 0

    def decide(self, op: Comparison, left: Formula, right: Formula) -> bool:
        condition, rounded = Formula(op, (left, right)), self.session.rounded
        if not condition.variables & self.variables:
            with assumed_ties() as ties:
                fixed = bool(evaluate(condition, rounded))
            return super().decide(op, left, right) if ties else fixed
        self.known |= {Formula("var", (name,)): Span.around(x) for name, x in rounded.items()}
        spans = Spans(self.known)
        if (holds := spans.truth(condition)) is not None:
            return holds
        if (holds := self._by_ends(condition)) is not None:
            return holds
        holds = super().decide(op, left, right)
        if self.session.in_operation:
            self.session.guards.add(condition)
        signs = HOLDS_AT[op] if holds else {-1, 0, 1} - HOLDS_AT[op]
        for part, other, sides in ((left, right, signs), (right, left, {-s for s in signs})):
            self.known[part] = _narrowed(spans.of(part), spans.of(other), sides)
        return holds

    def _by_ends(self, condition: Formula) -> bool | None:
        """Decide a monotone condition exactly at the ends. Spans cannot show that pi t <= pi."""
        name, *others = condition.variables & self.variables
        span = self.known.get(Formula("var", (name,)), EVERYTHING)
        if others or span.low == -inf or span.high == inf:
            return None
        gap = Formula("sub", condition.args)
        closed = self.known | {Formula("var", (name,)): Span(span.low, span.high)}
        box = {part: known for part, known in closed.items() if part.op == "var"}
        slope = Spans(box, variable=name).slope(gap)
        if slope is None or slope.signs not in ({1}, {-1}):
            return None
        try:
            with assumed_ties() as ties:
                ends = [evaluate(gap, {**self.session.rounded, name: x}) for x in span[:2]]
                low, high = (Fraction((x > 0) - (x < 0)) for x in ends)
        except ArithmeticError:
            return None
        signs = Span(low, high, *span[2:]) if slope.low >= 0 else Span(high, low, *span[:1:-1])
        outcomes = {sign in HOLDS_AT[condition.op] for sign in signs.signs}
        return outcomes.pop() if len(outcomes) == 1 and not ties else None

    def branch(self, condition: Formula, then: Formula, otherwise: Formula) -> Formula:
        """An operation's domain becomes a requirement, as in the built-in definitions."""
        if (then is _UNDEFINED) == (
            otherwise is _UNDEFINED
        ) or condition not in self.session.guards:
            return super().branch(condition, then, otherwise)
        if otherwise is _UNDEFINED:
            return Formula("require", (condition, then))
        if condition.op == "eq":
            return Formula("require", (Formula("ne", condition.args), otherwise))
        opposite = Formula("le" if condition.op == "lt" else "lt", condition.args[::-1])
        return Formula("require", (opposite, otherwise))


def _narrowed(span: Span, other: Span, signs: set[int]) -> Span:
    """What is left of a span, given the signs of its difference from a value in the other."""
    if -1 not in signs:
        span = span.within(span._replace(low=other.low, low_open=0 not in signs))
    if 1 not in signs:
        span = span.within(span._replace(high=other.high, high_open=0 not in signs))
    if 0 not in signs and other.low == other.high and span.low < span.high:
        at_low, at_high = span.low == other.low, span.high == other.low
        return span._replace(low_open=span.low_open or at_low, high_open=span.high_open or at_high)
    return span
