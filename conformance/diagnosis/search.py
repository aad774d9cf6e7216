"""The search for the profile that explains most of a subject's answers.

Each part of a profile is fitted on cases that the later parts cannot affect: first arithmetic on
elements of one cell, then placement on single operators, then composition, then tolerance.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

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
LOOSER = {"float32": (1e-4, 1e-3), "float64": (1e-9, 1e-6), "levels": (1,)}

Settings = dict[str, Any]


def closest_profile(results: Sequence[Result], profile: Profile) -> Profile:
    """`profile`, with each setting changed where that explains more of the answers."""
    answered = [
        r for r in results if r.got is not None and r.case.is_basic and not r.case.may_refuse
    ]
    if not any("values" in result.findings for result in answered):
        return profile
    small = [
        r for r in answered if r.case.image.size <= SMALL_IMAGE and r.findings.keys() <= {"values"}
    ]
    pointwise = [r for r in small if r.case.element.size == 1 and r.case.operator != "negation"]
    by_stage = {
        name: [r for r in pointwise if STAGES_OF[r.case.operator] == (name,)] for name in OUTWARD
    }
    for name, probes in by_stage.items():
        profile = _fit_arithmetic(profile, name, probes)
    profile = _fit_tolerance(profile, pointwise)
    tolerance, profile = profile.tolerance, allowing_one_level(profile, pointwise)
    # Answers with unexplained arithmetic fit no placement, so they cannot help to choose one.
    unsound = {_arithmetic(r) for r in pointwise if not r.fits(profile)}
    sound = [result for result in small if _arithmetic(result) not in unsound] or small
    for name, choices in (
        ("dilation", placements(*BORDERS, "fold")),
        ("erosion", placements(*BORDERS)),
        ("opening", compositions()),
        ("closing", compositions()),
    ):
        candidates = varied(profile, name, choices)
        profile = best_fit(profile, candidates, [r for r in sound if r.case.operator == name])
    return _fit_tolerance(replace(profile, tolerance=tolerance), answered)


def _arithmetic(result: Result) -> tuple[str, str, bool]:
    return result.case.logic, result.case.dtype, is_flat(result.case.element)


def allowing_one_level(profile: Profile, results: Iterable[Result]) -> Profile:
    """The profile, with a tolerance of one level if a rounding slip would hide the placement."""
    loose = profile.changed("tolerance", levels=max(1, profile.tolerance.levels))
    pointwise = (
        r for r in results if r.case.element.size == 1 and r.case.image.size <= SMALL_IMAGE
    )
    return loose if any(not r.fits(profile) and r.fits(loose) for r in pointwise) else profile


def _fits_all(results: Iterable[Result], profile: Profile) -> bool:
    return all(result.fits(profile) for result in results)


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
        left = [logic for logic, own in by_logic.items() if not _fits_all(own, candidate)]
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
    for other in example_logics():
        candidate = profile.changed(name, logics=((asked, other),))
        if all(_resembles(probe, candidate) for probe in fuzzy) and _fits_all(probes, candidate):
            return other
    return None


def _resembles(result: Result, profile: Profile) -> bool:
    """Whether half the values are close: a cheap filter before the costly float intervals."""
    assert result.got is not None
    gaps = np.abs(result.got - expected_answer(result.case, profile).astype(float))
    return bool(np.mean(gaps <= (1e-3 if result.case.dtype.startswith("float") else 1)) >= 1 / 2)


def placements(*borders: str) -> list[Settings]:
    edges = [(border, 0) for border in borders] + [("constant", 1)]
    return [
        {"reflects": r, "even_origin": o, "transposed": t, "border": border, "cval": cval}
        for t, (border, cval), o, r in product((False, True), edges, EVEN_ORIGINS, (False, True))
    ]


def compositions() -> list[Settings]:
    return [
        {"first": first, "second": second, "padded": padded, "exchanged": exchanged}
        for exchanged, padded, first, second in product(
            (False, True), (False, True), ORIENTATIONS, ORIENTATIONS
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
        misses = 0
        for result in sample:
            misses += not result.fits(candidate)
            if misses > most_misses:
                break
        else:
            best, most_misses = candidate, misses - 1
            if not misses:
                break
    return best


def _one_per_input(results: list[Result]) -> list[Result]:
    """One result for each input, preferring failures, and integers since floats are slower."""
    chosen: dict[str, Result] = {}
    for result in sorted(
        results,
        key=lambda r: ("values" not in r.findings, r.case.dtype[0] == "f", r.case.dtype == "bool"),
    ):
        chosen.setdefault(result.case.input_name, result)
    return list(chosen.values())


def _fit_tolerance(profile: Profile, results: list[Result]) -> Profile:
    """A wider tolerance for a kind of number, if that leaves none of its answers unexplained."""
    missed = [r for r in results if "values" in r.findings and not r.fits(profile)]
    for kind, tolerances in LOOSER.items():
        own = [r for r in missed if (r.case.dtype if r.case.dtype in LOOSER else "levels") == kind]
        # One level is a binary image's whole range, and a flat element causes no rounding.
        # So in neither is an error of one level a rounding error.
        must_be_exact = kind == "levels" and any(
            r.case.top == 1 or is_flat(r.case.element) for r in own
        )
        for tolerance in tolerances if own and not must_be_exact else ():
            candidate = profile.changed("tolerance", **{kind: tolerance})
            if _fits_all(own, candidate):
                profile = candidate
                break
    return profile
