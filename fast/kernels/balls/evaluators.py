"""Running a program on arrays, by an interpreter or as one compiled loop.

The interpreter calls one small function for each step, on a batch of pixels at a time. Those are
compiled at their first use and serve every logic. Either way the function that runs a program is
run(code, registers, a, t, results, doubts, vectors), where `code` comes from the `Evaluator`.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.kernels.balls.ball import Ball
from fuzzymorph.fast.kernels.balls.lanes import (
    DOUBLE,
    INT64,
    LANES,
    Value,
    literal,
    loop,
    vector,
    words,
)
from fuzzymorph.fast.kernels.balls.native import Native, compiled
from fuzzymorph.fast.kernels.balls.programs import Constant, Program, Step, StepOp
from fuzzymorph.fast.kernels.balls.steps import Output, emit_input, emit_output, emit_step

_BATCH = 8  # vectors in a register
_ALIGNMENT = 64
# A row of code is a function, then the offset and the stride of a result and four operands.
_ROW = 11
# A function of a step takes its row, the five addresses of `run`, and a range of vectors.
_ARGUMENTS = 8


def _ball_bytes(kind: type[Ball]) -> int:
    return kind.FIELDS * LANES * 8


class _Row:
    """Reads and writes the balls that a row of code names.

    A constant has a stride of 0, and its offset counts from the row. The rest are in registers.
    """

    def __init__(self, kind: type[Ball], row: Value, registers: Value) -> None:
        self._kind, numbers = kind, words(row, _ROW)
        self._places = [
            (offset + row.where(stride.equals(0), registers), stride)
            for offset, stride in zip(numbers[1::2], numbers[2::2], strict=True)
        ]

    def read(self, operand: int, index: Value) -> Ball:
        start, stride = self._places[1 + operand]
        address, fields = start + index * stride, range(self._kind.FIELDS)
        return self._kind(*(address.load(vector(DOUBLE), field * LANES) for field in fields))

    def write(self, ball: Ball, index: Value) -> None:
        start, stride = self._places[0]
        for field, value in enumerate(ball.fields):
            (start + index * stride).store(value, field * LANES)


def _row_function(kind: type[Ball], key: object, body: Callable[..., None]) -> int:
    """Compile body(row, arrays, index in the batch, index in the arrays) as a loop."""

    def emit(row: Value, registers: Value, *others: Value) -> None:
        *arrays, first, count = others
        balls = _Row(kind, row, registers)
        with loop(count) as index:
            body(balls, arrays, index, first + index)

    return compiled((kind, key), _ARGUMENTS, emit).address


@cache
def _step_function(kind: type[Ball], op: StepOp, arity: int) -> int:
    def body(row: _Row, _: object, index: Value, __: Value) -> None:
        row.write(emit_step(op, *(row.read(i, index) for i in range(arity))), index)

    return _row_function(kind, op, body)


@cache
def _input_function(kind: type[Ball], name: str, dtype: str) -> int:
    def body(row: _Row, arrays: Sequence[Value], index: Value, place: Value) -> None:
        row.write(emit_input(kind, dtype, arrays["at".index(name)], place), index)

    return _row_function(kind, (name, dtype), body)


@cache
def _output_function(kind: type[Ball], output: Output) -> int:
    def body(row: _Row, arrays: Sequence[Value], index: Value, place: Value) -> None:
        top = row.read(1, index).approximately
        emit_output(output, row.read(0, index), top, arrays, place)

    return _row_function(kind, output, body)


@cache
def _interpreter() -> Native:
    def emit(code: Value, *others: Value) -> None:
        *addresses, vectors = others
        with loop(vectors, _BATCH) as first, loop(code.load(INT64)) as number:
            row = code + (number * _ROW + 1) * 8
            row.load(INT64).call(row, *addresses, first, (vectors - first).at_most(_BATCH))

    return compiled("interpreter", 7, emit)


def aligned(count: int, dtype: Any) -> Array:
    """An empty array that starts a cache line."""
    size = count * np.dtype(dtype).itemsize
    memory: Array = np.empty(size + _ALIGNMENT, np.uint8)
    return np.asarray(memory[-memory.ctypes.data % _ALIGNMENT :][:size].view(dtype))


class Evaluator:
    """A program, ready to run on inputs of one dtype. Its result must lie between 0 and `top`."""

    def __init__(
        self, program: Program, kind: type[Ball], dtype: str, output: Output, top: int = 1
    ) -> None:
        self._program, self._kind, self._dtype = program, kind, dtype
        self._output, self._top = output, top
        self.register_bytes = 0
        self.code = self._assembled()
        self.function = _interpreter()

    def _assembled(self) -> Array:
        """The number of rows, the rows, and then the constants."""
        program, kind = self._program, self._kind
        entries = {place: program.entries[place] for place in program.needed()}
        top = len(program.entries)
        entries[top] = Constant(Fraction(self._top))
        constants = {p: entry for p, entry in entries.items() if isinstance(entry, Constant)}
        calls: list[tuple[int, int | None, tuple[int, ...]]] = []
        for place, entry in entries.items():
            if isinstance(entry, Step):
                function = _step_function(kind, entry.op, len(entry.operands))
                calls.append((function, place, entry.operands))
            elif isinstance(entry, str):
                calls.append((_input_function(kind, entry, self._dtype), place, ()))
        calls.append((_output_function(kind, self._output), None, (program.result, top)))

        start = -(-(1 + len(calls) * _ROW) // LANES) * LANES
        code = aligned(start + len(constants) * kind.FIELDS * LANES, np.int64)
        fields = [kind.around(*constant) for constant in constants.values()]
        code[start:].view(np.float64)[:] = np.repeat(fields, LANES)
        stride = _ball_bytes(kind)
        offsets = {place: 8 * start + index * stride for index, place in enumerate(constants)}
        last_use = {place: number for number, call in enumerate(calls) for place in call[2]}
        numbers, free = [len(calls)], []
        for number, (function, result, operands) in enumerate(calls):
            done = {p for p in operands if last_use[p] == number and p not in constants}
            free += [offsets[place] for place in done]
            if result is not None:
                if not free:
                    free.append(self.register_bytes)
                    self.register_bytes += _BATCH * stride
                offsets[result] = free.pop()
            row = [function]
            row += [0, 0] if result is None else [offsets[result], stride]
            for place in operands:
                is_constant = place in constants
                row += (
                    [offsets[place] - 8 * len(numbers), 0]
                    if is_constant
                    else [offsets[place], stride]
                )
            numbers += row + [0] * (_ROW - len(row))
        code[: len(numbers)] = numbers
        return code

    def fuse(self) -> None:
        """Compile the program as one loop, which repays its cost only on many pixels."""
        self.function = self._fused

    @cached_property
    def _fused(self) -> Native:
        program, kind = self._program, self._kind
        entries: dict[int, Step | str | list[float]] = {}
        for place in program.needed():
            entry = program.entries[place]
            entries[place] = list(kind.around(*entry)) if isinstance(entry, Constant) else entry

        def emit(_: Value, __: Value, *others: Value) -> None:
            *arrays, vectors = others
            zero = literal(vectors.builder, vector(DOUBLE), 0)
            with loop(vectors) as index:
                balls: dict[int, Ball] = {}
                for place, entry in entries.items():
                    if isinstance(entry, Step):
                        balls[place] = emit_step(entry.op, *(balls[p] for p in entry.operands))
                    elif isinstance(entry, list):
                        balls[place] = kind(*map(zero.like, entry))
                    else:
                        balls[place] = emit_input(
                            kind, self._dtype, arrays["at".index(entry)], index
                        )
                ball, top = balls[program.result], zero.like(self._top)
                emit_output(self._output, ball, top, arrays, index)

        return compiled((kind, self._dtype, self._output, self._top, entries), 7, emit)

    def _run(self, a: Array, t: Array, results: Array, doubts: Array) -> None:
        registers = aligned(self.register_bytes, np.uint8)
        arrays = self.code, registers, a, t, results, doubts
        self.function.call(*(array.ctypes.data for array in arrays), len(t) // LANES)

    def _padded(self, a: Array, t: Array) -> Array:
        """Rows for the inputs and the outputs, in whole vectors."""
        rows = np.zeros((4, -(-len(t) // LANES) * LANES), self._dtype)
        rows[0, : len(t)], rows[1, : len(t)] = a, t
        return rows

    def round(self, a: Array, t: Array, results: Array) -> Array:
        """Fill `results`, and return the places that are in doubt. All three are contiguous."""
        vectors = len(t) // LANES
        whole, doubts = vectors * LANES, np.zeros(vectors + 1, "<u2")
        if whole:
            self._run(a, t[:whole], results, doubts)
        if whole < len(t):
            rest = self._padded(a[whole:], t[whole:])
            self._run(rest[0], rest[1], rest[2], doubts[vectors:])
            results[whole:] = rest[2, : len(t) - whole]
        if not doubts.any():
            return np.empty(0, np.intp)
        return np.flatnonzero(np.unpackbits(doubts.view(np.uint8), count=len(t), bitorder="little"))

    def ends(self, a: Array, t: Array) -> Array:
        """The lower and the upper ends in two rows, if the output has that form."""
        rows = self._padded(a, t)
        self._run(*rows)
        return rows[2:, : len(t)]
