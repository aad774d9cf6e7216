"""Shrinking the inputs that break a law, and writing them down for the report."""

from collections.abc import Callable

import numpy as np

from fuzzymorph.conformance.formats.documents import array_document
from fuzzymorph.conformance.formats.report_types import ArrayEntry, LawWitness
from fuzzymorph.conformance.judging.shrinking import Inputs, shrink
from fuzzymorph.conformance.law_checks.catalogue import elements_of
from fuzzymorph.conformance.law_checks.evaluation import Breach, Named
from fuzzymorph.conformance.law_checks.scope import Scope
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import Kind, Law

# A breach of more than this may shrink to it. A smaller one keeps half its size.
_PLAIN_GAP = 1 / 20


def shrunk(law: Law, breach: Breach, recur: Callable[[Named], Breach | None], tries: int) -> Breach:
    """The smallest breach that `recur` gives in so many tries, with its sides still far apart."""
    elements = elements_of(law)
    images = [name for name in law.inputs if name not in elements]
    least_gap = min(breach.gap / 2, _PLAIN_GAP)

    def still_fails(smaller: Inputs) -> bool:
        nonlocal breach, tries
        named = dict(zip((*images, *elements), (*smaller.images, *smaller.elements), strict=True))
        if tries <= 0 or not all(
            _is_of_kind(x, law.inputs[n], smaller.top) for n, x in named.items()
        ):
            return False
        tries -= 1
        found = recur({name: named[name] for name in law.inputs})
        if found is None or found.gap < least_gap:
            return False
        breach = found
        return True

    def inputs(part: Callable[[Array], Array] = lambda image: image) -> Inputs:
        return Inputs(
            tuple(part(breach.inputs[name]) for name in images),
            tuple(breach.inputs[name] for name in elements),
            breach.domain.top,
        )

    if all(breach.inputs[name].size == 1 for name in elements):
        # One cell reads one pixel, so the worst pixel is likely to do alone.
        still_fails(inputs(lambda x: x.reshape(-1)[breach.pixel].reshape((1,) * x.ndim)))
    shrink(inputs(), still_fails)
    return breach


def _is_of_kind(array: Array, kind: Kind, top: int) -> bool:
    if kind in (Kind.CRISP_IMAGE, Kind.CRISP_ELEMENT):
        return bool(((array == 0) | (array == (top if kind is Kind.CRISP_IMAGE else 1))).all())
    return kind is not Kind.ODD_ELEMENT or array.size % 2 == 1


def is_symmetric(law: Law, inputs: Named) -> bool:
    """Whether each element is its own reflection."""
    elements = (inputs[name] for name in elements_of(law))
    return all(each.size % 2 and (each == np.flip(each)).all() for each in elements)


def witness_document(law: Law, breach: Breach | None, scope: Scope) -> LawWitness | None:
    """A breach as the report stores it."""
    if breach is None:
        return None

    def shown(array: Array) -> ArrayEntry:
        return array_document(array.astype(np.uint8) if array.dtype == bool else array)

    document: LawWitness = {
        "dtype": breach.domain.dtype,
        "inputs": {name: shown(array) for name, array in breach.inputs.items()},
        "left": shown(breach.left),
        "relation": breach.relation,
        "right": shown(breach.right),
    }
    if breach.domain.given_top is not None:
        document["top"] = breach.domain.given_top
    is_even = any(breach.inputs[name].size % 2 == 0 for name in elements_of(law))
    if is_even and not scope.has_usual_origin:
        document["even_origin"] = scope.even_origin
    return document
