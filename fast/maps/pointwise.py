"""A connective of two images, pixel by pixel: by balls, then exact ratios, then the reference."""

import math
from fractions import Fraction

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.kernels.balls.evaluators import Evaluator
from fuzzymorph.fast.kernels.balls.long import LongBall
from fuzzymorph.fast.kernels.balls.programs import Program
from fuzzymorph.fast.kernels.balls.short import ShortBall
from fuzzymorph.fast.kernels.balls.steps import Output
from fuzzymorph.fast.maps.chain import chain_value, chain_values
from fuzzymorph.fast.maps.floats import RoundedSection, rounded_outward
from fuzzymorph.fast.maps.known_bounds import tightened
from fuzzymorph.fast.maps.ratios import Ratios, is_rational, ratios_of
from fuzzymorph.fast.maps.sections import ConnectiveName, Section, formula_of, has_neutral
from fuzzymorph.fast.maps.translation import ThoroughTranslation, TracedTranslation
from fuzzymorph.reference import Logic
from fuzzymorph.reference.errors import InputError

_BATCH = 4096
_WORTH_A_TABLE = 16  # so many distinct pixels under one weight repay splitting it into regions


class Pointwise:
    """The connective on one of the kernels' dtypes. Its results are exact, rounded outward."""

    def __init__(
        self, logic: Logic, connective: ConnectiveName, dtype: np.dtype, top: int | None
    ) -> None:
        self._logic, self._connective, self._dtype, self._top = logic, connective, dtype, top
        self._formula = formula_of(logic, connective)
        self._up = connective == "conjunction"

    def _program(self, translation: TracedTranslation) -> Program:
        value = translation.of(self._formula) if self._formula else translation.constant(None)
        return translation.finished(value, checks_range=bool(self._logic.users_own))

    @cached_property
    def evaluator(self) -> Evaluator:
        output = Output("levels" if self._top else "floats", self._dtype.name, self._up)
        kind = LongBall if self._dtype == np.float64 else ShortBall
        program = self._program(TracedTranslation(self._top or 1))
        return Evaluator(program, kind, self._dtype.name, output, self._top or 1)

    def apply(self, weights: Array, pixels: Array, results: Array) -> None:
        """All three are flat and contiguous. Floats are checked here, to be read only once."""
        places = self.evaluator.round(weights, pixels, results)
        if len(places):
            with np.errstate(all="ignore"):
                results[places] = self._resolve(weights[places], pixels[places])

    @cached_property
    def byte_table(self) -> Array | None:
        """The result for each pair of uint8, unless a user's logic is undefined for some."""
        assert self._top is not None
        a, t = np.indices((self._top + 1,) * 2, np.uint8).reshape(2, -1)
        results, table = np.empty_like(a), np.zeros((256, 256), np.uint8)
        try:
            self.apply(a, t, results)
        except InputError:
            return None
        table[a, t] = results
        return table

    def _resolve(self, weights: Array, pixels: Array) -> Array:
        if not self._top and not all(((x >= 0) & (x <= 1)).all() for x in (weights, pixels)):
            raise InputError("a value lies outside [0, 1]")
        results = self._by_long_balls(weights, pixels)
        (places,) = np.nonzero(np.isnan(results))
        # Complex numbers sort by their real part, so this also gathers equal weights.
        pairs = weights[places].astype(np.float64) + 1j * pixels[places].astype(np.float64)
        distinct, inverse = np.unique(pairs, return_inverse=True)
        results[places] = self._exactly(distinct.real, distinct.imag)[inverse]
        return results

    @cached_property
    def _long_evaluator(self) -> Evaluator:
        output = Output("ends", "float64", self._up)
        program = self._program(ThoroughTranslation(self._top or 1))
        return Evaluator(program, LongBall, "float64", output, self._top or 1)

    def _by_long_balls(self, weights: Array, pixels: Array) -> Array:
        """Floats, with NaN for those that are still in doubt."""
        ends = self._long_evaluator.ends(weights, pixels)
        if self._top:
            ends = np.ceil(ends) if self._up else np.floor(ends)
        else:
            ends = rounded_outward(ends, self._dtype.type, self._up)
        a, t = weights.astype(ends.dtype), pixels.astype(ends.dtype)
        low, high = tightened(self._logic, self._connective, a, t, ends, self._top)
        results = np.where(low == high, low, np.nan)
        neutral = self._logic.neutral
        if has_neutral(self._logic, self._connective) and isinstance(neutral, Fraction):
            weight = neutral * (self._top or 1)
            if weight == float(weight):
                results = np.where(weights.astype(np.float64) == float(weight), abs(t), results)
        return results

    def _exactly(self, weights: Array, pixels: Array) -> Array:
        """For sorted pairs in float64, which holds every level and float32."""
        results = np.full(len(pixels), np.nan)
        if self._formula and is_rational(self._formula):
            for first in range(0, len(pixels), _BATCH):
                part = slice(first, first + _BATCH)
                results[part] = self._by_ratios(weights[part], pixels[part])
        (places,) = np.nonzero(np.isnan(results))
        for group in np.split(places, np.flatnonzero(np.diff(weights[places])) + 1):
            if len(group):
                results[group] = self._by_reference(weights[group[0]].item(), pixels[group])
        return results

    def _by_ratios(self, weights: Array, pixels: Array) -> Array:
        assert self._formula is not None
        top, sign = self._top, -1 if self._up else 1
        ratios = Ratios(ratios_of(weights, top), ratios_of(pixels, top))
        above, below = ratios.of(self._formula)
        # The reference reports a value that is undefined or out of range.
        defined = (below != 0) & (above >= 0) & (above <= below)
        above, below = np.where(defined, above, 0), np.where(defined, below, 1)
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
        function = RoundedSection(section, self._dtype)
        return function.completed(pixels, np.full(len(pixels), np.nan))
