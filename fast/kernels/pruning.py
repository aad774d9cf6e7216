"""Skipping the terms that cannot raise a pixel's maximum.

Each weight's function has an upper bound, the lesser of two lines, that is cheap to evaluate on
many pixels at once. Where the bound does not exceed the best term so far, the function need not be
evaluated. In a photograph that is nearly everywhere.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction, jitable
from fuzzymorph.fast.kernels.numba_internals import Code, from_float64, llvm_type
from fuzzymorph.fast.kernels.records import BOUND_LINES, HIGH, LOW, PRUNING_PIXELS
from fuzzymorph.fast.kernels.simd import repeated


@jitable
def load_upper_bound(numbers: Array) -> tuple[float, ...]:
    """The first BOUND_COLUMNS numbers as values, which a loop then keeps in registers."""
    return numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]


def _candidates_code(pixels: Any, *_: Any) -> Code:
    number = types.float64 if pixels.dtype == types.float64 else types.float32

    def emit(context: Any, builder: Any, maxima: Any, best: Any, x: Any, upper_bound: Any) -> Any:
        def floats(row: Any) -> Any:
            vector = ir.VectorType(llvm_type(context, pixels.dtype), PRUNING_PIXELS)
            found = builder.load(
                builder.bitcast(builder.gep(row, [x]), vector.as_pointer()), align=1
            )
            if pixels.dtype == number:
                return found
            return builder.uitofp(found, ir.VectorType(ir.FloatType(), PRUNING_PIXELS))

        def column(index: int) -> Any:
            value = builder.extract_value(upper_bound, index)
            return repeated(builder, from_float64(context, builder, value, number), PRUNING_PIXELS)

        t = floats(maxima)
        chosen = builder.and_(
            builder.fcmp_ordered(">=", t, column(LOW)), builder.fcmp_ordered("<=", t, column(HIGH))
        )
        for slope, intercept in BOUND_LINES:
            product = builder.fmul(t, column(slope), flags=["contract"])
            height = builder.fadd(product, column(intercept), flags=["contract"])
            chosen = builder.and_(chosen, builder.fcmp_unordered(">", height, floats(best)))
        return builder.bitcast(chosen, ir.IntType(PRUNING_PIXELS))

    return types.int64, emit


@instruction(_candidates_code)
def candidates(maxima: Array, best: Array, x: int, upper_bound: tuple[float, ...]) -> int:
    """A bit for each pixel from `x`, set if it lies in LOW..HIGH and the bound exceeds `best`."""
    t, so_far = (row[x : x + PRUNING_PIXELS].astype(np.float64) for row in (maxima, best))
    chosen = (upper_bound[LOW] <= t) & (t <= upper_bound[HIGH])
    with np.errstate(invalid="ignore"):
        for slope, intercept in BOUND_LINES:
            chosen &= ~(t * upper_bound[slope] + upper_bound[intercept] <= so_far)
    return sum(1 << int(lane) for lane in np.flatnonzero(chosen))


def _lowest_bit_code(_: Any) -> Code:
    return types.int64, lambda _, builder, bits: builder.cttz(bits, ir.IntType(1)(1))


@instruction(_lowest_bit_code)
def lowest_bit(bits: int) -> int:
    """The place of the lowest bit that is set. There must be one."""
    return (bits & -bits).bit_length() - 1
