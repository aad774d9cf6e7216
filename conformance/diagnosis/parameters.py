"""Fitting the parameter with which a subject computes a family, such as 1/p or -p for p."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.conformance.diagnosis.pixels import is_close
from fuzzymorph.conformance.expectation.any_operator import expected_answer
from fuzzymorph.conformance.expectation.tables import FloatTerms, table
from fuzzymorph.conformance.expectation.terms import ConnectiveKey
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.logics.names import NameCall, parse

Point = tuple[float, float, float]  # a weight, a value and the subject's answer

_RULES: dict[str, Callable[[Fraction], Fraction]] = {
    "1/{}": lambda p: 1 / p,
    "-{}": lambda p: -p,
    "-1/{}": lambda p: -1 / p,
    "1 - {}": lambda p: 1 - p,
    "{} - 1": lambda p: p - 1,
    "{} + 1": lambda p: p + 1,
    "2 * {}": lambda p: 2 * p,
    "{}/2": lambda p: p / 2,
}
_SIZES = (0.01, 0.1, 0.3, 0.6, 0.9, 0.99, 1.5, 2.5, 4, 7, 12, 30, 100)
_GRID = (*(-size for size in reversed(_SIZES)), 0, *_SIZES)
_DENOMINATORS = (1, 2, 4, 10, 20, 100, 1000)
_GOLDEN = (math.sqrt(5) - 1) / 2
_MOST_POINTS = 6
_STEPS, _TRIAL_STEPS = 64, 10


class Member(NamedTuple):
    """A logic of a family that has one number as its parameter."""

    family: str
    parameter: str
    value: Fraction | float


def member(logic: str) -> Member | None:
    """The parts of a canonical name, if it is that of such a logic."""
    node = parse(logic) if "=" in logic else None
    if isinstance(node, NameCall) and len(given := dict(node.keywords)) == 1:
        ((name, value),) = given.items()
        if isinstance(value, Fraction | float):
            return Member(node.name, name, value)
    return None


def rule_between(pairs: Sequence[tuple[Member, Member]]) -> str | None:
    """A formula, such as "1/p", that gives each computed parameter from the one asked for."""
    for text, rule in _RULES.items():
        if all(_applied(rule, asked.value) == computed.value for asked, computed in pairs):
            return text.format(pairs[0][0].parameter)
    return None


def other_parameters(logic: str, role: str, probes: Sequence[Result]) -> Iterator[str]:
    """Logics of the same family that the one-cell `probes` may follow, the likeliest first."""
    asked, points = member(logic), _telling_points(probes)
    if asked is None or not points:
        return

    def values() -> Iterator[Fraction | None]:
        yield from (_applied(rule, asked.value) for rule in _RULES.values())
        if (fitted := _fitted(asked, role, points)) is not None:
            yield from map(Fraction(fitted).limit_denominator, _DENOMINATORS)
            yield from (Fraction(f"{fitted:.{digits}g}") for digits in (5, 7, 13))

    seen = {logic, None}
    for value in values():
        if (name := _named(asked.family, value)) not in seen and name:
            seen.add(name)
            yield name


def _applied(rule: Callable[[Fraction], Fraction], value: Fraction | float) -> Fraction | None:
    with suppress(ZeroDivisionError, OverflowError):
        return rule(Fraction(value))
    return None


def _named(family: str, value: Fraction | None) -> str | None:
    with suppress(InputError):
        return None if value is None else str(reference.logic(f"{family}({value})"))
    return None


def _telling_points(probes: Sequence[Result]) -> tuple[Point, ...]:
    """Inner points at which the subject is far from the definition, those off the ends first."""
    points = set()
    for probe in probes:
        case, got, a = probe.case, probe.got, probe.case.element.item()
        if got is not None and "values" in probe.findings and 0.05 < a < 0.95:
            far = ~is_close(got, expected_answer(case, DEFINITION), case)
            pairs = zip(case.image[far] / case.top, got[far] / case.top, strict=True)
            points |= {(a, float(t), float(y)) for t, y in pairs if 0.05 < t < 0.95 and 0 <= y <= 1}
    ordered = sorted(point for point in points if point[2] % 1) or sorted(points)
    return tuple(ordered[:: max(1, len(ordered) // _MOST_POINTS)][:_MOST_POINTS])


@lru_cache(maxsize=256)
def _fitted(asked: Member, role: str, points: tuple[Point, ...]) -> float | None:
    """The parameter of least total error: the best of a grid, then a golden-section search."""

    def error(value: float) -> float:
        if (logic := _named(asked.family, Fraction(f"{value:.14g}"))) is None:
            return math.inf
        return sum(abs(_term(logic, role, a, t) - answer) for a, t, answer in points)

    errors = [error(value) for value in _GRID]
    best = errors.index(min(errors))
    # An end that the family lacks would draw no search towards it.
    low, high = (
        _GRID[side if 0 <= side < len(_GRID) and errors[side] < math.inf else best]
        for side in (best - 1, best + 1)
    )
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = error(left), error(right)
    for step in range(_STEPS):
        if step == _TRIAL_STEPS and min(at_left, at_right) > len(points) / 200:
            return None
        if at_left <= at_right:
            high, right, at_right = right, left, at_left
            at_left = error(left := high - _GOLDEN * (high - low))
        else:
            low, left, at_left = left, right, at_right
            at_right = error(right := low + _GOLDEN * (high - low))
    return (low + high) / 2


def _term(logic: str, role: str, a: float, t: float) -> float:
    if role == "disjunction":
        return 1 - _term(logic, "conjunction", 1 - a, 1 - t)
    # A table of four is worked out in floats, and a smaller one in slow exact numbers.
    return float(table(FloatTerms(ConnectiveKey(logic, role), exact=False), [a] * 4, [t])[0, 0])
