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
    call_intrinsic,
    literal,
    loop,
    vector,
    when,
    words,
)
from fuzzymorph.fast.kernels.balls.native import Native, compiled, has_avx512

CELLS = 2 * LANES
# A plan starts with the numbers of plateaus, identities and curves. A row for each follows.
_HEADER = 3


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
    ceilings: Any  # per curve and pixel: the upper line
    hopeful: Any  # per curve: how many vectors passed the floor so far, then where they are
    floors: Any
    places: Any  # the pixels at which one curve is evaluated
    pixels: Any
    terms: Any
    doubts: Any
    registers: Any


def _parts(curves: Any, room: Any) -> _Scratch:
    """The offsets for rows of `room` pixels, a multiple of 128."""
    sizes = [room * curves * 4, room * curves * 4, room * curves]
    sizes += [room * size for size in (4, 4, 8, 8, 1)]
    return _Scratch(*accumulate(sizes, initial=room * 0))


def _room(count: Any) -> Any:
    return (count + (LANES + 127)) & -128


def scratch_bytes(curves: int, count: int, register_bytes: int) -> int:
    return int(_parts(curves, _room(count)).registers + register_bytes)


def _looked_up(table: Value, cells: Value) -> Value:
    """The float32 of a table of CELLS entries, at a vector of indices."""
    if has_avx512():
        first, second = (table.load(vector(FLOAT), start) for start in (0, LANES))
        return call_intrinsic("x86.avx512.vpermi2var.ps.512", vector(FLOAT), first, cells, second)
    builder, found = table.builder, ir.Constant(vector(FLOAT), ir.Undefined)
    for lane in map(INT32, range(LANES)):
        cell = Value(builder, builder.extract_element(cells.code, lane)).converted(INT64)
        found = builder.insert_element(found, table.load(FLOAT, cell).code, lane)
    return Value(builder, found)


def _append(places: Value, length: Counter, values: Value, chosen: Value) -> None:
    """Add the chosen lanes of int32 to a list. What lies just past its end is overwritten."""
    builder = places.builder
    if has_avx512():
        name = "x86.avx512.mask.compress.v16i32"
        places.store(call_intrinsic(name, vector(INT32), values, values, chosen), length.get())
        length.set(length.get() + chosen.packed().intrinsic("ctpop").converted(INT64))
        return
    for lane in map(INT32, range(LANES)):
        value, taken = (
            Value(builder, builder.extract_element(v.code, lane)) for v in (values, chosen)
        )
        places.store(value, length.get())
        length.set(length.get() + taken.converted(INT64))


class _Combiner:
    """Emits `combine` for one dtype and direction."""

    def __init__(self, dtype: str, up: bool, arguments: Sequence[Value]) -> None:
        self._lane, self._up = TYPES[dtype], up
        self._plan, self._maxima, self._pitch, self._best, self._count, scratch = arguments
        self._counts = words(self._plan, _HEADER)
        self._room = _room(self._count)
        self._space = _Scratch(*(scratch + part for part in _parts(self._counts[2], self._room)))
        self._doubtful = Counter(scratch.like(0))

    def emit(self) -> Value:
        for kind in (0, 1):
            with self._rows(kind) as (_, row):
                self._take_simple(row, is_identity=bool(kind))
        with loop(self._count, LANES) as x:
            self._space.floors.store(self._best.load(vector(self._lane), x).converted(FLOAT), x)
        with self._rows(2) as (number, row):
            self._raise_floors(number, row)
        with self._rows(2) as (number, row):
            length = self._choose(number)
            with when(length > 0):
                self._take_curve(row, length)
        return self._doubtful.get()

    @contextmanager
    def _rows(self, kind: int) -> Iterator[tuple[Value, PlanRow]]:
        width = len(PlanRow._fields)
        with loop(self._counts[kind]) as number:
            index = sum(self._counts[:kind], number)
            yield number, PlanRow(*words(self._plan + (index * width + _HEADER) * 8, width))

    @contextmanager
    def _vectors(self, row: PlanRow) -> Iterator[tuple[Value, Value, Value]]:
        """A loop over the row: the place, the group's maxima, and whether they are in the piece."""
        low, high = (row.limits.load(self._lane, end).repeated() for end in (0, 1))
        start = row.group * self._pitch
        with loop(self._count, LANES) as x:
            t = self._maxima.load(vector(self._lane), start + x)
            yield x, t, (t >= low) & (t <= high)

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
        with self._vectors(row) as (x, t, inside):
            size = t if self._up else -t
            scaled = size * CELLS
            cells = scaled.where(inside & (scaled < CELLS - 1), CELLS - 1).converted(INT32)
            slope, intercept, gap = (_looked_up(row.lines + 4 * CELLS * k, cells) for k in range(3))
            ceiling = (slope * size.converted(FLOAT) + intercept).where(inside, -math.inf)
            floor = floors.load(vector(FLOAT), x)
            floors.store(floor.at_least(ceiling - gap), x)
            ceilings.store(ceiling, x)
            hopeful.store(x.converted(INT32), length.get() + 1)
            length.set(length.get() + (~(ceiling > floor).packed().equals(0)).converted(INT64))
        hopeful.store(length.get().converted(INT32))

    def _choose(self, number: Value) -> Value:
        """List the pixels at which a curve may give the greatest term."""
        (ceilings, hopeful), space = self._lists(number), self._space
        length = Counter(number.like(0))
        steps = Value(number.builder, ir.Constant(vector(INT32), list(map(INT32, range(LANES)))))
        count = self._count.converted(INT32).repeated()
        with loop(hopeful.load(INT32).converted(INT64)) as index:
            x = hopeful.load(INT32, index + 1)
            places, x = x.repeated() + steps, x.converted(INT64)
            passes = ceilings.load(vector(FLOAT), x) > space.floors.load(vector(FLOAT), x)
            _append(space.places, length, places, passes & (places < count))
        return length.get()

    def _take_curve(self, row: PlanRow, length: Value) -> None:
        space, lane, start = self._space, self._lane, row.group * self._pitch
        with loop(length) as index:
            x = space.places.load(INT32, index).converted(INT64)
            space.pixels.store(abs(self._maxima.load(lane, start + x)), index)
        arrays = space.pixels, space.pixels, space.terms, space.doubts
        row.run.call(row.code, space.registers, *arrays, (length + (LANES - 1)) >> 4)
        with loop(length) as index:
            x, term = (
                space.places.load(INT32, index).converted(INT64),
                space.terms.load(lane, index),
            )
            signed = term if self._up else literal(x.builder, lane, 0) - term
            self._best.store(self._best.load(lane, x).at_least(signed), x)
            with when(~term.equals(term)):
                space.doubtful.store((start + x).converted(INT32), self._doubtful.get())
                self._doubtful.set(self._doubtful.get() + 1)


@cache
def combiner(dtype: str, up: bool) -> Native:
    return compiled(
        ("combine", dtype, up), 6, lambda *arguments: _Combiner(dtype, up, arguments).emit()
    )
