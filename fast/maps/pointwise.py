"""A connective of two images, pixel by pixel: by intervals, then ratios, then the reference."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.chain import chain_value, chain_values
from fuzzymorph.fast.maps.exactness import rounds_exactly
from fuzzymorph.fast.maps.floats import ERROR_BOUNDS, rounded_outward
from fuzzymorph.fast.maps.intervals import PRECISIONS, widened
from fuzzymorph.fast.maps.pointwise_arithmetic import (
    PointwiseIntervals,
    Ratios,
    is_rational,
    ratios_of,
)
from fuzzymorph.fast.maps.sections import ConnectiveName, Section, formula_of
from fuzzymorph.reference import Logic
from fuzzymorph.reference.reals.rounding import to_float

_BATCH = 4096
_WORTH_A_TABLE = 16  # so many distinct pixels under one weight repay splitting it into regions


class Pointwise:
    """Results are float64, which holds every level and float32. NaN marks an undecided one."""

    def __init__(
        self, logic: Logic, connective: ConnectiveName, dtype: np.dtype, top: int | None
    ) -> None:
        self._logic, self._connective, self._dtype, self._top = logic, connective, dtype, top
        self._formula = formula_of(logic, connective)
        self._up = connective == "conjunction"

    def values(self, weights: Array, pixels: Array) -> Array:
        results = np.full(len(pixels), np.nan)
        with np.errstate(all="ignore"):
            for first in range(0, len(pixels) if self._formula else 0, _BATCH):
                part = slice(first, first + _BATCH)
                self._by_formula(weights[part], pixels[part], results[part])
        (places,) = np.nonzero(np.isnan(results))
        places = places[np.argsort(weights[places])]
        for group in np.split(places, np.flatnonzero(np.diff(weights[places])) + 1):
            if len(group):
                distinct, inverse = np.unique(pixels[group], return_inverse=True)
                results[group] = self._by_reference(weights[group[0]].item(), distinct)[inverse]
        return results

    def _by_formula(self, weights: Array, pixels: Array, results: Array) -> None:
        assert self._formula is not None
        for dtype in PRECISIONS:
            if (places := np.isnan(results)).any():
                results[places] = self._by_intervals(weights[places], pixels[places], dtype)
        if (places := np.isnan(results)).any() and is_rational(self._formula):
            results[places] = self._by_ratios(weights[places], pixels[places])

    def _by_intervals(self, weights: Array, pixels: Array, dtype: Any) -> Array:
        assert self._formula is not None
        top = self._top
        a, t = (np.array([values] * 2, dtype) for values in (weights, pixels))
        if top:
            a, t = (np.where((x == 0) | (x == top), x / top, widened(x / top)) for x in (a, t))
        ends = PointwiseIntervals(a, t).of(self._formula)
        if top:
            scaled = np.where((ends == 0) | (ends == 1), ends * top, widened(ends * top))
            low, high = (np.ceil if self._up else np.floor)(np.clip(scaled, 0, top))
        else:
            low, high = rounded_outward(np.clip(ends, 0, 1), self._dtype.type, self._up)
        sure = low == high
        if not top and not rounds_exactly(self._logic, self._connective):
            sure |= ends[1] - ends[0] <= ERROR_BOUNDS[self._dtype.name]
        return np.where(sure, high if self._up else low, np.nan)

    def _by_ratios(self, weights: Array, pixels: Array) -> Array:
        assert self._formula is not None
        top, sign = self._top, -1 if self._up else 1
        ratios = Ratios(ratios_of(weights, top), ratios_of(pixels, top))
        above, below = ratios.of(self._formula)
        defined = below != 0
        below = np.where(defined, below, 1)
        if top:
            values = (sign * (sign * top * above // below)).astype(np.float64)
        else:
            values = (above / below).astype(self._dtype)
            near_above, near_below = ratios_of(values, None)
            inside = sign * (near_above * below - above * near_below) > 0
            values[inside] = np.nextafter(values[inside], -sign * math.inf)
        return np.where(defined, values, np.nan)

    def _by_reference(self, weight: float, pixels: Array) -> Array:
        top = self._top
        section = Section(self._logic, self._connective, Fraction(weight) / (top or 1))
        if top and len(pixels) >= _WORTH_A_TABLE:
            return chain_values(section, pixels.astype(np.int64), top)
        if top:
            return np.array([chain_value(section, int(level), top) for level in pixels])
        exact = [section.exact(Fraction(pixel)) for pixel in pixels.tolist()]
        return np.array(
            [to_float(x, self._dtype.name, "up" if self._up else "down") for x in exact]
        )
