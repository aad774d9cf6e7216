"""Tables of terms, with a row for each weight and a column for each value.

Interval arithmetic settles most terms, exact fractions settle the ties, and the reference is asked
for those that remain. None of this is shared with `fast`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from fuzzymorph.conformance.expectation import ratios
from fuzzymorph.conformance.expectation.enclosures import WIDE, Enclosure, enclose, widened
from fuzzymorph.conformance.expectation.ratios import Ratios
from fuzzymorph.conformance.expectation.terms import (
    OUTWARD,
    ConnectiveKey,
    float_term,
    level_term,
    meaning_of_weight,
)
from fuzzymorph.conformance.subjects.calls import Array

_FEWEST_FOR_ARRAYS = 4  # fewer terms are quicker one by one
_SMALL_TABLE = 512  # up to this size terms are remembered singly, as small cases share most
_MOST_REMEMBERED = 2**12  # terms of one connective
_LARGE_TABLE = 2**16  # up to this size whole tables are
_NARROW = 2.0**-50


@dataclass(frozen=True)
class FloatTerms:
    """Terms rounded outward to float64. Unless `exact`, an irrational one may be off by 2^-50."""

    connective: ConnectiveKey
    exact: bool = True

    @property
    def dtype(self) -> Any:
        return np.float64

    def one(self, weight: float, value: float) -> float:
        return float_term(self.connective, weight, value)

    def ratios(self, weights: Sequence[float], values: Sequence[float]) -> tuple[Ratios, Ratios]:
        return Ratios.of(weights), Ratios.of(values)

    def bounds(
        self, weights: Sequence[float], values: Sequence[float]
    ) -> tuple[Enclosure, Enclosure]:
        a, t = np.array(weights, WIDE)[:, np.newaxis], np.array(values, WIDE)
        return Enclosure(a, a), Enclosure(t, t)

    def from_bounds(self, low: Array, high: Array) -> tuple[Array, Array, Array]:
        """Terms, where they are certain, and where they are good enough if no fraction is found."""
        least, most = (
            self._outward(end.astype(float), end, end.astype(float)) for end in (low, high)
        )
        certain, middle = least == most, np.where(low == 0, 0, (low + high) / 2).astype(float)
        return np.where(certain, least, middle), certain, (high - low <= _NARROW) & (not self.exact)

    def from_ratios(self, exact: Ratios) -> Array:
        nearest = (exact.numerators / exact.denominators).astype(float)
        above, below = Ratios.of(nearest.tolist())
        return self._outward(nearest, exact.numerators * below, above * exact.denominators)

    def _outward(self, nearest: Array, true: Array, rounded: Array) -> Array:
        """Move the nearest floats where `rounded` lies on the wrong side of `true`."""
        direction = OUTWARD[self.connective.role]
        if direction == "nearest":
            return nearest
        missed = rounded < true if direction == "up" else rounded > true
        return np.where(missed, np.nextafter(nearest, float(direction == "up")), nearest)


@dataclass(frozen=True)
class LevelTerms:
    """Terms on the chain 0..top, always exact."""

    connective: ConnectiveKey
    top: int
    rounding: str

    @property
    def dtype(self) -> Any:
        return np.min_scalar_type(self.top)

    def one(self, weight: float, value: float) -> int:
        return level_term(self.connective, weight, int(value), self.top, self.rounding)

    def ratios(self, weights: Sequence[float], values: Sequence[float]) -> tuple[Ratios, Ratios]:
        levels = np.array([int(value) for value in values], object)
        tops = np.full(len(levels), self.top, object)
        return Ratios.of(map(meaning_of_weight, weights)), Ratios(levels, tops)

    def bounds(
        self, weights: Sequence[float], values: Sequence[float]
    ) -> tuple[Enclosure, Enclosure]:
        a, t = map(_around, self.ratios(weights, values))
        return Enclosure(a.low[:, np.newaxis], a.high[:, np.newaxis]), t

    def from_bounds(self, low: Array, high: Array) -> tuple[Array, Array, Array]:
        """Terms, where they are certain, and where they are good enough though not: nowhere."""
        nowhere = np.zeros(low.shape, bool)
        if self.top > 2**48:
            return nowhere.astype(self.dtype), nowhere, nowhere
        half = 0.5 if self.rounding == "nearest" else 0
        scaled = widened(low * self.top + half, high * self.top + half, 4)
        rounded = np.ceil if self.rounding == "up" else np.floor
        least = np.where(low == 1, self.top, rounded(scaled.low).clip(0, self.top))
        most = np.where(high == 0, 0, rounded(scaled.high).clip(0, self.top))
        certain = least == most
        return np.where(certain, least, 0).astype(self.dtype), certain, nowhere

    def from_ratios(self, exact: Ratios) -> Array:
        above, below = exact.numerators * self.top, exact.denominators
        if self.rounding == "nearest":
            above, below = 2 * above + below, 2 * below
        levels: Array = -(-above // below) if self.rounding == "up" else above // below
        return levels.astype(self.dtype)


Terms = FloatTerms | LevelTerms


def _around(exact: Ratios) -> Enclosure:
    nearest = (exact.numerators / exact.denominators).astype(float).astype(WIDE)
    is_an_end = (exact.numerators == 0) | (exact.numerators == exact.denominators)
    error = np.where(is_an_end, 0, nearest * 2.0**-52 + 2.0**-1074)
    return Enclosure(nearest - error, nearest + error)


def table(terms: Terms, weights: Sequence[float], values: Sequence[float]) -> Array:
    """The term for each weight and each value. It may be shared, so do not write to it."""
    if len(weights) * len(values) > _LARGE_TABLE:
        return _work_out(terms, weights, values)
    if len(weights) * len(values) > _SMALL_TABLE:
        return _whole_table(terms, tuple(weights), tuple(values))
    known = _remembered(terms)
    rows = [[known.get((weight, value)) for value in values] for weight in weights]
    if any(None in row for row in rows):
        if len(known) > _MOST_REMEMBERED:
            known.clear()
        new = [index for index, column in enumerate(zip(*rows, strict=True)) if None in column]
        found = _work_out(terms, weights, [values[index] for index in new]).tolist()
        for weight, row, own in zip(weights, rows, found, strict=True):
            for index, term in zip(new, own, strict=True):
                row[index] = known[weight, values[index]] = term
    return np.array(rows, terms.dtype).reshape(len(weights), len(values))


@lru_cache(maxsize=2048)
def _remembered(terms: Terms) -> dict[tuple[float, float], Any]:
    return {}


@lru_cache(maxsize=256)
def _whole_table(terms: Terms, weights: Sequence[float], values: Sequence[float]) -> Array:
    return _work_out(terms, weights, values)


def _work_out(terms: Terms, weights: Sequence[float], values: Sequence[float]) -> Array:
    shape, formula = (len(weights), len(values)), terms.connective.formula()
    found, settled = np.zeros(shape, terms.dtype), np.zeros(shape, bool)
    if formula is not None and found.size >= _FEWEST_FOR_ARRAYS:
        named: Callable[..., Any] = terms.connective.variables
        ends = enclose(formula, named(*terms.bounds(weights, values)))
        low, high = (np.broadcast_to(np.clip(end, 0, 1), shape) for end in ends)
        with np.errstate(all="ignore"):
            found, settled, good_enough = terms.from_bounds(low, high)
        rows, columns = np.nonzero(~settled)
        if len(rows):
            a, t = terms.ratios(weights, values)
            exact = ratios.evaluate(formula, named(a.at(rows), t.at(columns)))
            exact = Ratios(*(np.broadcast_to(part, rows.shape) for part in exact))
            if (known := exact.known).any():
                found[rows[known], columns[known]] = terms.from_ratios(exact.at(known))
            settled[rows, columns] = known | good_enough[rows, columns]
    for row, column in np.argwhere(~settled).tolist():
        found[row, column] = terms.one(weights[row], values[column])
    return found
