"""Moving floats between lanes: by single instructions with AVX-512, and otherwise lane by lane."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from llvmlite import ir

from fuzzymorph.fast.kernels.balls.lanes import (
    FLOAT,
    INT32,
    INT64,
    LANES,
    Value,
    call_intrinsic,
    size_of,
    vector,
)
from fuzzymorph.fast.kernels.balls.native import has_avx512
from fuzzymorph.fast.kernels.generated.emitter import shuffled

TABLE_ENTRIES = 2 * LANES


def _lanes(value: Value) -> Iterator[Value]:
    builder = value.builder
    return (Value(builder, builder.extract_element(value.code, INT32(k))) for k in range(LANES))


def _gathered(table: Value, lane: Any, indices: Iterator[Value]) -> Value:
    builder, found = table.builder, ir.Constant(vector(lane), ir.Undefined)
    for k, index in enumerate(indices):
        found = builder.insert_element(
            found, table.load(lane, index.converted(INT64)).code, INT32(k)
        )
    return Value(builder, found)


def table_reader(table: Value) -> Callable[[Value], Value]:
    """What reads a table of float32 at a vector of int32."""
    if not has_avx512():
        return lambda cells: _gathered(table, FLOAT, _lanes(cells))
    first, second = (table.load(vector(FLOAT), start) for start in (0, LANES))
    permuted = partial(call_intrinsic, "x86.avx512.vpermi2var.ps.512", vector(FLOAT))
    return lambda cells: permuted(first, cells, second)


def _registers(value: Value, lane: Any) -> list[Value]:
    """A vector in as many parts as it takes registers when its lanes are of this type."""
    builder, count = value.builder, 64 // size_of(lane)
    parts = (range(start, start + count) for start in range(0, LANES, count))
    return [Value(builder, shuffled(builder, value.code, value.code, part)) for part in parts]


def _count(chosen: Value) -> Value:
    return chosen.packed().intrinsic("ctpop").converted(INT64)


def _offsets(start: Value, chosen: Value) -> Iterator[Value]:
    """Each lane's place in a list of the chosen ones."""
    for taken in _lanes(chosen):
        yield start
        start = start + taken.converted(INT64)


def compress(items: Value, start: Value, values: Value, chosen: Value) -> Value:
    """Write the chosen lanes to a list, and return its new end. What follows it is overwritten."""
    if not has_avx512():
        for value, offset in zip(_lanes(values), _offsets(start, chosen), strict=True):
            items.store(value, offset)
        return start + _count(chosen)
    parts = (_registers(each, values.lane) for each in (values, chosen))
    for part, mask in zip(*parts, strict=True):
        items.store(part.intrinsic("x86.avx512.mask.compress", part, mask), start)
        start = start + _count(mask)
    return start


def expand(items: Value, start: Value, lane: Any, chosen: Value) -> tuple[Value, Value]:
    """Read a list's next items into the chosen lanes. Returns them, and the next start."""
    if not has_avx512():
        return _gathered(items, lane, _offsets(start, chosen)), start + _count(chosen)
    builder, parts = items.builder, []
    for mask in _registers(chosen, lane):
        part = items.load(ir.VectorType(lane, mask.code.type.count), start)
        parts.append(part.intrinsic("x86.avx512.mask.expand", part, mask).code)
        start = start + _count(mask)
    return Value(builder, shuffled(builder, parts[0], parts[-1], range(LANES))), start
