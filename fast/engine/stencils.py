"""Turning an element and a logic into the pattern and the constants of a generated kernel."""

import platform
import sys
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.decomposition import Offset
from fuzzymorph.fast.engine.passes import Job, byte_table, curved_map, weighted_cells
from fuzzymorph.fast.kernels.generated.factoring import factor
from fuzzymorph.fast.kernels.generated.records import (
    MOST_GROUPS,
    VECTOR_BYTES,
    Extent,
    Group,
    Pattern,
)
from fuzzymorph.fast.maps.curves import CurvedMap, Curves, is_curved
from fuzzymorph.fast.maps.line_steps import Steps
from fuzzymorph.fast.maps.sections import Section
from fuzzymorph.fast.maps.segments import Segments, segments_of
from fuzzymorph.reference.errors import InputError

# Elsewhere the general kernel does everything: the generated code sets x86's rounding mode, and
# has not been tried with Windows's stack.
CAN_GENERATE = platform.machine() in ("x86_64", "amd64") and sys.maxsize > 2**32

# A larger pattern is slow to compile, and a wider one gains more from windows that double.
_MOST_CELLS = 1024
_MOST_ROWS = 49
_WIDEST = 21
_WIDEST_FLAT = 12
_HIGHEST_COST = 400
# Beyond so many steps, a look-up in a table of bytes is quicker.
_STEPS_PER_TABLE = {"avx512": 2, "avx2": 12, "portable": 24}
_BYTE_LINE_STEPS = 4
_CURVE_COST = 32  # in instructions


class Stencil(NamedTuple):
    pattern: Pattern
    extent: Extent
    planes: list[Offset]  # each plane's offsets along the outer axes
    constants: Array  # bytes, a row for each vector
    curves: Curves | None
    cost: int  # about how many instructions a vector takes
    # If the border is ignored, the least length of each axis at which the padding changes nothing.
    shortest: Offset


class _Weight(NamedTuple):
    cells: list[Offset]
    segments: Segments  # with no steps if there is a curve
    curve: CurvedMap | None = None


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


def _weights(job: Job) -> list[_Weight]:
    """The weights that can give a term. Empty if the general kernel must take one."""
    weighted = list(weighted_cells(job))
    weights = []
    if job.top is None and any(is_curved(section) for section, _ in weighted):
        for section, cells in weighted:
            if any((curve := curved_map(section, job.dtype)).limits):
                gives_term = section.exact(Fraction(job.bottom)) != job.bottom
                weights.append(_Weight(cells, Segments([], section.monotone, gives_term), curve))
        return weights
    for section, cells in weighted:
        if (segments := _segments(section, job)) is None:
            return []
        if segments.steps:
            weights.append(_Weight(cells, segments))
    return weights


def _surrounds_origin(cells: list[Offset]) -> bool:
    """Whether every orthant has one of the cells, so that even a corner's pixel reads one."""
    offsets = np.array(cells)
    sides = product(*((-1, 1) if column.any() else (1,) for column in offsets.T))
    return all((offsets * signs >= 0).all(axis=1).any() for signs in sides)


def vector_of(values: Any, path: str) -> Array:
    """The bytes of a vector that repeats a number, or several."""
    return np.resize(np.atleast_1d(values).view(np.uint8), VECTOR_BYTES[path])


def _pattern(job: Job, groups: list[_Weight], planes: list[Offset]) -> Pattern:
    return Pattern(
        job.path,
        job.dtype.name,
        job.connective == "conjunction",
        tuple(
            Group(
                tuple(sorted((planes.index(cell[:-2]), cell[-2], cell[-1]) for cell in cells)),
                tuple(tuple(name for name, _ in steps) for steps in segments.steps),
            )
            for cells, segments, _ in groups
        ),
        curved=groups[0].curve is not None,
    )


def _stencil(job: Job, groups: list[_Weight]) -> Stencil | None:
    planes = sorted({cell[:-2] for group in groups for cell in group.cells})
    pattern = _pattern(job, groups, planes)
    extent = Extent.of(pattern)
    flat = all(group.segments == ((),) for group in pattern.groups)
    widest = _WIDEST_FLAT if flat else _WIDEST
    if extent.planes * extent.rows > _MOST_ROWS or max(extent.rows, extent.columns) > widest:
        return None
    # The padding is the worst pixel. Where even that gives a term, it is harmless only as long as
    # the group also reads a pixel of the image, whose term is no worse.
    ignoring = job.limits is not None
    exposed = [group.cells for group in groups if ignoring and group.segments.bottom_gives_term]
    cost = factor(pattern).cost
    if cost > _HIGHEST_COST or not all(map(_surrounds_origin, exposed)):
        return None
    reach = np.abs([cell for cells in exposed for cell in cells] or [(0,)]).max(axis=0)
    steps = [step for group in groups for steps in group.segments.steps for step in steps]
    numbers = [job.dtype.type(job.bottom), *(x for _, constants in steps for x in constants)]
    maps = [group.curve for group in groups if group.curve is not None]
    return Stencil(
        pattern,
        extent,
        planes,
        np.array([vector_of(number, job.path) for number in numbers]),
        Curves(maps, job.dtype, pattern.dilating) if maps else None,
        cost + 2 * len(numbers) + _CURVE_COST * len(maps),
        tuple((2 * reach).tolist()),
    )


def stencil_of(job: Job) -> Stencil | None:
    """None if the job is one for the general kernel."""
    long_chain = job.dtype.kind == "f" and job.top is not None
    cell_counts = [len(cells) for _, cells in job.footprint.groups]
    too_large = len(cell_counts) > MOST_GROUPS or sum(cell_counts) > _MOST_CELLS
    if not CAN_GENERATE or long_chain or too_large:
        return None
    try:
        weights = _weights(job)
    except InputError:  # a user's logic may be undefined at values that the image lacks
        return None
    # Only under a monotone function may cells share a maximum; otherwise each is its own group.
    groups = [
        weight._replace(cells=cells)
        for weight in weights
        for cells in ([weight.cells] if weight.segments.monotone else [[x] for x in weight.cells])
    ]
    return _stencil(job, groups) if 0 < len(groups) <= MOST_GROUPS else None
