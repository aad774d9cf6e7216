"""The vector steps that give a line's exact value, rounded outward, in each dtype."""

import math
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.generated.records import Step
from fuzzymorph.fast.maps.floats import SHORT_BITS, odd_part

Steps: TypeAlias = list[tuple[Step, list[Any]]]  # each with its constants, as numpy values
# The steps, and whether they also follow the line outside its range, until it leaves the chain.
Fit: TypeAlias = tuple[Steps, bool]

_SAFE_SIZE = 2**400


class Line(NamedTuple):
    """slope * t + intercept, for the pixel values t from low to high."""

    low: Fraction
    high: Fraction
    slope: Fraction
    intercept: Fraction

    def at(self, t: Fraction) -> Fraction:
        return self.slope * t + self.intercept

    @property
    def ends(self) -> tuple[Fraction, Fraction]:
        return self.at(self.low), self.at(self.high)


def _as_float(number: Fraction, dtype: Any) -> Any:
    """The number in that dtype, or None if it has no such form."""
    if abs(number) > float(np.finfo(dtype).max):
        return None
    with np.errstate(under="ignore"):
        value = np.dtype(dtype).type(float(number))
    return value if Fraction(float(value)) == number else None


def _wide_line(line: Line) -> Fit | None:
    """(a t + b) / d in float64, where a t is exact, and so is d y for every float32 y.

    Let y be the exact value rounded up. Then d y is a float64 that is at least a t + b, so neither
    the sum nor the quotient is rounded past y. The same holds downward.
    """
    divisor = odd_part(math.lcm(line.slope.denominator, line.intercept.denominator))
    slope, intercept = line.slope * divisor, line.intercept * divisor
    longest = max(divisor, odd_part(abs(slope.numerator))).bit_length()
    if longest > SHORT_BITS or not Fraction(1, _SAFE_SIZE) < abs(slope) < _SAFE_SIZE:
        return None
    numbers = [_as_float(number, np.float64) for number in (slope, intercept, Fraction(divisor))]
    return None if numbers[1] is None else ([("wide_line", numbers)], True)


def float_steps(line: Line, dtype: np.dtype) -> Fit | None:
    """The kernel rounds every operation outward, so a line of one operation is exact."""
    slope, intercept = line.slope, line.intercept
    choices: list[list[tuple[Step, Fraction]]] = []
    if slope == 0:
        choices = [[("constant", intercept)]]
    elif intercept == 0:
        choices = [[]] if slope == 1 else [[("multiply", slope)], [("divide", 1 / slope)]]
    elif slope == 1:
        choices = [[("add", intercept)]]
        one, rest = Fraction(1), 1 - abs(intercept)
        # 1 - a is no float for most a below 1/2. But t - 1 is exact wherever t - 1 + a is not
        # negative; and t - a + 1 rounds to a y above 1/2, so y - 1 is a float that t - a keeps to.
        if 0 < rest < Fraction(1, 2) and intercept < 0:
            choices.append([("subtract", one), ("add", rest)])
        elif 0 < rest < Fraction(1, 2):
            choices.append([("subtract", rest), ("add", one)])
    for choice in choices:
        steps: Steps = [(step, [_as_float(number, dtype)]) for step, number in choice]
        if all(numbers[0] is not None for _, numbers in steps):
            return steps, True
    return _wide_line(line) if dtype == np.float32 else None


def _levels_on(line: Line, up: bool) -> tuple[Array, Array]:
    """Every level in the line's range, and its value."""
    t = np.arange(int(line.low), int(line.high) + 1)
    scale = math.lcm(line.slope.denominator, line.intercept.denominator)
    slope, intercept = int(line.slope * scale), int(line.intercept * scale)
    wide = t if max(abs(slope) << 16, abs(intercept), scale) < 2**62 else t.astype(object)
    return t, ((slope * wide + intercept + (scale - 1 if up else 0)) // scale).astype(np.int64)


def _bias(scaled: Array, values: Array, bits: int) -> int | None:
    """The least b for which (scaled + b) >> bits gives all the values, if there is one."""
    gaps = (values << bits) - scaled
    return int(gaps.max()) if np.ptp(gaps) < 1 << bits else None


def _words(*numbers: int) -> list[Any]:
    return [np.uint16(number & 0xFFFF) for number in numbers]


def _byte_line(line: Line, t: Array, values: Array) -> Steps | None:
    factor = round(line.slope * 2**24)
    bias = _bias(t * factor >> 16, values, 8)
    return None if bias is None else [("byte_line", _words(factor >> 16, factor, bias))]


def _word_line(line: Line, t: Array, values: Array, up: bool) -> Steps | None:
    """A whole multiple of t, with a fraction of t taken from it or added to it."""
    sign = -1 if up else 1
    multiple = math.ceil(line.slope) if up else math.floor(line.slope)
    rest = sign * (values - multiple * t)
    # A line through 0 needs no bias, if its factor is the least that reaches every value.
    least = int((-(-(rest << 32) // np.maximum(t, 1))).max())
    steps: Steps
    if 0 <= least < 2**32 and np.array_equal(t * least >> 32, rest):
        short = least + 0xFFFF >> 16
        fits = short < 2**16 and np.array_equal(t * short >> 16, rest)
        steps = [
            ("short_fraction", _words(short)) if fits else ("fraction", _words(least >> 16, least))
        ]
        offset = 0
    else:
        factor = min(round(abs(line.slope - multiple) * 2**32), 2**32 - 1)
        if (bias := _bias(t * factor >> 16, rest, 16)) is None:
            return None
        steps, offset = [("biased_fraction", _words(factor >> 16, factor, ~bias))], bias >> 16
    if up or multiple:
        steps.append(("from_multiple" if up else "plus_multiple", _words(multiple)))
    return [*steps, ("offset", _words(sign * offset))] if offset else steps


def level_steps(line: Line, dtype: np.dtype, up: bool) -> Fit | None:
    """Fixed-point steps are fitted to the line, and checked at every level of its range."""
    if line.slope == 0:
        return [("constant", [dtype.type(int(line.intercept))])], True
    if line.slope == 1:
        size = [dtype.type(int(abs(line.intercept)))]
        return [("add" if line.intercept > 0 else "subtract", size)] if size[0] else [], True
    t, values = _levels_on(line, up)
    steps = _byte_line(line, t, values) if dtype == np.uint8 else _word_line(line, t, values, up)
    return None if steps is None else (steps, False)
