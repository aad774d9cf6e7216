"""The interval of values that correct float code can give for one term.

Rounding moves a formula's arguments a little, so a term may take any value that the exact
connective takes nearby: on a steep slope that is a wide range, and at a jump it is either side.
But where the formula's comparisons involve no rounding at all, only the right side counts.
"""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from typing import Any, assert_never

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.expectation.tables import FloatTerms, table
from fuzzymorph.conformance.expectation.terms import CACHED_TERMS, ConnectiveKey
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.formulas.nodes import Formula

SLACK = {"float32": Fraction(1, 2**20), "float64": Fraction(1, 2**49)}  # 8 machine epsilons
# If the value still changes over a step this short, the connective has a jump there.
TINY_STEP = Fraction(1, 2**120)
SHORT_DENOMINATOR = 2**16
WIDE_INTERVAL = 1e-3
_FEWEST_FOR_ARRAYS = 24
_PLAIN_DENOMINATOR = 2**8
_SHORT_STEP = 2.0**-44

Interval = tuple[float, float]

_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "min": min,
    "max": max,
    "lt": operator.lt,
    "le": operator.le,
    "eq": operator.eq,
}


class _RoundedComparison(Exception):
    """The branch that a formula takes depends on a rounded number."""


def _short(value: object) -> Fraction | None:
    """The value if it has so few bits that float32 holds it exactly, else None."""
    if isinstance(value, Fraction | int) and SHORT_DENOMINATOR % value.denominator == 0:
        return Fraction(value) if -16 <= value <= 16 else None
    return None


def _unrounded(node: Formula, point: dict[str, Fraction]) -> Fraction | None:
    """A formula's value if every float type computes it with no rounding, else None."""
    match node.op:
        case "var":
            return _short(point[node.args[0]])
        case "const":
            return _short(node.args[0])
        case "require":
            return _unrounded(node.args[1], point)
        case "if":
            holds = _unrounded(node.args[0], point)
            if holds is None:
                raise _RoundedComparison
            return _unrounded(node.args[1 if holds else 2], point)
        case "add" | "sub" | "mul" | "min" | "max" | "lt" | "le" | "eq":
            values = [_unrounded(argument, point) for argument in node.args]
            return None if None in values else _short(_ARITHMETIC[node.op](*values))
        case "div" | "pow" | "exp" | "log" | "tan" | "atan" | "ne" | "undefined":
            for argument in node.args:  # an argument may still branch on a rounded number
                _unrounded(argument, point)
            return None
        case _:
            assert_never(node.op)


@cache
def _only_adds(node: Formula) -> bool:
    """Whether the formula has only sums, differences, extrema and branches."""
    match node.op:
        case "var" | "const":
            return True
        case "add" | "sub" | "min" | "max" | "lt" | "le" | "eq" | "if":
            return all(map(_only_adds, node.args))
        # A subject may compute any of these, even a product, through logarithms.
        case "mul" | "div" | "pow" | "exp" | "log" | "tan" | "atan":
            return False
        case "require" | "ne" | "undefined":
            return False
        case _:
            assert_never(node.op)


def _exactness(connective: ConnectiveKey, a: Fraction, t: Fraction) -> tuple[bool, bool]:
    """Whether floats take the right branch at this point, and whether they get the exact value."""
    formula = connective.formula()
    if formula is None or _short(a) is None or _short(t) is None:
        return False, False
    point = connective.variables(a, t)
    try:
        return True, _unrounded(formula, point) is not None and _only_adds(formula)
    except _RoundedComparison:
        return False, False


def _clip(value: Fraction) -> Fraction:
    return min(Fraction(1), max(Fraction(0), value))


def _near(
    connective: ConnectiveKey, a: Fraction, t: Fraction, slack: Fraction, *, may_jump: bool
) -> list[float]:
    centre = connective.rounded(a, t)
    values = [centre]
    at_an_end = a in (0, 1) or t in (0, 1)
    for da, dt in product((-1, 1), repeat=2):

        def change(step: Fraction, da: int = da, dt: int = dt) -> float:
            return connective.rounded(_clip(a + da * step), _clip(t + dt * step)) - centre

        gap = change(slack)
        jumps = abs(gap) > 4 * slack and abs(change(TINY_STEP)) > abs(gap) / 2
        if may_jump or not jumps:
            values.append(centre + gap)
        if at_an_end and not jumps:
            # The step was clipped at 0 or 1, but a rounding error can go either way.
            values.append(centre - gap)
    return values


def float_interval(
    connective: ConnectiveKey, weight: float, given: Interval, dtype: str, tolerance: float
) -> Interval:
    """The least and the greatest right term, for a pixel known to lie within `given`."""
    least, most = _unclipped_interval(connective, weight, given, dtype, tolerance)
    return max(0.0, least), min(1.0, most)


@lru_cache(maxsize=CACHED_TERMS)
def _unclipped_interval(
    connective: ConnectiveKey, weight: float, given: Interval, dtype: str, tolerance: float
) -> Interval:
    logic = reference.logic(connective.logic)
    a, low, high = Fraction(weight), Fraction(given[0]), Fraction(given[1])
    slack = SLACK[dtype]
    right_branch, right_value = _exactness(connective, a, low) if low == high else (False, False)
    if right_value or (a == 0 and logic.ignores_zero and not connective.swapped):
        value = connective.rounded(a, low)
        return value, value
    if high - low > WIDE_INTERVAL and (connective.swapped or not logic.monotone):
        return 0.0, 1.0  # the extremes may lie anywhere between
    values = [
        value
        for t in {low, high}
        for value in _near(connective, a, t, slack, may_jump=not right_branch)
    ]
    # Some connectives take a value on a diagonal that they take on neither side of it.
    values += [connective.rounded(a, t) for t in (a, 1 - a) if low - slack <= t <= high + slack]
    return min(values) - tolerance, max(values) + tolerance


def float_intervals(
    terms: FloatTerms,
    weights: Sequence[float],
    low: Array,
    high: Array,
    dtype: str,
    tolerance: float,
    *,
    clipped: bool = True,
) -> tuple[Array, Array]:
    """`float_interval` for each weight and each pair of ends.

    Unless `terms` are exact, most are worked out on arrays, and may differ in their last bits.
    Unless `clipped`, a rounding error may carry a term beyond 0 or 1.
    """
    shape = len(weights), len(low)
    least, most, special = np.zeros(shape), np.ones(shape), np.ones(shape, bool)
    if not terms.exact and special.size >= _FEWEST_FOR_ARRAYS:
        least, most, special = _on_arrays(terms, weights, low, high, float(SLACK[dtype]), tolerance)
    given = list(zip(low.tolist(), high.tolist(), strict=True))
    for row, column in np.argwhere(special).tolist():
        least[row, column], most[row, column] = _unclipped_interval(
            terms.connective, weights[row], given[column], dtype, tolerance
        )
    return (np.maximum(least, 0), np.minimum(most, 1)) if clipped else (least, most)


def moved_intervals(
    terms: FloatTerms, weights: Sequence[float], low: Array, high: Array, distance: float
) -> tuple[Array, Array]:
    """The least and the greatest term if each argument may move by `distance`.

    A jump at a plain point, such as (0, 0) or (1/2, 1/2), may not be crossed: users meet those.
    """
    terms, a = FloatTerms(terms.connective, exact=False), np.array(weights)

    def at(da: float, values: Array) -> Array:
        return table(terms, (a + da).clip(0, 1).tolist(), values.clip(0, 1).tolist())

    least = most = centre = at(0, low)
    is_plain = (low * _PLAIN_DENOMINATOR % 1 == 0) & (low == high)
    plain = np.ix_(a * _PLAIN_DENOMINATOR % 1 == 0, is_plain)
    for da, dt in product((-1, 1), repeat=2):
        corner = at(da * distance, (low if dt < 0 else high) + dt * distance).copy()
        if centre[plain].size:
            near = at(da * _SHORT_STEP, low[is_plain] + dt * _SHORT_STEP)[plain[0].ravel()]
            jumps = abs(near - centre[plain]) > abs(corner[plain] - centre[plain]) / 2
            corner[plain] = np.where(jumps, centre[plain], corner[plain])
        least, most = np.minimum(least, corner), np.maximum(most, corner)
    return least, most


def _on_arrays(
    terms: FloatTerms,
    weights: Sequence[float],
    low: Array,
    high: Array,
    slack: float,
    tolerance: float,
) -> tuple[Array, Array, Array]:
    """The intervals, and the terms among them that need `float_interval`'s exact reasoning."""
    connective, logic = terms.connective, reference.logic(terms.connective.logic)
    a = np.array(weights)[:, np.newaxis]
    ends, places = np.unique(np.concatenate([low, high]), return_inverse=True)
    lows, highs = places.reshape(2, -1)
    centre = table(terms, weights, ends.tolist())
    at_an_end = (a % 1 == 0) | (ends % 1 == 0)
    least, most, may_jump = centre, centre, np.zeros(centre.shape, bool)
    for da, dt in product((-slack, slack), repeat=2):
        moved = (a.ravel() + da).clip(0, 1).tolist(), (ends + dt).clip(0, 1).tolist()
        corner = table(terms, *moved)
        may_jump |= at_an_end & (abs(corner - centre) > 4 * slack)
        mirrored = np.where(at_an_end, 2 * centre - corner, corner)
        least = np.minimum(least, np.minimum(corner, mirrored))
        most = np.maximum(most, np.maximum(corner, mirrored))
    least = np.minimum(least[:, lows], least[:, highs]) - tolerance
    most = np.maximum(most[:, lows], most[:, highs]) + tolerance
    special = may_jump[:, lows] | may_jump[:, highs]
    special |= (a * SHORT_DENOMINATOR % 1 == 0) & (low * SHORT_DENOMINATOR % 1 == 0) & (low == high)
    for diagonal in (a, 1 - a):
        special |= (low - 2 * slack <= diagonal) & (diagonal <= high + 2 * slack)
    if connective.swapped or not logic.monotone:
        special |= high - low > WIDE_INTERVAL
    if logic.ignores_zero and not connective.swapped:
        zero = a.ravel() == 0
        least[zero] = most[zero] = centre[zero][:, lows]
        special[zero] = False
    return least, most, special
