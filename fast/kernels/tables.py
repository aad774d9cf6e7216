"""One row of an integer image: a flat maximum and a table look-up for each weight."""

from fuzzymorph.fast.kernels.compilation import jitable
from fuzzymorph.fast.kernels.lookup import lookup_avx2, lookup_avx512
from fuzzymorph.fast.kernels.ring import group_maximum
from fuzzymorph.fast.kernels.vectors import lanes, larger, load, store
from fuzzymorph.fast.records import AVX2, AVX512, Cover, Grid, Tables, Workspace


@jitable
def _raise_block(tables: Tables, groups: int, space: Workspace, x: int) -> None:
    best = load(space.best, x)
    first = 0
    for group in range(groups):
        stop = space.group_ends[group]
        if stop == first:
            continue
        block = group_maximum(space.ring, space.offsets, first, stop, x)
        first = stop
        if not tables.identities[group]:
            table = group * tables.length
            if lanes(space.ring) == 256 and tables.path == AVX512:
                block = lookup_avx512(tables.entries, table, block)
            elif lanes(space.ring) == 256 and tables.path == AVX2:
                block = lookup_avx2(tables.entries, table, block)
            else:
                maxima = space.maxima
                store(maxima, 0, block)
                for lane in range(lanes(maxima)):
                    maxima[lane] = tables.entries[table + int(maxima[lane])]
                block = load(maxima, 0)
        best = larger(best, block)
    store(space.best, x, best)


@jitable
def _raise_edge_pixel(
    tables: Tables, groups: int, space: Workspace, x: int, column: int, width: int
) -> None:
    first = 0
    for group in range(groups):
        level = -1
        for tap in range(first, space.group_ends[group]):
            if 0 <= column + space.columns[tap] < width:
                level = max(level, int(space.ring[space.offsets[tap] + x]))
        first = space.group_ends[group]
        if level >= 0:
            space.best[x] = max(space.best[x], tables.entries[group * tables.length + level])


@jitable
def raise_by_tables(
    grid: Grid,
    cover: Cover,
    tables: Tables,
    space: Workspace,
    first: int,
    count: int,
    position: int,
    opened: int,
) -> int:
    """Raise `space.best` to every term of the row. Tables leave no term open."""
    if grid.leaks:
        width = grid.width
        low = min(max(cover.left - first, 0), count)
        high = max(min(width - cover.right - first, count), low)
        for edge in range(low + count - high):
            x = edge if edge < low else high + edge - low
            _raise_edge_pixel(tables, cover.group_count, space, x, first + x, width)
            space.terms[edge] = space.best[x]
    else:
        low, high = 0, count
    for x in range(0, count, lanes(space.ring)):
        _raise_block(tables, cover.group_count, space, x)
    # Whole blocks took terms from the padding too, so put the edges back.
    for edge in range(low + count - high):
        space.best[edge if edge < low else high + edge - low] = space.terms[edge]
    return opened
