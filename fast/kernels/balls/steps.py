"""The code of each step of a program, and of rounding its result."""

import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, assert_never

from fuzzymorph.fast.kernels.balls import functions
from fuzzymorph.fast.kernels.balls.ball import Ball
from fuzzymorph.fast.kernels.balls.lanes import DOUBLE, INT32, LANES, TYPES, Value, vector
from fuzzymorph.fast.kernels.balls.programs import StepOp


class Output(NamedTuple):
    """How a result is written: to one array, with a second that says how sure it is.

    A result is rounded to the "floats" of its dtype or to whole "levels", and the second array
    gets a bit for each pixel, set if it is in doubt. A doubtful float is also NaN, and floats
    outside [0, 1] always leave doubt. With "ends" the two arrays get those of `Ball.ends`.
    """

    form: Literal["floats", "levels", "ends"]
    dtype: str
    up: bool


def emit_step(op: StepOp, *operands: Any) -> Ball:
    x: Ball = operands[0]
    match op:
        case "neg":
            return -x
        case "add" | "sub" | "mul" | "div" | "sqrt" | "tighter":
            name = {"sqrt": op, "tighter": op, "div": "__truediv__"}.get(op, f"__{op}__")
            result: Ball = getattr(x, name)(*operands[1:])
        case "exp" | "expm1" | "log" | "log1p" | "tan" | "atan":
            result = getattr(functions, op)(x)
        case "if_lt" | "if_le" | "if_eq":
            sign, sure = x.compared(operands[1])
            holds = sign < 0 if op == "if_lt" else sign <= 0 if op == "if_le" else sign.equals(0)
            result = operands[2].where(holds, operands[3])
            if not x.radius.literal == operands[1].radius.literal == 0:
                result = result.known_where(sure)
        case _:
            assert_never(op)
    # A rough ball must not make later steps rough.
    return type(x)(*result.fields)


def emit_input(kind: type[Ball], dtype: str, pixels: Value, index: Value) -> Ball:
    return kind.of(pixels.load(vector(TYPES[dtype]), index * LANES).converted(DOUBLE))


def emit_output(
    output: Output, ball: Ball, top: Value, arrays: Sequence[Value], index: Value
) -> None:
    """Write a vector of results, which are known to lie between 0 and `top`.

    The arrays are the two inputs and the two outputs.
    """
    (*inputs, results, doubts), lane, up = arrays, TYPES[output.dtype], output.up
    if output.form == "ends":
        for row, end in zip((results, doubts), ball.ends(up), strict=True):
            row.store(end.where(~(end <= 0), 0).at_most(top), index * LANES)
        return
    value, sure = ball.rounded(lane, up) if output.form == "floats" else ball.level(up)
    if output.form == "floats":
        for pixels in (array.load(vector(lane), index * LANES) for array in inputs):
            sure &= (pixels >= 0) & (pixels <= 1)
    if lane == value.lane:
        results.store(value.where(sure, math.nan), index * LANES)
    else:
        results.store(value.where(sure, 0).converted(INT32).converted(lane), index * LANES)
    doubts.store((~sure).packed(), index)
