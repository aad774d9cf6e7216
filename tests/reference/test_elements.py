from fractions import Fraction as F

import numpy as np
import pytest
from scipy import ndimage
from skimage import morphology

from fuzzymorph.reference import Element, InputError, element, sqrt


def weights(name):
    return np.array(element(name).tolist(), dtype=float)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("disk(4)", morphology.disk(4)),
        ("ball(2)", morphology.ball(2)),
        ("diamond(3)", morphology.diamond(3)),
        ("diamond(2, ndim=3)", morphology.octahedron(2)),
        ("box(4, ndim=1)", np.ones(4)),
        ("burillo(0.7)", np.full((3, 3), 0.7)),
        ("deng_heijmans_flat", morphology.diamond(2)),
        ("line(4)", np.ones((1, 4))),
        ("line(4, 90)", np.ones((4, 1))),
        ("line(3, 45)", np.eye(3)[::-1]),
        ("line(3, -45)", np.eye(3)),
        ("line(5, 20)", [[0, 0, 0, 0, 1], [0, 1, 1, 1, 0], [1, 0, 0, 0, 0]]),
        ("gonzalez", [[0.43] * 3, [0.43, 0.5, 0.43], [0.43] * 3]),
    ],
)
def test_shapes(name, expected):
    assert np.array_equal(weights(name), expected)


def test_fuzzy_shapes():
    distance = np.hypot(*np.mgrid[-3:4, -3:4])
    assert weights("cone(3)") == pytest.approx(np.maximum(0, 1 - distance / 4), abs=1e-15)
    assert weights("parabola(3)") == pytest.approx(np.maximum(0, 1 - distance**2 / 16), abs=1e-15)
    assert (20 * weights("deng_heijmans_cone"))[:4].round().tolist() == [
        [0, 2, 4, 5, 4, 2, 0],
        [2, 6, 9, 10, 9, 6, 2],
        [4, 9, 13, 15, 13, 9, 4],
        [5, 10, 15, 20, 15, 10, 5],
    ]
    assert element("gonzalez(logic=uninorm_idempotent(yager(2)))").weights[4] == sqrt(F(1, 2))


def test_scaling_agrees_with_linear_zoom():
    matrix = np.array([[0, 0.5, 1], [0.25, 1, 0]])
    scaled = np.array(Element(matrix).scaled(3).tolist(), dtype=float)
    assert scaled == pytest.approx(ndimage.zoom(matrix, (4 / 2, 7 / 3), order=1), abs=1e-15)


def test_an_element_is_a_value():
    levels = Element([[1, 2]], top=4)
    assert levels == Element([[0.25, 0.5]]) == Element(levels) != [[0.25, 0.5]]
    assert len({levels, levels.reflected().reflected()}) == 1
    assert repr(levels.reflected()) == "Element([[Fraction(1, 2), Fraction(1, 4)]])"


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: element("box(100000)"), "limit of 1,048,576 cells"),
        (lambda: element(np.broadcast_to(1, (10**5, 10**5))), "limit of 1,048,576 cells"),
        (lambda: element("disk(1.5)"), "not a whole number"),
        (lambda: element("gonzalez(logic=reichenbach)"), "neutral element"),
        (lambda: Element([30], top=20), "once divided by top=20"),
    ],
)
def test_bad_elements_say_why(action, cause):
    with pytest.raises(InputError, match=cause):
        action()
