"""Finishing a reconstruction from the pixels that changed last, by scans and by a queue."""

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.neighbours import Neighbours
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.fast.kernels import propagation
from fuzzymorph.fast.kernels.propagation import (
    ARRIVED,
    COUNTS,
    READY,
    ROUNDS,
    TAKEN,
    UNDECIDED,
    WAITING,
    CurveTerms,
    LevelTables,
    Queue,
)

_SHORTEST_RUN, _LONGEST_RUN = 8, 2048
_SPARE_ENTRIES = 1 << 12
_TERMS_PER_CALL = 1 << 24  # Python sees Ctrl-C only between calls


def _queue(capacity: int, counts: Array, by_level: bool) -> Queue:
    ready, waiting, undecided, groups = np.empty((4, capacity), np.intp)
    levels = np.empty((3, capacity))
    return Queue(
        ready,
        levels[0],
        waiting,
        levels[1],
        undecided,
        levels[2],
        groups,
        counts,
        capacity,
        by_level,
    )


def _enlarged(old: Queue, entries: int) -> Queue:
    """The queue with room for at least so many entries."""
    if entries <= old.capacity:
        return old
    new = _queue(2 * entries + _SPARE_ENTRIES, old.counts, old.by_level)
    ready, waiting = slice(old.counts[READY]), slice(old.counts[WAITING])
    new.ready_places[ready] = old.ready_places[ready]
    new.ready_levels[ready] = old.ready_levels[ready]
    new.waiting_places[waiting] = old.waiting_places[waiting]
    new.waiting_levels[waiting] = old.waiting_levels[waiting]
    return new


class Propagation:
    """Padded copies of a reconstruction's two images, and the two ways to advance it."""

    def __init__(self, mask: Array, setting: Setting, dilating: bool) -> None:
        self._neighbours = neighbours = Neighbours(mask, setting, dilating)
        self._values, self._mask = neighbours.blank(), neighbours.blank()
        neighbours.invert(mask, neighbours.inside(self._mask))
        self._inside = neighbours.inside(self._values)

    @property
    def in_any_order(self) -> bool:
        """Whether the result is the same in whatever order pixels rise."""
        return self._neighbours.monotone

    @property
    def can_scan(self) -> bool:
        return self.in_any_order and bool(len(self._neighbours.flat_offsets))

    def scan(self, pixels: Array) -> None:
        """Advance `pixels` by a forward and a backward raster scan."""
        neighbours = self._neighbours
        neighbours.invert(pixels, self._inside)
        offsets = neighbours.flat_offsets
        for step in (1, -1):
            far = offsets[step * offsets >= _SHORTEST_RUN]
            length = int(np.abs(far).min(initial=_LONGEST_RUN))
            span = neighbours.start, neighbours.stop
            propagation.scan(self._values, self._mask, *span, far, length, step, step in offsets)
        neighbours.invert(self._inside, pixels)

    def _resolved(self, queue: Queue) -> Array:
        """Take in the terms that the kernel left undecided. Returns the places that rose."""
        count = queue.counts[UNDECIDED]
        places, groups = queue.undecided_places[:count], queue.undecided_groups[:count]
        before = self._values[places]
        for group in np.unique(groups).tolist():
            (chosen,) = np.nonzero(groups == group)
            terms = self._neighbours.terms(group, queue.undecided_levels[chosen])
            targets = places[chosen]
            np.maximum.at(self._values, targets, np.minimum(terms, self._mask[targets]))
        return np.unique(places[self._values[places] > before])

    def finish(self, pixels: Array, changed: Array, rounds: int | None) -> bool:
        """Make `pixels` stable, if only those that `changed` have terms still to give.

        With `rounds`, each round is one step of the definition, and there are at most so many.
        Without, the highest pixel goes first. Returns False, with `pixels` as it was, at a limit.
        """
        neighbours, values = self._neighbours, self._values
        neighbours.invert(pixels, self._inside)
        marks = neighbours.blank(bool)
        neighbours.inside(marks)[...] = changed
        arrived = np.flatnonzero(marks)
        graph, maps = neighbours.graph, neighbours.maps
        is_table = isinstance(maps, LevelTables)
        drain = propagation.drain_tables if is_table else propagation.drain_pieces
        drain = propagation.drain_curves if isinstance(maps, CurveTerms) else drain
        counts = np.zeros(COUNTS, np.intp)
        queue = _queue(0, counts, by_level=rounds is None)
        # Highest first, a pixel is taken once unless terms brighten. Floats may do that for ever.
        most_taken = 2 * len(values) if queue.by_level and not is_table else np.iinfo(np.intp).max
        per_call = _TERMS_PER_CALL // (graph.cell_count + 1) + 1
        while len(arrived) or counts[READY] or counts[WAITING]:
            out_of_rounds = counts[ROUNDS] == rounds and not counts[READY]
            if out_of_rounds or counts[TAKEN] >= most_taken:
                return False
            waiting, stop = int(counts[WAITING]), int(counts[WAITING]) + len(arrived)
            queue = _enlarged(queue, stop + int(counts[READY]) + graph.cell_count + 2)
            queue.waiting_places[waiting:stop] = arrived
            queue.waiting_levels[waiting:stop] = values[arrived]
            counts[ARRIVED] = len(arrived)
            taken = min(most_taken, int(counts[TAKEN]) + per_call)
            drain(values, self._mask, graph, maps, queue, taken, rounds or 0)
            arrived = self._resolved(queue)
        neighbours.invert(self._inside, pixels)
        return True
