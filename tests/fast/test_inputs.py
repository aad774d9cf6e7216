"""What is accepted as an image, and the message for what is not."""

from fractions import Fraction

import numpy as np
import pytest
from PIL import Image

from fuzzymorph import InputError, fast

BYTES = np.array([[0, 200], [50, 0]], np.uint8)
READ_ONLY = np.broadcast_to(np.uint8(0), (2, 2))


@pytest.mark.parametrize(
    ("image", "options", "cause"),
    [
        (np.array([[0.5, np.nan]]), {}, "NaN"),
        (np.array([[0.5, 1.5]], np.float32), {}, "1.5, outside"),
        (np.array([[-1e-300, 0.5]]), {}, "outside"),
        (np.array([[np.inf]]), {}, "infinite"),
        (BYTES, {"top": 100}, "200, not a level of 0..100"),
        (np.array([[-1]], np.int16), {"top": 5}, "-1, not a level"),
        (np.array([[1]]), {}, "needs top"),
        (np.array([[1]]), {"top": 2**60}, "limit"),
        ([[1]], {"top": 2**60}, "limit"),
        (np.array([[1j]]), {}, "not supported"),
        ([[0, 1], [1]], {}, "ragged"),
        (np.float64(0.5), {}, "must be an array"),
        (np.ma.masked_equal(BYTES, 0), {}, "masked"),
        (BYTES[0], {}, "2-D but the image is 1-D"),
        (BYTES, {"border": "wrapp"}, "did you mean 'wrap'"),
        (BYTES, {"cval": 256}, "cval"),
        (BYTES, {"origin": (3, 0)}, "origin"),
        (BYTES, {"logic": "godle"}, "godel"),
        (BYTES, {"out": [[0, 0], [0, 0]]}, "numpy array"),
        (BYTES, {"out": np.zeros((2, 2))}, "out must be uint8"),
        (BYTES, {"out": BYTES[:1]}, r"shape \(2, 2\)"),
        (BYTES, {"out": READ_ONLY}, "read-only"),
    ],
)
def test_bad_arguments(image, options, cause):
    with pytest.raises(InputError, match=cause):
        fast.dilation(image, "box(3)", **options)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fast.dilation(BYTES, BYTES), "top=200"),
        (lambda: fast.union(BYTES, BYTES[:1]), "has shape"),
        (lambda: fast.union(BYTES, BYTES / 255), "differ in scale"),
        (lambda: fast.translation(BYTES, 1), "does not suit"),
        (lambda: fast.fuzzify([2, 3]), "give high"),
        (lambda: fast.fuzzify(np.array([np.nan])), "NaN"),
        (lambda: fast.fuzzify(np.array(["a"])), "not real numbers"),
        (lambda: fast.additive_dilation([1.0], [np.nan]), "NaN"),
        (lambda: fast.error_bound("uint8"), "float32 and float64"),
        (lambda: fast.set_threads(0), "threads"),
        (lambda: fast.code_path("avx3").__enter__(), "did you mean 'avx2'"),
    ],
)
def test_other_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_refused_image_leaves_out_alone():
    out = np.full(3, 0.25)
    with pytest.raises(InputError):
        fast.dilation(np.array([0.5, 0.5, 2]), [1], out=out)
    assert out.tolist() == [0.25] * 3


def test_lists():
    assert fast.dilation([0, 4, 0], [0.5, 1, 0], "product", top=4).tolist() == [2, 4, 0]
    assert fast.dilation([0, Fraction(1, 2)], [1, 1], "product").tolist() == [0.5, 0.5]
    assert fast.erosion([True, True, False], [1, 1]).tolist() == [True, True, False]


def test_pillow_stores_true_as_255():
    bilevel = Image.fromarray(np.array([[True, True, False]]))
    assert fast.erosion(bilevel, [[0, 1, 1]]).view(np.uint8).tolist() == [[1, 0, 0]]


def test_negative_zero_is_zero():
    result = fast.erosion(np.array([-0.0, 0.5]), [1], "godel")
    assert result.tolist() == [0, 0.5]
    assert not np.signbit(result).any()


def test_an_element_changed_in_place_is_read_again():
    element = np.array([[1.0]])
    fast.dilation(BYTES, element, "product")
    element[0, 0] = 0.5
    assert fast.dilation(BYTES, element, "product").tolist() == [[0, 100], [25, 0]]
