"""Dilating one row of a float image: a flat maximum and a piecewise function per weight."""

import math

from numpy import float64

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.curves import combined
from fuzzymorph.fast.kernels.pointers import row_of
from fuzzymorph.fast.kernels.pruning import candidates, load_upper_bound, lowest_bit
from fuzzymorph.fast.kernels.records import (
    HIGH,
    IDENTITY,
    INTERCEPT,
    LINE,
    LOW,
    PIECE_COLUMNS,
    PLATEAU,
    PRUNING_PIXELS,
    SHORT_LINE,
    Decomposition,
    Grid,
    Pieces,
    Workspace,
)
from fuzzymorph.fast.kernels.rounding import line, rounded_up, short_line
from fuzzymorph.fast.kernels.row_buffers import gather_maxima
from fuzzymorph.fast.kernels.scalars import nearest_in
from fuzzymorph.fast.kernels.simd import lanes, larger, load, splat, store, within


@jitable
def _accumulate_by_blocks(
    kind: int, numbers: Array, best: Array, maxima: Array, count: int
) -> None:
    low, high = nearest_in(best, numbers[LOW]), nearest_in(best, numbers[HIGH])
    level = splat(nearest_in(best, numbers[INTERCEPT]))
    for x in range(0, count, lanes(best)):
        t, so_far = load(maxima, x), load(best, x)
        raised = larger(t if kind == IDENTITY else level, so_far)
        store(best, x, within(t, low, high, raised, so_far))


@jitable
def line_term(kind: int, numbers: Array, t: float, best: Array) -> float:
    if kind == SHORT_LINE:
        return float(short_line(t, numbers))
    return float(rounded_up(best, line(t, numbers))) if kind == LINE else math.nan


@jitable
def _accumulate_curves(
    grid: Grid,
    groups: int,
    pieces: Pieces,
    space: Workspace,
    count: int,
    position: int,
    undecided: int,
) -> int:
    first = 0
    for group in range(groups):
        gather_maxima(space, first, space.group_ends[group], count, group * grid.tile)
        first = space.group_ends[group]
    doubtful = combined(
        pieces.combine, pieces.plan, space.maxima, grid.tile, space.best, count, space.scratch
    )
    for index in range(doubtful):
        place = space.scratch[index]
        space.undecided_positions[undecided] = position + place % grid.tile * grid.target_step
        space.undecided_groups[undecided] = place // grid.tile
        space.undecided_values[undecided] = space.maxima[place]
        undecided += 1
    return undecided


@jitable
def accumulate_pieces(
    grid: Grid,
    decomposition: Decomposition,
    pieces: Pieces,
    space: Workspace,
    first: int,
    count: int,
    target: Array,
    position: int,
    undecided: int,
) -> int:
    """Take the row's terms into `space.best`, and list those that floats cannot decide.

    Returns the new length of that list.
    """
    if pieces.combine:
        groups = decomposition.group_count
        return _accumulate_curves(grid, groups, pieces, space, count, position, undecided)
    best, maxima = space.best, space.maxima
    first_tap = first_piece = 0
    for group in range(decomposition.group_count):
        gather_maxima(space, first_tap, space.group_ends[group], count)
        for piece in range(first_piece, pieces.group_ends[group]):
            kind, numbers = pieces.kinds[piece], row_of(pieces.numbers, piece, PIECE_COLUMNS)
            if kind == PLATEAU or kind == IDENTITY:  # noqa: SIM109
                _accumulate_by_blocks(kind, numbers, best, maxima, count)
                continue
            upper_bound = load_upper_bound(numbers)
            for start in range(0, count, PRUNING_PIXELS):
                chosen = candidates(maxima, best, start, upper_bound)
                while chosen:
                    x = start + lowest_bit(chosen)
                    chosen &= chosen - 1
                    term = line_term(kind, numbers, float64(maxima[x]), best)
                    if term == term:
                        best[x] = term if term > best[x] else float64(best[x])
                    elif x < count:
                        space.undecided_positions[undecided] = position + x * grid.target_step
                        space.undecided_groups[undecided] = group
                        space.undecided_values[undecided] = maxima[x]
                        undecided += 1
        first_tap, first_piece = space.group_ends[group], pieces.group_ends[group]
    return undecided
