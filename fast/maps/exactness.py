"""Which logics are rounded exactly on floats, whatever the weights, and how close the rest come."""

from enum import IntEnum
from functools import cache, lru_cache
from typing import assert_never

import numpy as np
from numpy.typing import DTypeLike

from fuzzymorph import reference
from fuzzymorph.fast.maps.floats import ERROR_BOUNDS
from fuzzymorph.fast.maps.sections import ConnectiveName, formula_of
from fuzzymorph.reference import Logic, Real
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.formulas.nodes import ArithmeticOp, Formula


class _Shape(IntEnum):
    """How a formula depends on the pixel value, once the weight is a fixed rational."""

    RATIONAL = 0
    CONSTANT = 1
    LINES = 2  # rational lines
    STEPS_AND_LINES = 3  # those, and constants of any kind
    CURVED = 4


def _either(*shapes: _Shape) -> _Shape:
    """The shape of a choice between these, which depends on the pixel value."""
    return max(
        _Shape.LINES, *(_Shape.STEPS_AND_LINES if s == _Shape.CONSTANT else s for s in shapes)
    )


def _arithmetic(op: ArithmeticOp, x: _Shape, y: _Shape) -> _Shape:
    match op:
        case "add" | "sub":
            stays_linear = _Shape.RATIONAL in (x, y) or x == y == _Shape.LINES
        case "mul":
            stays_linear = _Shape.RATIONAL in (x, y)
        case "div":
            stays_linear = y == _Shape.RATIONAL
        case _:
            assert_never(op)
    return max(x, y) if stays_linear else _Shape.CURVED


@lru_cache(maxsize=1024)
def rounds_exactly(logic: Logic, connective: ConnectiveName) -> bool:
    @cache
    def shape(node: Formula) -> _Shape:
        op, varies = node.op, "t" in node.variables
        parts = [shape(argument) for argument in node.args if isinstance(argument, Formula)]
        match op:
            case "const":
                return _Shape.CONSTANT if isinstance(node.args[0], Real) else _Shape.RATIONAL
            case "var" | "undefined":
                return _Shape.LINES if varies else _Shape.RATIONAL
            case "add" | "sub" | "mul" | "div":
                return _arithmetic(op, *parts) if varies else max(parts)
            case "pow" | "exp" | "log" | "tan" | "atan":
                return _Shape.CURVED if varies else max(_Shape.CONSTANT, *parts)
            case "min" | "max" | "lt" | "le" | "eq" | "ne":
                return _either(*parts) if varies else max(parts)
            case "if" | "require":
                condition, *values = parts
                if condition == _Shape.CURVED:
                    return _Shape.CURVED
                return _either(*values) if varies else max(values)
            case _:
                assert_never(op)

    formula = formula_of(logic, connective)
    return formula is None or shape(formula) != _Shape.CURVED


def is_exact(logic: str | Logic) -> bool:
    """Whether dilations and erosions of floats are the exact results rounded outward.

    True for the logics that are piecewise linear in the pixel value. The others stay within
    `error_bound`. Integer images are always exact.

    Parameters
    ----------
    logic : str or Logic
        A logic, or a name such as "yager(p=2)".

    Returns
    -------
    bool

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.is_exact("product"), fast.is_exact("yager(p=2)")
    (True, False)
    """
    chosen = reference.logic(logic)
    return rounds_exactly(chosen, "conjunction") and rounds_exactly(chosen, "implication")


def error_bound(dtype: DTypeLike) -> float:
    """How far one dilation or erosion may lie outside the exact value, before it is rounded.

    Parameters
    ----------
    dtype : dtype or str
        float32 or float64.

    Returns
    -------
    float
        The absolute bound. It matters only for logics that are not `is_exact`.

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.error_bound("float32") == 2**-26
    True
    """
    try:
        return ERROR_BOUNDS[np.dtype(dtype).name]
    except (KeyError, TypeError):
        raise InputError(f"the bound is for float32 and float64, not {shorten(dtype)}") from None
