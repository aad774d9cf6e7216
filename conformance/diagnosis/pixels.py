"""Telling two profiles apart pixel by pixel, where another fault spoils whole answers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.any_operator import expected_answer
from fuzzymorph.conformance.formats.profile import STAGES_OF, Profile
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import Array

SMALL_WORK = 20_000  # terms of a case that may be worked out under many profiles
_CLOSE_FLOATS = 1e-3
_FEWEST_PIXELS = 12
_FEWEST_INPUTS = 2


def is_close(one: Array, other: Array, case: Case) -> Array:
    """Where two answers differ by no more than a rounding or a small bias."""
    allowed = _CLOSE_FLOATS if case.dtype.startswith("float") else int(case.top > 1)
    with np.errstate(invalid="ignore"):
        close: Array = np.abs(one.astype(np.float64) - other) <= allowed
    return close


def gaps(result: Result, profile: Profile) -> Array:
    """Each pixel's distance from the expected value, as a share of the top. NaN is furthest."""
    assert result.got is not None
    with np.errstate(invalid="ignore"):
        gap = np.abs(result.got.astype(np.float64) - expected_answer(result.case, profile))
    return np.where(np.isnan(gap), np.inf, gap.astype(np.float64) / result.case.top)


def clipped(result: Result) -> Result:
    """The result with its finite values brought into the range of memberships."""
    got, top = result.got, result.case.top
    if got is None or got.dtype == bool or "values" not in result.findings:
        return result
    below, above = (np.isfinite(got) & beyond for beyond in (got < 0, got > top))
    if not (below.any() or above.any()):
        return result
    return replace(result, got=np.where(below, 0, np.where(above, top, got)))


def reach(case: Case) -> list[int]:
    """How far along each axis a basic operator may look."""
    stages, is_moved = len(STAGES_OF[case.operator]), "origin" in case.options
    return [stages * (side - 1 if is_moved else side // 2) for side in case.element.shape]


def interior(case: Case, margins: Sequence[int]) -> Array:
    """The pixels that are at least these margins from every border."""
    inside = np.zeros(case.image.shape, bool)
    inside[
        tuple(slice(m, max(m, n - m)) for m, n in zip(margins, case.image.shape, strict=True))
    ] = 1
    return inside


def _counted_pixels(case: Case, only_interior: bool) -> Array:
    # A transposed element reaches as far along every axis as it does along its longest.
    return interior(case, [max(reach(case)) * only_interior] * case.image.ndim)


def misses(results: Sequence[Result], profile: Profile, *, only_interior: bool = False) -> float:
    """The mean share of an answer's pixels that are far from what the profile expects."""
    shares = []
    for result in results:
        case, got = result.case, result.got
        if got is not None and (counted := _counted_pixels(case, only_interior)).any():
            shares.append(1 - is_close(got, expected_answer(case, profile), case)[counted].mean())
    return float(np.mean(shares)) if shares else 0.0


def spoils_white(results: Sequence[Result], profile: Profile) -> bool:
    """Whether the top is never given where it is due, away from the border."""
    right = []
    for result in results:
        case, got = result.case, result.got
        assert got is not None
        expected = expected_answer(case, profile)
        due = (expected == case.top) & _counted_pixels(case, only_interior=True)
        right += is_close(got, expected, case)[due].tolist()
    return len(right) >= _FEWEST_PIXELS and not any(right)


class Votes(NamedTuple):
    """Of the pixels on which a candidate differs from its rival, those that follow each."""

    pixels: int
    for_candidate: int
    for_rival: int
    inputs: int  # on which some pixel follows the candidate

    def carry(self, share: float) -> bool:
        """Whether this share follows the candidate, and next to none its rival."""
        is_enough = self.for_candidate >= _FEWEST_PIXELS and self.inputs >= _FEWEST_INPUTS
        return is_enough and self.for_candidate >= max(share * self.pixels, 10 * self.for_rival)


def votes(
    results: Sequence[Result],
    candidate: Profile,
    rival: Profile,
    *,
    only_interior: bool = False,
    skips_white: bool = False,
) -> Votes:
    """Count only the pixels that can tell the two profiles apart."""
    total = np.zeros(4, int)
    for result in results:
        case, got = result.case, result.got
        assert got is not None
        own, other = (expected_answer(case, profile) for profile in (candidate, rival))
        telling = ~is_close(own, other, case) & _counted_pixels(case, only_interior)
        telling &= (own != case.top) | (not skips_white)
        ayes, noes = (is_close(got, each, case)[telling].sum() for each in (own, other))
        total += [telling.sum(), ayes, noes, ayes > 0]
    return Votes(*total.tolist())
