"""The expected values of derived operators, against the reference and against scipy."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import NO_LOGIC, Case
from fuzzymorph.conformance.cases.derived_plan import DerivedPlanner
from fuzzymorph.conformance.cases.derived_selection import select_whole
from fuzzymorph.conformance.expectation.any_operator import allowed_range, compare, expected_answer
from fuzzymorph.conformance.formats.profile import DEFINITION, load_profile
from fuzzymorph.conformance.standalone.arrays import as_answer
from fuzzymorph.conformance.subjects.capabilities import read_capabilities
from fuzzymorph.conformance.subjects.signatures import SIGNATURES

REFLECTING = load_profile({name: {"border": "reflect"} for name in ("dilation", "erosion")})


def cases_of(operator, logics, dtypes):
    options = [name for name in SIGNATURES[operator].defaults if name != "out"]
    description = {"operators": [operator], "options": options, "logics": logics, "dtypes": dtypes}
    capabilities = read_capabilities(description, layouts=False)
    cases = DerivedPlanner(capabilities, select_whole(capabilities)).operator_cases()
    return [case for case in cases if case.work < 2000]


def by_the_reference(case):
    call = case.request()
    if case.operator in ("additive_opening", "additive_closing"):
        stages = [reference.additive_erosion, reference.additive_dilation]
        result = case.image
        for stage in stages[:: 1 if "opening" in case.operator else -1]:
            result = stage(result, case.element, **call.options)
    else:
        logic = [] if case.logic == NO_LOGIC else [case.logic]
        result = getattr(reference, case.operator)(*call.inputs.values(), *logic, **call.options)
    return as_answer(result, call.shape, case.image.dtype, case.is_additive)


@pytest.mark.parametrize("operator", SIGNATURES)
def test_every_operator_has_cases_and_the_reference_passes_them(operator):
    dtypes = ["int64", "float32"] if SIGNATURES[operator].is_additive else ["uint8", "float32"]
    cases = cases_of(operator, ["product", "kleene_dienes"], dtypes)
    assert len({case.id for case in cases}) == len(cases) >= 4
    answers = set()
    for case in cases[:: 1 + len(cases) // 30]:
        got = by_the_reference(case)
        assert compare(case, DEFINITION, got).agrees, case.id
        answers.add(got.tobytes())
        if got.size and not case.is_additive:
            low, high = allowed_range(case, DEFINITION)
            assert ((low <= got) & (got <= high)).all(), case.id
            assert (high - low).max() < 1e-2 or case.dtype == "float32", case.id
    assert len(answers) > 1


@pytest.mark.parametrize(
    ("operator", "function"),
    [
        ("gradient", ndimage.morphological_gradient),
        ("white_top_hat", ndimage.white_tophat),
        ("black_top_hat", ndimage.black_tophat),
    ],
)
def test_a_profiles_border_carries_over(operator, function):
    image = np.random.default_rng(0).integers(0, 256, (7, 8)).astype(np.uint8)
    element = np.array([[1.0, 1, 0], [0, 1, 0], [0, 0, 1]])
    case = Case(operator, image, element, "godel")
    theirs = function(image.astype(int), footprint=element).clip(0)
    assert np.array_equal(expected_answer(case, REFLECTING), theirs)
    assert not compare(case, DEFINITION, theirs).agrees
    assert compare(case, REFLECTING, expected_answer(case, DEFINITION)).agrees


def test_axes_and_heights_follow_scipy():
    image = np.random.default_rng(0).integers(-99, 99, (4, 3, 5)).astype(np.int16)
    heights = np.array([[-1.0, -7, 2], [0, 3, -4], [-9, 5, 1]])
    case = Case("additive_opening", image, heights, NO_LOGIC, {"axes": (0, 2)})
    theirs = ndimage.grey_opening(image, structure=heights[:, np.newaxis])
    assert np.array_equal(expected_answer(case, REFLECTING), theirs)


@pytest.mark.parametrize(
    ("dtype", "value", "height", "right", "wrong"),
    [
        ("int16", 32760, 10, [32767, 32770], [-32766, 32760, 32771]),
        ("int64", 2**62 + 1, 2, [2**62 + 3], [2**62 + 2, float(2**62)]),
        ("int32", 5, -np.inf, [-np.inf, -(2**31)], [0, 5, -1e6]),
        ("float32", 2.0**127, 2.0**127, [np.inf, 2.0**128], [2.0**127, np.nan]),
        ("float64", 1e-200, 1e-200, [2e-200], [0.0, 1e-200]),
        ("float32", 1e20, 1, [float(np.float32(1e20))], [1.001e20]),
    ],
)
def test_a_sum_is_exact_or_saturated(dtype, value, height, right, wrong):
    case = Case("additive_dilation", np.array([value], dtype), np.array([height], float), NO_LOGIC)
    verdicts = [compare(case, DEFINITION, np.array([got])).agrees for got in right + wrong]
    assert verdicts == [True] * len(right) + [False] * len(wrong)


def test_a_wider_tolerance_is_allowed_at_every_step():
    case = Case("dilation", np.array([0.5]), np.ones(1), "godel", {"iterations": 4})
    loose = DEFINITION.changed("tolerance", float64=1e-4)
    assert compare(case, loose, np.array([0.5004])).agrees
    assert not compare(case, loose, np.array([0.501])).agrees
    assert not compare(replace(case, options={"iterations": 1}), loose, np.array([0.5004])).agrees
