"""Scalar instructions that Python has no operator for, such as fused multiply-add."""

from fractions import Fraction
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction
from fuzzymorph.fast.kernels.generated.emitter import call_intrinsic
from fuzzymorph.fast.kernels.numba_internals import Code, from_float64, none_value


def _fma_code(*_: Any) -> Code:
    return types.float64, lambda _, builder, *operands: builder.fma(*operands)


@instruction(_fma_code)
def fma(factor: float, other: float, addend: float) -> float:
    """factor * other + addend in float64, rounded once."""
    if not np.isfinite([factor, other, addend]).all():
        return factor * other + addend
    return float(Fraction(factor) * Fraction(other) + Fraction(addend))


def _next_up_code(value: Any, _: Any) -> Code:
    def emit(_: Any, builder: Any, number: Any, condition: Any) -> Any:
        bits = ir.IntType(value.bitwidth)
        pattern = builder.bitcast(number, bits)
        step = builder.select(builder.icmp_signed("<", pattern, bits(0)), bits(-1), bits(1))
        moved = builder.add(pattern, builder.select(condition, step, bits(0)))
        return builder.bitcast(moved, number.type)

    return value, emit


@instruction(_next_up_code)
def next_up_if(value: Any, condition: Any) -> Any:
    """The next float up if the condition holds. The value must not be -0.0."""
    return np.nextafter(value, np.inf) if condition else value


def _nearest_code(array: Any, _: Any) -> Code:
    return array.dtype, lambda context, builder, _, value: from_float64(
        context, builder, value, array.dtype
    )


@instruction(_nearest_code)
def nearest_in(array: Array, value: float) -> Any:
    """A float64 rounded to the array's dtype."""
    return array.dtype.type(value)


def _prefetch_code(*_: Any) -> Code:
    def emit(context: Any, builder: Any, array: Any, index: Any) -> Any:
        address = builder.bitcast(builder.gep(array, [index]), ir.IntType(8).as_pointer())
        # The three constants ask for a read, into every level of cache, of data and not code.
        operands = [address, *map(ir.IntType(32), (0, 3, 1))]
        call_intrinsic(builder, "llvm.prefetch.p0", ir.VoidType(), *operands)
        return none_value(context)

    return types.none, emit


@instruction(_prefetch_code)
def prefetch(array: Array, index: int) -> None:
    """Start fetching a pixel into the cache. An index outside the array does no harm."""
