"""Shrinking a failed case of a derived operator, which may have a mask, heights or `axes`."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.derived_plan import is_decidable
from fuzzymorph.conformance.expectation.axes import on_all_axes
from fuzzymorph.conformance.judging.shrinking import MOST_TRIES
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.laws.search.shrinking import Arrays, Shrinker

_OPTIONAL = ("border", "cval", "origin", "out", "layout", "history", "iterations")
_COUNTS = ("iterations", "size", "scale")


def shrink_derived(case: Case, still_fails: Callable[[Case], bool]) -> None:
    """Offer ever simpler cases. The last that `still_fails` accepts is the witness."""

    def kept(simpler: Case) -> bool:
        nonlocal case
        # An element without cells has faults of its own, which would hide the one being shrunk.
        if _has_cells(case) and not _has_cells(simpler):
            return False
        if not _is_well_formed(simpler) or not still_fails(simpler):
            return False
        case = simpler
        return True

    for name in _OPTIONAL:
        if name in case.options:
            kept(case.without(name))
    if "axes" in case.options and "miss" not in case.others:
        kept(on_all_axes(case, transposed=False))
    for name in case.options.keys() & _COUNTS:
        for count in range(1, min(4, case.options[name])):
            if kept(replace(case, options={**case.options, name: count})):
                break
    signature, start = SIGNATURES[case.operator], case
    arrays = {"image": case.image, **case.others}
    elements = [name for name in case.others if signature.inputs[name] == "element"]
    # `axes` ties the element's dimensions to the image's in a way that the shrinker cannot keep.
    if signature.element_name and "axes" not in case.options:
        arrays["element"] = case.element
        elements.append("element")
    elif elements:
        del arrays[elements.pop()]

    def accept(smaller: Arrays) -> bool:
        image = smaller["image"]
        if image.ndim != start.image.ndim and start.options.keys() & {"axes", "shift"}:
            return False
        unused = start.element if signature.element_name else np.ones((1,) * image.ndim)
        others = {name: smaller.get(name, array) for name, array in start.others.items()}
        return kept(
            replace(start, image=image, element=smaller.get("element", unused), others=others)
        )

    simplest = {name: [0, 1 if name in elements else case.top] for name in arrays}
    Shrinker(simplest, elements, most_tries=MOST_TRIES).shrink(arrays, accept)


def _has_cells(case: Case) -> bool:
    return bool((case.element > (-np.inf if case.is_additive else 0)).any())


def _is_well_formed(case: Case) -> bool:
    miss_is_valid = (
        "miss" not in case.others or not replace(case, element=case.others["miss"]).is_invalid
    )
    return miss_is_valid and not case.is_invalid and is_decidable(case)
