"""Describing the failures that no convention explains: what they share, and known signs."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.families import FAULT_OF_FAMILY
from fuzzymorph.conformance.diagnosis.derived_signs import derived_signs
from fuzzymorph.conformance.diagnosis.wording import counted
from fuzzymorph.conformance.expectation.answers import compare
from fuzzymorph.conformance.formats.profile import STAGES_OF, Profile
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import Array

_MISBEHAVIOURS = {
    "crash": "It crashes",
    "hang": "It hangs, or needs a longer --timeout,",
    "flood": "It floods its output",
    "malformed": "Its reply is malformed",
    "error": "It raises an error",
    "unrepeatable": "Its answer changes from call to call",
    "layout": "Its answer depends on the order of the pixels in memory",
    "changed_input": "It changes its input",
    "shared_memory": "Its result shares memory with an input or with a later result",
    "rounding": "It claims exact_floats, but does not give the exact value rounded outward",
    "stray_print": "It prints to standard output",
}
_BYTE_ORDER = "Its answer depends on the byte order"
_TRAITS: dict[str, Callable[[Case], str]] = {
    "under {}": lambda case: case.logic,
    "on {}": lambda case: case.dtype,
    "in the {}": lambda case: case.operator,
    "on {} images": lambda case: f"{case.image.ndim}-D",
}


def faults(wrong: Sequence[Result], answered: Sequence[Result], closest: Profile) -> list[str]:
    """A sentence for each kind of fault among `wrong`, which is part of `answered`."""
    alike = defaultdict(list)
    for kind, sentence in _MISBEHAVIOURS.items():
        for result in wrong:
            if kind in result.findings:
                is_about_bytes = kind == "layout" and result.case.options["layout"] == "swapped"
                alike[_BYTE_ORDER if is_about_bytes else sentence].append(result)
    misfits = [
        result
        for result in wrong
        if result.got is not None
        and not result.fits(closest)
        and result.findings.keys().isdisjoint(("layout", "unrepeatable"))
    ]
    if misfits:
        alike["No convention explains its values"] = misfits
    sentences = [f"{sentence} {_extent(some, answered)}." for sentence, some in alike.items()]
    basic = [result for result in misfits if result.case.is_basic]
    sentences += _signs(basic, closest) if basic else ()
    return [*sentences, *derived_signs([r for r in misfits if not r.case.is_basic], closest)]


def _extent(some: Sequence[Result], answered: Sequence[Result]) -> str:
    traits = []
    for phrase, trait in _TRAITS.items():
        seen, tried = ({trait(result.case) for result in part} for part in (some, answered))
        # Most cases are 2-D, so "only on 2-D images" would say nothing.
        if len(seen) <= 2 and len(seen) < len(tried) and "2-D" not in seen:
            traits.append(phrase.format(" and ".join(sorted(seen))))
    text = f"in {counted(len(some), 'case')}" + (f", only {', '.join(traits)}" if traits else "")
    thin = sum(1 in result.case.image.shape for result in some)
    if 2 * thin >= len(some) > 1:
        text += f", {thin} of them on images one pixel thick"
    families = {result.case.family for result in some}
    return (
        f"{text} (they test for {FAULT_OF_FAMILY[families.pop()]})" if len(families) == 1 else text
    )


def _signs(misfits: list[Result], closest: Profile) -> Iterator[str]:
    pointwise = [result for result in misfits if result.case.element.size == 1]
    if any(map(wraps_around, pointwise)):
        yield "Integer results wrap around instead of stopping at the ends."
    if any(map(reads_mask_as_heights, pointwise)):
        yield "A flat element is read as heights: its 1 is added to the image, or subtracted."
    if any(result.got is not None and np.isnan(result.got).any() for result in pointwise):
        yield "Some results are NaN."
    wrong = [(result, _wrong_pixels(result, closest)) for result in misfits]
    if pointwise and all(_only_at_ties(r, pixels) for r, pixels in wrong if r in pointwise):
        yield "The connective is wrong only where a = t or a + t = 1: look for < in place of <=."
    if not pointwise and all(_only_at_the_border(result, pixels) for result, pixels in wrong):
        yield "Every wrong pixel is within the element's reach of the border."


def _wrong_pixels(result: Result, profile: Profile) -> Array:
    assert result.got is not None
    return compare(result.case, profile, result.got).wrong


def _direction(result: Result) -> int:
    return 1 if STAGES_OF[result.case.operator] == ("dilation",) else -1


def wraps_around(result: Result) -> bool:
    """Whether adding one weight as a height overflowed the dtype instead of saturating."""
    case = result.case
    if result.got is None or case.dtype not in ("uint8", "uint16") or case.element.size > 1:
        return False
    unclipped = case.image + _direction(result) * (case.element.item() - 1) * case.top
    beyond = (unclipped <= -1) | (unclipped >= case.top + 2)
    wrapped = np.abs(result.got - unclipped % (case.top + 1)) <= 1
    return bool(beyond.sum() > 2 and wrapped[beyond].all())


def reads_mask_as_heights(result: Result) -> bool:
    """Whether the element [1] moved every value away from the ends by exactly 1."""
    case = result.case
    if result.got is None or case.element.size > 1 or case.element.item() != 1:
        return False
    inside = (case.image > 0) & (case.image < case.top)
    shifted = np.isclose(result.got, case.image.astype(float) + _direction(result), rtol=1e-6)
    return bool(inside.any() and shifted[inside].all())


def _only_at_ties(result: Result, wrong: Array) -> bool:
    values, weight = result.case.image[wrong] / result.case.top, result.case.element.item()
    return bool((np.minimum(abs(values - weight), abs(values + weight - 1)) < 1e-6).all())


def _only_at_the_border(result: Result, wrong: Array) -> bool:
    stages = len(STAGES_OF[result.case.operator])
    margins = [stages * (side - 1 if "origin" in result.case.options else side // 2)
               for side in result.case.element.shape]  # fmt: skip
    inside = tuple(slice(m, max(m, n - m)) for m, n in zip(margins, wrong.shape, strict=True))
    return not wrong[inside].any()
