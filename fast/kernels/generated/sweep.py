"""The code around the rows: the loops over planes and tiles, the borders and the rounding mode.

A task is one row of one tile of one plane. Whole vectors inside the image are read and written in
place. The others, which are those at a row's ends and those of strided rows, go through buffers.
"""

import ctypes
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from llvmlite import ir

from fuzzymorph.fast.kernels.compilation import source_digest
from fuzzymorph.fast.kernels.generated.curves import Handover
from fuzzymorph.fast.kernels.generated.emitter import (
    WORD_BYTES,
    Function,
    Operand,
    Word,
    call_intrinsic,
)
from fuzzymorph.fast.kernels.generated.loading import compiled
from fuzzymorph.fast.kernels.generated.records import OUTSIDE, Arguments, Extent, Pattern
from fuzzymorph.fast.kernels.generated.row import row_function
from fuzzymorph.fast.kernels.generated.terms import Vectors

_ENTRY = "sweep"
# ctypes releases the GIL during the call.
_SIGNATURE = ctypes.CFUNCTYPE(None, *[ctypes.py_object] * 4, ctypes.c_int64, ctypes.c_int64)
# An array's address follows its object header. numpy's C macro PyArray_DATA reads it there too.
_DATA_OFFSET = object.__basicsize__
# x86's MXCSR with every exception masked and subnormals kept, in three rounding modes.
_ROUND_UP, _ROUND_DOWN, _ROUND_TO_NEAREST = 0x5F80, 0x3F80, 0x1F80


class _Tile(NamedTuple):
    first: Word  # column
    width: Word
    vector_count: Word
    in_place: Word  # the first vector that is read in place, counted from the tile's first
    in_place_stop: Word
    direct: Word  # how many vectors are written in place


class _Sweep:
    """Emits sweep(arguments, source, target, workspace, task, stop), of four arrays and a range."""

    def __init__(self, module: Any, pattern: Pattern) -> None:
        self.pattern, self.extent = pattern, Extent.of(pattern)
        self.row = row_function(module, pattern)
        self.code = code = Function(module, _ENTRY, 6)
        self.vectors = vectors = Vectors(code.builder, pattern)
        arguments, self.source, self.target, space = (
            (array + _DATA_OFFSET).word() for array in code.arguments[:4]
        )
        self.job: Any = Arguments(*map(arguments.word, range(len(Arguments._fields))))  # type: ignore[arg-type]
        # The workspace, as Extent.workspace_bytes measures it.
        entries = 2 * self.extent.planes * self.extent.rows * WORD_BYTES
        self.row_addresses, self.buffer_addresses = space, space + entries
        self.margin = self.extent.margin(vectors.lanes) * vectors.itemsize
        self.padding = ((space + (2 * entries + vectors.size)) & -vectors.size) + self.margin
        self.spare = self.padding + self.job.buffer_pitch
        self.buffers = self.spare + self.job.buffer_pitch * self.extent.results
        self.handover = (
            Handover(code, vectors, self.job, space, self.spare) if pattern.curved else None
        )

    def emit(self) -> None:
        code, job, size = self.code, self.job, self.vectors.size
        task, stop = code.arguments[4:]
        with code.loop(0, job.buffer_pitch // size) as index:
            (self.padding - self.margin + index * size).store(job.constants.load(self.vectors.type))
        tiles = (job.width + job.tile - 1) // job.tile
        with (
            self._rounding_mode(),
            code.loop(task // job.height, (stop + job.height - 1) // job.height) as strip,
            self._unless_stopped(),
        ):
            self._strip(
                strip * job.height,
                job.planes + strip // tiles * ((1 + self.extent.planes) * WORD_BYTES),
                self._tile(strip % tiles * job.tile),
                (task - strip * job.height).at_least(0),
                (stop - strip * job.height).at_most(job.height),
            )
        code.builder.ret_void()

    def _unless_stopped(self) -> AbstractContextManager[None]:
        return self.code.when(self.handover.has_room()) if self.handover else nullcontext()

    @contextmanager
    def _rounding_mode(self) -> Iterator[None]:
        builder, register = self.code.builder, ir.IntType(32)

        def control(action: str, place: Any) -> None:
            pointer = builder.bitcast(place, ir.IntType(8).as_pointer())
            call_intrinsic(builder, f"llvm.x86.sse.{action}mxcsr", ir.VoidType(), pointer)

        with builder.goto_entry_block():
            callers, ours = builder.alloca(register), builder.alloca(register)
        outward = _ROUND_UP if self.pattern.dilating else _ROUND_DOWN
        builder.store(register(_ROUND_TO_NEAREST if self.pattern.curved else outward), ours)
        control("st", callers)
        control("ld", ours)
        yield
        control("ld", callers)

    def _tile(self, first: Word) -> _Tile:
        job, lanes, itemsize = self.job, self.vectors.lanes, self.vectors.itemsize
        count = (job.width - first).at_most(job.tile)
        dense = job.source_step.equals(itemsize) & (job.width >= lanes)
        # A strided or narrow row is buffered whole, as if it lay before an empty range.
        return _Tile(
            first,
            count,
            (count + (lanes - 1)) // lanes,
            dense.choose(first // lanes * -1, job.width + self.extent.right),
            dense.choose((job.width - first) // lanes, job.width + self.extent.right),
            job.target_step.equals(itemsize).choose(count // lanes, 0),
        )

    def _strip(self, first_task: Word, planes: Word, tile: _Tile, top: Word, bottom: Word) -> None:
        """Rows top..bottom of one tile. The latest rows' addresses are kept in a ring."""
        code, job, extent = self.code, self.job, self.extent
        with code.loop(0, bottom - top + (extent.rows - 1)) as turn, self._unless_stopped():
            slot = turn % extent.rows
            row = self._bordered(top + turn + extent.first_row, job.height, job.outer_rows)
            with code.loop(0, extent.planes) as plane:
                self._push(tile, planes.word(plane + 1), row, plane, slot)
            y = top + turn - (extent.rows - 1)
            with code.when(y >= top):
                start = planes.word() + y * job.target_pitch + tile.first * job.target_step
                self._compute(tile, (slot + 1) * WORD_BYTES, start, first_task + y)
                self._write_rest(tile, self.target + start)

    def _bordered(self, index: Word, length: Word, outer: Word) -> Word:
        """The index that the border reads instead, or OUTSIDE."""
        inside = index.is_index_of(length)
        entry = (index < 0).choose(index * -2 - 2, (index - length) * 2 + 1)
        return inside.choose(index, outer.word(inside.choose(0, entry)))

    def _push(self, tile: _Tile, plane_start: Word, row: Word, plane: Word, slot: Word) -> None:
        job, rows = self.job, self.extent.rows
        present = plane_start.differs(OUTSIDE) & row.differs(OUTSIDE)
        start = self.source + plane_start + row * job.source_pitch
        buffer = self.buffers + (plane * rows + slot) * job.buffer_pitch
        with self.code.when(present):
            self._buffer_row(tile, start, buffer - tile.first * self.vectors.itemsize)
        # Each address is listed twice, so that the latest rows always follow one another.
        for addresses, address in (
            (self.row_addresses, start + tile.first * job.source_step),
            (self.buffer_addresses, buffer),
        ):
            for copy in (0, rows):
                entry = addresses + (plane * (2 * rows) + slot + copy) * WORD_BYTES
                entry.store(present.choose(address, self.padding))

    def _copy_pixels(
        self, low: Word, high: Word, source: Word, step: Operand, target: Word, target_step: Operand
    ) -> None:
        with self.code.loop(low, high) as x:
            (target + x * target_step).store((source + x * step).load(self.vectors.type.element))

    def _buffer_row(self, tile: _Tile, start: Word, buffer: Word) -> None:
        """Buffer what the tile reads and cannot read in place. Both addresses are of column 0."""
        code, job, vectors = self.code, self.job, self.vectors
        low, high = tile.first - self.extent.left, tile.first + tile.width + self.extent.right
        whole = tile.in_place.equals(tile.in_place_stop)
        with code.when(whole):
            inside = low.at_least(0), high.at_most(job.width)
            self._copy_pixels(*inside, start, job.source_step, buffer, vectors.itemsize)
        with code.when(tile.in_place < tile.in_place_stop):
            self._buffer_last_vector(tile, high, start, buffer)
        for first, stop in ((low, 0), (job.width, high)):
            with code.loop(first, stop) as x:
                column = self._bordered(x, job.width, job.outer_columns)
                address = column.equals(OUTSIDE).choose(
                    job.constants, start + column * job.source_step
                )
                (buffer + x * vectors.itemsize).store(address.load(vectors.type.element))

    def _buffer_last_vector(self, tile: _Tile, high: Word, start: Word, buffer: Word) -> None:
        vectors, width = self.vectors, self.job.width
        covered = tile.first + tile.in_place_stop * vectors.lanes
        with self.code.when(covered < high.at_most(width)):
            last = (width - vectors.lanes) * vectors.itemsize
            (buffer + last).store((start + last).load(vectors.type))

    def _compute(self, tile: _Tile, oldest: Word, offset: Word, task: Word) -> None:
        target = self.target + offset
        self.code.call(
            self.row,
            self.row_addresses + oldest,
            self.buffer_addresses + oldest,
            tile.in_place,
            tile.in_place_stop,
            target,
            self.spare,
            0 if self.handover else tile.direct,
            tile.vector_count,
            self.job.constants,
            self.job.buffer_pitch,
            self.job.source_pitch,
        )
        if self.handover:
            self.handover.combine(tile.width, offset, task)
            self.handover.deliver(tile.vector_count, tile.direct, target)

    def _write_rest(self, tile: _Tile, target: Word) -> None:
        """Copy what was not written in place from the spare row."""
        code, vectors = self.code, self.vectors
        written = tile.direct * vectors.lanes
        with code.when(written.equals(0)):
            step = self.job.target_step
            self._copy_pixels(written, tile.width, self.spare, vectors.itemsize, target, step)
        with code.when(written.differs(0) & (written < tile.width)):
            # The last vector overlaps the one before it, which is fetched back to complete it.
            for source, copy, stop in (
                (target, self.spare, written),
                (self.spare, target, tile.width),
            ):
                last = (stop - vectors.lanes) * vectors.itemsize
                (copy + last).store((source + last).load(vectors.type))


def module_text(pattern: Pattern) -> str:
    """The pattern's kernel in LLVM's assembly language."""
    module = ir.Module()
    _Sweep(module, pattern).emit()
    return str(module)


@lru_cache(maxsize=256)
def kernel_for(pattern: Pattern) -> Any:
    """The pattern's kernel: from memory, from disk, or newly compiled."""
    key = f"{source_digest(Path(__file__).parent)} {_DATA_OFFSET} {pattern}"
    return compiled(key, pattern.path, partial(module_text, pattern), _ENTRY, _SIGNATURE)
