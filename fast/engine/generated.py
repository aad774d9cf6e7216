"""Running a generated kernel on images of one shape and layout."""

import math
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine import layout
from fuzzymorph.fast.engine.layout import Axis
from fuzzymorph.fast.engine.stencils import Stencil, vector_of
from fuzzymorph.fast.engine.threads import get_threads, run_in_threads
from fuzzymorph.fast.engine.undecided import resolve
from fuzzymorph.fast.kernels.balls.evaluators import aligned
from fuzzymorph.fast.kernels.balls.lanes import LANES
from fuzzymorph.fast.kernels.generated.records import (
    DOUBTS_PER_CALL,
    MOST_GROUPS,
    OUTSIDE,
    VECTOR_BYTES,
    Arguments,
)
from fuzzymorph.fast.kernels.records import CACHE_LINE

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


def _constants(stencil: Stencil, padding: Any) -> Array:
    vectors = np.vstack([vector_of(padding, stencil.pattern.path), stencil.constants])
    constants = aligned(vectors.size, np.uint8)
    constants[:] = vectors.ravel()
    return constants


def _tiling(stencil: Stencil, width: int, itemsize: int) -> tuple[int, int]:
    """The tile, and the pitch of its buffers."""
    extent, lanes = stencil.extent, VECTOR_BYTES[stencil.pattern.path] // itemsize
    block = LANES if stencil.curves else lanes
    margins, rows = 2 * extent.margin(lanes), extent.planes * extent.rows + extent.results
    tile = layout.tile_width(width, rows, margins, block, itemsize, _WIDEST_TILE_BYTES)
    return tile, (tile + margins) * itemsize


class GeneratedRun:
    """A kernel with all its arguments but the two arrays. Strides are in bytes."""

    def __init__(self, stencil: Stencil, axes: list[Axis], border: int, padding: Any) -> None:
        from fuzzymorph.fast.kernels.generated.sweep import kernel_for

        *outer, (height, *pitches), (width, *steps) = axes
        self._stencil, extent = stencil, stencil.extent
        tile, buffer_pitch = _tiling(stencil, width, padding.itemsize)
        last_row = extent.first_row + extent.rows - 1
        # The arguments hold only the addresses of these, so they must be kept.
        self._tables = (
            _plane_list(stencil, outer, border),
            _outer_indices(height, max(-extent.first_row, last_row), border),
            _outer_indices(width, max(extent.left, extent.right), border),
            _constants(stencil, padding),
        )
        geometry = height, width, pitches[0], steps[0], pitches[1], steps[1], tile, buffer_pitch
        arguments = Arguments(*geometry, *(table.ctypes.data for table in self._tables))
        self._workspace_bytes = extent.workspace_bytes(buffer_pitch)
        if curves := stencil.curves:
            scratch = -(-self._workspace_bytes // CACHE_LINE) * CACHE_LINE
            self._doubts = scratch + -(-curves.scratch(tile).nbytes // CACHE_LINE) * CACHE_LINE
            most_in_row = tile * sum(bool(function.curves) for function in curves.maps)
            self._workspace_bytes = self._doubts + 16 * (DOUBTS_PER_CALL + most_in_row)
            arguments = arguments._replace(
                combine=curves.combine.address,
                plan=curves.plan.ctypes.data,
                scratch=scratch,
                doubts=self._doubts,
            )
        self._arguments, self._kernel = np.array(arguments, np.int64), kernel_for(stencil.pattern)
        self._tasks = len(self._tables[0]) * height * -(-width // tile)
        vectors = self._tasks * tile * padding.itemsize // VECTOR_BYTES[stencil.pattern.path]
        instructions = vectors * (stencil.cost + _MEMORY_COST)
        self._most_threads = min(self._tasks, instructions // _INSTRUCTIONS_PER_THREAD + 1)

    def _lines(self, image: Array, target: Array, ranges: Iterable[tuple[int, int]]) -> None:
        space = np.empty(self._workspace_bytes, np.uint8)
        for task, stop in ranges:
            self._kernel(self._arguments, image, target, space, task, stop)

    def _curves(self, image: Array, target: Array, ranges: Iterable[tuple[int, int]]) -> None:
        """The kernel stops when its list of doubts is full, and goes on once they are resolved."""
        assert self._stencil.curves is not None
        resolvers = [function.resolve for function in self._stencil.curves.maps]
        space = aligned(self._workspace_bytes, np.uint8)
        doubts = space[self._doubts :].view(np.int64).reshape(-1, 2)
        for task, stop in ranges:
            while task < stop:
                self._kernel(self._arguments, image, target, space, task, stop)
                count, task = doubts[0].tolist()
                if count:
                    listed = doubts[1 : 1 + count]
                    offsets, groups = np.divmod(listed[:, 0], MOST_GROUPS)
                    offsets += layout.first_pixel(target.shape, target.strides)
                    resolve(
                        resolvers,
                        layout.flattened(target),
                        self._stencil.pattern.dilating,
                        offsets // target.itemsize,
                        groups,
                        listed.view(target.dtype)[:, 8 // target.itemsize],
                    )

    def __call__(self, image: Array, target: Array) -> None:
        work = self._curves if self._stencil.curves else self._lines
        if self._most_threads == 1:
            work(image, target, [(0, self._tasks)])
        else:
            threads, shortest = (
                min(get_threads(), self._most_threads),
                8 * self._stencil.extent.rows,
            )
            run_in_threads(partial(work, image, target), self._tasks, threads, shortest)
