from fractions import Fraction as F

import numpy as np
import pytest
from scipy import ndimage, special

from fuzzymorph import reference
from fuzzymorph.reference import InputError

A, B = [F(1, 4), F(1, 2), 1], [F(1, 2), F(1, 4), F(3, 4)]


def test_set_operations():
    assert reference.union(A, B) == [F(1, 2), F(1, 2), 1]
    assert reference.union(A, B, "product") == [F(5, 8), F(5, 8), 1]
    assert reference.intersection(A, B) == [F(1, 4), F(1, 4), F(3, 4)]
    assert reference.intersection([1, 3], [1, 2], "product", top=4) == [1, 2]
    assert reference.complement(np.uint8([0, 55])) == [255, 200]
    assert reference.complement(A, "uninorm_idempotent(sugeno(2))") == [F(1, 2), F(1, 4), 0]
    assert reference.reflection([[1, 2], [3, 4]]) == [[4, 3], [2, 1]]


def test_degrees():
    assert reference.inclusion_degree(A, B) == F(3, 4)
    assert reference.inclusion_degree(A, B, "godel") == F(1, 4)
    assert reference.hitting_degree(A, B, "product") == F(3, 4)
    assert reference.hitting_degree([3, 2], [2, 4], top=4) == 2
    assert (reference.inclusion_degree([], []), reference.hitting_degree([], [])) == (1, 0)


def test_cuts_read_alpha_like_a_weight():
    assert reference.alpha_cut(np.uint8([50, 51, 52]), 0.2) == [False, True, True]
    assert reference.alpha_cut(np.uint8([51, 52]), np.float32(0.2), strict=True) == [False, True]
    assert reference.alpha_cut(np.uint8([51]), np.float32(0.2)) == [True]
    assert reference.alpha_cut(np.float32([0.7]), 0.7) == [True]


@pytest.mark.parametrize(("border", "mode"), [("constant", "constant"), ("wrap", "grid-wrap")])
def test_translation_agrees_with_scipy(border, mode):
    image = np.arange(12, dtype=np.uint8).reshape(3, 4)
    expected = ndimage.shift(image, (1, -2), order=0, mode=mode, cval=9)
    assert reference.translation(image, (1, -2), border=border, cval=9) == expected.tolist()


def test_fuzzification_and_back():
    grey = [-50, 0, 25, 50, 100]
    assert reference.fuzzify(grey, high=100) == [0, 0, F(1, 4), F(1, 2), 1]
    assert reference.fuzzify(grey, "threshold", high=100) == [0, 0, 0, 1, 1]
    assert reference.fuzzify(np.uint8([51])) == [F(1, 5)]
    soft = reference.fuzzify(grey, "sigmoid", high=100)
    assert list(map(float, soft)) == pytest.approx(special.expit([-4, -2, -1, 0, 2]), abs=1e-15)
    assert reference.defuzzify(soft, "sigmoid", high=100) == [0, 0, 25, 50, 100]
    assert reference.defuzzify([0, 1, 2], low=10, high=20, top=2) == [10, 15, 20]
    assert reference.defuzzify(A, "threshold", high=255) == [0, 255, 255]


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: reference.fuzzify([3]), "give high"),
        (lambda: reference.fuzzify([1], "sigmod"), "did you mean 'sigmoid'"),
        (lambda: reference.defuzzify([1], low=1), "low must be below high"),
        (lambda: reference.translation([1], (1, 1)), "does not suit a 1-D image"),
        (lambda: reference.alpha_cut([1], 128), "alpha is 128"),
    ],
)
def test_bad_input_says_why(action, cause):
    with pytest.raises(InputError, match=cause):
        action()
