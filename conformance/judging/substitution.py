"""Asking a subject about an element, and putting an accepted one in a refused case."""

from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case, Group
from fuzzymorph.conformance.cases.derived_inputs import miss_beside
from fuzzymorph.conformance.cases.derived_plan import template
from fuzzymorph.conformance.cases.inputs import FrozenInput
from fuzzymorph.conformance.subjects.accepted_elements import AcceptedElements
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import Capabilities
from fuzzymorph.conformance.subjects.signatures import SIGNATURES


def has_element(operator: str) -> bool:
    """Whether a subject's function of this name is given an element."""
    return operator in SIGNATURES and SIGNATURES[operator].element_name is not None


def probe(weights: Array, shape: tuple[int, ...], group: Group, capabilities: Capabilities) -> Case:
    """A case that has nothing to refuse but its element."""
    logic, dtype, operator = group
    element = _heights(weights) if SIGNATURES[operator].is_additive else weights
    frozen = FrozenInput("probe", lambda spec: np.zeros(shape, spec.dtype), element)
    return replace(
        template(frozen, dtype, operator, replace(capabilities, ndims=None)), logic=logic
    )


def with_accepted_element(case: Case, elements: AcceptedElements) -> Case | None:
    """The case with a substitute for its element, if the subject refuses that element."""
    if not has_element(case.operator) or case.is_invalid:
        return None
    weights = case.element
    if case.is_additive:
        weights = np.where(weights == 0, 1, np.isfinite(weights) / 2)
    if elements.accepts(weights, case.group):
        return None
    if (found := elements.substitute(weights, case.group)) is None:
        return None
    word, weights = found
    case = replace(
        case,
        element=_heights(weights) if case.is_additive else weights,
        others={"miss": miss_beside(weights)} if "miss" in case.others else case.others,
        input_name=f"{case.input_name}~{word}",
        suite=max(2, case.suite),
    )
    return case.without("origin") if case.is_invalid else case


def _heights(weights: Array) -> Array:
    """Heights that are flat where the weights are, with no cell for a weight of 0."""
    return np.where(weights > 0, np.floor(4 * (weights - 1)), -np.inf)
