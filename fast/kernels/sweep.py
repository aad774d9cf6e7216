"""The two kernels: one pass over an image, a row of a tile at a time."""

from collections.abc import Callable
from typing import Any

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import kernel, source_digest
from fuzzymorph.fast.kernels.pieces import raise_by_pieces
from fuzzymorph.fast.kernels.pointers import bare
from fuzzymorph.fast.kernels.records import Cover, Grid, Workspace
from fuzzymorph.fast.kernels.row_buffers import advance, aim_taps, copy_turned, enter_plane, fill
from fuzzymorph.fast.kernels.tables import raise_by_tables

Sweep = Callable[[Array, Array, Grid, Cover, Any, Workspace, int, int], tuple[int, int]]


def _sweeper(raise_row: Callable[..., int]) -> Sweep:
    sources = int(source_digest()[:15], 16)

    def sweep(
        source: Array,
        target: Array,
        grid: Grid,
        cover: Cover,
        maps: Any,
        space: Workspace,
        task: int,
        stop: int,
    ) -> tuple[int, int]:
        """Do tasks until `stop`, or until the list of open terms might overflow.

        Tasks count the rows of each tile of each plane. Returns the next one and the number of
        open terms.
        """
        _ = sources
        source, target, space = bare(source), bare(target), bare(space)
        grid, cover, maps = bare(grid), bare(cover), bare(maps)
        height, width, step = grid.height, grid.width, grid.target_step
        tiles = -(-width // grid.tile)
        opened = 0
        while task < stop:
            strip, top = task // height, task % height
            plane, first = strip // tiles, strip % tiles * grid.tile
            count = min(grid.tile, width - first)
            start = enter_plane(grid, cover, plane, space.plane_starts) + first * step
            for y in range(top + cover.first_row - cover.last_row, min(height, top + stop - task)):
                advance(source, grid, cover, space, y + cover.last_row, first, count)
                if y < top:
                    continue
                aim_taps(grid, cover, space)
                position = start + y * grid.target_pitch
                if grid.resumes:
                    copy_turned(target, position, step, space.best, 0, 1, count, grid.key, 0, 0)
                elif not grid.direct:
                    fill(space.best, 0, grid.tile, grid.floor)
                opened = raise_row(grid, cover, maps, space, first, count, target, position, opened)
                if not grid.direct:
                    copy_turned(
                        space.best,
                        0,
                        1,
                        target,
                        position,
                        step,
                        count,
                        grid.key,
                        0,
                        grid.target_pitch,
                    )
                task += 1
                if opened > space.open_room:
                    return task, opened
        return task, opened

    # Each kernel gets cache files of its own.
    sweep.__qualname__ = f"sweep_{raise_row.__name__}"
    return kernel(sweep)


sweep_tables = _sweeper(raise_by_tables)
sweep_pieces = _sweeper(raise_by_pieces)
