"""One dilation or erosion of a checked array: plan it, share it between threads, run it."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine import layout
from fuzzymorph.fast.engine.code_paths import current_path
from fuzzymorph.fast.engine.passes import Job, Pass, piece_passes, table_passes
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.fast.engine.threads import TaskRanges, get_threads, run_in_threads
from fuzzymorph.fast.kernels import records
from fuzzymorph.fast.kernels.records import Grid, Workspace
from fuzzymorph.fast.maps.sections import ConnectiveName, formula_of
from fuzzymorph.reference.errors import InputError

_BORDERS = {
    "ignore": records.IGNORE,
    "constant": records.CONSTANT,
    "nearest": records.NEAREST,
    "wrap": records.WRAP,
    "reflect": records.REFLECT,
    "mirror": records.MIRROR,
}
_BYTES_READ_PER_THREAD = 1 << 21  # a smaller job would finish before another thread woke up
_SMALL_IMAGE = 4096
_MOST_CACHED_BYTE_PASSES = 256
_SLAB = 1 << 14


@lru_cache(maxsize=32)
def _cached_passes(job: Job) -> list[Pass] | None:
    """Passes that suit any image. None if they are too large to cache, or cannot all be made."""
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


def _resolve(step: Pass, space: Workspace, count: int, target: Array, dilating: bool) -> None:
    """Compute the terms that the kernel left undecided, and take them into the result."""
    groups = space.undecided_groups[:count]
    for group in np.flatnonzero(np.bincount(groups)).tolist():
        (chosen,) = np.nonzero(groups == group)
        values, inverse = np.unique(np.abs(space.undecided_values[chosen]), return_inverse=True)
        terms = step.resolvers[group](values)[inverse]
        # A group gives each pixel one term, so no position comes twice.
        positions = space.undecided_positions[chosen]
        target[positions] = (np.maximum if dilating else np.minimum)(target[positions], terms)


def _run(step: Pass, source: Array, target: Array, grid: Grid, dilating: bool) -> None:
    from fuzzymorph.fast.kernels.sweep import sweep_pieces, sweep_tables

    sweep = sweep_pieces if source.dtype.kind == "f" else sweep_tables

    def work(ranges: TaskRanges) -> None:
        space = layout.workspace(
            step.decomposition, grid.tile, grid.pitch, source.dtype, bool(step.resolvers)
        )
        for task, stop in ranges:
            while task < stop:
                task, count = sweep(
                    source, target, grid, step.decomposition, step.maps, space, task, stop
                )
                if count:
                    _resolve(step, space, count, target, dilating)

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


def _bottom_or_top(job: Job) -> int:
    """The result where there are no terms."""
    return 0 if job.connective == "conjunction" else job.top or 1


def _inversion(job: Job, setting: Setting) -> tuple[Any, Any, Any]:
    """The inversion, the bottom and the padding of a Grid."""
    dilating, ignoring, empty = (
        job.connective == "conjunction",
        job.limits is not None,
        _bottom_or_top(job),
    )
    if job.dtype.kind == "f":
        inversion = 1 if dilating else -1
        bottom, padding = (
            empty * inversion,
            -math.inf if ignoring else setting.cval * inversion + 0.0,
        )
    else:
        inversion = 0 if dilating else (1 << 8 * job.dtype.itemsize) - 1
        bottom, padding = empty ^ inversion, (empty if ignoring else setting.cval) ^ inversion
    return job.dtype.type(inversion), job.dtype.type(bottom), job.dtype.type(padding)


def _grid(job: Job, setting: Setting, step: Pass, frame: layout.Frame, resumes: bool) -> Grid:
    width, _, target_step = frame.axes[-1]
    tile, lead, pitch = layout.tiling(step.decomposition, width, job.dtype.itemsize)
    narrow = width < step.decomposition.left + step.decomposition.right
    skips_outside_columns = step.one_sided or (step.padding_counts and narrow)
    shuffles = job.dtype == np.uint8 and job.path != records.PORTABLE
    whole_blocks = target_step == 1 and (width - 1) % tile + 1 >= records.BLOCK_BYTES
    return Grid(
        np.array(frame.axes, np.intp)[:-2],
        len(frame.axes) - 2,
        *frame.axes[-2],
        *frame.axes[-1],
        frame.source_start,
        frame.target_start,
        _BORDERS[setting.border],
        *_inversion(job, setting),
        tile,
        lead,
        pitch,
        resumes,
        step.padding_counts,
        skips_outside_columns,
        direct=shuffles and whole_blocks and not (resumes or skips_outside_columns),
    )


def morph(
    image: Array, setting: Setting, connective: ConnectiveName, target: Array | None = None
) -> Array:
    """The greatest conjunction, or the least value of another connective, over the element.

    Arrays are aligned, and of one native dtype: uint8, uint16, float32 or float64. The result is
    `target` unless that overlaps the image.
    """
    if target is None or np.may_share_memory(image, target):
        target = np.empty_like(image)
    if not image.size:
        return target
    reach = setting.footprint.reach
    order = layout.axis_order(image.shape, image.strides, reach)
    limits = None
    if setting.border == "ignore":
        limits = tuple(min(n - 1, r) for n, r in zip(image.shape, reach, strict=True))
    job = Job(
        setting.footprint,
        setting.logic,
        connective,
        image.dtype,
        setting.top,
        order,
        limits,
        current_path(),
    )
    frame = layout.frame(image, target, order)
    resumes = False
    for step in _passes(job, image, setting.cval):
        grid = _grid(job, setting, step, frame, resumes)
        _run(step, frame.source, frame.target, grid, connective == "conjunction")
        resumes = True
    if not resumes:
        target[...] = _bottom_or_top(job)
    return target
