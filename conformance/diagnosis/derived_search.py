"""The search for conventions that only a subject's derived operators show."""

from collections.abc import Sequence

from fuzzymorph.conformance.diagnosis.search import (
    best_fit,
    compositions,
    placements,
    varied,
    with_infinities,
    without_idle_infinities,
)
from fuzzymorph.conformance.diagnosis.tolerances import fit_tolerance
from fuzzymorph.conformance.formats.profile import OUTWARD, Placing, Profile
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import DERIVED
from fuzzymorph.reference.operators.arguments import BORDERS

_MOST_TERMS = 700
_FIRST_TRIED = 4
_MADE_OF = {
    "opening": ("white_top_hat", "additive_opening", "granulometry"),
    "closing": ("black_top_hat", "additive_closing"),
}


def with_derived_conventions(results: Sequence[Result], profile: Profile) -> Profile:
    """`profile`, fitted to the derived operators without changing what the basic ones showed."""
    answered = [r for r in results if r.got is not None and not r.case.may_refuse]
    if disjunctions := [r for r in answered if r.case.operator == "disjunction"]:
        profile = fit_tolerance(profile, disjunctions)
    others = [result for result in answered if not result.case.is_basic]
    found = _with_placings(answered, with_infinities(profile, others))
    return without_idle_infinities(found, profile, others)


def _with_placings(answered: list[Result], profile: Profile) -> Profile:
    derived = [
        r
        for r in answered
        if not r.case.is_basic and r.case.element.size > 1 and r.case.work <= _MOST_TERMS
    ]
    if all(r.fits(profile) for r in derived if "values" in r.findings):
        return profile
    shown = {r.case.operator for r in answered if r.case.is_basic}
    profile = _with_stages(profile, [name for name in OUTWARD if name not in shown], derived)
    unexchanged = [choice for choice in compositions(derived) if not choice["exchanged"]]
    for name, users in _MADE_OF.items():
        if name not in shown:
            profile = _fit(profile, varied(profile, name, unexchanged), _of(derived, *users))
    # A library's reconstruction or hit-or-miss is often other code than its dilation.
    choices = sorted(placements(*BORDERS), key=lambda choice: _departures(Placing(**choice)))
    for name in DERIVED:
        if own := _of(derived, name):
            profile = _fit(
                profile, [profile.with_placing(name, Placing(**c)) for c in choices], own
            )
    return profile


def _with_stages(profile: Profile, stages: list[str], derived: list[Result]) -> Profile:
    """Fit the stages that no basic operator has shown."""
    joint = []
    for name in stages:
        if own := _of(derived, f"additive_{name}"):
            profile = _fit(profile, varied(profile, name, placements(*BORDERS)), own)
        else:
            joint.append(name)
    if not joint:
        return profile
    # A gradient shows both stages only together, so they are taken to be placed alike.
    candidates = []
    for candidate in varied(profile, joint[0], placements(*BORDERS)):
        first = getattr(candidate, joint[0])
        shared = {
            key: getattr(first, key) for key in ("even_origin", "transposed", "border", "cval")
        }
        candidates.append(candidate.changed(joint[-1], **shared))
    return _fit(profile, candidates, derived)


def _of(results: list[Result], *operators: str) -> list[Result]:
    return [result for result in results if result.case.operator in operators]


def _departures(placing: Placing) -> int:
    return sum(value != getattr(Placing(), key) for key, value in vars(placing).items())


def _fit(profile: Profile, candidates: list[Profile], results: list[Result]) -> Profile:
    """Derived answers are costly, so a candidate must first explain one of a few small ones."""
    missed = {
        r.case.input_name: r for r in results if "values" in r.findings and not r.fits(profile)
    }
    first = sorted(missed.values(), key=lambda result: result.case.work)[:_FIRST_TRIED]
    promising = [each for each in candidates if any(result.fits(each) for result in first)]
    return best_fit(profile, promising, results) if promising else profile
