"""Finding the few terms that are worth computing.

A roof of two lines above a weight's function is cheap to evaluate on many pixels at once. Where
even the roof does not beat the best term so far, the function cannot. In a photograph that is
nearly everywhere.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import Code, instruction, jitable
from fuzzymorph.fast.kernels.records import HIGH, LOW, ROOF_LINES, SIEVE_PIXELS
from fuzzymorph.fast.kernels.vectors import repeated


@jitable
def roof_in(numbers: Array) -> tuple[float, ...]:
    """The first ROOF_COLUMNS numbers as values, which a loop then keeps in registers."""
    return numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]


def _promising_code(pixels: Any, *_: Any) -> Code:
    number = types.float64 if pixels.dtype == types.float64 else types.float32

    def emit(context: Any, builder: Any, maxima: Any, best: Any, x: Any, roof: Any) -> Any:
        def floats(row: Any) -> Any:
            vector = ir.VectorType(context.get_value_type(pixels.dtype), SIEVE_PIXELS)
            found = builder.load(
                builder.bitcast(builder.gep(row, [x]), vector.as_pointer()), align=1
            )
            if pixels.dtype == number:
                return found
            return builder.uitofp(found, ir.VectorType(ir.FloatType(), SIEVE_PIXELS))

        def column(index: int) -> Any:
            value = builder.extract_value(roof, index)
            return repeated(
                builder, context.cast(builder, value, types.float64, number), SIEVE_PIXELS
            )

        t = floats(maxima)
        chosen = builder.and_(
            builder.fcmp_ordered(">=", t, column(LOW)), builder.fcmp_ordered("<=", t, column(HIGH))
        )
        for slope, intercept in ROOF_LINES:
            product = builder.fmul(t, column(slope), flags=["contract"])
            height = builder.fadd(product, column(intercept), flags=["contract"])
            chosen = builder.and_(chosen, builder.fcmp_unordered(">", height, floats(best)))
        return builder.bitcast(chosen, ir.IntType(SIEVE_PIXELS))

    return types.int64, emit


@instruction(_promising_code)
def promising(maxima: Array, best: Array, x: int, roof: tuple[float, ...]) -> int:
    """One bit for each pixel from `x`: is it from LOW to HIGH, with the roof above `best`?"""
    t, so_far = (row[x : x + SIEVE_PIXELS].astype(np.float64) for row in (maxima, best))
    chosen = (roof[LOW] <= t) & (t <= roof[HIGH])
    with np.errstate(invalid="ignore"):
        for slope, intercept in ROOF_LINES:
            chosen &= ~(t * roof[slope] + roof[intercept] <= so_far)
    return sum(1 << int(lane) for lane in np.flatnonzero(chosen))


def _lowest_bit_code(_: Any) -> Code:
    return types.int64, lambda _, builder, bits: builder.cttz(bits, ir.IntType(1)(1))


@instruction(_lowest_bit_code)
def lowest_bit(bits: int) -> int:
    """The place of the lowest bit that is set. There must be one."""
    return (bits & -bits).bit_length() - 1
