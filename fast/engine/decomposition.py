"""Decomposing a structuring element into windows whose sides are powers of two.

A window's maximum comes from two of half the size, so a long flat run costs its logarithm. A tap
is one read of a window's maximum, at an offset.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fuzzymorph.fast.kernels.records import Decomposition

Offset = tuple[int, ...]

# Costs are counted in taps. A stage is two loads and a store, and its rows take room in the cache.
_STAGE_COST = 3
_ROW_COST = 0.4


class _Window(NamedTuple):
    plane: Offset
    height: int
    width: int
    gap: int = 0  # if not 0, the window includes a copy of itself this many rows further up


class _Tap(NamedTuple):
    window: _Window
    back: int
    column: int


class _Rectangle(NamedTuple):
    plane: Offset
    last_row: int
    column: int
    height: int
    width: int


def _runs(numbers: list[int]) -> Iterator[tuple[int, int]]:
    """The first number and the length of each run of consecutive ones."""
    members = set(numbers)
    for first in sorted(members):
        if first - 1 not in members:
            length = 1
            while first + length in members:
                length += 1
            yield first, length


def _rectangles(cells: Sequence[Offset]) -> list[_Rectangle]:
    columns = defaultdict(list)
    for cell in cells:
        columns[cell[:-1]].append(cell[-1])
    rows = defaultdict(list)
    for line, numbers in columns.items():
        for column, width in _runs(numbers):
            rows[line[:-1], column, width].append(line[-1])
    return [
        _Rectangle(plane, row + height - 1, column, height, width)
        for (plane, column, width), numbers in rows.items()
        for row, height in _runs(numbers)
    ]


def _window(rectangle: _Rectangle, tallest: int, widest: int) -> _Window:
    """The largest window within the rectangle and the limits whose sides are powers of two."""
    height, width = min(rectangle.height, tallest), min(rectangle.width, widest)
    return _Window(rectangle.plane, 1 << height.bit_length() - 1, 1 << width.bit_length() - 1)


def _made_from(window: _Window) -> tuple[_Window, int, int] | None:
    """The window's parent, and how far up and right the parent's second copy lies."""
    plane, height, width, gap = window
    if gap:
        return _Window(plane, height, width), gap, 0
    if height > 1:
        return _Window(plane, height // 2, width), height // 2, 0
    return (_Window(plane, 1, width // 2), 0, width // 2) if width > 1 else None


def _with_ancestors(windows: set[_Window]) -> list[_Window]:
    """The windows and all that they are made from, parents first."""
    found = set(windows)
    for window in windows:
        while (made := _made_from(window)) is not None:
            found.add(window := made[0])
    return sorted(found)


def _starts(length: int, size: int) -> list[int]:
    """Where windows of `size` start to cover `length`. The last one overlaps."""
    return [min(start, length - size) for start in range(0, length, size)]


def _cost(rectangles: list[_Rectangle], tallest: int, widest: int) -> float:
    windows = [_window(rectangle, tallest, widest) for rectangle in rectangles]
    taps = sum(
        -(-rectangle.height // height) * -(-rectangle.width // width)
        for rectangle, (_, height, width, _) in zip(rectangles, windows, strict=True)
    )
    newest = max(rectangle.last_row for rectangle in rectangles)
    rows: dict[_Window, int] = {}
    for rectangle, window in zip(rectangles, windows, strict=True):
        rows[window] = max(rows.get(window, 0), newest - rectangle.last_row + rectangle.height)
    return taps + _STAGE_COST * len(_with_ancestors(set(windows))) + _ROW_COST * sum(rows.values())


def _cheapest_limits(rectangles: list[_Rectangle]) -> tuple[int, int]:
    heights = range(max(rectangle.height for rectangle in rectangles).bit_length())
    widths = range(max(rectangle.width for rectangle in rectangles).bit_length())
    limits = [(1 << height, 1 << width) for height in heights for width in widths]
    return min(limits, key=lambda pair: _cost(rectangles, *pair))


def _folded(groups: list[list[_Tap]], span: int) -> list[list[_Tap]]:
    """Replace two taps on mirrored rows by one on their maximum, if enough pairs can share it."""

    def pairs(taps: list[_Tap]) -> dict[_Tap, tuple[_Tap, _Tap]]:
        found, members = {}, set(taps)
        for tap in taps:
            gap = span - 2 * tap.back
            twin = tap._replace(back=tap.back + gap)
            if gap > 0 and tap.window.height == 1 and twin in members:
                found[tap._replace(window=tap.window._replace(gap=gap))] = tap, twin
        return found

    paired = [pairs(taps) for taps in groups]
    uses = Counter(tap.window for found in paired for tap in found)
    folded = []
    for taps, found in zip(groups, paired, strict=True):
        new = [tap for tap in found if uses[tap.window] > _STAGE_COST + _ROW_COST * tap.back]
        replaced = {old for tap in new for old in found[tap]}
        folded.append(new + [tap for tap in taps if tap not in replaced])
    return folded


def _taps(rectangle: _Rectangle, limits: tuple[int, int], last_row: int) -> list[_Tap]:
    window = _window(rectangle, *limits)
    return [
        _Tap(window, last_row - rectangle.last_row + up, rectangle.column + right)
        for up in _starts(rectangle.height, window.height)
        for right in _starts(rectangle.width, window.width)
    ]


def decompose(groups: Sequence[Sequence[Offset]], *, cell_by_cell: bool) -> Decomposition:
    """The stages and taps that read these groups of offsets, which have at least two axes."""
    rectangles = [_rectangles(cells) for cells in groups]
    limits = (1, 1) if cell_by_cell else _cheapest_limits([r for rs in rectangles for r in rs])
    rows = [cell[-2] for cells in groups for cell in cells]
    columns = [cell[-1] for cells in groups for cell in cells]
    first_row, last_row = min(rows), max(rows)
    grouped = [[tap for r in group for tap in _taps(r, limits, last_row)] for group in rectangles]
    if not cell_by_cell:
        grouped = _folded(grouped, last_row - first_row)
    taps = [tap for group in grouped for tap in group]

    windows = _with_ancestors({tap.window for tap in taps})
    depths = dict.fromkeys(windows, 1)
    for tap in taps:
        depths[tap.window] = max(depths[tap.window], tap.back + 1)
    for window in windows:
        if (made := _made_from(window)) is not None:
            parent, up, _ = made
            depths[parent] = max(depths[parent], up + 1)

    planes = {plane: index for index, plane in enumerate(sorted({w.plane for w in windows}))}
    numbers: dict[_Window | None, int] = {window: index for index, window in enumerate(windows)}
    stages = []
    slot = 0
    for window in windows:
        source, up, right = _made_from(window) or (None, 0, 0)
        parent_number = numbers.get(source, -1)
        stages.append((planes[window.plane], parent_number, up, right, depths[window], slot))
        slot += depths[window]
    return Decomposition(
        planes=np.array(list(planes), np.intp),
        stages=np.array(stages, np.intp),
        taps=np.array([(numbers[window], back, column) for window, back, column in taps], np.intp),
        group_ends=np.cumsum([len(group) for group in grouped], dtype=np.intp),
        plane_count=len(planes),
        stage_count=len(stages),
        group_count=len(groups),
        first_row=first_row,
        last_row=last_row,
        left=max(-min(columns), 0),
        right=max(max(columns), 0),
    )
