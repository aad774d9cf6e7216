"""Describing the wrong answers that no known fault explains: where they are, and what they are."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.diagnosis.pixels import SMALL_WORK, interior, reach
from fuzzymorph.conformance.diagnosis.unexplained import Unexplained, role_of, uses_connective
from fuzzymorph.conformance.diagnosis.wording import counted, listed
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, DERIVED, Array

UNEXPLAINED = "No convention explains its values"
_LETTERS = {"conjunction": "C", "implication": "I", "disjunction": "S", "negation": "N"}
_LOGICS_APART = 3  # with more, a connective's faults share one line
_MOST_POINTS = 200  # of one answer
_TIES = {"a = t": ("a < t", "a <= t", -1), "a + t = 1": ("a + t < 1", "a + t <= 1", 1)}
_REGIONS: dict[str, Callable[[float, float], bool]] = {
    "where a = 0": lambda a, t: a == 0,
    "where a = t": lambda a, t: abs(a - t) < 1e-6,
    "where a + t = 1": lambda a, t: abs(a + t - 1) < 1e-6,
    "where t = 0": lambda a, t: t == 0,
    "where a = 1": lambda a, t: a == 1,
    "where t = 1": lambda a, t: t == 1,
    "where a is at most 0.001": lambda a, t: a <= 0.001,
}
_Side = tuple[int, int]  # an axis, and 1 for its end
_EDGES = {(0, 0): "top", (0, 1): "bottom", (1, 0): "left", (1, 1): "right"}


class _Point(NamedTuple):
    """One wrong term. `value`, `got` and `expected` are in the image's units."""

    case: Case
    value: float
    got: float
    expected: float

    @property
    def arguments(self) -> tuple[float, float]:
        return self.case.element.item(), self.value / self.case.top

    @property
    def error(self) -> float:
        gap = abs(self.got - self.expected) / self.case.top
        return min(gap, 1) if gap == gap else 1

    def text(self) -> str:
        role = str(role_of(self.case))
        digits = 6 if self.error > 1e-5 else 17
        a, t, got, expected = (
            f"{x:.{digits}g}" if isinstance(x, float) else str(int(x))
            for x in (self.arguments[0], self.value, self.got, self.expected)
        )
        arguments = t if role == "negation" else f"{a}, {t}"
        scale = f", on levels 0..{self.case.top}" * (self.case.top > 1)
        return f"{_LETTERS[role]}({arguments}) = {got} in place of {expected}{scale}"


def wrong_connectives(unexplained: Unexplained) -> Iterator[Cause]:
    """Tables that are wrong, each with its plainest large error and the region of its errors."""
    tables: dict[str, dict[str, list[Result]]] = defaultdict(lambda: defaultdict(list))
    for result in unexplained.left:
        if (role := role_of(result.case)) and result.case.work <= SMALL_WORK:
            tables[role][result.case.logic].append(result)
    for role, by_logic in tables.items():
        groups = [[logic] for logic in by_logic]
        for logics in groups if len(groups) <= _LOGICS_APART else [list(by_logic)]:
            shown = [result for logic in logics for result in by_logic[logic]]
            points = [point for result in shown for point in _points(result, unexplained)]
            if not points:
                continue
            largest = max(point.error for point in points)
            points.sort(key=lambda point: (2 * point.error < largest, len(point.text())))
            worst = points[0]
            is_bare = worst.case.operator in CONNECTIVES
            if not (is_bare or unexplained.probes.fails_alone(worst.case, worst.value)):
                continue
            under = logics[0] if len(logics) == 1 else counted(len(logics), "logic")
            example = worst.text() + f" under {worst.case.logic}" * (len(logics) > 1)
            sentence = f"Under {under} the {role} is wrong: {example}"
            sentence += _region(points, unexplained) if role != "negation" else ""

            def test(result: Result, role: str = role, logics: list[str] = logics) -> bool:
                return role_of(result.case) == role and result.case.logic in logics

            cause = unexplained.claim("connective", sentence, shown, test, uses_connective)
            has_point = partial(_has_point, worst, unexplained)
            yield replace(cause, shown=frozenset(filter(has_point, shown)), shows=has_point)


def _has_point(point: _Point, unexplained: Unexplained, result: Result) -> bool:
    """Whether the result is wrong at this very point, as a witness of its sentence must be."""
    case, own = result.case, point.case
    if case.group != own.group or case.element.ravel().tolist() != [point.arguments[0]]:
        return False
    return result.got is not None and point.value in case.image[unexplained.wrong(result)]


def _points(result: Result, unexplained: Unexplained) -> list[_Point]:
    columns = result.case.image[unexplained.wrong(result)], *unexplained.wrong_values(result)
    step = 1 + columns[0].size // _MOST_POINTS
    rows = zip(*(column[::step].tolist() for column in columns), strict=True)
    return [_Point(result.case, *row) for row in rows]


def _region(points: Sequence[_Point], unexplained: Unexplained) -> str:
    places = {point.arguments for point in points}
    if len(places) == 1:
        return ". No other point that was tried is wrong"
    region = next((name for name, has in _REGIONS.items() if all(has(*p) for p in places)), None)
    if region is None:
        return ""
    text = f". Every error is {region}"
    if tie := _TIES.get(region.removeprefix("where ")):
        strict, lax, side_of_strict = tie
        inner = [point for point in points if 0 < point.arguments[0] < 1][:3]
        sides = {unexplained.probes.side_taken(point.case, point.value) for point in inner}
        # The code may spell either test with > or >=, so no operator is named on its own.
        if sides == {side_of_strict}:
            text += f", as if it tested {strict} in place of {lax}"
        elif sides == {-side_of_strict}:
            text += f", as if it tested {lax} in place of {strict}"
    return text


def wrong_borders(unexplained: Unexplained) -> Iterator[Cause]:
    """Wrong pixels that are all near a border, and come right when the border is moved away."""

    def is_near(result: Result, sides: Sequence[_Side] = ()) -> bool:
        is_placed = result.case.is_basic and result.case.element.size > 1
        return is_placed and not unexplained.wrong(result)[_away_from(sides, result.case)].any()

    basic = [r for r in unexplained.small() if r.case.is_basic and not r.case.may_refuse]
    telling = [result for result in basic if _away_from((), result.case).any()]
    shown = list(filter(is_near, telling))
    if 10 * len(shown) >= 9 * len(telling) and unexplained.probes.border_is_to_blame(shown):
        planar = [result for result in shown if result.case.image.ndim == 2]
        choices = (sides for count in (1, 2, 3) for sides in combinations(_EDGES, count))
        sides = next((s for s in choices if planar and all(is_near(r, s) for r in planar)), ())
        sentence = "Every wrong pixel is within the element's reach of the border"
        sentence += f", at the {listed([_EDGES[side] for side in sides])}" if sides else ""
        test = partial(is_near, sides=sides)
        # Large answers are tested too, or this cause would hide a fault that only they show.
        shown += [r for r in unexplained.left if r.case.work > SMALL_WORK and test(r)]
        yield unexplained.claim("border", sentence, shown, test)


def _away_from(sides: Sequence[_Side], case: Case) -> Array:
    """The pixels beyond the element's reach of these sides of a 2-D image, or of every border."""
    margins = reach(case)
    if not sides or case.image.ndim != 2:
        return interior(case, margins)
    away = np.ones(case.image.shape, bool)
    for axis, end in sides:
        np.moveaxis(away, axis, 0)[:: -1 if end else 1][: margins[axis]] = False
    return away


def the_rest(unexplained: Unexplained) -> Iterator[Cause]:
    """All that is left: that of the basic operators together, and each derived one apart."""
    groups = defaultdict(list)
    has_basic = any(result.case.is_basic for result in unexplained.left)
    for result in unexplained.left:
        is_apart = result.case.operator in DERIVED and not has_basic
        groups[result.case.operator if is_apart else ""].append(result)
    for name, own in groups.items():

        def test(result: Result, name: str = name) -> bool:
            return name in ("", result.case.operator)

        yield unexplained.claim("unexplained", _same_values(own, unexplained), own, test)


def _same_values(results: Sequence[Result], unexplained: Unexplained) -> str:
    small = [r for r in results if r.case.work <= SMALL_WORK and r.case.is_basic][:40]
    columns = [unexplained.wrong_values(result) for result in small]
    if sum(got.size for got, _ in columns) < 3:
        return UNEXPLAINED
    got, right = (np.unique(np.concatenate(each)) for each in zip(*columns, strict=True))
    if got.size == 1:
        instead = f"{right[0] + 0:g}" if right.size == 1 else "another value"
        return f"It gives {got[0] + 0:g} where {instead} is right"
    return f"It is wrong where the answer is {right[0] + 0:g}" if right.size == 1 else UNEXPLAINED
