"""One dilation or erosion of a case: its answer, and the range of answers that are right."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fuzzymorph.conformance.expectation.float_bounds import float_intervals, moved_intervals
from fuzzymorph.conformance.expectation.placement import Placement, sweep
from fuzzymorph.conformance.expectation.tables import FloatTerms, LevelTerms, Terms, table
from fuzzymorph.conformance.expectation.terms import ConnectiveKey
from fuzzymorph.conformance.formats.profile import Stage
from fuzzymorph.conformance.subjects.calls import Array

Range = tuple[Array, Array]

# Only a range that spans a jump has more levels than this, and there its two ends are enough.
_MOST_LEVELS_TRIED = 20
_integers = np.frompyfunc(int, 1, 1)


@dataclass(frozen=True)
class Step:
    """A stage with every convention settled. Floats are right to the last bit only if `exact`."""

    name: str
    stage: Stage
    connective: ConnectiveKey
    placement: Placement
    cval: float
    dtype: str
    top: int
    tolerance: float
    rounds_outward: bool
    exact: bool
    moved: float = 0  # how far a float argument may be off

    @property
    def is_float(self) -> bool:
        return self.dtype.startswith("float")

    @property
    def empty(self) -> int:
        """The maximum or minimum of no terms."""
        return 0 if self.name == "dilation" else self.top

    @cached_property
    def _terms(self) -> Terms:
        if self.is_float:
            return FloatTerms(self.connective, self.exact)
        return LevelTerms(self.connective, self.top, self.stage.rounding)

    @cached_property
    def _rows(self) -> dict[float, int]:
        """Each weight's row in a table."""
        weights = sorted(set(self.placement.weights.ravel().tolist()))
        return {weight: row for row, weight in enumerate(weights)}

    @cached_property
    def _weights(self) -> list[float]:
        weights = list(self._rows)
        return np.array(weights, np.float32).tolist() if self.dtype == "float32" else weights

    def term(self, weight: float, value: float) -> float:
        """The term of one of the element's weights."""
        return float(self._terms.one(self._weights[self._rows[weight]], value))

    def apply(self, image: Array) -> Array:
        values, codes = _coded(image)
        return self._over(codes, table(self._terms, self._weights, self._with_cval(values)))

    def apply_to_range(self, low: Array, high: Array, *, clipped: bool = True) -> Range:
        (lows, low_codes), (highs, high_codes) = _coded(low), _coded(high)
        pairs, codes = _coded(low_codes.astype(np.int64) * len(highs) + high_codes)
        lows, highs = (
            np.array(self._with_cval(ends), float if self.is_float else object)
            for ends in (lows[pairs // len(highs)], highs[pairs % len(highs)])
        )
        if isinstance(self._terms, FloatTerms):
            least, most = float_intervals(
                self._terms, self._weights, lows, highs, self.dtype, self.tolerance, clipped=clipped
            )
            if self.moved:
                wider = moved_intervals(self._terms, self._weights, lows, highs, self.moved)
                least = np.minimum(least, np.maximum(0, wider[0] - self.tolerance))
                most = np.maximum(most, np.minimum(1, wider[1] + self.tolerance))
        else:
            least, most = self._level_ranges(lows, highs)
        return self._over(codes, least), self._over(codes, most)

    def _with_cval(self, values: Array) -> list[float]:
        kind = float if self.is_float else int
        cval = [kind(self.cval)] if self.placement.border == "constant" else []
        listed: list[float] = (values if values.dtype != bool else values.view(np.uint8)).tolist()
        return listed + cval

    def _over(self, codes: Array, terms: Array) -> Array:
        """The operator on an image of column numbers of `terms`."""
        if self.placement.border != "constant":
            terms = np.hstack([terms, np.full((len(terms), 1), self.empty, terms.dtype)])
        combine = np.maximum if self.name == "dilation" else np.minimum
        return sweep(codes, self.placement, lambda weight: terms[self._rows[weight]], combine)

    def _level_ranges(self, low: Array, high: Array) -> Range:
        spans = high - low
        is_narrow = spans < _MOST_LEVELS_TRIED
        steps = range(max(spans[is_narrow], default=0) + 1)
        tried = [high, *(np.minimum(low + step * is_narrow.astype(object), high) for step in steps)]
        levels, places = np.unique(np.concatenate(tried), return_inverse=True)
        least, most = (ends[:, places.reshape(len(tried), -1)] for ends in self._roundings(levels))
        least, most = least.min(axis=1), most.max(axis=1)
        margin = min(int(self.tolerance), self.top)
        return np.maximum(least, margin) - margin, np.minimum(most, self.top - margin) + margin

    def _roundings(self, levels: Array) -> Range:
        terms = table(self._terms, self._weights, levels.tolist())
        if self.rounds_outward:
            return terms, terms
        # Code that rounds another way computes in floats, and may round a tie either way.
        values, floats = (levels / self.top).astype(float), FloatTerms(self.connective, self.exact)
        ends = float_intervals(floats, self._weights, values, values, "float64", 1e-12)
        low, high = (end * float(self.top) for end in ends)
        whole = {
            "nearest": (np.ceil(low - 0.5), np.floor(high + 0.5)),
            "up": (np.ceil(low), np.ceil(high)),
            "down": (np.floor(low), np.floor(high)),
        }[self.stage.rounding]
        # As a float, a wide top may round up beyond its dtype.
        low, high = (np.array(np.clip(_integers(end), 0, self.top), terms.dtype) for end in whole)
        return np.minimum(terms, low), np.maximum(terms, high)


def _coded(image: Array) -> tuple[Array, Array]:
    """The distinct values in rising order, and each pixel's index among them."""
    if image.dtype.kind in "bu" and image.itemsize <= 2 and image.size > 2**12:
        levels = image.view(np.uint8) if image.dtype == bool else image
        present = np.bincount(levels.ravel()) > 0
        return np.flatnonzero(present), (np.cumsum(present, dtype=np.int32) - 1)[levels]
    values = np.unique(image)
    return values, values.searchsorted(image)
