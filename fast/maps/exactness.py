"""Which logics are rounded exactly on floats, whatever the weights, and how close the rest come."""

from enum import IntEnum
from functools import cache, lru_cache
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.fast.maps.floats import ERROR_BOUNDS
from fuzzymorph.fast.maps.sections import ConnectiveName, formula_of
from fuzzymorph.reference import Logic, Real
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.formulas.formula import Formula


class _Shape(IntEnum):
    """How a formula depends on the pixel value, once the weight is a fixed rational."""

    RATIONAL = 0
    CONSTANT = 1
    LINES = 2  # rational lines
    STEPS_AND_LINES = 3  # those, and constants of any kind
    CURVED = 4


def _either(*shapes: _Shape) -> _Shape:
    return max(
        _Shape.LINES, *(_Shape.STEPS_AND_LINES if s == _Shape.CONSTANT else s for s in shapes)
    )


def _arithmetic(op: str, x: _Shape, y: _Shape) -> _Shape:
    if y == _Shape.RATIONAL or (x == _Shape.RATIONAL and op != "div"):
        return max(x, y)
    return x if x == y == _Shape.LINES and op in ("add", "sub") else _Shape.CURVED


@lru_cache(maxsize=1024)
def rounds_exactly(logic: Logic, connective: ConnectiveName) -> bool:
    @cache
    def shape(node: Formula) -> _Shape:
        op = node.op
        if op in ("const", "undefined"):
            return (
                _Shape.CONSTANT if node.args and isinstance(node.args[0], Real) else _Shape.RATIONAL
            )
        if op == "var":
            return _Shape.LINES if "t" in node.variables else _Shape.RATIONAL
        parts = [shape(argument) for argument in node.args]
        irrational = op in ("pow", "exp", "log", "tan", "atan")
        if op in ("if", "require"):
            if parts[0] == _Shape.CURVED:
                return _Shape.CURVED
            parts = parts[1:]
        if "t" not in node.variables:
            return max(_Shape.CONSTANT if irrational else _Shape.RATIONAL, *parts)
        if op in ("add", "sub", "mul", "div"):
            return _arithmetic(op, *parts)
        return _Shape.CURVED if irrational else _either(*parts)

    formula = formula_of(logic, connective)
    return formula is None or shape(formula) != _Shape.CURVED


def is_exact(logic: str | Logic) -> bool:
    """Whether dilations and erosions of floats are the exact results rounded outward.

    True for the logics that are piecewise linear in the pixel value. The others stay within
    `error_bound`. Integer images are always exact.
    """
    chosen = reference.logic(logic)
    return rounds_exactly(chosen, "conjunction") and rounds_exactly(chosen, "implication")


def error_bound(dtype: Any) -> float:
    """How far one dilation or erosion may lie outside the exact value, before it is rounded."""
    try:
        return ERROR_BOUNDS[np.dtype(dtype).name]
    except (KeyError, TypeError):
        raise InputError(f"the bound is for float32 and float64, not {shorten(dtype)}") from None
