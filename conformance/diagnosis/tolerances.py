"""Fitting a tolerance to small errors: those of lost precision, of a bias, or of one level."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from fuzzymorph.conformance.cases.case import Group
from fuzzymorph.conformance.diagnosis.pixels import SMALL_WORK, gaps
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import is_flat

LARGEST_TOLERANCE = 0.01  # that a profile may have
_RUNGS = (1e-9, 1e-6, 1e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, LARGEST_TOLERANCE)
_LARGEST_UNPROMPTED = 1e-3  # without errors that are widespread
_HEADROOM = 30  # times the usual error, for slopes and for rungs that lie far apart
_MOST_RESULTS = 40


def fit_tolerance(profile: Profile, results: Sequence[Result]) -> Profile:
    """A wider tolerance for each kind of number whose errors are all, or nearly all, small."""
    missed = [r for r in results if "values" in r.findings and not r.fits(profile)]
    missed.sort(key=lambda result: result.case.work)
    for dtype in ("float64", "float32"):
        if own := [result for result in missed if result.case.dtype == dtype]:
            profile = _fit_floats(profile, dtype, own)
    levels = [result for result in missed if not result.case.dtype.startswith("float")]
    # One level is a binary image's whole range, and a flat element causes no rounding.
    # So in neither is an error of one level a rounding error.
    if levels and not any(r.case.top == 1 or is_flat(r.case.element) for r in levels):
        candidate = profile.changed("tolerance", levels=1)
        profile = candidate if fits_all(levels, candidate) else profile
    return profile


def fits_all(results: Iterable[Result], profile: Profile) -> bool:
    """Whether the profile explains every one."""
    return all(result.fits(profile) for result in results)


def _fit_floats(profile: Profile, dtype: str, missed: list[Result]) -> Profile:
    allowed = profile.tolerance.of(dtype)
    wider = {rung: profile.changed("tolerance", **{dtype: rung}) for rung in _RUNGS}
    for rung, candidate in wider.items():
        if allowed < rung <= _LARGEST_UNPROMPTED and fits_all(missed, candidate):
            return candidate
    small = [result for result in missed if result.case.work <= SMALL_WORK]
    sample = small[:: max(1, len(small) // _MOST_RESULTS)]
    errors = _slight_errors(sample, profile, allowed)
    if not errors.size:
        return profile
    usual, large = np.quantile(errors, [0.5, 0.9])
    rungs = [rung for rung in _RUNGS if rung > allowed and rung >= usual]
    # Where a slope is steep, only moving the arguments explains the answer.
    candidates = [
        wider[rung].changed("tolerance", arguments=max(moved, profile.tolerance.arguments))
        for rung in [rung for rung in rungs if rung <= _HEADROOM * large] or rungs[:1]
        for moved in (0, rung)
    ]
    before, *after = (_wrong_pixels(sample, each) for each in (profile, *candidates))
    return candidates[after.index(min(after))] if after and 2 * min(after) <= before else profile


def _slight_errors(results: list[Result], profile: Profile, allowed: float) -> Array:
    """The small errors of the functions that have many of them, and fewer large ones."""
    by_group: dict[Group, list[Array]] = defaultdict(list)
    for result in results:
        by_group[result.case.group].append(gaps(result, profile).ravel())
    found = [np.zeros(0)]
    for errors in map(np.concatenate, by_group.values()):
        slight = errors[(allowed < errors) & (errors <= LARGEST_TOLERANCE)]
        if slight.size >= max(8, errors.size / 20, 2 * (errors > LARGEST_TOLERANCE).sum()):
            found.append(slight)
    return np.concatenate(found)


def _wrong_pixels(results: list[Result], profile: Profile) -> int:
    return sum(int(result.compared(profile).wrong.sum()) for result in results)
