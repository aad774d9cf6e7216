"""Exact look-up tables on the levels 0..top: by integers, intervals or the reference."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.branches import BEFORE, Endpoint, Region
from fuzzymorph.fast.maps.expressions import Expression, Mobius
from fuzzymorph.fast.maps.intervals import PRECISIONS, IntervalEvaluation, widened
from fuzzymorph.fast.maps.known_bounds import tightened, weight_rounding
from fuzzymorph.fast.maps.sections import ConnectiveName, Section
from fuzzymorph.reference import Logic
from fuzzymorph.reference.reals import Number

_UNDECIDED = -1
_BATCH = 4096  # levels evaluated at once, to stay in cache


def first_level(endpoint: Endpoint, top: int) -> int:
    value, side = endpoint
    return math.ceil(value * top) if side == BEFORE else math.floor(value * top) + 1


def _rounded(section: Section, value: Number, top: int) -> int:
    return (math.ceil if section.rounds_up else math.floor)(value * top)


def chain_value(section: Section, level: int, top: int) -> int:
    """One value, from the reference."""
    return _rounded(section, section.exact(Fraction(level, top)), top)


def _by_integers(leaf: Mobius, levels: Array, top: int, up: bool) -> Array:
    exact: list[Any] = [leaf.a * top, leaf.b * top * top, leaf.c, leaf.d * top]
    scale = math.lcm(*(number.denominator for number in exact))
    a, b, c, d = (int(number * scale) for number in exact)
    fits = max(abs(a) * top + abs(b), abs(c) * top + abs(d)) < 2**63
    wide = levels if fits else levels.astype(object)
    sign = -1 if up else 1
    values = sign * (sign * (a * wide + b) // (c * wide + d))
    return np.where((values >= 0) & (values <= top), values, _UNDECIDED).astype(np.int64)


def _within_known_bounds(section: Section, rounded: Array, levels: Array, top: int) -> Array:
    rounding = math.ceil if weight_rounding(section.connective) == "up" else math.floor
    t = levels.astype(rounded.dtype)
    a = np.full_like(t, rounding(section.weight * top))
    return tightened(section.logic, section.connective, a, t, rounded, top)


def _by_leaf(
    section: Section,
    leaf: Expression,
    evaluation: IntervalEvaluation,
    taken: Array,
    levels: Array,
    top: int,
) -> Array | int:
    up = section.rounds_up
    if not isinstance(leaf, Mobius):
        return _rounded(section, leaf, top) if 0 <= leaf <= 1 else _UNDECIDED
    if leaf.is_rational:
        return _by_integers(leaf, levels[taken], top, up)
    scaled = widened(evaluation.of(leaf)[:, taken] * top)
    in_range = (scaled[1] >= 0) & (scaled[0] <= top)
    rounded = (np.ceil if up else np.floor)(np.clip(scaled, 0, top))
    low, high = _within_known_bounds(section, rounded, levels[taken], top)
    return np.where(in_range & (low == high), low, _UNDECIDED).astype(np.int64)


def _region_values(section: Section, region: Region, levels: Array, top: int) -> Array:
    values = np.full(len(levels), _UNDECIDED)
    for dtype in PRECISIONS:
        (places,) = np.nonzero(values == _UNDECIDED)
        for first in range(0, len(places), _BATCH):
            batch = places[first : first + _BATCH]
            evaluation = IntervalEvaluation(
                widened(np.array([levels[batch]] * 2, dtype) / dtype(top))
            )
            for branch in region.branches:
                if branch.leaf is not None and (taken := evaluation.surely_taken(branch)).any():
                    found = _by_leaf(section, branch.leaf, evaluation, taken, levels[batch], top)
                    values[batch[taken]] = found
    return values


def chain_values(section: Section, levels: Array, top: int) -> Array:
    """The section at increasing int64 levels, rounded outward."""
    values = np.full(len(levels), _UNDECIDED)
    stop = 0
    with np.errstate(all="ignore"):
        for region in section.regions:
            start, stop = stop, int(levels.searchsorted(first_level(region.stop, top)))
            leaf = region.only_leaf
            if start == stop:
                continue
            if isinstance(leaf, Fraction) and 0 <= leaf <= 1:
                values[start:stop] = _rounded(section, leaf, top)
            elif isinstance(leaf, Mobius) and leaf.is_rational:
                values[start:stop] = _by_integers(leaf, levels[start:stop], top, section.rounds_up)
            else:
                values[start:stop] = _region_values(section, region, levels[start:stop], top)
    undecided = np.flatnonzero(values == _UNDECIDED)
    section.fill(values, undecided, lambda place: chain_value(section, int(levels[place]), top))
    return values


def chain_tables(
    logic: Logic, connective: ConnectiveName, weights: Sequence[Number], top: int
) -> Array:
    """One row of all the levels 0..top for each weight."""
    levels = np.arange(top + 1)
    rows = [chain_values(Section(logic, connective, weight), levels, top) for weight in weights]
    return np.array(rows, np.int64).reshape(len(weights), top + 1)
