"""Evaluating (slope * t + intercept) / divisor, rounded up, by error-free transformations."""

import math
from typing import Any

from numpy import float32, float64

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.records import (
    DIVISOR,
    INTERCEPT,
    INTERCEPT_TAIL,
    SLACK,
    SLOPE,
    SLOPE_TAIL,
)
from fuzzymorph.fast.kernels.scalars import fma, nearest_in, next_up_if

# Below this, the rounding error of a product may itself underflow.
_SMALLEST_SAFE = 2.0**-960


@jitable
def _two_sum(first: float, second: float) -> tuple[float, float]:
    """The rounded sum and its rounding error (Knuth)."""
    total = first + second
    share = total - first
    return total, (first - (total - share)) + (second - share)


@jitable
def _two_product(first: float, second: float) -> tuple[float, float]:
    product = first * second
    return product, fma(first, second, -product)


@jitable
def rounded_up(array: Array, value: float) -> Any:
    """A float64 rounded up to the array's dtype."""
    nearest = nearest_in(array, value)
    return next_up_if(nearest, float64(nearest) < value)


@jitable
def short_line(t: float, numbers: Array) -> Any:
    """The line at a float32 `t`, if slope and divisor have few enough bits to multiply exactly."""
    divisor = numbers[DIVISOR]
    numerator, sum_tail = _two_sum(numbers[SLOPE] * t, numbers[INTERCEPT])
    guess = float32(numerator / divisor)
    return next_up_if(guess, fma(divisor, float64(guess), -numerator) < sum_tail)


@jitable
def line(t: float, numbers: Array) -> float:
    """The line at any `t`. NaN if underflow or the coefficients' error, SLACK, leaves doubt."""
    slope, intercept, divisor = numbers[SLOPE], numbers[INTERCEPT], numbers[DIVISOR]
    product, product_tail = _two_product(slope, t)
    head, sum_tail = _two_sum(product, intercept)
    tail, first_loss = _two_sum(product_tail, sum_tail)
    tail, second_loss = _two_sum(tail, fma(numbers[SLOPE_TAIL], t, numbers[INTERCEPT_TAIL]))
    head, tail = _two_sum(head, tail)
    error = abs(first_loss) + abs(second_loss) + numbers[SLACK] * (abs(product) + abs(intercept))

    guess = head / divisor
    guess += (fma(-divisor, guess, head) + tail) / divisor
    multiple, multiple_tail = _two_product(divisor, guess)
    excess = (head - multiple) + (tail - multiple_tail)
    if multiple != head or error > 0:
        error += 2.0**-50 * abs(tail - multiple_tail)
    underflows = (0 < abs(head) < _SMALLEST_SAFE) | ((t != 0) & (abs(product) < _SMALLEST_SAFE))
    unsure = ((error > 0) & (abs(excess) <= 2 * error)) | (error > 2.0**-56 * abs(head))
    return math.nan if underflows | unsure else float64(next_up_if(float64(guess), excess > 0))
