"""The search for the profile that explains most of a subject's answers.

Each part of a profile is fitted on cases that the later parts cannot affect: first arithmetic on
elements of one cell, then placement on single operators, then composition, then tolerance.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, product
from typing import Any

import numpy as np

from fuzzymorph.conformance.diagnosis.parameters import other_parameters
from fuzzymorph.conformance.diagnosis.pixels import (
    SMALL_WORK,
    clipped,
    gaps,
    misses,
    spoils_white,
    votes,
)
from fuzzymorph.conformance.diagnosis.tolerances import LARGEST_TOLERANCE, fit_tolerance, fits_all
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.formats.profile import (
    EVEN_ORIGINS,
    ORIENTATIONS,
    OUTWARD,
    ROUNDINGS,
    STAGES_OF,
    Profile,
)
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.capabilities import is_flat
from fuzzymorph.reference.families import example_logics
from fuzzymorph.reference.operators.arguments import BORDERS

SMALL_IMAGE = 300
# Shares of the pixels that tell two profiles apart.
_MANY, _NEARLY_ALL = 0.3, 0.9
_ORIENTING = ("reflects", "even_origin", "transposed")

Settings = dict[str, Any]


def closest_profile(results: Sequence[Result], profile: Profile) -> Profile:
    """`profile`, with each setting changed where that explains more of the answers.

    It may have slips, which only the diagnosis can use.
    """
    answered = [
        r for r in results if r.got is not None and r.case.is_basic and not r.case.may_refuse
    ]
    if not any("values" in result.findings for result in answered):
        return profile
    found = _closest([clipped(result) for result in answered], with_infinities(profile, answered))
    return without_idle_infinities(found, profile, answered)


def _closest(answered: list[Result], profile: Profile) -> Profile:
    small = [
        r for r in answered if r.case.image.size <= SMALL_IMAGE and r.findings.keys() <= {"values"}
    ]
    pointwise = [r for r in small if r.case.element.size == 1 and r.case.operator != "negation"]
    by_stage = {
        name: [r for r in pointwise if STAGES_OF[r.case.operator] == (name,)] for name in OUTWARD
    }
    for name, probes in by_stage.items():
        profile = _fit_arithmetic(profile, name, probes)
    profile = fit_tolerance(profile, pointwise or small)
    tolerance, profile = profile.tolerance, allowing_one_level(profile, pointwise)
    # Answers with unexplained arithmetic fit no placement, so they cannot help to choose one.
    unsound = {_arithmetic(r) for r in pointwise if not r.fits(profile)}
    sound = [result for result in small if _arithmetic(result) not in unsound] or small
    for name in OUTWARD:
        profile = _fit_placement(profile, name, [r for r in sound if r.case.operator == name])
    for name in ("opening", "closing"):
        candidates = varied(profile, name, compositions(sound))
        profile = best_fit(profile, candidates, [r for r in sound if r.case.operator == name])
    return fit_tolerance(replace(profile, tolerance=tolerance), answered)


def _arithmetic(result: Result) -> tuple[str, str, bool]:
    return result.case.logic, result.case.dtype, is_flat(result.case.element)


def allowing_one_level(profile: Profile, results: Iterable[Result]) -> Profile:
    """The profile, with a tolerance of one level if a rounding slip would hide the placement."""
    loose = profile.changed("tolerance", levels=max(1, profile.tolerance.levels))
    pointwise = (
        r for r in results if r.case.element.size == 1 and r.case.image.size <= SMALL_IMAGE
    )
    return loose if any(not r.fits(profile) and r.fits(loose) for r in pointwise) else profile


def _fit_placement(profile: Profile, name: str, results: list[Result]) -> Profile:
    """Fit whole answers to the conventions, then to known slips, and failing that fit pixels."""
    borders = (*BORDERS, "fold") if name == "dilation" else BORDERS
    found = best_fit(profile, varied(profile, name, placements(*borders)), results)
    sample = [result for result in _one_per_input(results) if result.case.element.size > 1]
    if fits_all(sample, found):
        return found
    slipped = best_fit(found, _slips(profile, name, sample), results)
    if slipped != found and votes(sample, slipped, slipped.without_slips()).carry(_NEARLY_ALL):
        found = slipped
    if fits_all(sample, found):
        return found
    return _fit_border(_fit_interior(found, name, sample), profile, name, sample)


def _slips(profile: Profile, name: str, sample: list[Result]) -> list[Profile]:
    """Each slip with each border, in the orientation that the pixels away from it suggest."""
    plain, centred = (
        _best_inside(profile.changed(name, centre_set=is_set), name, sample)
        for is_set in (False, True)
    )
    negative = {"border": "ignore", "cval": 0, "negative_indices": True}
    edges = [{"border": border, "cval": cval} for border, cval in _edges(BORDERS)]
    return [plain.changed(name, **negative), *varied(centred, name, [*edges, negative])]


def _best_inside(profile: Profile, name: str, sample: list[Result]) -> Profile:
    values = product((False, True), EVEN_ORIGINS, (False, True))
    choices = [dict(zip(_ORIENTING, each, strict=True)) for each in values]
    return min(varied(profile, name, choices), key=lambda p: misses(sample, p, only_interior=True))


def _fit_interior(found: Profile, name: str, sample: list[Result]) -> Profile:
    """The orientation and origin that the pixels away from the border follow."""
    best = _best_inside(found, name, sample)
    for key in _ORIENTING:
        rival = best.changed(name, **{key: getattr(getattr(found, name), key)})
        if rival != best and not votes(sample, best, rival, only_interior=True).carry(_MANY):
            best = rival
    return best


def _fit_border(found: Profile, given: Profile, name: str, sample: list[Result]) -> Profile:
    """A border must hold at every edge: one that holds at two explains half of the answers."""
    own = getattr(given, name)
    usual = found.changed(name, border=own.border, cval=own.cval)
    if found != usual:
        # A fault of volumes alone must not outvote what lines and planes show.
        ndims = {r.case.image.ndim for r in sample if r.fits(found) and not r.fits(usual)}
        count = votes([r for r in sample if r.case.image.ndim in ndims] or sample, found, usual)
        if 10 * count.for_rival <= count.for_candidate:
            return found
    if own.negative_indices != getattr(found, name).negative_indices:
        return found
    edges = [{"border": border, "cval": cval} for border, cval in _edges(BORDERS)]
    best = min(varied(usual, name, edges), key=lambda profile: misses(sample, profile))
    # An answer that is black throughout is no evidence of a black border.
    skips_white = spoils_white(sample, best)
    is_sound = misses(sample, best, only_interior=True) < _MANY
    is_sound |= skips_white and getattr(best, name).border != "constant"
    count = votes(sample, best, usual, skips_white=skips_white)
    return best if is_sound and count.carry(_NEARLY_ALL) else usual


def _fit_arithmetic(profile: Profile, name: str, probes: list[Result]) -> Profile:
    """Fit the rounding, the order of arguments and substituted logics to one-cell cases."""
    by_logic: dict[str, list[Result]] = defaultdict(list)
    for probe in sorted(probes, key=lambda r: ("values" not in r.findings, r.case.image.size)):
        by_logic[probe.case.logic].append(probe)
    # Most logics agree at weight 1, so flat cases alone cannot tell them apart.
    by_logic = {
        logic: own
        for logic, own in by_logic.items()
        if not all(is_flat(r.case.element) for r in own)
    }
    if not any("values" in probe.findings for own in by_logic.values() for probe in own):
        return profile
    stage = getattr(profile, name)
    has_levels = any(not probe.case.dtype.startswith("float") for probe in probes)
    roundings = ROUNDINGS if has_levels else (stage.rounding,)
    candidates = []
    for swapped, rounding in product((stage.swapped, not stage.swapped), roundings):
        candidate = profile.changed(name, swapped=swapped, rounding=rounding)
        left = [logic for logic, own in by_logic.items() if not fits_all(own, candidate)]
        others = {}
        for logic in left if swapped == stage.swapped else ():
            if other := _other_logic(candidate, name, logic, by_logic[logic]):
                others[logic] = other
        logics = tuple((dict(stage.logics) | others).items())
        changes = (swapped != stage.swapped) + (rounding != stage.rounding)
        rank = len(left) - len(others), len(others), changes
        candidates.append((rank, candidate.changed(name, logics=logics)))
    return min(candidates, key=lambda candidate: candidate[0])[1]


def _other_logic(profile: Profile, name: str, asked: str, probes: list[Result]) -> str | None:
    fuzzy = [probe for probe in probes if not is_flat(probe.case.element)]
    role = "conjunction" if name == "dilation" else "implication"
    for other in chain(other_parameters(asked, role, fuzzy), example_logics()):
        candidate = profile.changed(name, logics=((asked, other),))
        if all(_resembles(probe, candidate) for probe in fuzzy) and fits_all(probes, candidate):
            return other
    return None


def _resembles(result: Result, profile: Profile) -> bool:
    """Whether half the values are close: a cheap filter before the costly float intervals."""
    assert result.got is not None
    gaps = np.abs(result.got - expected_answer(result.case, profile).astype(float))
    return bool(np.mean(gaps <= (1e-3 if result.case.dtype.startswith("float") else 1)) >= 1 / 2)


def _edges(borders: Iterable[str]) -> list[tuple[str, int]]:
    return [(border, 0) for border in borders] + [("constant", 1)]


def placements(*borders: str) -> list[Settings]:
    edges = _edges(borders)
    return [
        {"reflects": r, "even_origin": o, "transposed": t, "border": border, "cval": cval}
        for t, (border, cval), o, r in product((False, True), edges, EVEN_ORIGINS, (False, True))
    ]


def compositions(results: Sequence[Result]) -> list[Settings]:
    """Clipping is a choice only if some of the results add heights."""
    adds_heights = any(result.case.logic == "lukasiewicz" for result in results)
    return [
        {"first": first, "second": second, "padded": padded, "exchanged": exchanged}
        | {"clipped": clips}
        for clips, exchanged, padded, first, second in product(
            (True, False) if adds_heights else (True,),
            (False, True),
            (False, True),
            ORIENTATIONS,
            ORIENTATIONS,
        )
    ]


def varied(profile: Profile, name: str, choices: list[Settings]) -> list[Profile]:
    """The profile under each choice for one part, the fewest changes first."""
    own = getattr(profile, name)
    choices = sorted(choices, key=lambda c: sum(getattr(own, key) != c[key] for key in c))
    return [profile.changed(name, **settings) for settings in choices]


def best_fit(profile: Profile, candidates: list[Profile], results: list[Result]) -> Profile:
    """The first of the candidates that leave the fewest answers unexplained.

    It must halve the misses, since a faulty subject fits some convention a little by chance.
    """
    sample = _one_per_input(results)
    missed = [result for result in sample if not result.fits(profile)]
    if not missed:
        return profile
    sample = missed + [result for result in sample if result not in missed]
    best, most_misses = profile, len(missed) // 2
    for candidate in candidates:
        count = 0
        for result in sample:
            count += _is_far_off(result, candidate) or not result.fits(candidate)
            if count > most_misses:
                break
        else:
            best, most_misses = candidate, count - 1
            if not count:
                break
    return best


def _is_far_off(result: Result, profile: Profile) -> bool:
    """A cheap test that spares the float intervals: a flat element causes no large rounding."""
    case = result.case
    if not (case.is_basic and case.dtype.startswith("float") and is_flat(case.element)):
        return False
    errors = gaps(result, profile)
    return bool(((errors > 10 * LARGEST_TOLERANCE) & np.isfinite(errors)).any())


def _one_per_input(results: list[Result]) -> list[Result]:
    """One result for each input, preferring failures, and integers since floats are slower."""
    chosen: dict[str, Result] = {}
    for result in sorted(
        results,
        key=lambda r: ("values" not in r.findings, r.case.dtype[0] == "f", r.case.dtype == "bool"),
    ):
        chosen.setdefault(result.case.input_name, result)
    return list(chosen.values())


def with_infinities(profile: Profile, results: Sequence[Result]) -> Profile:
    """The profile, allowing an infinite empty window if any answer has an infinity."""
    if any(map(_has_infinity, results)):
        for name in OUTWARD:
            profile = profile.changed(name, empty="infinite")
    return profile


def without_idle_infinities(found: Profile, given: Profile, results: Sequence[Result]) -> Profile:
    """Take back what `with_infinities` allowed, where no infinity lies in an empty window."""
    infinite = list(filter(_has_infinity, results))
    for name in OUTWARD:
        finite = found.changed(name, empty=getattr(given, name).empty)
        if finite != found and not any(
            (r.compared(finite).wrong != r.compared(found).wrong).any() for r in infinite
        ):
            found = finite
    return found


def _has_infinity(result: Result) -> bool:
    case, got = result.case, result.got
    is_telling = "values" in result.findings and not case.is_additive and case.work <= SMALL_WORK
    return is_telling and got is not None and bool(np.isinf(got).any())
