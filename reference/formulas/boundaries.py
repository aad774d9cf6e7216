"""Evaluates a formula in floats, and finds where along a line it changes branch."""

import math
import operator
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from fuzzymorph.reference.formulas.nodes import Formula

_IN_FLOATS: dict[str, Callable[..., float]] = {
    **{op: getattr(operator, op) for op in ("add", "sub", "mul", "lt", "le", "eq", "ne")},
    **{op: getattr(math, op) for op in ("pow", "exp", "log", "tan", "atan")},
    "div": operator.truediv,
    "min": min,
    "max": max,
}
COMPARING = ("lt", "le", "eq", "ne", "min", "max")
_MOST_BISECTIONS = 400


class Estimate(NamedTuple):
    """A formula's value in floats, or None, and how each comparison on the way came out."""

    value: float | None
    branch: tuple[tuple[Formula, int], ...]


def estimate(formula: Formula, point: Mapping[str, float]) -> Estimate:
    known: dict[Formula, float] = {}
    branch = []

    def value_of(part: Formula) -> float:
        if part not in known:
            known[part] = compute(part)
        return known[part]

    def compute(part: Formula) -> float:
        op, args = part.op, part.args
        if op in ("var", "const"):
            return point[args[0]] if op == "var" else float(args[0])
        if op == "if":
            return value_of(args[1] if value_of(args[0]) else args[2])
        if op == "undefined" or (op == "require" and not value_of(args[0])):
            raise ArithmeticError
        if op == "require":
            return value_of(args[1])
        operands = [value_of(arg) for arg in args]
        if op in COMPARING:
            branch.append((part, (operands[0] > operands[1]) - (operands[0] < operands[1])))
        return _IN_FLOATS[op](*operands)

    try:
        value = value_of(formula)
    except (ArithmeticError, ValueError):
        value = None
    return Estimate(value, tuple(branch))


def changes(
    state: Callable[[float], Hashable], grid: Sequence[float], width: float
) -> Iterator[tuple[float, float]]:
    """Pairs of points at most `width` apart, or adjacent, between which the state changes."""
    for start, end in pairwise((x, state(x)) for x in grid):
        pending = [(start, end)]
        # Rounding can make the state flicker, so the effort is limited.
        for _ in range(_MOST_BISECTIONS):
            if not pending:
                break
            (low, before), (high, after) = left, right = pending.pop()
            middle = (low + high) / 2
            if before == after:
                continue
            if high - low <= width or not low < middle < high:
                yield low, high
                continue
            inner = middle, state(middle)
            pending += [
                half for half in ((inner, right), (left, inner)) if half[0][1] != half[1][1]
            ]


def parts_of(formula: Formula) -> list[Formula]:
    """The formula and each of its parts, once."""
    found, pending = {formula: None}, [formula]
    while pending:
        new = [arg for arg in pending.pop().args if isinstance(arg, Formula) and arg not in found]
        found |= dict.fromkeys(new)
        pending += new
    return list(found)
