"""`UserFunction`: a user's callable as an exact function, through its formula if it has one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Any

from fuzzymorph.reference.callables.checking import (
    GRADES,
    Comparer,
    Outcome,
    Point,
    is_close,
    outcome_of,
)
from fuzzymorph.reference.callables.reading import place_of, read_formula
from fuzzymorph.reference.callables.session import Iterates, Session
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.formulas.functions import Value, evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import NeedsFloat, Symbolic, Untraceable, stop
from fuzzymorph.reference.reals import Number, Real
from fuzzymorph.reference.reals.constants import ROUNDING, as_written, simple_fraction
from fuzzymorph.reference.reals.uncertain import current_replay, rational_bounds, uncertain

# Nothing is known of the error of code that cannot be traced, which may even use float32.
_UNKNOWN_ERROR = Fraction(1, 10**5)
_GUARD = 1e-6
_MOST_READINGS_SHOWN = 6


class UserFunction:
    """`what` names it in messages. Its variables lie in [0, 1] unless it is `unbounded`.

    Attributes
    ----------
    formula : Formula or None
        Traced from the callable, and checked against it.
    obstacle : str or None
        Why there is no formula.
    inexact : bool
        Whether there is no formula, and calls give only approximate values.
    """

    def __init__(self, function: Any, what: str, *names: str, unbounded: bool = False) -> None:
        if not callable(function):
            raise InputError(f"the {what} must be a function, not {shorten(function)}")
        self.function: Callable[..., Any] = function
        self.what, self.grades = what, dict.fromkeys(names, not unbounded)
        self.formula: Formula | None = None
        self.obstacle: str | None = None
        self.inexact = self._floats_only = False
        self._probed: dict[Point, Outcome] = {}
        try:
            self.formula = self._checked_formula()
        except Untraceable as error:
            self.obstacle = f"{place_of(error, function) or 'it'} {error}"
            self._floats_only = isinstance(error, Iterates)
            self._note_rounding(isinstance(error, NeedsFloat))
        # Each stands for one number throughout, so that c - c is still 0.
        self._uncertain = {name: _blurred(x, x, ROUNDING) for name, x in self.rounded.items()}

    @property
    def rounded(self) -> dict[str, Fraction]:
        """The floats in the formula that stand for no simple number."""
        return self._session.rounded if self.formula else {}

    @property
    def is_approximate(self) -> bool:
        return self.inexact or bool(self.rounded)

    @cached_property
    def uses_floats(self) -> bool:
        """Whether the callable rounds even when it is given Fractions."""
        points = product(map(as_written, map(float, GRADES)), repeat=len(self.grades))
        outcomes = (outcome_of(self.function, point) for point in points)
        return self.is_approximate or any(
            _is_refusal(x) or (isinstance(x, float) and x not in (0, 1)) for x in outcomes
        )

    def _checked_formula(self) -> Formula:
        # 1 - 1e-16 is within a few ulps of 1, yet may be meant to differ from it.
        for nearby in (True, False):
            self._session = Session(nearby)
            formula = read_formula(self.function, self.grades, self._session)
            try:
                mismatch = self._mismatch(Comparer(formula, self.grades, self._session.rounded))
            except RecursionError:
                raise Iterates from None
            if mismatch is None:
                return formula
        raise NeedsFloat(
            f"gives another value at ({mismatch}) than its traced formula: let the result depend "
            "on the arguments' values alone, and not on their types or on earlier calls"
        )

    def _mismatch(self, comparer: Comparer) -> str | None:
        for point in comparer.probes():
            outcomes = [outcome_of(self.function, point)]
            if self._session.tests_types:
                outcomes.append(outcome_of(self.function, [as_written(x) for x in point]))
            # A function may refuse one type of number, and take the other.
            taken = [outcome for outcome in outcomes if not _is_refusal(outcome)] or outcomes
            if len(taken) == 2 and isinstance(taken[1], ValueError | AssertionError):
                del taken[1]
            if not all(comparer.agrees(point, outcome) for outcome in taken):
                return ", ".join(f"{x:.12g}" for x in point)
            self._probed[point] = outcomes[0]
        return None

    def _note_rounding(self, needs_float: bool) -> None:
        readings = self._session.readings.items()
        self.inexact = needs_float or bool(self._session.rounded)
        self.inexact |= any(isinstance(x, Real) or x != Fraction(value) for value, x in readings)
        points = list(product(map(float, GRADES[::2]), repeat=len(self.grades)))
        self._probed = {point: self._called([as_written(x) for x in point]) for point in points}
        if self.inexact and not self._floats_only:
            inner = [point for point in points if all(0 < x < 1 for x in point)]
            self._floats_only = all(map(self._prefers_floats, inner))

    def _prefers_floats(self, point: Point) -> bool:
        exact = outcome_of(self.function, [as_written(x) for x in point])
        return isinstance(exact, float | Exception) and not _is_refusal(
            outcome_of(self.function, point)
        )

    def __call__(self, *point: Value) -> Value:
        replay = current_replay.get()
        symbolic = any(isinstance(x, Symbolic) for x in point)
        if self.formula is None:
            if symbolic:
                stop(Untraceable(f"calls a {self.what} that has no formula"))
            if replay == "rounding" and self.inexact:
                return self._approximately(point)
            result = self._called(point)
            if isinstance(result, Exception):
                raise _as_error(result) from result
            return result
        constants = self._uncertain if replay == "rounding" else self.rounded
        values = {**constants, **dict(zip(self.grades, point, strict=True))}
        if replay != "calls" or symbolic:
            return evaluate(self.formula, values)
        try:
            value = evaluate(self.formula, values)
        except ArithmeticError:
            self._confirm(point, None)
            raise
        self._confirm(point, float(value))
        return value

    def samples(self) -> list[float]:
        """The values of a function of one variable where it was checked, from left to right."""
        outcomes = (self._probed[point] for point in sorted(self._probed))
        return [float(x) for x in outcomes if not isinstance(x, Exception)]

    def error_at(self, *point: Number) -> str | None:
        """What the callable raises here, in its own words."""
        outcome = outcome_of(self.function, [float(x) for x in point])
        return str(_as_error(outcome)) if isinstance(outcome, Exception) else None

    def _called(self, point: Sequence[Number]) -> Number | Exception:
        """The callable on exact numbers or, if it rounds or refuses those, on floats."""
        exact = outcome_of(self.function, [float(x) for x in point] if self._floats_only else point)
        if isinstance(exact, float) and exact in (0, 1):
            exact = Fraction(exact)
        if not isinstance(exact, float | Exception) and not self._hides_an_error(point, exact):
            return exact
        if isinstance(exact, ArithmeticError) and not self.inexact:
            return exact
        rounded = exact if self._floats_only else outcome_of(self.function, list(map(float, point)))
        if not isinstance(rounded, Exception):
            self.inexact = True
            return _read(rounded)
        if isinstance(exact, float):
            self.inexact = True
            return _read(exact)
        if _is_refusal(rounded) and _is_refusal(exact) and any(isinstance(x, Real) for x in point):
            return InputError(f"the {self.what} cannot take an irrational grade: {exact}")
        return exact if _is_refusal(rounded) else rounded

    def _hides_an_error(self, point: Sequence[Number], exact: Number) -> bool:
        """Whether it may have caught a library's refusal of our numbers: floats give otherwise."""
        if not self._session.catches_errors:
            return False
        outcomes = (outcome_of(self.function, x) for x in product(*map(_floats_around, point)))
        return not any(isinstance(x, Exception) or is_close(float(exact), x) for x in outcomes)

    def _approximately(self, point: Sequence[Number]) -> Number:
        """What the callable gives on the floats around a point, with a margin."""
        outcomes = [outcome_of(self.function, x) for x in product(*map(_floats_around, point))]
        values = [Fraction(float(x)) for x in outcomes if not isinstance(x, Exception)]
        if not values and isinstance(outcomes[0], Exception) and not _is_refusal(outcomes[0]):
            raise _as_error(outcomes[0])
        if len(values) < len(outcomes):
            raise InputError(f"rounding decides whether the {self.what} has a value")
        if min(values) == max(values) and values[0] in (0, 1):
            return values[0]
        return _blurred(min(values), max(values), _UNKNOWN_ERROR)

    def _confirm(self, point: Sequence[Number], expected: float | None) -> None:
        """Raise InputError unless the callable itself gives the formula's value here."""
        floats = [float(x) for x in point]
        outcomes = (outcome_of(self.function, arguments) for arguments in (floats, point))
        if any(is_close(expected, x) and not _is_refusal(x) for x in outcomes):
            return
        # A loop that defines several logics leaves each closure with the last parameter.
        if all(_same(outcome_of(self.function, at), was) for at, was in self._probed.items()):
            at = ", ".join(f"{x:.17g}" for x in floats)
            raise InputError(f"the {self.what} itself differs from its exact formula at ({at})")

    def notes(self) -> Iterator[str]:
        """What the user should know about how the function was read."""
        if self.obstacle:
            yield f"the {self.what} has no formula: {self.obstacle}"
            return
        read = self._session.readings
        guards = [x for x in sorted(read) if 0 < abs(x) <= _GUARD and x == float(read[x])]
        readings = [
            f"{value!r} as {number}"
            for value, number in sorted(read.items())
            if (isinstance(number, Real) or number != Fraction(value)) and value not in guards
        ]
        if readings:
            shown = ", ".join(readings[:_MOST_READINGS_SHOWN])
            more = ", ..." * (len(readings) > _MOST_READINGS_SHOWN)
            yield f"the {self.what} is computed exactly, reading {shown}{more}"
        for value in guards:
            yield (
                f"the {self.what}'s {value!r} is taken at face value: as a guard or a "
                "tolerance it can break a law that holds without it"
            )
        if self.rounded:
            yield (
                f"the {self.what} holds {', '.join(list(self.rounded)[:_MOST_READINGS_SHOWN])}, "
                "which may be rounded: no witness is given that depends on the last digits"
            )


def _is_refusal(outcome: Outcome) -> bool:
    return isinstance(outcome, TypeError | AttributeError) and "complex" not in str(outcome)


def _same(first: Outcome, second: Outcome) -> bool:
    return type(first) is type(second) and (isinstance(first, Exception) or first == second)


def _as_error(error: Exception) -> Exception:
    """An ArithmeticError if the function has no value, and an InputError if floats gave out."""
    if isinstance(error, OverflowError | RecursionError | MemoryError):
        return InputError(f"{type(error).__name__}: {error}")
    if isinstance(error, InputError):
        return type(error)(str(error))
    named = "" if isinstance(error, ArithmeticError) else f"{type(error).__name__}: "
    return ArithmeticError(f"{named}{error}")


def _read(result: Number | float) -> Number:
    if not isinstance(result, float):
        return result
    simple = simple_fraction(result)
    return Fraction(result) if simple is None else simple


def _blurred(low: Fraction, high: Fraction, error: Fraction) -> Number:
    margin = error * max(Fraction(1), -low, high)
    return uncertain(low - margin, high + margin)


def _floats_around(x: Number) -> list[float]:
    bounds = rational_bounds(x)
    if bounds is None:
        raise InputError(f"{shorten(x)} is too ill-conditioned to be turned into a float")
    low, high = map(float, bounds)
    if bounds[0] == bounds[1] == Fraction(low):
        return [low]
    ends = math.nextafter(low, -math.inf), math.nextafter(high, math.inf)
    return [ends[0], (low + high) / 2, ends[1]]
