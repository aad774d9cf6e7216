"""Turning an element and a logic into the pattern and the constants of a generated kernel."""

import platform
import sys
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.decomposition import Offset
from fuzzymorph.fast.engine.passes import Job, byte_table, weighted_cells
from fuzzymorph.fast.kernels.generated.factoring import factor
from fuzzymorph.fast.kernels.generated.records import VECTOR_BYTES, Extent, Group, Pattern
from fuzzymorph.fast.maps.line_steps import Steps
from fuzzymorph.fast.maps.sections import Section
from fuzzymorph.fast.maps.segments import Segments, segments_of
from fuzzymorph.reference.errors import InputError

# Elsewhere the general kernel does everything: the generated code sets x86's rounding mode, and
# has not been tried with Windows's stack.
CAN_GENERATE = platform.machine() in ("x86_64", "amd64") and sys.maxsize > 2**32

# A larger pattern is slow to compile, and a wider one gains more from windows that double.
_MOST_CELLS = 1024
_MOST_GROUPS = 64
_MOST_ROWS = 49
_WIDEST = 21
_HIGHEST_COST = 400
# Beyond so many steps, a look-up in a table of bytes is quicker.
_STEPS_PER_TABLE = {"avx512": 2, "avx2": 12, "portable": 24}
_BYTE_LINE_STEPS = 4


class Stencil(NamedTuple):
    pattern: Pattern
    extent: Extent
    planes: list[Offset]  # each plane's offsets along the outer axes
    constants: Array  # bytes, a row for each vector
    cost: int  # about how many instructions a vector takes
    # If the border is ignored, the least length of each axis at which the padding changes nothing.
    shortest: Offset


def _table(section: Section, job: Job) -> Segments:
    assert job.top is not None
    values = byte_table(section, job.top, job.dtype).at(np.arange(job.top + 1))
    entries = np.pad(values, (0, 255 - job.top))
    parts = entries.reshape(4, 64) if job.path == "avx512" else entries.reshape(16, 16)
    bottom = 0 if section.rounds_up else job.top
    steps: list[Steps] = [[("table", list(parts))]] if (values != bottom).any() else []
    return Segments(steps, bool((values[1:] >= values[:-1]).all()), values[bottom] != bottom)


def _segments(section: Section, job: Job) -> Segments | None:
    lines = segments_of(section, job.dtype, job.top)
    if job.dtype != np.uint8:
        return lines
    if lines is not None:
        names = [name for steps in lines.steps for name, _ in steps]
        cost = len(names) + len(lines.steps) + _BYTE_LINE_STEPS * names.count("byte_line")
        if cost <= _STEPS_PER_TABLE[job.path]:
            return lines
    return _table(section, job)


def _groups(job: Job) -> Iterator[tuple[Segments | None, list[Offset]]]:
    """Only under a monotone function may cells share a maximum; otherwise each is its own group."""
    for section, cells in weighted_cells(job):
        segments = _segments(section, job)
        if segments is None or (segments.steps and segments.monotone):
            yield segments, cells
        elif segments.steps:
            yield from ((segments, [cell]) for cell in cells)


def _surrounds_origin(cells: list[Offset]) -> bool:
    """Whether every orthant has one of the cells, so that even a corner's pixel reads one."""
    offsets = np.array(cells)
    sides = product(*((-1, 1) if column.any() else (1,) for column in offsets.T))
    return all((offsets * signs >= 0).all(axis=1).any() for signs in sides)


def vector_of(values: Any, path: str) -> Array:
    """The bytes of a vector that repeats a number, or several."""
    return np.resize(np.atleast_1d(values).view(np.uint8), VECTOR_BYTES[path])


def _stencil(job: Job, groups: list[tuple[Segments, list[Offset]]]) -> Stencil | None:
    planes = sorted({cell[:-2] for _, cells in groups for cell in cells})
    pattern = Pattern(
        job.path,
        job.dtype.name,
        job.connective == "conjunction",
        tuple(
            Group(
                tuple(sorted((planes.index(cell[:-2]), cell[-2], cell[-1]) for cell in cells)),
                tuple(tuple(name for name, _ in steps) for steps in segments.steps),
            )
            for segments, cells in groups
        ),
    )
    extent = Extent.of(pattern)
    if extent.planes * extent.rows > _MOST_ROWS or max(extent.rows, extent.columns) > _WIDEST:
        return None
    # The padding is the worst pixel. Where even that gives a term, it is harmless only as long as
    # the group also reads a pixel of the image, whose term is no worse.
    exposed = [cells for each, cells in groups if each.bottom_gives_term and job.limits is not None]
    cost = factor(pattern).cost
    if cost > _HIGHEST_COST or not all(map(_surrounds_origin, exposed)):
        return None
    reach = np.abs([cell for cells in exposed for cell in cells] or [[0]]).max(axis=0)
    steps = [step for segments, _ in groups for steps in segments.steps for step in steps]
    numbers = [job.dtype.type(job.bottom), *(x for _, constants in steps for x in constants)]
    constants = np.array([vector_of(number, job.path) for number in numbers])
    return Stencil(
        pattern, extent, planes, constants, cost + 2 * len(numbers), tuple((2 * reach).tolist())
    )


def stencil_of(job: Job) -> Stencil | None:
    """None if the job is one for the general kernel."""
    long_chain = job.dtype.kind == "f" and job.top is not None
    cell_count = sum(len(cells) for _, cells in job.footprint.groups)
    if not CAN_GENERATE or long_chain or cell_count > _MOST_CELLS:
        return None
    if len(job.footprint.groups) > _MOST_GROUPS:
        return None
    groups = []
    try:
        for segments, cells in _groups(job):
            if segments is None or len(groups) == _MOST_GROUPS:
                return None
            groups.append((segments, cells))
    except InputError:  # a user's logic may be undefined at levels that the image lacks
        return None
    return _stencil(job, groups) if groups else None
