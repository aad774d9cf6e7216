"""Expected answers under other conventions, and the ranges that floats are allowed."""

import numpy as np
import pytest
from scipy import ndimage

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import allowed_range, compare, expected_answer
from fuzzymorph.conformance.formats.profile import DEFINITION


def one_term(operator, logic, weight, value):
    return Case(operator, np.array([value]), np.array([weight]), logic)


@pytest.mark.parametrize("border", ["wrap", "nearest", "reflect", "mirror", "constant"])
def test_a_profiles_border_means_what_it_means_in_scipy(border):
    random = np.random.default_rng(1)
    image, element = random.integers(0, 256, (5, 6), np.uint8), random.random((3, 4)) < 0.6
    profile = DEFINITION.changed("dilation", border=border).changed("erosion", border=border)
    for operator in ("dilation", "erosion", "opening", "closing"):
        scipys = getattr(ndimage, f"grey_{operator}")(image, footprint=element, mode=border)
        case = Case(operator, image, element.astype(float), "godel")
        assert expected_answer(case, profile).tolist() == scipys.tolist()


def test_a_folded_border_moves_what_falls_outside_to_the_edge():
    case = Case("dilation", np.array([5, 0, 7, 0, 3], np.uint8), np.array([0, 0, 1.0]), "godel")
    folded = DEFINITION.changed("dilation", border="fold")
    assert expected_answer(case, folded).tolist() == [0, 5, 0, 7, 3]


def test_rounding_may_cross_a_jump():
    # The floats 0.1 and 0.9 add up to a little more than 1, and their float sum is 1.
    case = one_term("dilation", "nilpotent_minimum", 0.1, 0.9)
    assert expected_answer(case, DEFINITION) == [0.1]
    assert compare(case, DEFINITION, np.array([0.0])).agrees
    assert not compare(case, DEFINITION, np.array([0.9])).agrees


@pytest.mark.parametrize(
    ("operator", "logic", "weight", "value", "other_side"),
    [
        ("dilation", "nilpotent_minimum", 0.25, 0.75, 0.25),
        ("erosion", "godel", 0.5, 0.5, 0.5),
        ("erosion", "product", 0, 0, 0),
        ("dilation", "uninorm_logit", 1, 0, 1),
        ("dilation", "drastic", 1, 0.5, 0),
        ("erosion", "dubois_prade(alpha=1/2)", 0.75, 0.75, 0.75),
    ],
)
def test_a_jump_is_no_excuse_on_dyadic_inputs(operator, logic, weight, value, other_side):
    case = one_term(operator, logic, float(weight), float(value))
    assert not compare(case, DEFINITION, np.array([other_side])).agrees


def test_a_jump_whose_place_must_be_rounded_is_an_excuse_even_there():
    # The jump is at a + t = 1, but the formula finds it through thirds.
    case = one_term("dilation", "ordinal_sum(summands=[[1/3, 2/3, nilpotent_minimum]])", 0.5, 0.5)
    low, high = allowed_range(case, DEFINITION)
    assert low <= 1 / 3 and high >= 1 / 2


def test_a_range_is_narrow_where_the_connective_is_tame():
    low, high = allowed_range(one_term("dilation", "product", 0.3, 0.7), DEFINITION)
    assert low < 0.21 < high < low + 3e-12


def test_nan_and_infinity_are_never_right():
    case = one_term("dilation", "product", 0.3, 0.7)
    for value in (np.nan, np.inf):
        assert not compare(case, DEFINITION, np.array([value])).agrees


def test_rounding_may_carry_a_term_beyond_1_only_where_the_slope_is_steep():
    a, t = np.float32(1e-4), np.ones(1, np.float32)
    got = (a + t - 1) / a
    assert got > 1.0001
    steep, tame = (Case("dilation", t, np.array([w]), "reichenbach") for w in (1e-4, 0.9))
    assert compare(steep, DEFINITION, got).agrees
    assert not compare(tame, DEFINITION, got).agrees
