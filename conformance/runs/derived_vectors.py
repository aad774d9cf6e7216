"""The cases of derived operators as a file of vectors holds them, and their way back from it."""

import math
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import NO_LOGIC, Case
from fuzzymorph.conformance.cases.derived_plan import derived_case
from fuzzymorph.conformance.expectation.additive import nearest_floats
from fuzzymorph.conformance.expectation.any_operator import allowed_range, expected_answer
from fuzzymorph.conformance.formats.documents import Document, flat_values
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.errors import InputError

_INPUT_KEYS = ("id", "operator", "logic", "dtype", "image", "element", "others", "options")


def derived_vector(case: Case, profile: Profile) -> Document:
    """A case with its expected values, and their range unless nothing else is right."""
    expected = expected_answer(case, profile)
    vector = _inputs(case) | {"expected": flat_values(expected), "suite": case.suite}
    if expected.shape != case.image.shape:
        vector["shape"] = list(expected.shape)
    low, high = (_bounds(end, case) for end in allowed_range(case, profile))
    if not low == high == vector["expected"]:
        vector |= {"lowest": low, "highest": high}
    return vector | ({"may_refuse": True} if case.may_refuse else {})


def is_derived(vector: Document) -> bool:
    """Whether `derived_vector` wrote this operator's case."""
    return vector["operator"] in SIGNATURES and "options" in vector


def read_derived(vector: Document) -> Case:
    """The frozen case that a vector's id names, which must have the vector's inputs."""
    operator = vector["operator"]
    logic = str(reference.logic(vector["logic"])) if SIGNATURES[operator].has_logic else NO_LOGIC
    case = derived_case(vector["id"].partition(":")[0], logic, vector["dtype"], operator)
    inputs = _inputs(case)
    if any(vector.get(key) != inputs.get(key) for key in _INPUT_KEYS):
        raise InputError("its id does not match its content")
    return case


def _inputs(case: Case) -> Document:
    def stored(array: Array) -> Document:
        return {"shape": list(array.shape), "data": flat_values(array)}

    vector: Document = {
        "id": case.id,
        "family": case.family,
        "operator": case.operator,
        "logic": case.logic,
        "dtype": case.dtype,
        "image": stored(case.image),
        "options": {name: np.asarray(value).tolist() for name, value in case.options.items()},
    }
    if case.operator not in SIGNATURES or SIGNATURES[case.operator].element_name:
        vector["element"] = stored(case.element)
    if case.others:
        vector["others"] = {name: stored(array) for name, array in case.others.items()}
    return vector


def _bounds(end: Array, case: Case) -> list[Any]:
    if end.dtype != object:
        return flat_values(end)
    if case.image.dtype.kind == "f":
        return flat_values(nearest_floats(end))
    return [value if math.isfinite(value) else str(value) for value in end.ravel().tolist()]
