"""Running the general kernel, which takes any element and logic as data."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine import layout
from fuzzymorph.fast.engine.passes import GROUPS_PER_PASS, Job, Pass, piece_passes, table_passes
from fuzzymorph.fast.engine.threads import TaskRanges, get_threads, run_in_threads
from fuzzymorph.fast.engine.undecided import resolve
from fuzzymorph.fast.kernels import records
from fuzzymorph.fast.kernels.records import Grid
from fuzzymorph.fast.maps.sections import formula_of
from fuzzymorph.reference.errors import InputError

_BYTES_READ_PER_THREAD = 1 << 21  # a smaller job would finish before another thread woke up
_SMALL_IMAGE = 4096
_MOST_CACHED_BYTE_PASSES = 256
_SLAB = 1 << 14


@lru_cache(maxsize=32)
def _cached_passes(job: Job) -> list[Pass] | None:
    """Passes that suit any image. None if they are too large to cache, or cannot all be made."""
    if job.dtype == np.uint16 and len(job.footprint.groups) > GROUPS_PER_PASS:
        return None  # without first filling tables that would only be thrown away
    most = _MOST_CACHED_BYTE_PASSES if job.dtype == np.uint8 else 1
    levels = np.arange(job.top + 1) if job.top and job.dtype.kind == "u" else None
    passes = piece_passes(job) if levels is None else table_passes(job, levels)
    try:
        kept = list(islice(passes, most + 1))
    except InputError:  # a user's logic may be undefined at levels that the image lacks
        return None
    return kept if len(kept) <= most else None


def _levels_in(image: Array, top: int, others: list[int]) -> Array:
    present = np.zeros(top + 1, bool)
    present[others] = True
    for slab in np.nditer(image, ["external_loop", "buffered"], buffersize=_SLAB):
        present[slab] = True
    return np.flatnonzero(present)


def _passes(job: Job, image: Array, cval: Any) -> Iterable[Pass]:
    """Cached passes with full tables, unless tables of this image's levels are far cheaper."""
    untraced = formula_of(job.logic, job.connective) is None
    drawbacks = untraced + (image.size < _SMALL_IMAGE) + (job.dtype == np.uint16)
    if (job.dtype.kind == "f" or drawbacks < 2) and (kept := _cached_passes(job)) is not None:
        return kept
    if job.top is None or job.dtype.kind == "f":
        return piece_passes(job)
    padding = [] if job.limits is not None else [int(cval)]
    return table_passes(job, _levels_in(image, job.top, padding))


def _run(step: Pass, source: Array, target: Array, grid: Grid, dilating: bool) -> None:
    from fuzzymorph.fast.kernels.sweep import sweep_pieces, sweep_tables

    sweep = sweep_pieces if source.dtype.kind == "f" else sweep_tables

    def work(ranges: TaskRanges) -> None:
        space = layout.workspace(
            step.decomposition,
            grid.tile,
            grid.pitch,
            source.dtype,
            bool(step.resolvers),
            step.curves,
        )
        for task, stop in ranges:
            while task < stop:
                task, count = sweep(
                    source, target, grid, step.decomposition, step.maps, space, task, stop
                )
                if count:
                    lists = (
                        space.undecided_positions,
                        space.undecided_groups,
                        space.undecided_values,
                    )
                    resolve(step.resolvers, target, dilating, *(each[:count] for each in lists))

    rows = math.prod(grid.outer[:, 0].tolist()) * grid.height
    tasks = rows * -(-grid.width // grid.tile)
    bytes_read = rows * grid.width * source.itemsize * len(step.decomposition.taps)
    threads = min(get_threads(), tasks, bytes_read // _BYTES_READ_PER_THREAD + 1)
    # Each range of rows must first fill the buffers, so it should be much taller than the element.
    run_in_threads(
        work,
        tasks,
        threads,
        shortest=8 * (step.decomposition.last_row - step.decomposition.first_row + 1),
    )


def _inversion(job: Job, padding: Any) -> tuple[Any, Any, Any]:
    """The inversion, the bottom and the padding of a Grid."""
    dilating = job.connective == "conjunction"
    if job.dtype.kind == "f":
        inversion = 1 if dilating else -1
        bottom = job.bottom * inversion
        padding = -math.inf if job.limits is not None else float(padding) * inversion + 0.0
    else:
        inversion = 0 if dilating else (1 << 8 * job.dtype.itemsize) - 1
        bottom, padding = job.bottom ^ inversion, int(padding) ^ inversion
    return job.dtype.type(inversion), job.dtype.type(bottom), job.dtype.type(padding)


class GeneralRun:
    """A job on images of one shape and layout. Strides are given in bytes."""

    def __init__(self, job: Job, axes: list[layout.Axis], border: int, padding: Any) -> None:
        self._job, self._border, self._padding = job, border, padding
        size = job.dtype.itemsize
        self._axes = [(length, source // size, target // size) for length, source, target in axes]
        lengths, *strides = zip(*self._axes, strict=True)
        self._starts = [layout.first_pixel(lengths, each) for each in strides]
        self._cached_grids: list[Grid] = []  # those of the passes that suit any image

    def _grid(self, step: Pass, resumes: bool) -> Grid:
        job, axes = self._job, self._axes
        width, _, target_step = axes[-1]
        tile, lead, pitch = layout.tiling(step.decomposition, width, job.dtype.itemsize)
        narrow = width < step.decomposition.left + step.decomposition.right
        skips_outside_columns = step.one_sided or (step.padding_counts and narrow)
        shuffles = job.dtype == np.uint8 and job.path != "portable"
        whole_blocks = target_step == 1 and (width - 1) % tile + 1 >= records.BLOCK_BYTES
        return Grid(
            np.array(axes, np.intp)[:-2],
            len(axes) - 2,
            *axes[-2],
            *axes[-1],
            self._starts[0],
            self._starts[1],
            self._border,
            *_inversion(job, self._padding),
            tile,
            lead,
            pitch,
            resumes,
            step.padding_counts,
            skips_outside_columns,
            direct=shuffles and whole_blocks and not (resumes or skips_outside_columns),
        )

    def _sweeps(self, image: Array) -> Iterable[tuple[Pass, Grid]]:
        passes = _passes(self._job, image, self._padding)
        if not isinstance(passes, list):
            return ((step, self._grid(step, number > 0)) for number, step in enumerate(passes))
        if not self._cached_grids:
            self._cached_grids = [self._grid(step, n > 0) for n, step in enumerate(passes)]
        return zip(passes, self._cached_grids, strict=True)

    def __call__(self, image: Array, target: Array) -> None:
        source, result = layout.flattened(image), layout.flattened(target)
        source.flags.writeable = False  # so that read-only input does not compile a second kernel
        has_terms = False
        for step, grid in self._sweeps(image):
            _run(step, source, result, grid, self._job.connective == "conjunction")
            has_terms = True
        if not has_terms:
            target[...] = self._job.bottom
