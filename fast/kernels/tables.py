"""Dilating one row of an integer image: a flat maximum and a table look-up per weight."""

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.lookup import lookup_avx2, lookup_avx512
from fuzzymorph.fast.kernels.pointers import row_of, tail_of
from fuzzymorph.fast.kernels.pruning import candidates, load_upper_bound, lowest_bit
from fuzzymorph.fast.kernels.records import (
    AVX512,
    BOUND_COLUMNS,
    PORTABLE,
    PRUNING_PIXELS,
    Decomposition,
    Grid,
    Tables,
    Workspace,
)
from fuzzymorph.fast.kernels.row_buffers import gather_maxima, group_maximum
from fuzzymorph.fast.kernels.simd import inverted, lanes, larger, load, splat, store


@jitable
def _accumulate_by_shuffles(
    grid: Grid, tables: Tables, groups: int, space: Workspace, count: int, row: Array
) -> None:
    for x in range(0, count, lanes(row)):
        if grid.direct:
            x = min(x, count - lanes(row))
        best = splat(grid.bottom) if grid.direct else load(space.best, x)
        first = 0
        for group in range(groups):
            stop = space.group_ends[group]
            if stop == first:
                continue
            block = group_maximum(space.buffers, space.offsets, first, stop, x)
            first = stop
            if not tables.identities[group]:
                if tables.path == AVX512:
                    block = lookup_avx512(tables.entries, group * tables.length, block)
                else:
                    block = lookup_avx2(tables.entries, group * tables.length, block)
            best = larger(best, block)
        if grid.direct:
            store(row, x, inverted(best, grid.inversion))
        else:
            store(space.best, x, best)


@jitable
def _accumulate_with_pruning(tables: Tables, groups: int, space: Workspace, count: int) -> None:
    best, maxima = space.best, space.maxima
    first = 0
    for group in range(groups):
        stop = space.group_ends[group]
        if stop == first:
            continue
        gather_maxima(space, first, stop, count)
        first = stop
        if tables.identities[group]:
            for x in range(0, count, lanes(best)):
                store(best, x, larger(load(maxima, x), load(best, x)))
            continue
        table = row_of(tables.entries, group, tables.length)
        upper_bound = load_upper_bound(row_of(tables.upper_bounds, group, BOUND_COLUMNS))
        for start in range(0, count, PRUNING_PIXELS):
            chosen = candidates(maxima, best, start, upper_bound)
            while chosen:
                x = start + lowest_bit(chosen)
                chosen &= chosen - 1
                best[x] = max(best[x], table[maxima[x]])


@jitable
def _edge_pixel(
    tables: Tables, groups: int, space: Workspace, x: int, column: int, width: int
) -> int:
    """A pixel's maximum without the taps that fall outside the row."""
    best = int(space.best[x])
    first = 0
    for group in range(groups):
        level = -1
        for tap in range(first, space.group_ends[group]):
            if 0 <= column + space.columns[tap] < width:
                level = max(level, int(space.buffers[space.offsets[tap] + x]))
        first = space.group_ends[group]
        if level >= 0:
            best = max(best, int(row_of(tables.entries, group, tables.length)[level]))
    return best


@jitable
def accumulate_tables(
    grid: Grid,
    decomposition: Decomposition,
    tables: Tables,
    space: Workspace,
    first: int,
    count: int,
    target: Array,
    position: int,
    undecided: int,
) -> int:
    """Take the row's terms into `space.best`. A table is exact, so no term is undecided."""
    low, high = 0, count
    if grid.skips_outside_columns:
        low = min(max(decomposition.left - first, 0), count)
        high = max(min(grid.width - decomposition.right - first, count), low)
    for edge in range(low + count - high):
        x = edge if edge < low else high + edge - low
        space.edges[edge] = _edge_pixel(
            tables, decomposition.group_count, space, x, first + x, grid.width
        )
    if lanes(space.buffers) == 256 and tables.path != PORTABLE:
        _accumulate_by_shuffles(
            grid, tables, decomposition.group_count, space, count, tail_of(target, position)
        )
    else:
        _accumulate_with_pruning(tables, decomposition.group_count, space, count)
    # Whole blocks took terms from the padding too, so put the edges back.
    for edge in range(low + count - high):
        space.best[edge if edge < low else high + edge - low] = space.edges[edge]
    return undecided
