"""Memory layout for the kernels: the order of axes, flat views, tiles and workspaces."""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import as_strided

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.records import (
    BLOCK_BYTES,
    CACHE_LINE,
    DEPTH,
    FIRST_SLOT,
    PRUNING_PIXELS,
    Decomposition,
    Workspace,
)
from fuzzymorph.fast.maps.curves import Curves

Axis = tuple[int, int, int]  # a length, then the strides of the image and of its result

_SHORTEST_ROW = 16
_WIDEST_TILE_BYTES = 4096
_ROW_BUFFER_BYTES = 160 * 1024
_UNDECIDED_TERMS = 8192  # how many the kernel gathers before Python resolves them


def axis_order(
    shape: Sequence[int], strides: Sequence[int], reach: Sequence[int]
) -> tuple[int, ...]:
    """The axes, outermost first. Rows run along the densest long axis, so not along colours.

    Rows are buffered along the axis where the element reaches furthest, which saves most reads.
    """
    axes = range(len(shape))
    row = min(axes, key=lambda i: (-min(shape[i], _SHORTEST_ROW), abs(strides[i]), -i))
    others = sorted((i for i in axes if i != row), key=lambda i: (reach[i], -abs(strides[i])))
    return (*others, row)


def ordered_axes(
    shape: Sequence[int], source: Sequence[int], target: Sequence[int], order: Sequence[int]
) -> list[Axis]:
    """The axes of an image and its result, which have these strides. There are at least two."""
    return [(1, 0, 0)] * (2 - len(order)) + [(shape[i], source[i], target[i]) for i in order]


def first_pixel(shape: Sequence[int], strides: Sequence[int]) -> int:
    """How far the first pixel lies from the lowest in memory, in the strides' units."""
    return -sum((n - 1) * stride for n, stride in zip(shape, strides, strict=True) if stride < 0)


def flattened(array: Array) -> Array:
    """A flat view of the memory that the array spans."""
    if array.flags.c_contiguous:
        return array.reshape(-1)
    steps = [(n - 1) * s // array.itemsize for n, s in zip(array.shape, array.strides, strict=True)]
    lowest = array[tuple(slice(-1, None) if step < 0 else slice(1) for step in steps)]
    return as_strided(lowest, (sum(map(abs, steps)) + 1,), (array.itemsize,))


def _multiple(count: int, unit: int) -> int:
    return -(-count // unit) * unit


def _slots(decomposition: Decomposition) -> int:
    return int(decomposition.stages[-1, FIRST_SLOT] + decomposition.stages[-1, DEPTH])


def tile_width(width: int, rows: int, margins: int, block: int, itemsize: int, widest: int) -> int:
    """Equal tiles of whole blocks: the widest, up to `widest` bytes, whose rows stay in cache."""
    room = min(_ROW_BUFFER_BYTES // rows // itemsize - margins, widest // itemsize)
    tiles = -(-width // max(room // block * block, block, margins))
    return _multiple(-(-width // tiles), block)


def tiling(decomposition: Decomposition, width: int, itemsize: int) -> tuple[int, int, int]:
    """The tile, lead and pitch of a Grid."""
    block = max(BLOCK_BYTES // itemsize, PRUNING_PIXELS)
    lead = _multiple(decomposition.left, CACHE_LINE // itemsize)
    margins = lead + decomposition.right
    tile = tile_width(width, _slots(decomposition), margins, block, itemsize, _WIDEST_TILE_BYTES)
    return tile, lead, _multiple(tile + margins, CACHE_LINE // itemsize)


def workspace(
    decomposition: Decomposition,
    tile: int,
    pitch: int,
    dtype: np.dtype,
    may_be_undecided: bool,
    curves: Curves | None = None,
) -> Workspace:
    block = BLOCK_BYTES // dtype.itemsize
    # Whole blocks read a little past the last row, into values that no result depends on.
    length = (_slots(decomposition) + 1) * pitch + block
    groups, taps = len(decomposition.group_ends), len(decomposition.taps)
    rows = 2 if curves is None else 1 + groups
    pixels = np.zeros(length + rows * tile + block, dtype)
    pixels = pixels[-pixels.ctypes.data % CACHE_LINE // dtype.itemsize :]
    capacity = groups * tile + _UNDECIDED_TERMS if may_be_undecided else 0
    return Workspace(
        buffers=pixels[:length],
        present=np.zeros(_slots(decomposition), np.uint8),
        heads=np.zeros(len(decomposition.stages), np.intp),
        plane_starts=np.empty(len(decomposition.planes), np.intp),
        offsets=np.empty(taps, np.intp),
        columns=np.empty(taps, np.intp),
        group_ends=np.empty(groups, np.intp),
        best=pixels[length : length + tile],
        maxima=pixels[length + tile : length + rows * tile],
        scratch=np.empty(0, np.int32) if curves is None else curves.scratch(tile),
        edges=np.empty(tile, dtype),
        undecided_positions=np.empty(capacity, np.intp),
        undecided_groups=np.empty(capacity, np.uint8),
        undecided_values=np.empty(capacity, dtype),
        undecided_limit=_UNDECIDED_TERMS,
    )
