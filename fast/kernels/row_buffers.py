"""Filling and reading the circular row buffers that keep an image's recent rows in cache."""

from typing import Any

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.pointers import row_of
from fuzzymorph.fast.kernels.records import (
    BACK,
    BLOCK_BYTES,
    CACHE_LINE,
    COLUMN,
    CONSTANT,
    DEPTH,
    FIRST_SLOT,
    NEAREST,
    PARENT,
    PLANE,
    REFLECT,
    RIGHT,
    STAGE,
    STAGE_COLUMNS,
    TAP_COLUMNS,
    UP,
    WRAP,
    Decomposition,
    Grid,
    Workspace,
)
from fuzzymorph.fast.kernels.scalars import prefetch
from fuzzymorph.fast.kernels.simd import inverted, lanes, larger, load, splat, store

_LINES_PER_BLOCK = BLOCK_BYTES // CACHE_LINE


@jitable
def border_index(index: int, length: int, border: int) -> int:
    """The index that the border rule reads instead, or -1 for padding."""
    if 0 <= index < length:
        return index
    if border <= CONSTANT:
        return -1
    if border == NEAREST or length == 1:
        return 0 if index < 0 else length - 1
    if border == WRAP:
        return index % length
    repeated_edge = 1 if border == REFLECT else 0
    period = 2 * (length - 1 + repeated_edge)
    index %= period
    return index if index < length else period - repeated_edge - index


@jitable
def copy_inverted(
    source: Array,
    start: int,
    step: int,
    target: Array,
    target_start: int,
    target_step: int,
    count: int,
    inversion: Any,
    source_ahead: int,
    target_ahead: int,
) -> None:
    """Copy `count` pixels, and prefetch those at the `ahead` offsets for the next row."""
    block = lanes(source)
    if step == 1 and target_step == 1 and count >= block:
        for x in range(0, count, block):
            x = min(x, count - block)
            store(target, target_start + x, inverted(load(source, start + x), inversion))
            for line in range(x, x + block, block // _LINES_PER_BLOCK):
                prefetch(source, start + source_ahead + line)
                prefetch(target, target_start + target_ahead + line)
    else:
        for x in range(count):
            pixel = source[start + x * step]
            target[target_start + x * target_step] = inverted(pixel, inversion)


@jitable
def fill(array: Array, start: int, count: int, value: Any) -> None:
    """Fill `count` pixels. They must make at least one block."""
    for x in range(0, count, lanes(array)):
        store(array, start + min(x, count - lanes(array)), splat(value))


@jitable
def enter_plane(grid: Grid, decomposition: Decomposition, plane: int, plane_starts: Array) -> int:
    """Find the source planes that a plane of the result reads. Returns where that one starts."""
    target_start = grid.target_start
    for index in range(decomposition.plane_count):
        plane_starts[index] = grid.source_start
    for axis in range(grid.outer_count - 1, -1, -1):
        facts = row_of(grid.outer, axis, 3)
        length, source_stride, target_stride = facts[0], facts[1], facts[2]
        plane, position = plane // length, plane % length
        target_start += position * target_stride
        for index in range(decomposition.plane_count):
            offset = row_of(decomposition.planes, index, grid.outer_count)[axis]
            found = border_index(position + offset, length, grid.border)
            if found < 0 or plane_starts[index] < 0:
                plane_starts[index] = -1
            else:
                plane_starts[index] += found * source_stride
    return target_start


@jitable
def _read_row(
    source: Array, start: int, grid: Grid, first: int, stop: int, buffers: Array, zero: int
) -> None:
    """Put columns first..stop of a row in the buffers, where column 0 would be at `zero`."""
    step = grid.source_step
    low, high = max(first, 0), min(stop, grid.width)
    copy_inverted(
        source,
        start + low * step,
        step,
        buffers,
        zero + low,
        1,
        high - low,
        grid.inversion,
        grid.source_pitch,
        0,
    )
    for count in range(low - first + stop - high):
        x = first + count if count < low - first else high + count - (low - first)
        found = border_index(x, grid.width, grid.border)
        if found < 0:
            buffers[zero + x] = grid.padding
        else:
            buffers[zero + x] = inverted(source[start + found * step], grid.inversion)


@jitable
def _slot(stages: Array, heads: Array, index: int, back: int) -> int:
    stage, row = row_of(stages, index, STAGE_COLUMNS), heads[index] - back
    return int(stage[FIRST_SLOT] + (row + stage[DEPTH] if row < 0 else row))


@jitable
def push_row(
    source: Array,
    grid: Grid,
    decomposition: Decomposition,
    space: Workspace,
    row: int,
    first: int,
    count: int,
) -> None:
    """Bring `row` into every stage, for the tile of `count` columns from `first`."""
    stages, heads, buffers = decomposition.stages, space.heads, space.buffers
    row = border_index(row, grid.height, grid.border)
    used = grid.lead + count + decomposition.right
    for index in range(decomposition.stage_count):
        stage = row_of(stages, index, STAGE_COLUMNS)
        heads[index] = heads[index] + 1 if heads[index] + 1 < stage[DEPTH] else 0
        slot = stage[FIRST_SLOT] + heads[index]
        start = slot * grid.pitch
        if stage[PARENT] >= 0:
            near = _slot(stages, heads, stage[PARENT], 0) * grid.pitch
            far = _slot(stages, heads, stage[PARENT], stage[UP]) * grid.pitch + stage[RIGHT]
            for x in range(0, used, lanes(buffers)):
                x = min(x, grid.pitch - lanes(buffers))
                store(buffers, start + x, larger(load(buffers, near + x), load(buffers, far + x)))
            continue
        plane_start = space.plane_starts[stage[PLANE]]
        space.present[slot] = row >= 0 and plane_start >= 0
        if space.present[slot]:
            low, high = first - decomposition.left, first + count + decomposition.right
            zero = start + grid.lead - first
            _read_row(source, plane_start + row * grid.source_pitch, grid, low, high, buffers, zero)
        else:
            fill(buffers, start, grid.pitch, grid.padding)


@jitable
def locate_taps(grid: Grid, decomposition: Decomposition, space: Workspace) -> None:
    """List where each tap now reads the buffers, leaving out the rows that must be skipped."""
    used = first = 0
    for group in range(decomposition.group_count):
        for index in range(first, decomposition.group_ends[group]):
            tap = row_of(decomposition.taps, index, TAP_COLUMNS)
            slot = _slot(decomposition.stages, space.heads, tap[STAGE], tap[BACK])
            if not grid.skips_outside_rows or space.present[slot]:
                space.offsets[used] = slot * grid.pitch + grid.lead + tap[COLUMN]
                space.columns[used] = tap[COLUMN]
                used += 1
        first = decomposition.group_ends[group]
        space.group_ends[group] = used


@jitable
def group_maximum(buffers: Array, offsets: Array, first: int, stop: int, x: int) -> Array:
    """The flat maximum of a block over the taps first..stop, of which there is at least one."""
    maximum = load(buffers, offsets[first] + x)
    for tap in range(first + 1, stop):
        maximum = larger(maximum, load(buffers, offsets[tap] + x))
    return maximum


@jitable
def gather_maxima(space: Workspace, first: int, stop: int, count: int, start: int = 0) -> None:
    for x in range(0, count, lanes(space.buffers)):
        store(space.maxima, start + x, group_maximum(space.buffers, space.offsets, first, stop, x))
