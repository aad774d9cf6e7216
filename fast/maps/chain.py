"""Exact tables on a chain 0..top: by integers or intervals, and near a tie by the reference."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.branches import BEFORE, Cut, Region
from fuzzymorph.fast.maps.connective import Connective, Kind
from fuzzymorph.fast.maps.expressions import Expression, Mobius
from fuzzymorph.fast.maps.intervals import PRECISIONS, Evaluation, widened
from fuzzymorph.reference import Logic
from fuzzymorph.reference.reals import Number

_OPEN = -1
_BATCH = 4096  # levels evaluated at once, to stay in cache


def _first_level(cut: Cut, top: int) -> int:
    value, side = cut
    return math.ceil(value * top) if side == BEFORE else math.floor(value * top) + 1


def _rounded(connective: Connective, value: Number, top: int) -> int:
    return (math.ceil if connective.rounds_up else math.floor)(value * top)


def chain_value(connective: Connective, level: int, top: int) -> int:
    """One value, from the reference."""
    return _rounded(connective, connective.exact(Fraction(level, top)), top)


def _by_integers(leaf: Mobius, levels: Array, top: int, up: bool) -> Array:
    exact: list[Any] = [leaf.a * top, leaf.b * top * top, leaf.c, leaf.d * top]
    scale = math.lcm(*(number.denominator for number in exact))
    a, b, c, d = (int(number * scale) for number in exact)
    fits = max(abs(a) * top + abs(b), abs(c) * top + abs(d)) < 2**63
    wide = levels if fits else levels.astype(object)
    sign = -1 if up else 1
    values = sign * (sign * (a * wide + b) // (c * wide + d))
    return np.where((values >= 0) & (values <= top), values, _OPEN).astype(np.int64)


def _within_known_bounds(connective: Connective, rounded: Array, levels: Array, top: int) -> Array:
    if not connective.bounded_by_identity:
        return rounded
    if connective.rounds_up:
        return np.minimum(rounded, np.minimum(levels, math.ceil(connective.weight * top)))
    return np.maximum(rounded, levels)


def _by_leaf(
    connective: Connective,
    leaf: Expression,
    evaluation: Evaluation,
    taken: Array,
    levels: Array,
    top: int,
) -> Array | int:
    up = connective.rounds_up
    if not isinstance(leaf, Mobius):
        return _rounded(connective, leaf, top) if 0 <= leaf <= 1 else _OPEN
    if leaf.is_rational:
        return _by_integers(leaf, levels[taken], top, up)
    scaled = widened(evaluation.of(leaf)[:, taken] * top)
    in_range = (scaled[1] >= 0) & (scaled[0] <= top)
    rounded = (np.ceil if up else np.floor)(np.clip(scaled, 0, top))
    low, high = _within_known_bounds(connective, rounded, levels[taken], top)
    return np.where(in_range & (low == high), low, _OPEN).astype(np.int64)


def _region_values(connective: Connective, region: Region, levels: Array, top: int) -> Array:
    values = np.full(len(levels), _OPEN)
    for dtype in PRECISIONS:
        (places,) = np.nonzero(values == _OPEN)
        for first in range(0, len(places), _BATCH):
            batch = places[first : first + _BATCH]
            evaluation = Evaluation(widened(np.array([levels[batch]] * 2, dtype) / dtype(top)))
            for (_, leaf), taken, _ in evaluation.branches(region):
                if leaf is not None and taken.any():
                    found = _by_leaf(connective, leaf, evaluation, taken, levels[batch], top)
                    values[batch[taken]] = found
    return values


def _settle(connective: Connective, levels: Array, values: Array, top: int) -> None:
    """Ask the reference for the open values. Between equal ones a monotone map is constant."""
    (places,) = np.nonzero(values == _OPEN)
    stretches = [(0, len(places) - 1)] if len(places) else []
    while stretches:
        first, last = stretches.pop()
        for place in places[[first, last]]:
            if values[place] == _OPEN:
                values[place] = chain_value(connective, int(levels[place]), top)
        if connective.monotone and values[places[first]] == values[places[last]]:
            values[places[first:last]] = values[places[last]]
        elif last - first > 1:
            middle = (first + last) // 2
            stretches += [(first, middle), (middle, last)]


def chain_values(connective: Connective, levels: Array, top: int) -> Array:
    """The connective at increasing int64 levels, rounded outward."""
    values = np.full(len(levels), _OPEN)
    stop = 0
    with np.errstate(all="ignore"):
        for region in connective.regions:
            start, stop = stop, int(levels.searchsorted(_first_level(region.stop, top)))
            leaf = region.only_leaf
            if start == stop:
                continue
            if isinstance(leaf, Fraction) and 0 <= leaf <= 1:
                values[start:stop] = _rounded(connective, leaf, top)
            elif isinstance(leaf, Mobius) and leaf.is_rational:
                values[start:stop] = _by_integers(
                    leaf, levels[start:stop], top, connective.rounds_up
                )
            else:
                values[start:stop] = _region_values(connective, region, levels[start:stop], top)
    _settle(connective, levels, values, top)
    return values


def chain_tables(logic: Logic, kind: Kind, weights: Sequence[Number], top: int) -> Array:
    """One row of all the levels 0..top for each weight."""
    levels = np.arange(top + 1)
    rows = [chain_values(Connective(logic, kind, weight), levels, top) for weight in weights]
    return np.array(rows, np.int64).reshape(len(weights), top + 1)
