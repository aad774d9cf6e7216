"""Covering an element with taps, so that a long flat run costs its logarithm."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fuzzymorph.fast.records import Cover

Offset = tuple[int, ...]
Window = tuple[Offset, int, int]  # a plane, a height and a width

# In taps. A stage is two loads and a store, and each row that it keeps takes room in the cache.
_STAGE_COST = 3
_ROW_COST = 0.4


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


def _window(rectangle: _Rectangle, tallest: int, widest: int) -> Window:
    """The largest window within the rectangle and the limits whose sides are powers of two."""
    height, width = min(rectangle.height, tallest), min(rectangle.width, widest)
    return rectangle.plane, 1 << height.bit_length() - 1, 1 << width.bit_length() - 1


def _parent(window: Window) -> Window | None:
    plane, height, width = window
    if height > 1:
        return plane, height // 2, width
    return (plane, 1, width // 2) if width > 1 else None


def _with_ancestors(windows: set[Window]) -> list[Window]:
    """The windows and all that they are made from, parents first."""
    found = set()
    for window in windows:
        link: Window | None = window
        while link is not None:
            found.add(link)
            link = _parent(link)
    return sorted(found)


def _starts(length: int, size: int) -> list[int]:
    """Where windows of `size` start to cover `length`. The last one overlaps."""
    return [min(start, length - size) for start in range(0, length, size)]


def _cost(rectangles: list[_Rectangle], tallest: int, widest: int) -> float:
    windows = [_window(rectangle, tallest, widest) for rectangle in rectangles]
    taps = sum(
        -(-rectangle.height // height) * -(-rectangle.width // width)
        for rectangle, (_, height, width) in zip(rectangles, windows, strict=True)
    )
    newest = max(rectangle.last_row for rectangle in rectangles)
    rows: dict[Window, int] = {}
    for rectangle, window in zip(rectangles, windows, strict=True):
        rows[window] = max(rows.get(window, 0), newest - rectangle.last_row + rectangle.height)
    return taps + _STAGE_COST * len(_with_ancestors(set(windows))) + _ROW_COST * sum(rows.values())


def _cheapest_limits(rectangles: list[_Rectangle]) -> tuple[int, int]:
    heights = range(max(rectangle.height for rectangle in rectangles).bit_length())
    widths = range(max(rectangle.width for rectangle in rectangles).bit_length())
    limits = [(1 << height, 1 << width) for height in heights for width in widths]
    return min(limits, key=lambda pair: _cost(rectangles, *pair))


def cover(groups: Sequence[Sequence[Offset]], *, cell_by_cell: bool) -> Cover:
    """The taps for groups of source offsets, each of at least two dimensions."""
    rectangles = [_rectangles(cells) for cells in groups]
    limits = (1, 1) if cell_by_cell else _cheapest_limits([r for rs in rectangles for r in rs])
    rows = [cell[-2] for cells in groups for cell in cells]
    columns = [cell[-1] for cells in groups for cell in cells]
    last_row = max(rows)

    taps: list[tuple[Window, int, int]] = []
    group_ends = []
    for group in rectangles:
        for rectangle in group:
            _, height, width = window = _window(rectangle, *limits)
            taps += [
                (window, last_row - rectangle.last_row + up, rectangle.column + right)
                for up in _starts(rectangle.height, height)
                for right in _starts(rectangle.width, width)
            ]
        group_ends.append(len(taps))

    windows = _with_ancestors({window for window, _, _ in taps})
    depths = dict.fromkeys(windows, 1)
    for window, back, _ in taps:
        depths[window] = max(depths[window], back + 1)
    for window in windows:
        if (parent := _parent(window)) is not None:
            depths[parent] = max(depths[parent], window[1] // 2 + 1)

    planes = {plane: index for index, plane in enumerate(sorted({w[0] for w in windows}))}
    numbers: dict[Window | None, int] = {window: index for index, window in enumerate(windows)}
    stages = []
    slot = 0
    for window in windows:
        plane, height, width = window
        up, right = (height // 2, 0) if height > 1 else (0, width // 2)
        parent_number = numbers.get(_parent(window), -1)
        stages.append((planes[plane], parent_number, up, right, depths[window], slot))
        slot += depths[window]
    return Cover(
        planes=np.array(list(planes), np.intp),
        stages=np.array(stages, np.intp),
        taps=np.array([(numbers[window], back, column) for window, back, column in taps], np.intp),
        group_ends=np.array(group_ends, np.intp),
        plane_count=len(planes),
        stage_count=len(stages),
        group_count=len(groups),
        first_row=min(rows),
        last_row=last_row,
        left=max(-min(columns), 0),
        right=max(max(columns), 0),
    )
