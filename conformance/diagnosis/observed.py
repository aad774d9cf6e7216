"""The table of a subject's observed conventions: reflection, origin, border and composition."""

from collections.abc import Sequence

import numpy as np

from fuzzymorph.conformance.diagnosis.search import allowing_one_level
from fuzzymorph.conformance.diagnosis.signs import reads_mask_as_heights, wraps_around
from fuzzymorph.conformance.formats.profile import Composition, Profile, Stage
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import OPERATORS
from fuzzymorph.conformance.subjects.capabilities import is_flat

UNSEEN = "not seen"
UNCLEAR = "unclear"


def observed(answered: Sequence[Result], closest: Profile) -> dict[str, str]:
    """Each convention of `closest`, if most of the answers that depend on it confirm it."""
    row, roughly = {}, allowing_one_level(closest, answered)
    tests = {
        "dilation_reflects": (
            "dilation",
            _is_asymmetric,
            "yes" if closest.dilation.reflects else "no",
        ),
        "even_origin": ("dilation", _is_even, _both(*(s.even_origin for s in _stages(closest)))),
        "border": ("erosion", _is_about_borders, _both(*map(_border, _stages(closest)))),
        "opening": ("opening", _is_about_borders, _composition(closest.opening)),
        "closing": ("closing", _is_about_borders, _composition(closest.closing)),
    }
    for key, (operator, is_relevant, setting) in tests.items():
        relevant = [r for r in answered if r.case.operator == operator and is_relevant(r)]
        seen = {result.case.input_name for result in relevant}
        fit = {r.case.input_name for r in relevant if r.fits(closest) or r.fits(roughly)}
        row[key] = UNSEEN if not seen else setting if 2 * len(fit) > len(seen) else UNCLEAR
    return row | {"non_flat_integers": _non_flat_integers(answered, closest)}


def _stages(profile: Profile) -> tuple[Stage, Stage]:
    return profile.dilation, profile.erosion


def _both(dilation: str, erosion: str) -> str:
    return dilation if dilation == erosion else f"{erosion} (erosion), {dilation} (dilation)"


def _border(stage: Stage) -> str:
    if stage.negative_indices:
        return "wrap at the top and left"
    return (
        f"constant {'top' if stage.cval else 'bottom'}" * (stage.border == "constant")
        or stage.border
    )


def _composition(composition: Composition) -> str:
    orientations = (("first", composition.first), ("second", composition.second))
    traits = [
        f"{stage} stage {orientation}"
        for stage, orientation in orientations
        if orientation != "same"
    ]
    traits += ["padded"] * composition.padded + ["stages exchanged"] * composition.exchanged
    return ", ".join(traits) or "as composed"


def _is_asymmetric(result: Result) -> bool:
    element = result.case.element
    return not _is_even(result) and not np.array_equal(element, np.flip(element))


def _is_even(result: Result) -> bool:
    case = result.case
    return "origin" not in case.options and any(side % 2 == 0 for side in case.element.shape)


def _is_about_borders(result: Result) -> bool:
    return result.case.family == "border" and "border" not in result.case.options


def _non_flat_integers(answered: Sequence[Result], closest: Profile) -> str:
    pointwise = [
        result
        for result in answered
        if result.case.dtype in ("uint8", "uint16")
        and result.case.element.size == 1
        and result.case.operator in OPERATORS
    ]
    if any(map(wraps_around, pointwise)):
        return "wrap around"
    if heights := [result for result in pointwise if reads_mask_as_heights(result)]:
        return "always non-flat" + (", saturate" if all(map(_saturates, heights)) else "")
    fits = [result.fits(closest) for result in pointwise if not is_flat(result.case.element)]
    return UNSEEN if not fits else "saturate" if all(fits) else UNCLEAR


def _saturates(result: Result) -> bool:
    assert result.got is not None
    return bool((np.abs(result.got - result.case.image.astype(float)) <= 1).all())
