"""SIMD instructions on blocks of pixels. LLVM splits a block to suit the processor."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction
from fuzzymorph.fast.kernels.generated.emitter import shuffled
from fuzzymorph.fast.kernels.numba_internals import (
    Code,
    constant,
    llvm_type,
    none_value,
    register_vector_type,
)
from fuzzymorph.fast.kernels.records import BLOCK_BYTES


class Block(types.Type):  # type: ignore[misc]
    """The numba type of BLOCK_BYTES of pixels."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        self.lanes = BLOCK_BYTES * 8 // dtype.bitwidth
        super().__init__(f"Block({dtype})")


register_vector_type(Block)


def repeated(builder: Any, value: Any, lanes: int) -> Any:
    empty = ir.Constant(ir.VectorType(value.type, lanes), ir.Undefined)
    return shuffled(
        builder, builder.insert_element(empty, value, ir.IntType(32)(0)), empty, [0] * lanes
    )


def _lanes_code(array: Any) -> Code:
    return types.intp, lambda context, *_: constant(context, types.intp, Block(array.dtype).lanes)


@instruction(_lanes_code)
def lanes(array: Array) -> int:
    """How many of the array's pixels make a block."""
    return BLOCK_BYTES // array.itemsize


def _load_code(array: Any, _: Any) -> Code:
    def emit(context: Any, builder: Any, pixels: Any, index: Any) -> Any:
        vector = llvm_type(context, Block(array.dtype))
        start = builder.gep(pixels, [index])
        return builder.load(builder.bitcast(start, vector.as_pointer()), align=1)

    return Block(array.dtype), emit


@instruction(_load_code)
def load(array: Array, index: int) -> Array:
    block = array[index : index + lanes(array)].copy()
    assert len(block) == lanes(array), "a kernel reads outside its array"
    return block


def _store_code(array: Any, *_: Any) -> Code:
    def emit(context: Any, builder: Any, pixels: Any, index: Any, block: Any) -> Any:
        start = builder.gep(pixels, [index])
        builder.store(block, builder.bitcast(start, block.type.as_pointer()), align=1)
        return none_value(context)

    return types.none, emit


@instruction(_store_code)
def store(array: Array, index: int, block: Array) -> None:
    array[index : index + lanes(array)] = block


def _splat_code(value: Any) -> Code:
    block = Block(value)
    return block, lambda _, builder, pixel: repeated(builder, pixel, block.lanes)


@instruction(_splat_code)
def splat(value: Any) -> Array:
    return np.full(BLOCK_BYTES // value.itemsize, value)


def _larger_code(block: Block, _: Block) -> Code:
    def emit(_: Any, builder: Any, first: Any, second: Any) -> Any:
        floating = isinstance(block.dtype, types.Float)
        compare = builder.fcmp_ordered if floating else builder.icmp_unsigned
        return builder.select(compare(">", first, second), first, second)

    return block, emit


@instruction(_larger_code)
def larger(first: Array, second: Array) -> Array:
    return np.maximum(first, second)


def _inverted_code(pixels: Any, inversion: Any) -> Code:
    def emit(_: Any, builder: Any, value: Any, factor: Any) -> Any:
        if isinstance(pixels, Block):
            factor = repeated(builder, factor, pixels.lanes)
        if isinstance(inversion, types.Float):
            return builder.fadd(builder.fmul(value, factor), ir.Constant(value.type, None))
        return builder.xor(value, factor)

    return pixels, emit


@instruction(_inverted_code)
def inverted(pixels: Any, inversion: Any) -> Any:
    """Pixels negated if `inversion` is -1.0, or complemented if it is all ones. Never -0.0."""
    return pixels * inversion + 0 if inversion.dtype.kind == "f" else pixels ^ inversion


def _within_code(block: Block, *_: Any) -> Code:
    def emit(_: Any, builder: Any, values: Any, low: Any, high: Any, *choices: Any) -> Any:
        above = builder.fcmp_ordered(">=", values, repeated(builder, low, block.lanes))
        below = builder.fcmp_ordered("<=", values, repeated(builder, high, block.lanes))
        return builder.select(builder.and_(above, below), *choices)

    return block, emit


@instruction(_within_code)
def within(values: Array, low: Any, high: Any, then: Array, otherwise: Array) -> Array:
    return np.where((low <= values) & (values <= high), then, otherwise)
