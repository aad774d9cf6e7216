"""Shapes, borders, origins, axes and memory layouts, against the reference and scipy."""

import numpy as np
import pytest
from scipy import ndimage

from fuzzymorph import fast, reference
from fuzzymorph.reference.operators.arguments import BORDERS

from .contract import DTYPES, assert_agrees, random_image

# An ordinary logic, one whose terms are not 0 where the pixel is, and one that is not monotone.
LOGICS = ["product", "dual(implication=mamdani)", "dual(implication=star_star)"]


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("border", BORDERS)
def test_small_images_of_any_shape(dtype, border):
    rng = np.random.default_rng([DTYPES.index(dtype), BORDERS.index(border)])
    for trial in range(12):
        ndim = 1 + trial % 4
        image = random_image(rng, rng.integers(1, 3 + 8 // ndim, ndim), dtype)
        element = rng.choice([0, 0.25, 0.6, 1], rng.integers(1, 3 + 8 // ndim**2, ndim))
        origin = rng.integers(0, element.shape)
        cval = random_image(rng, (1,), dtype)[0]
        for operator in ("dilation", "erosion"):
            logic = LOGICS[trial % 3]
            assert_agrees(operator, image, element, logic, origin=origin, border=border, cval=cval)


@pytest.mark.parametrize("path", fast.code_paths())
@pytest.mark.parametrize("logic", LOGICS)
@pytest.mark.parametrize("width", [255, 256, 257, 4200])
def test_every_code_path_across_blocks_and_tiles(path, logic, width):
    image = random_image(np.random.default_rng(width), (3, width), "uint8")
    with fast.code_path(path):
        for operator in ("dilation", "erosion"):
            assert_agrees(operator, image, [[0.3, 1, 0.8], [0.8, 0, 0.55]], logic)
        assert_agrees("dilation", image, [[0.3, 1, 0.3], [0.1, 0.5, 0.1]], logic)


@pytest.mark.parametrize("border", ["ignore", "mirror"])
@pytest.mark.parametrize("element", ["parabola(4)", "parabola(2, ndim=3)"])
def test_mirrored_rows_share_their_maxima(element, border):
    shape = (11, 20) if element == "parabola(4)" else (3, 6, 17)
    image = random_image(np.random.default_rng(9), shape, "uint8")
    assert_agrees("erosion", image, element, "product", border=border)


def test_a_symmetric_element_wider_than_the_image():
    image = np.array([200, 255, 210, 220], np.uint8)
    assert_agrees("dilation", image, [0, 1, 1, 1, 1, 1, 0], "dual(implication=mamdani)")
    assert_agrees("erosion", image, [0.9, 0, 0, 0.5, 0, 0, 0.9], "dual(implication=zadeh)")


@pytest.mark.parametrize("dtype", ["uint16", "float32", "float64"])
@pytest.mark.parametrize("logic", LOGICS)
def test_deep_pixels_across_blocks_and_tiles(dtype, logic):
    image = random_image(np.random.default_rng(1), (2, 4400 // np.dtype(dtype).itemsize), dtype)
    assert_agrees("dilation", image, [[0.3, 1], [0.8, 0.8]], logic)
    assert_agrees("erosion", image, [[0.3, 1], [0.8, 0.8]], logic, border="wrap")


@pytest.mark.parametrize("dtype", ["uint8", "float32"])
@pytest.mark.parametrize("mode", ["wrap", "nearest", "reflect", "mirror", "constant"])
@pytest.mark.parametrize(
    "name", ["box(37)", "box(8)", "disk(9)", "diamond(6)", "line(45, angle=10)", "ball(4)"]
)
def test_large_flat_elements_agree_with_scipy(name, mode, dtype):
    footprint = np.array(reference.element(name).tolist(), bool)
    shape = (60, 300) if footprint.ndim == 2 else (12, 14, 70)
    image = random_image(np.random.default_rng(2), shape, dtype)
    for ours, theirs in (("dilation", ndimage.grey_dilation), ("erosion", ndimage.grey_erosion)):
        expected = theirs(image, footprint=footprint, mode=mode)
        assert np.array_equal(getattr(fast, ours)(image, footprint, border=mode), expected)


def _unaligned(image):
    buffer = np.zeros(image.nbytes + 1, np.uint8)[1:].view(image.dtype).reshape(image.shape)
    buffer[...] = image
    return buffer


LAYOUTS = {
    "fortran": np.asfortranarray,
    "backwards": lambda image: image[::-1, ::-1].copy()[::-1, ::-1],
    "spaced": lambda image: np.repeat(np.repeat(image, 2, 0), 3, 1)[::2, ::3],
    "swapped": lambda image: image.astype(image.dtype.newbyteorder()),
    "unaligned": _unaligned,
}


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_memory_layout_changes_nothing(layout, dtype):
    image = random_image(np.random.default_rng(3), (19, 270), dtype)
    element = [[0.5, 1, 0], [0.25, 0.75, 1]]
    expected = fast.erosion(image, element, "einstein")
    arranged = LAYOUTS[layout](image.copy())
    arranged.flags.writeable = False
    out = LAYOUTS[layout](np.zeros_like(image))
    assert np.array_equal(fast.erosion(arranged, element, "einstein"), expected)
    assert fast.erosion(image, element, "einstein", out=out) is out
    assert np.array_equal(out, expected)


def test_a_broadcast_image():
    image = np.broadcast_to(np.array([3, 200, 17, 90], np.uint8), (5, 4))
    assert_agrees("dilation", image, "gonzalez", "product")


@pytest.mark.parametrize("operator", ["dilation", "opening", "gradient", "black_top_hat"])
@pytest.mark.parametrize("shift", [0, 1])
def test_out_may_overlap_the_image(operator, shift):
    memory = random_image(np.random.default_rng(4), (41, 40), "uint8")
    image, out = memory[:40], memory[shift : 40 + shift]
    expected = getattr(reference, operator)(image, "parabola(1)")
    assert getattr(fast, operator)(image, "parabola(1)", out=out) is out
    assert out.tolist() == expected


@pytest.mark.parametrize("axes", [(0, 1), (1, 0), (-1, 0), (1, 2)])
def test_axes(axes):
    image = random_image(np.random.default_rng(5), (17, 20, 3), "uint8")
    assert_agrees("dilation", image, [[0.5, 1, 0], [0.25, 0.75, 1]], "product", axes=axes)


@pytest.mark.parametrize("shape", [(0, 4), (3, 0)])
def test_empty_images(shape):
    assert fast.opening(np.zeros(shape, np.float32), "box(3)", border="wrap").shape == shape


@pytest.mark.parametrize("dtype", DTYPES)
def test_an_element_with_no_terms(dtype):
    image = random_image(np.random.default_rng(6), (2,), dtype)
    for operator in ("dilation", "erosion"):
        assert_agrees(operator, image, [1, 0, 0, 0, 0], "godel")


@pytest.mark.parametrize("dtype", DTYPES[1:])
def test_more_weights_than_one_pass_holds(dtype):
    rng = np.random.default_rng(7)
    element = rng.permutation(81).reshape(9, 9) / 80
    for operator in ("dilation", "erosion"):
        assert_agrees(operator, random_image(rng, (6, 7), dtype), element, "lukasiewicz")


@pytest.mark.parametrize(
    ("dtype", "top"),
    [("int8", 100), ("uint16", 4095), ("int32", 20), ("int64", 4095), ("uint64", 2**53)],
)
@pytest.mark.parametrize("logic", ["yager(p=2)", *LOGICS])
def test_chains_of_any_length(dtype, top, logic):
    image = np.random.default_rng(8).integers(0, top, (4, 5), dtype, endpoint=True)
    for operator in ("dilation", "erosion"):
        for border in ("ignore", "constant"):
            assert_agrees(operator, image, "gonzalez", logic, top=top, border=border, cval=top // 3)
