"""Raising a row of a dilation to its greatest term, where the weights' functions are curved.

Each curve lies between two parallel lines in each of a few cells. The lower lines give every pixel
a floor, and only the terms whose upper line passes it are evaluated and rounded. As in the other
kernels, an erosion's pixels are negated.

The function is combine(plan, maxima, pitch, best, count, scratch). Group g's flat maximum at pixel
x is maxima[g * pitch + x]. The function returns how many terms were in doubt, and leaves their
places in `maxima` as int32 at the start of `scratch`. Rows are read and written in whole vectors.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from llvmlite import ir

from fuzzymorph.fast.kernels.balls.lanes import (
    FLOAT,
    INT32,
    INT64,
    LANES,
    TYPES,
    Counter,
    Value,
    loop,
    vector,
    when,
    words,
)
from fuzzymorph.fast.kernels.balls.native import Native, compiled
from fuzzymorph.fast.kernels.balls.shuffles import TABLE_ENTRIES, compress, expand, table_reader

CELLS = TABLE_ENTRIES
# A plan starts with the number of pieces of each kind, and a row for each piece follows.
POINT, PLATEAU, IDENTITY, CURVE, KINDS = range(5)


class PlanRow(NamedTuple):
    """A piece of one group's function. All but the group are addresses."""

    group: Any
    limits: Any  # the least and the greatest pixel, and a plateau's level, in the image's dtype
    lines: Any = 0  # per cell in float32: the slopes, the upper intercepts, and the gaps below them
    run: Any = 0  # these two are an Evaluator's
    code: Any = 0


class _Scratch(NamedTuple):
    """The parts of one thread's memory, as offsets or addresses."""

    doubtful: Any
    ceilings: Any  # per curve: its upper line, on the vectors where that passed the floor so far
    hopeful: Any  # per curve: how many such vectors there are, then where they are
    floors: Any
    pixels: Any  # those at which one curve is evaluated
    terms: Any
    doubts: Any
    registers: Any


def _parts(curves: Any, room: Any) -> _Scratch:
    """The offsets for rows of `room` pixels, a multiple of 128."""
    sizes = [room * curves * 4, room * curves * 4, room * curves]
    sizes += [room * size for size in (4, 8, 8, 1)]
    return _Scratch(*accumulate(sizes, initial=room * 0))


def _room(count: Any) -> Any:
    return (count + (LANES + 127)) & -128


def scratch_bytes(curves: int, count: int, register_bytes: int) -> int:
    return int(_parts(curves, _room(count)).registers + register_bytes)


class _Combiner:
    """Emits `combine` for one dtype and direction."""

    def __init__(self, dtype: str, up: bool, arguments: Sequence[Value]) -> None:
        self._lane, self._up = TYPES[dtype], up
        self._plan, self._maxima, self._pitch, self._best, self._count, scratch = arguments
        self._counts = words(self._plan, KINDS)
        self._room = _room(self._count)
        self._space = _Scratch(
            *(scratch + part for part in _parts(self._counts[CURVE], self._room))
        )
        self._doubtful = Counter(scratch.like(0))

    def emit(self) -> Value:
        with self._rows(POINT) as (_, row):
            self._take_point(row)
        for kind in (PLATEAU, IDENTITY):
            with self._rows(kind) as (_, row):
                self._take_simple(row, is_identity=kind == IDENTITY)
        with loop(self._count, LANES) as x:
            self._space.floors.store(self._best.load(vector(self._lane), x).converted(FLOAT), x)
        with self._rows(CURVE) as (number, row):
            self._raise_floors(number, row)
        with self._rows(CURVE) as (number, row):
            length = self._choose(number, row)
            with when(length > 0):
                self._take_curve(number, row, length)
        return self._doubtful.get()

    @contextmanager
    def _rows(self, kind: int) -> Iterator[tuple[Value, PlanRow]]:
        width = len(PlanRow._fields)
        with loop(self._counts[kind]) as number:
            index = sum(self._counts[:kind], number)
            yield number, PlanRow(*words(self._plan + (index * width + KINDS) * 8, width))

    @contextmanager
    def _vectors(self, row: PlanRow) -> Iterator[tuple[Value, Value, Value]]:
        """A loop over the row: the place, the group's maxima, and whether they are in the piece."""
        low, high = (row.limits.load(self._lane, end).repeated() for end in (0, 1))
        start = row.group * self._pitch
        with loop(self._count, LANES) as x:
            t = self._maxima.load(vector(self._lane), start + x)
            yield x, t, (t >= low) & (t <= high)

    def _take_point(self, row: PlanRow) -> None:
        """A plateau at one value, such as 1, which few vectors hold."""
        level = row.limits.load(self._lane, 2).repeated()
        with self._vectors(row) as (x, _, inside), when(~inside.packed().equals(0)):
            best = self._best.load(vector(self._lane), x)
            self._best.store(level.where(inside & (level > best), best), x)

    def _take_simple(self, row: PlanRow, is_identity: bool) -> None:
        level = row.limits.load(self._lane, 2).repeated()
        with self._vectors(row) as (x, t, inside):
            term, best = t if is_identity else level, self._best.load(vector(self._lane), x)
            self._best.store(term.where(inside & (term > best), best), x)

    def _lists(self, number: Value) -> tuple[Value, Value]:
        start = number * self._room
        return self._space.ceilings + start * 4, self._space.hopeful + start

    def _raise_floors(self, number: Value, row: PlanRow) -> None:
        (ceilings, hopeful), floors = self._lists(number), self._space.floors
        length = Counter(number.like(0))
        tables = [table_reader(row.lines + 4 * CELLS * k) for k in range(3)]
        with self._vectors(row) as (x, t, inside):
            size, kept = abs(t), length.get()
            cells = (size * CELLS).where(size * CELLS < CELLS - 1, CELLS - 1).converted(INT32)
            slope, intercept, gap = (table(cells) for table in tables)
            ceiling = slope.multiply_add(size.converted(FLOAT), intercept).where(inside, -math.inf)
            floor = floors.load(vector(FLOAT), x)
            floors.store(floor.at_least(ceiling - gap), x)
            ceilings.store(ceiling, kept * LANES)
            hopeful.store(x.converted(INT32), kept + 1)
            length.set(kept + (~(ceiling > floor).packed().equals(0)).converted(INT64))
        hopeful.store(length.get().converted(INT32))

    @contextmanager
    def _candidates(self, number: Value) -> Iterator[tuple[Value, Value]]:
        """A loop over the vectors where a curve may give the greatest term, with those lanes."""
        (ceilings, hopeful), floors = self._lists(number), self._space.floors
        steps = Value(number.builder, ir.Constant(vector(INT32), list(map(INT32, range(LANES)))))
        with loop(hopeful.load(INT32).converted(INT64)) as index:
            x = hopeful.load(INT32, index + 1).converted(INT64)
            passes = ceilings.load(vector(FLOAT), index * LANES) > floors.load(vector(FLOAT), x)
            yield x, passes & (steps < (self._count - x).converted(INT32).repeated())

    def _choose(self, number: Value, row: PlanRow) -> Value:
        """List the pixels at which a curve is to be evaluated."""
        length, start = Counter(number.like(0)), row.group * self._pitch
        with self._candidates(number) as (x, chosen):
            t = abs(self._maxima.load(vector(self._lane), start + x))
            length.set(compress(self._space.pixels, length.get(), t, chosen))
        return length.get()

    def _take_curve(self, number: Value, row: PlanRow, length: Value) -> None:
        space, taken = self._space, Counter(number.like(0))
        arrays = space.pixels, space.pixels, space.terms, space.doubts
        row.run.call(row.code, space.registers, *arrays, (length + (LANES - 1)) >> 4)
        with self._candidates(number) as (x, chosen):
            terms, end = expand(space.terms, taken.get(), self._lane, chosen)
            taken.set(end)
            signed = terms if self._up else terms.like(0) - terms
            best = self._best.load(vector(self._lane), x)
            self._best.store(signed.where(chosen & (signed > best), best), x)
            doubts = (chosen & ~terms.equals(terms)).packed().converted(INT64)
            with when(doubts > 0), loop(x.like(LANES)) as lane, when((doubts >> lane) & 1 > 0):
                place = row.group * self._pitch + x + lane
                space.doubtful.store(place.converted(INT32), self._doubtful.get())
                self._doubtful.set(self._doubtful.get() + 1)


@cache
def combiner(dtype: str, up: bool) -> Native:
    return compiled(
        ("combine", dtype, up), 6, lambda *arguments: _Combiner(dtype, up, arguments).emit()
    )
