"""Curved sections on floats: programs that round them exactly, and lines that enclose them."""

from collections.abc import Sequence

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.kernels.balls.ball import Ball
from fuzzymorph.fast.kernels.balls.evaluators import Evaluator, aligned
from fuzzymorph.fast.kernels.balls.long import LongBall
from fuzzymorph.fast.kernels.balls.programs import Program
from fuzzymorph.fast.kernels.balls.short import ShortBall
from fuzzymorph.fast.kernels.balls.steps import Output
from fuzzymorph.fast.kernels.balls.terms import (
    CELLS,
    CURVE,
    IDENTITY,
    KINDS,
    PLATEAU,
    POINT,
    PlanRow,
    combiner,
    scratch_bytes,
)
from fuzzymorph.fast.maps.branches import Region
from fuzzymorph.fast.maps.expressions import PIXEL, Mobius
from fuzzymorph.fast.maps.floats import RoundedSection, rounded_outward, spans_of
from fuzzymorph.fast.maps.known_bounds import tightened, weight_rounding
from fuzzymorph.fast.maps.sections import Section, formula_of, is_line
from fuzzymorph.fast.maps.translation import LeafTranslation, ThoroughTranslation, TracedTranslation
from fuzzymorph.reference.reals.rounding import to_float

_STEPS = 128  # in each cell, on which a curve is enclosed
_STEEPEST = 2.0**10
# The kernel rounds a pixel, the best term, a line's numbers and three operations to float32.
_FLOAT32_ERRORS = 2.0**-20


def is_curved(section: Section) -> bool:
    """Whether it has a formula, and some part of it is not a rational line."""
    is_traced = formula_of(section.logic, section.connective) is not None
    return is_traced and not all(map(is_line, section.regions))


def _enclosing_lines(points: Array, lower: Array, upper: Array) -> Array:
    """The table of `PlanRow.lines`, from bounds on each step between the points."""
    x = np.array([points[:-1], points[1:]]).reshape(2, CELLS, _STEPS)
    lower, upper = lower.reshape(CELLS, _STEPS), upper.reshape(CELLS, _STEPS)
    middle = lower + upper
    slopes = (middle[:, -1] - middle[:, 0]) / 2 / (x[1, :, -1] - x[0, :, 0])
    slopes = np.where(abs(slopes) <= _STEEPEST, slopes, 0).astype(np.float32)
    heights = slopes[:, None] * x
    above, below = (upper - heights).max(axis=(0, 2)), (lower - heights).min(axis=(0, 2))
    margin = _FLOAT32_ERRORS * (2 + 2 * abs(slopes))
    lines = aligned(3 * CELLS, np.float32).reshape(3, CELLS)
    lines[:] = slopes, above + margin, above - below + 2 * margin
    # Such a cell's terms are always evaluated, and raise no floor.
    lines[:, np.isnan(lines).any(axis=0)] = [[0], [4], [8]]
    return lines


class _Curve:
    """A region of a section between two floats, which is neither constant nor the identity."""

    def __init__(
        self, section: Section, dtype: np.dtype, low: float, high: float, region: Region
    ) -> None:
        self._section, self._region, self.low, self.high = section, region, low, high
        self._program = self._translated()
        kind = ShortBall if dtype == np.float32 else LongBall
        output = Output("floats", dtype.name, section.rounds_up)
        self.evaluator = Evaluator(self._program, kind, dtype.name, output)
        with np.errstate(all="ignore"):
            self.lines = self._lines()

    def _translated(self, spread: float = 0, thorough: bool = False) -> Program:
        section, leaf = self._section, self._region.only_leaf
        checks_range = bool(section.logic.users_own)
        if isinstance(leaf, Mobius):
            folded = LeafTranslation(spread, thorough)
            return folded.finished(folded.of(leaf.formula), checks_range)
        traced = (ThoroughTranslation if thorough else TracedTranslation)(
            spread=spread, weight=section.weight
        )
        formula = formula_of(section.logic, section.connective)
        value = traced.of(formula) if formula else traced.constant(None)
        return traced.finished(value, checks_range)

    def _for_ends(self, program: Program, kind: type[Ball]) -> Evaluator:
        output = Output("ends", "float64", self._section.rounds_up)
        return Evaluator(program, kind, "float64", output)

    @cached_property
    def thorough(self) -> Evaluator:
        return self._for_ends(self._translated(thorough=True), LongBall)

    def _lines(self) -> Array:
        count = CELLS * _STEPS
        points = np.clip(np.arange(count + 1) / count, self.low, self.high)
        if self._section.monotone:
            lower, upper = self._for_ends(self._program, ShortBall).ends(points, points)
            lower = np.fmax.accumulate(np.fmax(lower, 0))[:-1]
            upper = np.fmin.accumulate(np.fmin(upper, 1)[::-1])[-2::-1]
        else:
            middles, widened = (points[:-1] + points[1:]) / 2, self._translated(0.501 / count)
            lower, upper = self._for_ends(widened, ShortBall).ends(middles, middles)
        bounds = (lower, upper) if self._section.rounds_up else (-upper, -lower)
        return _enclosing_lines(points, *bounds)


class CurvedMap(RoundedSection):
    """A section's pieces in one float dtype, and its values where the kernel was in doubt."""

    def __init__(self, section: Section, dtype: np.dtype) -> None:
        super().__init__(section, dtype)
        self.curves: list[_Curve] = []
        # By kind, the limits of each piece as a PlanRow needs them.
        self.limits: list[list[Array]] = [[] for _ in range(KINDS)]
        for low, high, region in spans_of(section, dtype):
            leaf, level = region.only_leaf, 0.0
            if leaf is not None and not isinstance(leaf, Mobius) and 0 <= leaf <= 1:
                kind, level = POINT if low == high else PLATEAU, self._rounded(leaf)
                if level == (0 if section.rounds_up else 1):
                    continue
            elif isinstance(leaf, Mobius) and leaf.formula is PIXEL.formula:
                kind = IDENTITY
            else:
                kind = CURVE
                self.curves.append(_Curve(section, dtype, low, high, region))
            limits = [low, high, level] if section.rounds_up else [-high, -low, 0 - level]
            self.limits[kind].append(np.array(limits, dtype))

    def _bounds(self, curve: _Curve, values: Array) -> Array:
        section, dtype = self._section, self._dtype
        ends = rounded_outward(curve.thorough.ends(values, values), dtype.type, section.rounds_up)
        weight = to_float(section.weight, dtype.name, weight_rounding(section.connective))
        weights = np.full_like(values, weight)
        return tightened(section.logic, section.connective, weights, values, ends, None)

    def resolve(self, values: Array) -> Array:
        """The results for increasing pixel values on the curves."""
        low, high = ends = np.full((2, len(values)), np.nan, self._dtype)
        with np.errstate(all="ignore"):
            for curve in self.curves:
                inside = slice(
                    values.searchsorted(curve.low), values.searchsorted(curve.high, "right")
                )
                if inside.start < inside.stop:
                    ends[:, inside] = self._bounds(curve, values[inside])
        return self.completed(values, np.where(low == high, low, np.nan))


class Curves:
    """The functions of a pass's groups, as `combine` takes them."""

    def __init__(self, maps: Sequence[CurvedMap], dtype: np.dtype, up: bool) -> None:
        self.maps = maps  # they own the memory that the plan points to
        rows: list[list[PlanRow]] = [[] for _ in range(KINDS)]
        for group, function in enumerate(maps):
            for kind in (POINT, PLATEAU, IDENTITY):
                rows[kind].extend(PlanRow(group, x.ctypes.data) for x in function.limits[kind])
            for limits, curve in zip(function.limits[CURVE], function.curves, strict=True):
                arrays = limits, curve.lines, curve.evaluator.code
                limits_at, lines_at, code_at = (array.ctypes.data for array in arrays)
                run = curve.evaluator.function.address
                rows[CURVE].append(PlanRow(group, limits_at, lines_at, run, code_at))
        numbers = [number for kind in rows for row in kind for number in row]
        self.plan = np.array([*map(len, rows), *numbers], np.int64)
        self.combine = combiner(dtype.name, up)
        curves = [curve for function in maps for curve in function.curves]
        self._register_bytes = max((curve.evaluator.register_bytes for curve in curves), default=0)

    def scratch(self, count: int) -> Array:
        """One thread's memory, for rows of up to so many pixels."""
        memory = aligned(
            scratch_bytes(int(self.plan[CURVE]), count, self._register_bytes), np.uint8
        )
        return memory.view(np.int32)
