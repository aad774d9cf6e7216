"""A subject that claims exact floats is held to the last bit, and no other subject is."""

import numpy as np
import pytest

from fuzzymorph import InputError, fast, reference
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import compare, expected_answer
from fuzzymorph.conformance.expectation.exact_floats import outward_answer
from fuzzymorph.conformance.formats.profile import DEFINITION


def _nearest(name):
    def operator(self, first, second, logic):
        exact = getattr(reference, name)(first, second, logic)
        return np.array(exact, float).astype(first.dtype)

    return operator


class Nearest:
    logics, ndims = ("einstein",), (1,)
    dilation, erosion, intersection = map(_nearest, ("dilation", "erosion", "intersection"))


class ClaimsTooMuch(Nearest):
    exact_floats = True


@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.no_cover
def test_rounding_to_nearest_fails_only_under_the_claim(dtype):
    assert certify(Nearest, dtypes=dtype, level="quick")["verdict"] == "conforms"
    report = certify(ClaimsTooMuch, dtypes=dtype, level="quick")
    assert report["verdict"] != "conforms"
    found = {(each["kind"], each["operator"]) for each in report["failures"]}
    assert found == {("rounding", name) for name in ("dilation", "erosion", "intersection")}
    assert "rounded outward" in report["diagnosis"]["faults"][0]


def test_fast_makes_the_claim_and_meets_it():
    from fuzzymorph.conformance.subjects.adapters.fast import Default

    assert Default.exact_floats
    operators = ["opening", "closing", "union", "inclusion_degree"]
    report = certify(
        Default,
        logics="dombi(p=2)",
        dtypes=["float32", "float64"],
        operators=operators,
        level="quick",
    )
    assert report["verdict"] == "conforms"


def test_a_cval_is_read_in_the_dtype_of_the_image():
    options = {"border": "constant", "cval": 0.4}
    case = Case("erosion", np.ones(1, np.float32), np.ones(2), "lukasiewicz", options)
    assert outward_answer(case, DEFINITION) == np.float32(0.4)
    assert expected_answer(case, DEFINITION).item() == np.float32(0.4).item()


def test_without_the_claim_a_cval_at_a_jump_may_be_read_in_either_type():
    options = {"border": "constant", "cval": 0.4}
    case = Case("erosion", np.ones(1, np.float32), np.full(2, 0.4), "godel", options)
    assert expected_answer(case, DEFINITION) == 1
    for answer, is_right in ((1, True), (0.4, True), (0.3, False)):
        assert compare(case, DEFINITION, np.array([answer], np.float32)).agrees == is_right


def test_only_many_irrational_terms_are_spared():
    def is_held(size, logic):
        case = Case("erosion", np.linspace(0, 1, size), np.array([0.75]), logic)
        return outward_answer(case, DEFINITION) is not None

    assert is_held(1100, "einstein")
    assert is_held(100, "yager(p=2)")
    assert not is_held(1100, "yager(p=2)")


def test_the_claim_is_true_or_false():
    class Vague:
        exact_floats, dilation = "yes", staticmethod(fast.dilation)

    with pytest.raises(InputError, match="exact_floats must be true or false"):
        certify(Vague)
