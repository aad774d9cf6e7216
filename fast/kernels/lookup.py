"""Looking up a block of uint8 pixels in a table, with AVX2 or AVX-512 shuffles."""

from typing import Any

from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction
from fuzzymorph.fast.kernels.numba_internals import (
    Code,
    call_intrinsic,
    counted_loop,
    on_stack,
    target_has,
)
from fuzzymorph.fast.kernels.records import BLOCK_BYTES
from fuzzymorph.fast.kernels.simd import Block, shuffled

_BYTE = ir.IntType(8)


def _call(builder: Any, name: str, *operands: Any) -> Any:
    return call_intrinsic(builder, name, operands[0].type, *operands)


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


def _by_top_bit(builder: Any, selector: Any, clear: Any, set_: Any) -> Any:
    negative = builder.icmp_signed("<", selector, ir.Constant(selector.type, None))
    return builder.select(negative, set_, clear)


def _permute_512(builder: Any, table: Any, block: Any) -> Any:
    """Each half of the table is one two-register permutation; the top bit picks the half."""
    name = "llvm.x86.avx512.vpermi2var.qi.512"
    quarter = _table_parts(builder, table, 64)
    results = []
    for index in _registers(builder, block, 64):
        low = _call(builder, name, quarter[0], index, quarter[1])
        high = _call(builder, name, quarter[2], index, quarter[3])
        results.append(_by_top_bit(builder, index, low, high))
    return _joined(builder, results)


def _shuffle_256(builder: Any, table: Any, block: Any) -> Any:
    """Sixteen 16-entry shuffles, chosen between by the four high bits.

    A shuffle gives zero where the top bit is set, which makes the first choice free.
    """
    name = "llvm.x86.avx2.pshuf.b"
    twice = 2 * list(range(16))
    parts = [shuffled(builder, part, part, twice) for part in _table_parts(builder, table, 16)]
    # The loop goes through memory, because unrolled it would run out of registers.
    memory = on_stack(builder, block)
    registers = builder.bitcast(memory, parts[0].type.as_pointer())
    with counted_loop(builder, BLOCK_BYTES // 32) as loop:
        register = builder.gep(registers, [loop.index])
        index = builder.load(register)
        opposite = builder.xor(index, ir.Constant(index.type, [_BYTE(-128)] * 32))
        found = [
            builder.or_(_call(builder, name, low, index), _call(builder, name, high, opposite))
            for low, high in zip(parts[:8], parts[8:], strict=True)
        ]
        while (half := len(found) // 2) > 0:
            index = builder.add(index, index)
            found = [_by_top_bit(builder, index, found[i], found[i + half]) for i in range(half)]
        builder.store(found[0], register)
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
