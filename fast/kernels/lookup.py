"""Looking up a block of uint8 pixels in a table, with AVX2 or AVX-512 shuffles."""

from typing import Any

from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction
from fuzzymorph.fast.kernels.generated.emitter import shuffled
from fuzzymorph.fast.kernels.generated.lookup import permute_512, shuffle_256
from fuzzymorph.fast.kernels.numba_internals import (
    Code,
    counted_loop,
    on_stack,
    target_has,
)
from fuzzymorph.fast.kernels.records import BLOCK_BYTES
from fuzzymorph.fast.kernels.simd import Block

_BYTE = ir.IntType(8)


def _table_parts(builder: Any, table: Any, size: int) -> list[Any]:
    parts = builder.bitcast(table, ir.VectorType(_BYTE, size).as_pointer())
    return [
        builder.load(builder.gep(parts, [ir.IntType(32)(index)]), align=1)
        for index in range(256 // size)
    ]


def _registers(builder: Any, block: Any, size: int) -> list[Any]:
    return [
        shuffled(builder, block, block, list(range(start, start + size)))
        for start in range(0, BLOCK_BYTES, size)
    ]


def _joined(builder: Any, parts: list[Any]) -> Any:
    while len(parts) > 1:
        both = list(range(2 * parts[0].type.count))
        parts = [shuffled(builder, parts[i], parts[i + 1], both) for i in range(0, len(parts), 2)]
    return parts[0]


def _permute_512(builder: Any, table: Any, block: Any) -> Any:
    quarters = _table_parts(builder, table, 64)
    indices = _registers(builder, block, 64)
    return _joined(builder, [permute_512(builder, quarters, index) for index in indices])


def _shuffle_256(builder: Any, table: Any, block: Any) -> Any:
    twice = 2 * list(range(16))
    parts = [shuffled(builder, part, part, twice) for part in _table_parts(builder, table, 16)]
    # The loop goes through memory, because unrolled it would run out of registers.
    memory = on_stack(builder, block)
    registers = builder.bitcast(memory, parts[0].type.as_pointer())
    with counted_loop(builder, BLOCK_BYTES // 32) as loop:
        register = builder.gep(registers, [loop.index])
        builder.store(shuffle_256(builder, parts, builder.load(register)), register)
    return builder.load(memory)


def _lookup_code(feature: str, method: Any) -> Any:
    def typer(_: Any, __: Any, block: Block) -> Code:
        def emit(_: Any, builder: Any, tables: Any, start: Any, pixels: Any) -> Any:
            if block.dtype != types.uint8 or not target_has(feature):
                return pixels  # never chosen at run time, but it must compile
            return method(builder, builder.gep(tables, [start]), pixels)

        return block, emit

    return typer


@instruction(_lookup_code("avx512vbmi", _permute_512))
def lookup_avx512(tables: Array, start: int, block: Array) -> Array:
    return tables.reshape(-1)[start:].take(block)


@instruction(_lookup_code("avx2", _shuffle_256))
def lookup_avx2(tables: Array, start: int, block: Array) -> Array:
    return tables.reshape(-1)[start:].take(block)
