"""Follows a user's function down only those branches that can be taken."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import inf

from fuzzymorph.reference.callables.session import Session
from fuzzymorph.reference.formulas.functions import evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.spans import EVERYTHING, HOLDS_AT, Span, Spans
from fuzzymorph.reference.formulas.tracing import (
    TOO_MANY_BRANCHES,
    Comparison,
    Path,
    Untraceable,
    stop,
)
from fuzzymorph.reference.reals import assumed_ties

# Over all paths together.
_MOST_DECISIONS = 8000
_UNDEFINED = Formula("undefined")


class Knowledge:
    """The spans that follow from some decisions. All paths that start with them share it."""

    def __init__(self, known: dict[Formula, Span], rounded: Mapping[str, Fraction]) -> None:
        self.known, self.rounded = known, rounded
        self._truths: dict[Formula, bool | None] = {}
        self._after: dict[tuple[Formula, bool], Knowledge] = {}

    def truth(self, condition: Formula) -> bool | None:
        """Whether a condition holds, or None if it may go either way."""
        if condition not in self._truths:
            self._truths[condition] = self._decide(condition)
        return self._truths[condition]

    def after(self, condition: Formula, holds: bool) -> Knowledge:
        if (condition, holds) not in self._after:
            signs = HOLDS_AT[condition.op] if holds else {-1, 0, 1} - HOLDS_AT[condition.op]
            spans, (left, right) = Spans(self.known), condition.args
            narrower = {
                left: _narrowed(spans.of(left), spans.of(right), signs),
                right: _narrowed(spans.of(right), spans.of(left), {-sign for sign in signs}),
            }
            self._after[condition, holds] = Knowledge(self.known | narrower, self.rounded)
        return self._after[condition, holds]

    def _decide(self, condition: Formula) -> bool | None:
        if condition.variables <= self.rounded.keys():
            with assumed_ties() as ties:
                fixed = bool(evaluate(condition, self.rounded))
            return None if ties else fixed
        self.known |= {Formula("var", (name,)): Span(x, x) for name, x in self.rounded.items()}
        holds = Spans(self.known).truth(condition)
        return self._by_ends(condition) if holds is None else holds

    def _by_ends(self, condition: Formula) -> bool | None:
        """Decide a monotone condition exactly at the ends. Spans cannot show that pi t <= pi."""
        name, *others = condition.variables - self.rounded.keys()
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
                ends = [evaluate(gap, {**self.rounded, name: x}) for x in span[:2]]
                low, high = (Fraction((x > 0) - (x < 0)) for x in ends)
        except ArithmeticError:
            return None
        signs = Span(low, high, *span[2:]) if slope.low >= 0 else Span(high, low, *span[:1:-1])
        outcomes = {sign in HOLDS_AT[condition.op] for sign in signs.signs}
        return outcomes.pop() if len(outcomes) == 1 and not ties else None


class PrunedPath(Path):
    def __init__(self, session: Session, knowledge: Knowledge, prescribed: list[bool]) -> None:
        super().__init__(prescribed)
        self.session, self.knowledge = session, knowledge
        session.operations = 0

    def decide(self, op: Comparison, left: Formula, right: Formula) -> bool:
        condition = Formula(op, (left, right))
        if (holds := self.knowledge.truth(condition)) is not None:
            return holds
        self.session.decisions += 1
        if self.session.decisions > _MOST_DECISIONS:
            stop(Untraceable(TOO_MANY_BRANCHES))
        holds = super().decide(op, left, right)
        self.knowledge = self.knowledge.after(condition, holds)
        if self.session.in_operation:
            self.session.guards.add(condition)
        return holds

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
