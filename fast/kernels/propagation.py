"""The loops of a reconstruction: two raster scans, and a queue of the pixels that have risen.

Images are flat and padded. Padding has the lowest value in both images, so that it never rises.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from numpy import float64

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import jitable, kernel, source_digest
from fuzzymorph.fast.kernels.curves import combined
from fuzzymorph.fast.kernels.pieces import line_term
from fuzzymorph.fast.kernels.pointers import as_pointers, row_of, tail_of
from fuzzymorph.fast.kernels.records import (
    HIGH,
    IDENTITY,
    INTERCEPT,
    LOW,
    PIECE_COLUMNS,
    PLATEAU,
    Pieces,
)
from fuzzymorph.fast.kernels.scalars import nearest_in

# The entries of Queue.counts. ARRIVED entries follow the WAITING ones, and are not yet in order.
READY, WAITING, ARRIVED, UNDECIDED, ROUNDS, TAKEN, COUNTS = range(7)


class Graph(NamedTuple):
    """Which pixels a pixel gives a term to."""

    offsets: Array  # per cell of the element
    groups: Array  # per cell: the number of its weight's map, or -1 for the identity
    cell_count: int
    # Under a border that repeats pixels: per place, its next copy in the padding, or 0.
    copies: Array
    has_copies: bool
    fades: bool  # no term exceeds the pixel that it comes from


class Queue(NamedTuple):
    """Places, each with the level that it rose to."""

    ready_places: Array  # a stack, of the current level or round
    ready_levels: Array
    waiting_places: Array  # a heap with the highest level first, or else the next round
    waiting_levels: Array
    undecided_places: Array  # the terms that are left to Python
    undecided_levels: Array
    undecided_groups: Array
    counts: Array
    capacity: int
    by_level: bool


class LevelTables(NamedTuple):
    """One table per weight, end to end. An entry is the term plus 1, or 0 until that is known."""

    entries: Array
    length: int


class CurveTerms(NamedTuple):
    """What `combined` needs to take one weight's term at one pixel."""

    combine: int
    plans: Array  # per weight: an address
    pixel: Array  # these two are a vector long, and only their first entry matters
    best: Array
    scratch: Array


@jitable
def _raise_to(run: Array, source: Array, count: int) -> None:
    for x in range(count):
        run[x] = source[x] if source[x] > run[x] else run[x]


@jitable
def _lower_to(run: Array, bound: Array, count: int) -> None:
    for x in range(count):
        run[x] = bound[x] if bound[x] < run[x] else run[x]


@kernel
def scan(
    values: Array,
    mask: Array,
    start: int,
    stop: int,
    offsets: Array,
    length: int,
    step: int,
    adjacent: bool,
) -> None:
    """Carry levels through the image in one direction, along cells whose term is the pixel itself.

    No offset is shorter than a run of `length` pixels, so a whole run takes it at once. Only the
    `adjacent` cell, one `step` away, needs a pixel at a time.
    """
    offset_count = len(offsets)
    values, mask, offsets = as_pointers(values), as_pointers(mask), as_pointers(offsets)
    for done in range(0, stop - start, length):
        count = min(length, stop - start - done)
        first = start + done if step > 0 else stop - done - count
        run = tail_of(values, first)
        for cell in range(offset_count):
            _raise_to(run, tail_of(values, first - offsets[cell]), count)
        _lower_to(run, tail_of(mask, first), count)
        if adjacent:
            place = first if step > 0 else first + count - 1
            carried = values[place - step]
            for _ in range(count):
                own, bound = values[place], mask[place]
                carried = carried if carried > own else own
                carried = carried if carried < bound else bound
                values[place] = carried
                place += step


@jitable
def _sift_up(queue: Queue, hole: int, place: int, level: float) -> None:
    places, levels = queue.waiting_places, queue.waiting_levels
    while hole > 0 and levels[(hole - 1) >> 1] < level:
        parent = (hole - 1) >> 1
        places[hole], levels[hole] = places[parent], levels[parent]
        hole = parent
    places[hole], levels[hole] = place, level


@jitable
def _remove_highest(queue: Queue, left: int) -> None:
    """Restore the heap without its first entry, so that it holds `left`."""
    places, levels = queue.waiting_places, queue.waiting_levels
    place, level = places[left], levels[left]
    hole, child = 0, 1
    while child < left:
        child += levels[child + 1] > levels[child]
        if levels[child] <= level:
            break
        places[hole], levels[hole] = places[child], levels[child]
        hole, child = child, 2 * child + 1
    places[hole], levels[hole] = place, level


@jitable
def _table_term(tables: LevelTables, group: int, level: float, values: Array, place: int) -> float:
    entry = row_of(tables.entries, group, tables.length)[int(level)]
    return float(entry - 1) if entry else math.nan


@jitable
def _piece_term(pieces: Pieces, group: int, level: float, values: Array, place: int) -> float:
    for piece in range(pieces.group_ends[group - 1] if group else 0, pieces.group_ends[group]):
        kind, numbers = pieces.kinds[piece], row_of(pieces.numbers, piece, PIECE_COLUMNS)
        if numbers[LOW] <= level <= numbers[HIGH]:
            if kind == PLATEAU:
                return float(numbers[INTERCEPT])
            if kind == IDENTITY:
                return level
            return line_term(kind, numbers, level, values)
    return -math.inf


@jitable
def _curve_term(curves: CurveTerms, group: int, level: float, values: Array, place: int) -> float:
    curves.pixel[0], curves.best[0] = nearest_in(values, level), values[place]
    plan = curves.plans[group]
    doubtful = combined(curves.combine, plan, curves.pixel, 0, curves.best, 1, curves.scratch)
    return math.nan if doubtful else float(curves.best[0])


Drain = Callable[[Array, Array, Graph, Any, Queue, int, int], None]


def _drainer(term_of: Callable[..., float]) -> Drain:
    sources = int(source_digest()[:15], 16)

    def drain(
        values: Array,
        mask: Array,
        graph: Graph,
        maps: Any,
        queue: Queue,
        most_taken: int,
        most_rounds: int,
    ) -> None:
        """Give each queued pixel's terms to its neighbours, and queue those that rise.

        It returns when the queue is empty or may overflow, at either limit, and at the end of a
        round that has undecided terms.
        """
        _ = sources  # a captured value is part of numba's cache key
        values, mask, maps = as_pointers(values), as_pointers(mask), as_pointers(maps)
        graph, queue = as_pointers(graph), as_pointers(queue)
        counts = queue.counts
        ready, waiting, taken, undecided = counts[READY], counts[WAITING], counts[TAKEN], 0
        if queue.by_level:
            for hole in range(waiting, waiting + counts[ARRIVED]):
                _sift_up(queue, hole, queue.waiting_places[hole], queue.waiting_levels[hole])
        waiting += counts[ARRIVED]
        room = queue.capacity - graph.cell_count - 1
        while taken < most_taken and ready + waiting < room and undecided < room:
            # A waiting entry is out of date if its pixel has risen again.
            if ready:
                ready -= 1
                place, level = queue.ready_places[ready], queue.ready_levels[ready]
            elif waiting and queue.by_level:
                place, level = queue.waiting_places[0], queue.waiting_levels[0]
                waiting -= 1
                _remove_highest(queue, waiting)
                if values[place] != level:
                    continue
            elif waiting and not undecided and counts[ROUNDS] < most_rounds:
                for entry in range(waiting):
                    place, level = queue.waiting_places[entry], queue.waiting_levels[entry]
                    queue.ready_places[ready], queue.ready_levels[ready] = place, level
                    ready += values[place] == level
                waiting = 0
                counts[ROUNDS] += 1
                continue
            else:
                break
            taken += 1
            if graph.has_copies and graph.copies[place]:
                queue.ready_places[ready], queue.ready_levels[ready] = graph.copies[place], level
                ready += 1
            highest = level if graph.fades else math.inf
            for cell in range(graph.cell_count):
                target = place + graph.offsets[cell]
                now, bound = float64(values[target]), float64(mask[target])
                if not now < (bound if bound < highest else highest):
                    continue
                group = graph.groups[cell]
                term = level if group < 0 else term_of(maps, group, level, values, target)
                if term > now:
                    term = term if term < bound else bound
                    values[target] = nearest_in(values, term)
                    if queue.by_level and term == level:
                        queue.ready_places[ready], queue.ready_levels[ready] = target, term
                        ready += 1
                    elif queue.by_level:
                        _sift_up(queue, waiting, target, term)
                        waiting += 1
                    else:
                        queue.waiting_places[waiting], queue.waiting_levels[waiting] = target, term
                        waiting += 1
                elif term != term:
                    queue.undecided_places[undecided] = target
                    queue.undecided_levels[undecided] = level
                    queue.undecided_groups[undecided] = group
                    undecided += 1
        counts[READY], counts[WAITING], counts[ARRIVED] = ready, waiting, 0
        counts[UNDECIDED], counts[TAKEN] = undecided, taken

    # Each kernel gets cache files of its own.
    drain.__qualname__ = f"drain{term_of.__name__}"
    return kernel(drain)


drain_tables = _drainer(_table_term)
drain_pieces = _drainer(_piece_term)
drain_curves = _drainer(_curve_term)
