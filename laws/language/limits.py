"""Exact one-sided limits of a formula, which give the witnesses against continuity."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from math import floor, inf
from typing import Any, NamedTuple, assert_never

from fuzzymorph.laws.language.law import Undecidable
from fuzzymorph.reference.formulas.functions import OPERATIONS, PI
from fuzzymorph.reference.formulas.nodes import Formula, FunctionOp, StrictOp
from fuzzymorph.reference.formulas.spans import UNIT, Span, Spans

_BEYOND_SIGNS = "some limits of the formula cannot be found by following signs"


class Germ(NamedTuple):
    """A quantity just before the end of an approach: its limit, and the side of it that it is on.

    `side` is 0 for a quantity that has already arrived. `slope` is how fast it leaves the limit as
    the variable does. Either is None if it is not known. The limit may be the float inf or -inf.
    """

    limit: Any
    side: int | None
    slope: Any = None

    @property
    def infinite(self) -> bool:
        return isinstance(self.limit, float)

    @property
    def sign(self) -> int | None:
        return _sign(self.limit) or _sign(self.slope or 0) or self.side


def _constant(number: Any) -> Germ:
    return Germ(number, 0, Fraction(0))


def _infinity(sign: int | None) -> Germ:
    if not sign:
        raise Undecidable(_BEYOND_SIGNS)
    return Germ(sign * inf, -_sign(sign))


_ZERO = _constant(Fraction(0))


def is_surely_continuous(formula: Formula, point: Mapping[str, Any], moving: str) -> bool:
    """A quick test that the limits are the value. One answer serves a side, or the whole inside."""
    box = []
    for name, x in point.items():
        stays_at_an_end = name != moving and x in (0, 1)
        span = UNIT._replace(low_open=x != 0, high_open=x != 1)
        box.append((Formula("var", (name,)), Span.around(x) if stays_at_an_end else span))
    return _has_slope(formula, tuple(box), moving)


@lru_cache(maxsize=1 << 10)
def _has_slope(formula: Formula, box: tuple[tuple[Formula, Span], ...], moving: str) -> bool:
    return Spans(dict(box), variable=moving).slope(formula) is not None


def one_sided_limit(formula: Formula, point: Mapping[str, Any], moving: str, side: int) -> Any:
    """The limit as the variable `moving` tends to the point from below (-1) or above (1)."""
    known: dict[Formula, Germ] = {}

    def germ(part: Formula) -> Germ:
        if part not in known:
            known[part] = compute(part)
        return known[part]

    def holds(condition: Formula) -> bool:
        sign = _sum(germ(condition.args[0]), _negative(germ(condition.args[1]))).sign
        if sign is None:
            raise Undecidable(_BEYOND_SIGNS)
        return bool(OPERATIONS[condition.op](sign, 0))

    def compute(part: Formula) -> Germ:
        args = part.args
        match part.op:
            case "var":
                value = point[args[0]]
                return Germ(value, side, Fraction(side)) if args[0] == moving else _constant(value)
            case "const":
                return _constant(args[0])
            case "if":
                return germ(args[1] if holds(args[0]) else args[2])
            case "require":
                return germ(args[1])
            case "undefined":
                raise Undecidable(_BEYOND_SIGNS)
            case op:
                return _operate(op, *map(germ, args))

    if germ(formula).infinite:
        raise Undecidable(_BEYOND_SIGNS)
    return germ(formula).limit


def _operate(op: StrictOp, x: Germ, y: Germ = _ZERO) -> Germ:
    match op:
        case "add":
            return _sum(x, y)
        case "sub":
            return _sum(x, _negative(y))
        case "mul":
            return _product(x, y)
        case "div":
            return _quotient(x, y)
        case "pow":
            return _power(x, y)
        case "min" | "max":
            order = _sum(x, _negative(y)).sign
            if order is None:
                return Germ(x.limit, None)
            return x if (order < 0) == (op == "min") else y
        case "exp" | "log" | "tan" | "atan":
            return _function(op, x)
        case "lt" | "le" | "eq" | "ne":
            raise TypeError("a condition has no limit")
        case _:
            assert_never(op)


def _function(op: FunctionOp, x: Germ) -> Germ:
    """All four increase, so they keep the side."""
    if x.infinite:
        if op == "atan":
            return Germ(_sign(x.limit) * PI / 2, x.side)
        if op == "exp" and x.limit < 0:
            return Germ(Fraction(0), 1)
        return _infinity(1 if op != "tan" and x.limit > 0 else None)
    if op == "log" and x.limit <= 0:
        return _infinity(-1 if x.sign == 1 else None)
    if op == "tan" and abs(x.limit) >= PI / 2:
        from_inside = abs(x.limit) == PI / 2 and x.side == -_sign(x.limit)
        return _infinity(x.sign if from_inside else None)
    return Germ(OPERATIONS[op](x.limit), x.side)


def _sign(number: Any) -> int:
    return int(number > 0) - int(number < 0)


def _times(first: int | None, second: int | None) -> int | None:
    if first == 0 or second == 0:
        return 0
    return None if first is None or second is None else first * second


def _together(first: int | None, second: int | None) -> int | None:
    """The sign of a sum of two small quantities."""
    if first == 0:
        return second
    return first if second in (0, first) else None


def _negative(x: Germ) -> Germ:
    return Germ(-x.limit, _times(-1, x.side), x.slope and -x.slope)


def _sum(x: Germ, y: Germ) -> Germ:
    if x.infinite or y.infinite:
        return _infinity(sum(_sign(term.limit) for term in (x, y) if term.infinite))
    slope = None if x.slope is None or y.slope is None else x.slope + y.slope
    return Germ(x.limit + y.limit, _together(x.side, y.side), slope)


def _product(x: Germ, y: Germ) -> Germ:
    if x.infinite or y.infinite:
        return _ZERO if 0 in (x.sign, y.sign) else _infinity(_sign(x.limit) * _sign(y.limit))
    slope = None if x.slope is None or y.slope is None else x.slope * y.limit + y.slope * x.limit
    if x.limit == 0 or y.limit == 0:
        return Germ(Fraction(0), _times(x.sign, y.sign), slope)
    side = _together(_times(x.side, y.sign), _times(y.side, x.sign))
    return Germ(x.limit * y.limit, side, slope)


def _quotient(x: Germ, y: Germ) -> Germ:
    if y.infinite:
        return _product(x, Germ(Fraction(0), y.sign))
    if y.limit != 0:
        slope = y.slope and -y.slope / (y.limit * y.limit)
        return _product(x, Germ(1 / y.limit, _times(-1, y.side), slope))
    if x.sign == 0:
        return _ZERO
    if x.limit != 0:
        return _infinity(_times(x.sign, y.sign))
    if x.slope is None or not y.slope:
        raise Undecidable(_BEYOND_SIGNS)
    return Germ(x.slope / y.slope, None)


def _power(x: Germ, y: Germ) -> Germ:
    if y.sign == 0:
        return _constant(Fraction(1))
    if x.sign == 0 and y.sign == 1:
        return x
    if x.infinite and x.limit < 0 and y.side == 0 and y.limit == floor(y.limit):
        magnitude = _power(_negative(x), y)
        return _negative(magnitude) if floor(y.limit) % 2 else magnitude
    if x.infinite or y.infinite or (x.limit == 0 and y.limit < 0):
        return _function("exp", _product(y, _function("log", x)))
    if x.limit == 0:
        if y.limit <= 0:
            raise Undecidable(_BEYOND_SIGNS)
        return Germ(x.limit, 1 if x.side == 1 else None)
    limit = OPERATIONS["pow"](x.limit, y.limit)
    if x.limit < 0:
        return Germ(limit, 0 if x.side == y.side == 0 else None)
    return Germ(limit, _product(y, _function("log", x)).side)
