"""The two kernels, for tables and for pieces: the outer loop over planes, tiles and rows."""

from collections.abc import Callable
from typing import Any

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import kernel, source_digest
from fuzzymorph.fast.kernels.pieces import accumulate_pieces
from fuzzymorph.fast.kernels.pointers import as_pointers
from fuzzymorph.fast.kernels.records import Decomposition, Grid, Workspace
from fuzzymorph.fast.kernels.row_buffers import (
    copy_inverted,
    enter_plane,
    fill,
    locate_taps,
    push_row,
)
from fuzzymorph.fast.kernels.tables import accumulate_tables

Sweep = Callable[[Array, Array, Grid, Decomposition, Any, Workspace, int, int], tuple[int, int]]


def _sweeper(accumulate: Callable[..., int]) -> Sweep:
    sources = int(source_digest()[:15], 16)

    def sweep(
        source: Array,
        target: Array,
        grid: Grid,
        decomposition: Decomposition,
        maps: Any,
        space: Workspace,
        task: int,
        stop: int,
    ) -> tuple[int, int]:
        """Do tasks until `stop`, or until the list of undecided terms might overflow.

        A task is one row of one tile of one plane. Returns the next task and the number of
        undecided terms.
        """
        _ = sources  # a captured value is part of numba's cache key
        source, target, space = as_pointers(source), as_pointers(target), as_pointers(space)
        grid, decomposition, maps = as_pointers(grid), as_pointers(decomposition), as_pointers(maps)
        height, width, step = grid.height, grid.width, grid.target_step
        tiles = -(-width // grid.tile)
        undecided = 0
        while task < stop:
            strip, top = task // height, task % height
            plane, first = strip // tiles, strip % tiles * grid.tile
            count = min(grid.tile, width - first)
            start = enter_plane(grid, decomposition, plane, space.plane_starts) + first * step
            for y in range(
                top + decomposition.first_row - decomposition.last_row,
                min(height, top + stop - task),
            ):
                push_row(
                    source, grid, decomposition, space, y + decomposition.last_row, first, count
                )
                if y < top:
                    continue
                locate_taps(grid, decomposition, space)
                position = start + y * grid.target_pitch
                if grid.resumes:
                    copy_inverted(
                        target, position, step, space.best, 0, 1, count, grid.inversion, 0, 0
                    )
                elif not grid.direct:
                    fill(space.best, 0, grid.tile, grid.bottom)
                undecided = accumulate(
                    grid, decomposition, maps, space, first, count, target, position, undecided
                )
                if not grid.direct:
                    copy_inverted(
                        space.best,
                        0,
                        1,
                        target,
                        position,
                        step,
                        count,
                        grid.inversion,
                        0,
                        grid.target_pitch,
                    )
                task += 1
                if undecided > space.undecided_limit:
                    return task, undecided
        return task, undecided

    # Each kernel gets cache files of its own.
    sweep.__qualname__ = f"sweep_{accumulate.__name__}"
    return kernel(sweep)


sweep_tables = _sweeper(accumulate_tables)
sweep_pieces = _sweeper(accumulate_pieces)
