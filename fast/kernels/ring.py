"""Moving rows between the image and the rings that keep them in cache."""

from typing import Any

from numpy import uintp

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.vectors import lanes, larger, load, splat, store, turned
from fuzzymorph.fast.records import (
    BACK,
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
    UP,
    WRAP,
    Cover,
    Grid,
    Workspace,
)


@jitable
def inside(index: int, length: int, border: int) -> int:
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
def copy_turned(
    source: Array,
    start: int,
    step: int,
    target: Array,
    target_start: int,
    target_step: int,
    count: int,
    key: Any,
) -> None:
    block = lanes(source)
    if step == 1 and target_step == 1 and count >= block:
        for x in range(0, count, block):
            x = min(x, count - block)
            store(target, target_start + x, turned(load(source, start + x), key))
    else:
        for x in range(count):
            pixel = source[uintp(start + x * step)]
            target[uintp(target_start + x * target_step)] = turned(pixel, key)


@jitable
def fill(array: Array, start: int, count: int, value: Any) -> None:
    """Fill at least `count` pixels, in whole blocks."""
    for x in range(0, count, lanes(array)):
        store(array, start + x, splat(value))


@jitable
def enter_plane(grid: Grid, cover: Cover, plane: int, plane_starts: Array) -> int:
    """Find the source planes that a plane of the result reads. Returns where that one starts."""
    target_start = grid.target_start
    for index in range(len(cover.planes)):
        plane_starts[index] = grid.source_start
    for axis in range(len(grid.shape) - 3, -1, -1):
        plane, position = divmod(plane, grid.shape[axis])
        target_start += position * grid.target_strides[axis]
        for index in range(len(cover.planes)):
            found = inside(position + cover.planes[index, axis], grid.shape[axis], grid.border)
            if found < 0 or plane_starts[index] < 0:
                plane_starts[index] = -1
            else:
                plane_starts[index] += found * grid.source_strides[axis]
    return target_start


@jitable
def _read_row(
    source: Array, start: int, grid: Grid, first: int, stop: int, ring: Array, zero: int
) -> None:
    """Put columns first..stop of a row in the ring, where column 0 would be at `zero`."""
    width, step = grid.shape[-1], grid.source_strides[-1]
    low, high = max(first, 0), min(stop, width)
    copy_turned(source, start + low * step, step, ring, zero + low, 1, high - low, grid.key)
    for count in range(low - first + stop - high):
        x = first + count if count < low - first else high + count - (low - first)
        found = inside(x, width, grid.border)
        if found < 0:
            ring[uintp(zero + x)] = grid.padding
        else:
            ring[uintp(zero + x)] = turned(source[uintp(start + found * step)], grid.key)


@jitable
def _slot(stages: Array, heads: Array, stage: int, back: int) -> int:
    row = heads[uintp(stage)] - back
    slot: int = stages[uintp(stage), FIRST_SLOT] + row
    return slot + stages[uintp(stage), DEPTH] if row < 0 else slot


@jitable
def advance(
    source: Array, grid: Grid, cover: Cover, space: Workspace, row: int, first: int, count: int
) -> None:
    """Bring `row` into every stage, for the tile of `count` columns from `first`."""
    stages, heads, ring = cover.stages, space.heads, space.ring
    row = inside(row, grid.shape[-2], grid.border)
    span = cover.left + count + cover.right
    for stage in range(len(stages)):
        heads[stage] = heads[stage] + 1 if heads[stage] + 1 < stages[stage, DEPTH] else 0
        slot = _slot(stages, heads, stage, 0)
        start = slot * grid.pitch
        parent = stages[stage, PARENT]
        if parent >= 0:
            near = _slot(stages, heads, parent, 0) * grid.pitch
            far = _slot(stages, heads, parent, stages[stage, UP]) * grid.pitch
            far += stages[stage, RIGHT]
            for x in range(0, grid.lead + count + cover.right, lanes(ring)):
                store(ring, start + x, larger(load(ring, near + x), load(ring, far + x)))
            continue
        plane_start = space.plane_starts[stages[stage, PLANE]]
        space.present[slot] = row >= 0 and plane_start >= 0
        if space.present[slot]:
            row_start = plane_start + row * grid.source_strides[-2]
            low, zero = first - cover.left, start + grid.lead - first
            _read_row(source, row_start, grid, low, low + span, ring, zero)
        else:
            fill(ring, start, grid.lead + count + cover.right, grid.padding)


@jitable
def aim_taps(grid: Grid, cover: Cover, space: Workspace) -> None:
    """List where each tap reads the ring now, without the rows that must be stepped around."""
    taps = cover.taps
    used = first = 0
    for group in range(len(cover.group_ends)):
        for tap in range(first, cover.group_ends[group]):
            slot = _slot(cover.stages, space.heads, taps[uintp(tap), STAGE], taps[uintp(tap), BACK])
            if not grid.leaks or space.present[slot]:
                column = taps[uintp(tap), COLUMN]
                space.offsets[uintp(used)] = slot * grid.pitch + grid.lead + column
                space.columns[uintp(used)] = column
                used += 1
        first = cover.group_ends[group]
        space.group_ends[group] = used


@jitable
def group_maximum(ring: Array, offsets: Array, first: int, stop: int, x: int) -> Array:
    """The flat maximum of a block over the taps first..stop, of which there is at least one."""
    maximum = load(ring, offsets[uintp(first)] + x)
    for tap in range(first + 1, stop):
        maximum = larger(maximum, load(ring, offsets[uintp(tap)] + x))
    return maximum
