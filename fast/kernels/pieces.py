"""One row of a float image: a flat maximum and a piecewise function for each weight."""

import math
from typing import Any

from numpy import float64, intp

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.pointers import row_of
from fuzzymorph.fast.kernels.ring import group_maximum
from fuzzymorph.fast.kernels.rounding import line, rounded_up, short_line
from fuzzymorph.fast.kernels.vectors import fused, lanes, nearest_in, store
from fuzzymorph.fast.records import (
    CEILING,
    CURVE,
    CURVE_CELLS,
    CURVE_COLUMNS,
    CURVE_DEGREE,
    DIVISOR,
    FIRST_ROW,
    HIGH,
    IDENTITY,
    INTERCEPT,
    INTERCEPT_TAIL,
    LEVEL,
    LIFT,
    LINE,
    LOW,
    PIECE_COLUMNS,
    SHORT_LINE,
    SLACK,
    SLOPE,
    SLOPE_TAIL,
    Cover,
    Grid,
    Pieces,
    Workspace,
)


@jitable
def _raised(best: Any, term: Any, t: Any, low: Any, high: Any) -> Any:
    return term if (low <= t) & (t <= high) & (term > best) else best


@jitable
def _cell(t: float, low: float, high: float) -> tuple[int, float]:
    """The cell of a curve's table that holds `t`, and how far into the cell it is."""
    scaled = abs(min(max(float64(t), float64(low)), float64(high))) * CURVE_CELLS
    cell = intp(scaled)
    return int(cell), float(scaled - cell)


@jitable
def _curve(curves: Array, row: int, fraction: float) -> float:
    coefficients = row_of(curves, row, CURVE_COLUMNS)
    value: float = coefficients[CURVE_DEGREE]
    for power in range(CURVE_DEGREE - 1, -1, -1):
        value = fused(value, fraction, coefficients[power])
    return value


@jitable
def _raise_by_piece(pieces: Pieces, piece: int, space: Workspace, count: int) -> bool:
    """Returns whether any term is left open, which is then NaN in `space.terms`."""
    best, maxima, terms = space.best, space.maxima, space.terms
    kind, numbers = pieces.kinds[piece], row_of(pieces.numbers, piece, PIECE_COLUMNS)
    low, high = nearest_in(best, numbers[LOW]), nearest_in(best, numbers[HIGH])
    slope, slope_tail = numbers[SLOPE], numbers[SLOPE_TAIL]
    intercept, intercept_tail = numbers[INTERCEPT], numbers[INTERCEPT_TAIL]
    divisor, slack = numbers[DIVISOR], numbers[SLACK]
    if kind == LEVEL:
        level = nearest_in(best, intercept)
        for x in range(count):
            best[x] = _raised(best[x], level, maxima[x], low, high)
        return False
    if kind == IDENTITY:
        for x in range(count):
            best[x] = _raised(best[x], maxima[x], maxima[x], low, high)
        return False
    if lanes(best) == 64 and kind == SHORT_LINE:
        inverse = 1 / divisor
        for x in range(count):
            term = short_line(float64(maxima[x]), slope, intercept, divisor, inverse)
            best[x] = _raised(best[x], term, maxima[x], low, high)
        return False

    if kind == LINE:
        for x in range(count):
            t = float64(maxima[x])
            terms[x] = line(t, slope, slope_tail, intercept, intercept_tail, divisor, slack)
    elif kind == CURVE:
        first_row, highest, lift = int(numbers[FIRST_ROW]), numbers[CEILING], numbers[LIFT]
        for x in range(count):
            cell, fraction = _cell(maxima[x], low, high)
            terms[x] = _curve(pieces.curves, first_row + cell, fraction)
        for x in range(count):
            ceiling = min(highest, maxima[x] + lift)
            terms[x] = ceiling if terms[x] > ceiling else terms[x]
    else:
        for x in range(count):
            terms[x] = math.nan
    any_open = False
    for x in range(count):
        best[x] = _raised(best[x], rounded_up(best, terms[x]), maxima[x], low, high)
        any_open |= (low <= maxima[x]) & (maxima[x] <= high) & (terms[x] != terms[x])
    return any_open


@jitable
def _list_open_terms(
    pieces: Pieces,
    piece: int,
    group: int,
    space: Workspace,
    count: int,
    position: int,
    step: int,
    opened: int,
) -> int:
    numbers = row_of(pieces.numbers, piece, PIECE_COLUMNS)
    low, high = numbers[LOW], numbers[HIGH]
    for x in range(count):
        t = space.maxima[x]
        if space.terms[x] == space.terms[x] or not low <= t <= high:
            continue
        if pieces.kinds[piece] == CURVE:
            row = int(numbers[FIRST_ROW]) + _cell(t, low, high)[0]
            if row_of(pieces.curves, row, CURVE_COLUMNS)[CURVE_COLUMNS - 1] <= space.best[x]:
                continue
        space.open_positions[opened] = position + x * step
        space.open_groups[opened] = group
        space.open_values[opened] = t
        opened += 1
    return opened


@jitable
def raise_by_pieces(
    grid: Grid,
    cover: Cover,
    pieces: Pieces,
    space: Workspace,
    first: int,
    count: int,
    position: int,
    opened: int,
) -> int:
    """Raise `space.best` to every term of the row that is sure, and list the others."""
    step = grid.target_step
    first_tap = first_piece = 0
    for group in range(cover.group_count):
        stop = space.group_ends[group]
        for x in range(0, count, lanes(space.ring)):
            store(space.maxima, x, group_maximum(space.ring, space.offsets, first_tap, stop, x))
        for piece in range(first_piece, pieces.group_ends[group]):
            if _raise_by_piece(pieces, piece, space, count):
                opened = _list_open_terms(
                    pieces, piece, group, space, count, position, step, opened
                )
        first_tap, first_piece = stop, pieces.group_ends[group]
    return opened
