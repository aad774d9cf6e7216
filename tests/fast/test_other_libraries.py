"""The flat cases of the derived operators, in both implementations, against other libraries."""

import cv2
import numpy as np
import pytest
from scipy import ndimage
from skimage import data, draw, morphology

from fuzzymorph import fast, reference

RNG = np.random.default_rng(0)
PHOTO = data.camera()[100:190:5, 200:300:5]
BLOBS = ndimage.uniform_filter(RNG.random((18, 20)), 3) > 0.47
BOX, CROSS = np.ones((3, 3), np.uint8), morphology.diamond(1)
SKEW = np.array([[0, 0, 1, 0, 0], [1, 0, 1, 1, 0], [0, 1, 0, 0, 0]], np.uint8)
FOUR = ["dilation", "erosion", "opening", "closing"]
both = pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])


@both
@pytest.mark.parametrize("name", FOUR)
@pytest.mark.parametrize("count", [1, 2, 5])
def test_iterations(package, name, count):
    operator = getattr(package, name)
    expected = getattr(ndimage, f"binary_{name}")(BLOBS, SKEW, count)
    assert np.array_equal(operator(BLOBS, SKEW, iterations=count, border="constant"), expected)
    kind = (cv2.MORPH_DILATE, cv2.MORPH_ERODE, cv2.MORPH_OPEN, cv2.MORPH_CLOSE)[FOUR.index(name)]
    expected = cv2.morphologyEx(PHOTO, kind, CROSS, iterations=count)
    assert np.array_equal(operator(PHOTO, CROSS, iterations=count), expected)


@both
@pytest.mark.parametrize("size", [1, 3, 10**9])
def test_geodesic_erosion(package, size):
    marker = BLOBS | (RNG.random(BLOBS.shape) > 0.03)
    count = size if size < 10 else -1
    expected = ndimage.binary_erosion(marker, CROSS, count, mask=~BLOBS, border_value=1)
    assert np.array_equal(package.geodesic_erosion(marker, BLOBS, CROSS, size=size), expected)


@both
@pytest.mark.parametrize("element", [BOX, CROSS])
def test_reconstruction_by_erosion_and_grey_holes(package, element):
    marker = PHOTO.copy()
    marker[1:-1, 1:-1] = 255
    expected = morphology.reconstruction(marker, PHOTO, "erosion", element)
    assert (expected != PHOTO).any()
    assert np.array_equal(package.reconstruction_by_erosion(marker, PHOTO, element), expected)
    assert np.array_equal(package.fill_holes(PHOTO, element), expected)


@both
@pytest.mark.parametrize("element", [BOX, CROSS, SKEW, np.ones((1, 3)), np.ones((5, 5))])
def test_binary_holes(package, element):
    image = RNG.random((14, 15)) > 0.3
    expected = ndimage.binary_fill_holes(image, element[::-1, ::-1])  # scipy dilates the outside
    assert np.array_equal(package.fill_holes(image, element), expected)


@both
def test_holes_are_filled_slice_by_slice_along_the_axes(package):
    stack = RNG.random((2, 8, 9)) > 0.3
    expected = [ndimage.binary_fill_holes(image) for image in stack]
    assert np.array_equal(package.fill_holes(stack, CROSS, axes=(1, 2)), expected)


@both
@pytest.mark.parametrize(
    "pattern",
    [
        [[0, -1, -1], [1, 1, -1], [0, 1, 0]],
        [[0, 1, 0], [0, 1, 1], [0, 0, 0]],
        [[0, -1, 0], [0, -1, -1], [0, 0, 0]],
    ],
    ids=["corner", "nothing to miss", "nothing to hit"],
)
def test_hit_or_miss(package, pattern):
    pattern = np.array(pattern, np.int32)
    hit, miss = pattern > 0, pattern < 0
    expected = ndimage.binary_hit_or_miss(BLOBS, hit, miss)
    assert expected.any()
    assert np.array_equal(package.hit_or_miss(BLOBS, hit, miss, border="constant"), expected)
    image = BLOBS * np.uint8(255)
    expected = cv2.morphologyEx(image, cv2.MORPH_HITMISS, pattern)
    assert np.array_equal(package.hit_or_miss(image, hit, miss), expected)


@both
def test_the_skeleton_is_the_ridge_of_the_distance(package):
    distance = ndimage.distance_transform_cdt(BLOBS, "chessboard")
    ridge = BLOBS & (distance == ndimage.maximum_filter(distance, 3))
    assert np.array_equal(package.skeleton(BLOBS, BOX), ridge)


@both
def test_the_grey_skeleton(package):
    expected, image = np.zeros_like(PHOTO), PHOTO
    for _ in range(sum(PHOTO.shape)):
        expected = np.maximum(expected, cv2.morphologyEx(image, cv2.MORPH_TOPHAT, CROSS))
        image = cv2.erode(image, CROSS)
    assert np.array_equal(package.skeleton(PHOTO, CROSS), expected)


def _drawn_ellipse(rows, columns):
    cells = np.zeros((2 * rows + 1, 2 * columns + 1))
    cells[draw.ellipse(rows, columns, rows + 1e-9, columns + 1e-9)] = 1  # it leaves out the rim
    return cells


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("rectangle(2, 5)", cv2.getStructuringElement(cv2.MORPH_RECT, (5, 2))),
        ("rectangle(width=1, height=3, weight=0.5)", np.full((3, 1), 0.5)),
        ("cuboid(2, 3, 4)", morphology.footprint_rectangle((2, 3, 4))),
        ("ellipse(5, 5)", morphology.disk(5)),
        ("ellipse(5, 10)", _drawn_ellipse(5, 10)),
        ("ellipse(0, 2)", np.ones((1, 5))),
        ("ellipsoid(3, 3, 3)", morphology.ball(3)),
        ("ellipsoid(0, 4, 2)", _drawn_ellipse(4, 2)[None]),
    ],
)
def test_oblong_elements(name, expected):
    assert reference.element(name).tolist() == expected.tolist()
