"""Functions from [0, 1] to [0, 1] that logics take as parameters: negations, σ, λ and g."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any, Literal

from fuzzymorph.reference.callables.checking import is_close
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import HALF, ONE, ZERO, Unary, Value, power
from fuzzymorph.reference.formulas.solving import inverse_of
from fuzzymorph.reference.logics.catalogue import Parameter, family, number
from fuzzymorph.reference.logics.definition import standard_negation

GRID = tuple(Fraction(k, 32) for k in range(33))
MOST_POINTS = 64


@dataclass(frozen=True)
class Curve:
    function: Unary
    # Whether it rises or falls. None for a user's function, which can only be sampled.
    direction: Literal["up", "down"] | None = None
    inverse: Unary | None = None
    knots: tuple[Fraction, ...] = ()
    # Given where the solver finds no closed form for it.
    fixed_point: Value = None
    # Whether a user's function rounds, so that an identity can hold only nearly.
    approximate: bool = False

    @property
    def samples(self) -> list[Fraction]:
        """A grid, the knots, and a point between each two of those."""
        points = sorted({*GRID, *self.knots})
        return sorted([*points, *((x + y) / 2 for x, y in pairwise(points))])

    def is_nonincreasing(self) -> bool:
        if self.direction is not None:
            return self.direction == "down"
        return all(x >= y for x, y in pairwise(map(self.function, self.samples)))

    def is_strong_negation(self) -> bool:
        function = self.function
        if self.direction == "down" and self.inverse is function:
            return True
        return self.is_nonincreasing() and all(
            self.agree(function(function(x)), x) for x in self.samples
        )

    def agree(self, x: Value, y: Value) -> bool:
        return is_close(float(x), y) if self.approximate else bool(x == y)

    def as_negation(self) -> Unary:
        if not self.is_strong_negation():
            raise InputError("a negation must decrease and be its own inverse, like sugeno(p=1)")
        return self.function

    def as_scale(self) -> tuple[Unary, Unary]:
        """An increasing bijection of [0, 1], with its inverse."""
        if self.direction == "up" and self.inverse is not None:
            return self.function, self.inverse
        values = [self.function(x) for x in self.samples]
        ends = self.agree(values[0], ZERO) and self.agree(values[-1], ONE)
        rises = ends and all(x < y for x, y in pairwise(values))
        if self.direction is not None or not rises:
            raise InputError("sigma must rise strictly and without jumps from 0 to 1")
        return self.function, inverse_of(self.function, increasing=True)


def _involution(function: Unary, fixed_point: Value = None) -> Curve:
    return Curve(function, "down", function, fixed_point=fixed_point)


@family("curve", "1 - x", "the standard negation")
def standard() -> Curve:
    return _involution(standard_negation)


@family("curve", "(1 - x) / (1 + p x)", "Sugeno's negation", number("p", "(-1, inf)"))
def sugeno(p: Value) -> Curve:
    return _involution(lambda x: (1 - x) / (1 + p * x))


@family("curve", "(1 - x^p)^(1/p)", "Yager's negation", number("p", "(0, inf)", exponent=True))
def yager(p: Value) -> Curve:
    return _involution(lambda x: power(1 - power(x, p), 1 / p), power(HALF, 1 / p))


@family("curve", "x^p", "a change of scale", number("p", "(0, inf)", exponent=True), name="power")
def power_curve(p: Value) -> Curve:
    return Curve(lambda x: power(x, p), "up", lambda y: power(y, 1 / p))


@family("curve", "1 - x^p", "a λ", number("p", "(0, inf)", exponent=True))
def one_minus_power(p: Value) -> Curve:
    return Curve(lambda x: 1 - power(x, p), "down")


@family("curve", "1 - x/2 up to 1/2, then (1 - x)/2", "Htun and Aye (24), their example of λ")
def htun() -> Curve:
    return Curve(lambda x: 1 - x / 2 if x <= HALF else (1 - x) / 2, "down", knots=(HALF,))


def _interpolant(points: list[tuple[Fraction, Fraction]]) -> Unary:
    def function(x: Value) -> Value:
        if points[1][0] == 0 and x == 0:
            return points[0][1]
        segments = [(p, q) for p, q in pairwise(points) if p[0] < q[0]]
        (x0, y0), (x1, y1) = next((s for s in segments[:-1] if x <= s[1][0]), segments[-1])
        return y0 if y0 == y1 else y0 + (x - x0) * ((y1 - y0) / (x1 - x0))

    return function


@family(
    "curve",
    "straight lines through [[x, y], ...] from x = 0 to 1; a repeated x is a jump, "
    "and takes the first y",
    "any monotone piecewise-linear function",
    Parameter("points", "numbers"),
)
def piecewise(points: Any) -> Curve:
    if not all(isinstance(point, tuple) and len(point) == 2 for point in points):
        raise InputError("piecewise: points are written [[x, y], ...]")
    if not all(isinstance(v, Fraction) and 0 <= v <= 1 for point in points for v in point):
        raise InputError("piecewise: every x and y must lie in [0, 1]")
    xs, ys = [x for x, _ in points], [y for _, y in points]
    if not 2 <= len(xs) <= MOST_POINTS or xs != sorted(xs) or xs[0] != 0:
        raise InputError(f"piecewise: give 2 to {MOST_POINTS} points, with x rising from 0 to 1")
    if xs[-1] != 1 or xs[-2] == 1:
        raise InputError("piecewise: the last point, and no other, must have x = 1")
    function, knots = _interpolant(list(points)), tuple({*xs, *ys})
    if ys == sorted(ys, reverse=True):
        return Curve(function, "down", knots=knots)
    if ys != sorted(ys):
        raise InputError("piecewise: y must never fall, or never rise")
    bijective = (ys[0], ys[-1]) == (0, 1) and len(set(xs)) == len(set(ys)) == len(xs)
    inverse = _interpolant(list(zip(ys, xs, strict=True))) if bijective else None
    return Curve(function, "up", inverse, knots)
