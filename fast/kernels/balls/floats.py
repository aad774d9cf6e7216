"""Error-free transformations, powers of two and directed rounding, on vectors of floats."""

from fuzzymorph.fast.kernels.balls.lanes import DOUBLE, INT32, INT64, Value

UNIT = 2.0**-53  # the greatest relative error of one rounding
# A radius is a sum of products of non-negative floats. This factor covers 30 roundings in it.
INFLATION = 1 + 2.0**-48
_INTEGERS = 1.5 * 2.0**52  # adding this rounds to an integer, and leaves it in the lowest bits


def two_sum(x: Value, y: Value) -> tuple[Value, Value]:
    """The rounded sum and its exact error (Knuth)."""
    total = x + y
    if 0 in (x.literal, y.literal):
        return total, x.like(0)
    share = total - x
    return total, (x - (total - share)) + (y - share)


def two_product(x: Value, y: Value) -> tuple[Value, Value]:
    """The rounded product and its error, which is exact if the product is 0 or above 2^-960."""
    product = x * y
    return product, x.fma(y, -product)


def nearest_integer(x: Value) -> Value:
    """For |x| < 2^51."""
    return (x + _INTEGERS) - _INTEGERS


def power_of_two(k: Value) -> Value:
    """2^k for a whole k from -1022 to 1023."""
    return ((k + (_INTEGERS + 1023)).viewed(INT64) << 52).viewed(DOUBLE)


def exponent_of(x: Value) -> Value:
    """The floor of log2 |x|, kept within 1000 of 0."""
    field = (abs(x).viewed(INT64) >> 52) | x.like(2.0**52).viewed(INT64)
    return within(field.viewed(DOUBLE) - (2.0**52 + 1023), 1000)


def within(x: Value, limit: float) -> Value:
    """x kept between -limit and limit. NaN gives the limit."""
    x = x.where(x < limit, limit)
    return x.where(x > -limit, -limit)


def stepped(x: Value, condition: Value, up: bool) -> Value:
    """The next float up or down where the condition holds. A zero may only step up, from 0.0."""
    bits = x.viewed(INT64 if x.lane == DOUBLE else INT32)
    return (bits + (1 if up else -1)).viewed(x.lane).where(condition, x)
