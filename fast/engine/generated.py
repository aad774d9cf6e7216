"""Running a generated kernel on images of one shape and layout."""

import math
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.layout import Axis, tile_width
from fuzzymorph.fast.engine.stencils import Stencil, vector_of
from fuzzymorph.fast.engine.threads import TaskRanges, get_threads, run_in_threads
from fuzzymorph.fast.kernels.generated.records import OUTSIDE, VECTOR_BYTES, Arguments

# A job of fewer instructions would finish before another thread woke up.
_INSTRUCTIONS_PER_THREAD = 1 << 19
_MEMORY_COST = 16  # of moving one vector, in instructions
_WIDEST_TILE_BYTES = 8192
# The list of planes may take this many bytes, or this share of the image's.
_PLANE_LIST_BYTES = 1 << 16
_PLANE_LIST_SHARE = 0.02


def _bordered(indices: Array, length: int, border: int) -> Array:
    """The indices that the border reads instead, or OUTSIDE."""
    from fuzzymorph.fast.kernels.row_buffers import border_index

    found = indices.astype(np.int64)
    outside = (indices < 0) | (indices >= length)
    found[outside] = [border_index(index, length, border) for index in indices[outside].tolist()]
    return np.where(found < 0, OUTSIDE, found)


def _outer_indices(length: int, reach: int, border: int) -> Array:
    steps = np.arange(max(reach, 1))
    return _bordered(np.column_stack([-1 - steps, length + steps]).ravel(), length, border)


def _plane_list(stencil: Stencil, outer: list[Axis], border: int) -> Array:
    """Arguments.planes, built up one axis at a time."""
    starts = np.zeros((1, 1 + len(stencil.planes)), np.int64)
    for (length, source_stride, target_stride), offsets in zip(
        outer, zip(*stencil.planes, strict=True), strict=True
    ):
        places = np.arange(length)[:, None]
        found = np.hstack([places, _bordered(places + offsets, length, border)])
        strides = [target_stride, *[source_stride] * len(offsets)]
        outside = (starts[:, None] == OUTSIDE) | (found == OUTSIDE)
        moved = starts[:, None] + np.maximum(found, 0) * strides
        starts = np.where(outside, OUTSIDE, moved).reshape(-1, starts.shape[1])
    return starts


def suits(stencil: Stencil, axes: list[Axis], itemsize: int) -> bool:
    """Whether the kernel can take images with these axes."""
    lengths = [length for length, _, _ in axes]
    list_bytes = 8 * math.prod(lengths[:-2]) * (1 + len(stencil.planes))
    room = max(_PLANE_LIST_BYTES, _PLANE_LIST_SHARE * math.prod(lengths) * itemsize)
    return list_bytes <= room and bool((np.array(lengths) >= stencil.shortest).all())


class GeneratedRun:
    """A kernel with all its arguments but the two arrays. Strides are in bytes."""

    def __init__(self, stencil: Stencil, axes: list[Axis], border: int, padding: Any) -> None:
        from fuzzymorph.fast.kernels.generated.sweep import kernel_for

        *outer, (height, *pitches), (width, *steps) = axes
        extent, size = stencil.extent, VECTOR_BYTES[stencil.pattern.path]
        lanes = size // padding.itemsize
        margins = 2 * extent.margin(lanes)
        rows = extent.planes * extent.rows
        tile = tile_width(width, rows, margins, lanes, padding.itemsize, _WIDEST_TILE_BYTES)
        buffer_pitch = (tile + margins) * padding.itemsize
        constants = np.empty(stencil.constants.size + 2 * size, np.uint8)
        constants = constants[-constants.ctypes.data % size :][: stencil.constants.size + size]
        constants[:size] = vector_of(padding, stencil.pattern.path)
        constants[size:] = stencil.constants.ravel()
        last_row = extent.first_row + extent.rows - 1
        # The arguments hold only the addresses of these, so they must be kept.
        self._tables = (
            _plane_list(stencil, outer, border),
            _outer_indices(height, max(-extent.first_row, last_row), border),
            _outer_indices(width, max(extent.left, extent.right), border),
            constants,
        )
        self._arguments = np.array(
            Arguments(
                height,
                width,
                pitches[0],
                steps[0],
                pitches[1],
                steps[1],
                tile,
                buffer_pitch,
                *(table.ctypes.data for table in self._tables),
            ),
            np.int64,
        )
        self._kernel = kernel_for(stencil.pattern)
        self._workspace_bytes = extent.workspace_bytes(buffer_pitch)
        self._tasks = len(self._tables[0]) * height * -(-width // tile)
        instructions = self._tasks * tile // lanes * (stencil.cost + _MEMORY_COST)
        self._most_threads = min(self._tasks, instructions // _INSTRUCTIONS_PER_THREAD + 1)
        self._shortest_range = 8 * extent.rows

    def __call__(self, image: Array, target: Array) -> None:
        kernel, arguments = self._kernel, self._arguments
        if self._most_threads == 1:
            space = np.empty(self._workspace_bytes, np.uint8)
            kernel(arguments, image, target, space, 0, self._tasks)
            return

        def work(ranges: TaskRanges) -> None:
            space = np.empty(self._workspace_bytes, np.uint8)
            for task, stop in ranges:
                kernel(arguments, image, target, space, task, stop)

        threads = min(get_threads(), self._most_threads)
        run_in_threads(work, self._tasks, threads, self._shortest_range)
