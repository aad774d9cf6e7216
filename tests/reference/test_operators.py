import math
import re
import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pytest
import skimage.morphology
from scipy import ndimage

from fuzzymorph import reference
from fuzzymorph.reference import Element, InputError

BORDERS = ["ignore", "wrap", "constant", "nearest", "reflect", "mirror"]
PADDING = {"wrap": "wrap", "nearest": "edge", "reflect": "symmetric", "mirror": "reflect"}
IMAGE = np.random.default_rng(0).integers(0, 256, (9, 11), dtype=np.uint8)
BOX = np.ones((3, 3), bool)


def random_cases(count, longest_element):
    rng = np.random.default_rng(1)
    for _ in range(count):
        ndim = rng.integers(1, 4)
        image = rng.integers(0, 256, rng.integers(1, 6, ndim), dtype=np.uint8)
        shape = rng.integers(1, longest_element + 1, ndim)
        yield image, rng.integers(0, 256, shape), tuple(rng.integers(0, shape))


@pytest.mark.parametrize("border", BORDERS)
def test_flat_elements_agree_with_scipy(border):
    for image, levels, origin in random_cases(40, 4):
        footprint = levels >= min(128, levels.max())
        shift = [o - n // 2 for o, n in zip(origin, footprint.shape, strict=True)]
        for name, outside in (("dilation", 0), ("erosion", 255)):
            mode = {"mode": border, "cval": 77}
            if border == "ignore":
                mode = {"mode": "constant", "cval": outside}
            expected = getattr(ndimage, f"grey_{name}")(
                image, footprint=footprint, origin=shift, **mode
            )
            got = getattr(reference, name)(
                image, footprint, "product", origin=origin, border=border, cval=77
            )
            assert got == expected.tolist()


@pytest.mark.parametrize("border", PADDING)
def test_weights_and_elements_larger_than_the_image_agree_with_numpy_padding(border):
    for image, levels, origin in random_cases(12, 9):
        terms = []
        padded = np.pad(image.astype(int), 9, PADDING[border])
        for index in np.ndindex(levels.shape):
            starts = 9 - (np.array(index) - origin)
            window = padded[
                tuple(slice(s, s + n) for s, n in zip(starts, image.shape, strict=True))
            ]
            terms.append(-(-window * levels[index] // 255))
        got = reference.dilation(
            image, Element(levels, top=255), "product", origin=origin, border=border
        )
        assert got == np.max(terms, axis=0).tolist()


def test_the_three_kinds_of_image():
    assert reference.dilation([F(1, 3), 0], [0.2], "product") == [F(1, 15), 0]
    assert reference.dilation([10, 11], [0.2], "product", top=20) == [2, 3]
    assert reference.erosion([10, 11], np.float32([0.6]), "product", top=20) == [16, 18]
    assert reference.dilation([0.3, 1], [F(1, 5)], "product") == [F(0.3) * F(0.2), F(0.2)]
    narrow = reference.dilation(np.float32([1]), [0.2], "product")
    assert narrow == [F(float(np.float32(0.2)))]
    assert reference.dilation(np.uint16([65535]), [100 / 255], "godel") == [25700]
    assert reference.dilation([True, False], [0, 0.5, 0.5])[1] is True
    assert reference.dilation([np.float32(0.5), np.int8(0)], (1,)) == [F(1, 2), 0]


def test_zero_cells_count_where_the_logic_says_so():
    assert reference.dilation([3, 0], [0, 0, 0], "truncated", top=9) == [3, 3]
    assert reference.erosion([1, 1], [0, 1, 1], "dual(implication=mamdani)") == [1, 0]


def test_empty_images_and_empty_extrema():
    assert reference.opening(np.zeros((2, 0), np.uint8), BOX) == [[], []]
    assert reference.opening(np.zeros((0, 2)), BOX) == []
    assert reference.closing([], [1]) == []
    assert reference.dilation([5], [1, 0, 0], top=9) == [0]
    assert reference.erosion([5], [1, 0, 0], top=9) == [9]


def test_axes():
    stack = np.stack([IMAGE, IMAGE[::-1]], axis=1)
    element = [[1, 0.5], [0, 1], [0.25, 0]]
    got = np.array(reference.opening(stack, np.transpose(element), axes=(-1, 0)))
    for k in range(2):
        assert got[:, k].tolist() == reference.opening(stack[:, k], element)


def test_derived_operators_agree_with_scipy():
    image = IMAGE.astype(int)
    grown, shrunk = ndimage.grey_dilation(image, 3), ndimage.grey_erosion(image, 3)
    opened, closed = ndimage.grey_opening(image, 3), ndimage.grey_closing(image, 3)
    expected = {
        "opening": opened,
        "closing": closed,
        "gradient": ndimage.morphological_gradient(image, 3),
        "hybrid_gradient": grown - shrunk,
        "external_gradient": grown - image,
        "internal_gradient": image - shrunk,
        "white_top_hat": ndimage.white_tophat(image, 3),
        "black_top_hat": ndimage.black_tophat(image, 3),
        "closing_minus_opening": closed - opened,
        "fuzzy_edge_min": np.minimum(grown, 255 - shrunk),
        "fuzzy_edge_max": np.maximum(grown, 255 - shrunk),
    }
    for name, values in expected.items():
        assert getattr(reference, name)(IMAGE, BOX) == values.tolist(), name
    assert reference.is_open(opened, BOX, top=255) is True
    assert reference.is_closed(closed, BOX, top=255) is True
    assert not reference.is_open(IMAGE, BOX)
    assert not reference.is_closed(IMAGE, BOX)


def test_differences_stop_at_zero():
    assert reference.gradient([F(1, 2)], [F(3, 4)]) == [0]


def test_inf_convolution_is_dual_to_the_dilation_by_the_complement():
    weights = np.array([[0, 60], [255, 130]])
    got = reference.inf_convolution(IMAGE, Element(weights, top=255), "product")
    dual = reference.dilation(255 - IMAGE, Element(255 - weights, top=255), "product")
    assert got == (255 - np.array(dual)).tolist()


def test_filters_by_size_agree_with_scipy():
    sizes = [ndimage.grey_opening(IMAGE, 2 * n + 1).tolist() for n in (0, 1, 2)]
    assert reference.granulometry(IMAGE, BOX, sizes=range(3)) == sizes
    wide = ndimage.morphological_gradient(IMAGE, 5)
    assert reference.hybrid_gradient(IMAGE, BOX, scale=2) == wide.tolist()
    steps = [ndimage.grey_opening, ndimage.grey_closing]
    for first in ("opening", "closing"):
        expected = steps[1](steps[0](steps[1](steps[0](IMAGE, 3), 3), 5), 5)
        assert reference.alternating_sequential_filter(IMAGE, BOX, first=first) == expected.tolist()
        steps.reverse()


def test_reconstruction_agrees_with_scikit_image():
    marker = np.zeros_like(IMAGE)
    marker[4, 5] = IMAGE[4, 5]
    expected = skimage.morphology.reconstruction(marker, IMAGE)
    assert reference.reconstruction(marker, IMAGE, BOX) == expected.tolist()
    fading = [1, 0, 0, 0], [1, 1, F(1, 8), 1], [F(1, 2), 1, F(1, 2)], "product"
    assert reference.geodesic_dilation(*fading, size=2) == [1, F(1, 2), F(1, 8), 0]
    assert reference.reconstruction(*fading) == [1, F(1, 2), F(1, 8), F(1, 16)]


def test_additive_morphology_agrees_with_scipy():
    image, heights = IMAGE.astype(float) - 100, np.array([[-3, 0.5, 7], [2, 0, -40.0]])
    for name, outside in (("dilation", -math.inf), ("erosion", math.inf)):
        expected = getattr(ndimage, f"grey_{name}")(
            image, structure=heights, mode="constant", cval=outside
        )
        assert getattr(reference, f"additive_{name}")(image, heights) == expected.tolist()
    ends = [-math.inf, 2, math.inf]
    assert reference.additive_dilation(ends, [math.inf]) == [-math.inf, math.inf, math.inf]
    assert reference.additive_erosion(ends, [math.inf]) == [-math.inf, -math.inf, math.inf]
    assert reference.additive_dilation([], [0]) == []


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (([0.5, math.nan], [1]), {}, "a value of the image is NaN"),
        (([math.inf], [1]), {}, "is infinite"),
        (([1.5], [1]), {}, "1.5, outside [0, 1]"),
        (([7], [1]), {}, "give top="),
        (([7], [1]), {"top": 5}, "7, not a level of 0..5"),
        (([0.5], [1]), {"top": 5}, "not a level"),
        ((["1"], [1]), {}, "not a real number"),
        (([[1, 0], [1]], [[1]]), {}, "ragged: a row of 2 stands beside one of 1"),
        (([[1, 0], 1], [[1]]), {}, "ragged"),
        (([1, [0]], [1]), {}, "ragged"),
        ((0.5, [1]), {}, "must be an array"),
        ((np.zeros((1,) * 40).tolist(), [1]), {}, "more than 32 dimensions"),
        ((np.ma.array([0.5], mask=True), [1]), {}, "masked"),
        ((np.array([1]), [1]), {}, "int64 needs top"),
        ((np.zeros(1, complex), [1]), {}, "complex128 are not supported"),
        ((np.zeros(1), [1]), {"top": 3}, "top is for integer images"),
        ((IMAGE, BOX), {"top": 256}, "does not fit in uint8"),
        ((IMAGE, BOX), {"top": 0}, "top must be at least 1"),
        ((IMAGE, BOX), {"top": 2.5}, "whole number"),
        ((IMAGE, [1]), {}, "the element is 1-D but the image is 2-D"),
        ((IMAGE, BOX), {"axes": 0}, "axes names 1"),
        ((IMAGE, BOX), {"axes": (0, 2)}, "do not all exist"),
        ((IMAGE, BOX), {"axes": (0, -2)}, "twice"),
        ((IMAGE, [[]]), {}, "the element is empty"),
        ((IMAGE, [[2, 20]]), {}, "reference.Element(matrix, top=20)"),
        ((IMAGE, [[-1]]), {}, "-1, outside [0, 1]"),
        ((IMAGE, BOX), {"origin": (3, 0)}, "not an index"),
        ((IMAGE, BOX), {"border": "warp"}, "did you mean 'wrap'"),
        ((IMAGE, BOX), {"cval": 256}, "cval is 256"),
        ((IMAGE, BOX), {"cval": 10**5000}, "a very long number"),
    ],
)
def test_bad_input_says_why(arguments, options, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        reference.dilation(*arguments, **options)


def test_bad_input_to_the_other_operators():
    with pytest.raises(InputError, match="still grows"):
        reference.reconstruction([F(1, 2)], [1], [F(2, 3)], "uninorm_logit")
    with pytest.raises(InputError, match="has shape"):
        reference.reconstruction([1], [1, 1], [1])
    with pytest.raises(InputError, match="differ in scale"):
        reference.geodesic_dilation(IMAGE, IMAGE / 255, BOX)
    with pytest.raises(InputError, match="unknown first filter"):
        reference.alternating_sequential_filter(IMAGE, BOX, first="open")


def test_the_reference_needs_neither_numpy_nor_numba():
    code = (
        "import sys; from fuzzymorph import reference as r;"
        "r.opening([[1, 2]], 'cone(1)', 'yager(2)', top=3);"
        "print({'numpy', 'numba'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
