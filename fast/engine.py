"""One dilation or erosion of a checked array: plan it, share it between threads, run it."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from fuzzymorph.fast import layout, records
from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.connective import Kind, formula_of
from fuzzymorph.fast.passes import GROUPS_PER_PASS, Job, Pass, piece_passes, table_passes
from fuzzymorph.fast.paths import current_path
from fuzzymorph.fast.records import Grid, Workspace
from fuzzymorph.fast.setting import Setting
from fuzzymorph.fast.threads import get_threads, share
from fuzzymorph.reference.errors import InputError

_BORDERS = {
    "ignore": records.IGNORE,
    "constant": records.CONSTANT,
    "nearest": records.NEAREST,
    "wrap": records.WRAP,
    "reflect": records.REFLECT,
    "mirror": records.MIRROR,
}
_BYTES_READ_PER_THREAD = 1 << 21  # less work is done before a sleeping thread wakes
_SMALL_IMAGE = 4096
_SLAB = 1 << 14


def _all_passes(job: Job) -> Iterable[Pass]:
    if job.dtype.kind == "f":
        return piece_passes(job)
    assert job.top is not None
    return table_passes(job, np.arange(job.top + 1))


@lru_cache(maxsize=32)
def _remembered_passes(job: Job) -> tuple[Pass, ...]:
    return tuple(_all_passes(job))


def _levels_in(image: Array, top: int, others: list[int]) -> Array:
    present = np.zeros(top + 1, bool)
    present[others] = True
    for slab in np.nditer(image, ["external_loop", "buffered"], buffersize=_SLAB):
        present[slab] = True
    return np.flatnonzero(present)


def _passes(job: Job, image: Array, cval: Any) -> Iterable[Pass]:
    """Whole tables are kept between calls, unless they are large or costly for the image."""
    tabulated = job.top is not None and job.dtype.kind == "u"
    drawbacks = (
        formula_of(job.logic, job.kind) is None,
        image.size < _SMALL_IMAGE,
        job.dtype == np.uint16,
    )
    if not tabulated or sum(drawbacks) < 2:
        try:
            if job.dtype == np.uint8 or len(job.footprint.groups) <= GROUPS_PER_PASS:
                return _remembered_passes(job)
            return _all_passes(job)
        except InputError:  # a user's logic may be undefined at levels that the image lacks
            if not tabulated:
                raise
    assert job.top is not None
    padding = [] if job.limits is not None else [int(cval)]
    return table_passes(job, _levels_in(image, job.top, padding))


def _settle(step: Pass, space: Workspace, count: int, target: Array, dilating: bool) -> None:
    groups = space.open_groups[:count]
    for group in np.flatnonzero(np.bincount(groups)).tolist():
        (chosen,) = np.nonzero(groups == group)
        values, inverse = np.unique(np.abs(space.open_values[chosen]), return_inverse=True)
        terms = step.settlers[group](values)[inverse]
        # A group gives each pixel one term, so no position comes twice.
        positions = space.open_positions[chosen]
        target[positions] = (np.maximum if dilating else np.minimum)(target[positions], terms)


def _run(step: Pass, source: Array, target: Array, grid: Grid, dilating: bool) -> None:
    from fuzzymorph.fast.kernels.sweep import sweep_pieces, sweep_tables

    sweep = sweep_pieces if source.dtype.kind == "f" else sweep_tables

    def work(task: int, stop: int) -> None:
        space = layout.workspace(
            step.cover, grid.tile, grid.pitch, source.dtype, bool(step.settlers)
        )
        while task < stop:
            task, count = sweep(source, target, grid, step.cover, step.maps, space, task, stop)
            if count:
                _settle(step, space, count, target, dilating)

    rows = math.prod(grid.outer[:, 0].tolist()) * grid.height
    tasks = rows * -(-grid.width // grid.tile)
    bytes_read = rows * grid.width * source.itemsize * len(step.cover.taps)
    share(work, tasks, min(get_threads(), tasks, bytes_read // _BYTES_READ_PER_THREAD + 1))


def morph(image: Array, setting: Setting, kind: Kind, target: Array | None = None) -> Array:
    """The greatest conjunction, or the least value of another connective, over the element.

    Arrays are aligned, and of one native dtype: uint8, uint16, float32 or float64. The result is
    `target` unless that overlaps the image.
    """
    if target is None or np.may_share_memory(image, target):
        target = np.empty_like(image)
    if image.size:
        _fill(image, target, setting, kind)
    return target


def _fill(image: Array, result: Array, setting: Setting, kind: Kind) -> None:
    footprint, border, cval, top = setting.footprint, setting.border, setting.cval, setting.top
    dtype, dilating = image.dtype, kind == "conjunction"
    order = layout.axis_order(image.shape, image.strides, footprint.reach)
    limits = tuple(min(n - 1, r) for n, r in zip(image.shape, footprint.reach, strict=True))
    ignoring = border == "ignore"
    job = Job(
        footprint,
        setting.logic,
        kind,
        dtype,
        top,
        tuple(order),
        limits if ignoring else None,
        current_path(),
    )
    empty = 0 if dilating else 1 if top is None else top
    if dtype.kind == "f":
        key = 1 if dilating else -1
        floor, padding = empty * key, -math.inf if ignoring else cval * key + 0.0
    else:
        key = 0 if dilating else (1 << 8 * dtype.itemsize) - 1
        floor, padding = empty ^ key, (empty if ignoring else cval) ^ key

    source, source_start = layout.flattened(image)
    source.flags.writeable = False  # one type for numba, whatever the caller's array allows
    target, target_start = layout.flattened(result)
    axes = [(1, 0, 0)] * (2 - image.ndim) + [
        (image.shape[i], image.strides[i] // dtype.itemsize, result.strides[i] // dtype.itemsize)
        for i in order
    ]
    resumes = False
    for step in _passes(job, image, cval):
        grid = Grid(
            np.array(axes, np.intp)[:-2],
            len(axes) - 2,
            *axes[-2],
            *axes[-1],
            source_start,
            target_start,
            _BORDERS[border],
            dtype.type(key),
            dtype.type(floor),
            dtype.type(padding),
            *layout.tiling(step.cover, axes[-1][0], dtype.itemsize),
            resumes,
            step.leaks,
        )
        _run(step, source, target, grid, dilating)
        resumes = True
    if not resumes:
        result[...] = empty
