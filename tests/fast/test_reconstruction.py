"""The scans and the queue give the definition's result, whatever the logic, dtype and border.

The images are small, so that this is quick with NUMBA_DISABLE_JIT=1 too.
"""

from fractions import Fraction

import numpy as np
import pytest
from skimage import morphology

from fuzzymorph import InputError, fast, reference
from fuzzymorph.fast.engine import neighbours, queueing, reconstruction
from fuzzymorph.reference.operators.arguments import BORDERS
from fuzzymorph.reference.reals.rounding import to_float

from .contract import DTYPES, random_image

NAMES = ["reconstruction", "reconstruction_by_erosion"]
LOGICS = [
    "godel",
    "lukasiewicz",
    "product",
    "drastic",
    "yager(p=2)",
    "uninorm_idempotent",
    "dual(implication=zadeh)",  # not monotone, so the order of the changes matters
    "dual(implication=mamdani)",  # a cell of weight 0 gives a term
]


@pytest.fixture(autouse=True)
def always_queue(monkeypatch):
    """The queue starts after one step, fills up often, and returns to Python often."""
    monkeypatch.setattr(reconstruction, "_SMALL_IMAGE", 0)
    monkeypatch.setattr(reconstruction, "_PIXELS_PER_QUEUED", 1)
    monkeypatch.setattr(queueing, "_SHORTEST_RUN", 3)
    monkeypatch.setattr(queueing, "_SPARE_ENTRIES", 0)
    monkeypatch.setattr(queueing, "_TERMS_PER_CALL", 200)


def expected_result(name, marker, mask, *arguments, **options):
    """The reference's. On floats, its every step is rounded outward."""
    if mask.dtype.kind != "f":
        return getattr(reference, name)(marker, mask, *arguments, **options)
    stage, keep, clip, direction = {
        "reconstruction": (reference.dilation, np.maximum, np.minimum, "up"),
        "reconstruction_by_erosion": (reference.erosion, np.minimum, np.maximum, "down"),
    }[name]
    rounded = np.vectorize(lambda x: to_float(x, mask.dtype.name, direction), [mask.dtype])
    before, image = None, clip(marker, mask)
    while not np.array_equal(before, image):
        terms = rounded(np.array(stage(image, *arguments, **options), object))
        before, image = image, clip(keep(image, terms), mask)
    return image


def inputs(rng, name, shape, dtype, top=None):
    """A marker of a few pixels, and a mask that lets them spread."""
    images = [random_image(rng, shape, dtype) for _ in range(3)]
    if top:
        images = [rng.integers(0, top + 1, shape).astype(dtype) for _ in range(3)]
    full = top or (np.iinfo(dtype).max if dtype.startswith("uint") else 1)
    grows = name == "reconstruction"
    marker = np.where(rng.random(shape) < 0.12, images[0], 0 if grows else full).astype(dtype)
    return marker, (np.maximum if grows else np.minimum)(*images[1:])


def assert_agrees(name, *arguments, **options):
    result = getattr(fast, name)(*arguments, **options)
    assert result.dtype == arguments[0].dtype
    assert np.array_equal(result, expected_result(name, *arguments, **options))


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("logic", LOGICS)
def test_logics_and_dtypes(logic, dtype):
    rng = np.random.default_rng(LOGICS.index(logic))
    for name in NAMES:
        element = rng.choice([0, 0.4, 0.875, 0.95, 1], (2, 3))
        options = {"border": rng.choice(BORDERS), "origin": (1, rng.integers(3))}
        assert_agrees(name, *inputs(rng, name, (5, 8), dtype), element, logic, **options)


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize("logic", ["product", "dual(implication=zadeh)"])
@pytest.mark.parametrize(
    ("shape", "cells", "axes"),
    [((30,), (4,), None), ((4, 3, 5), (2, 3, 2), None), ((2, 3, 9), (3, 7), (2, 0))],
)
def test_borders_in_any_dimension(shape, cells, axes, logic, border):
    rng = np.random.default_rng(BORDERS.index(border))
    for name in NAMES:
        marker, mask = inputs(rng, name, shape, "int32", top=40)
        element = rng.choice([0, 0, 0.7, 0.95, 1], cells)
        options = {"border": border, "cval": 17, "top": 40, "axes": axes}
        assert_agrees(name, marker, np.asfortranarray(mask), element, logic, **options)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("logic", ["product", "dual(implication=zadeh)"])
@pytest.mark.parametrize("top", [1000, 10**12])
def test_terms_that_are_left_to_python(name, logic, top, monkeypatch):
    monkeypatch.setattr(neighbours, "_MOST_FILLED_ENTRIES", 0)
    images = inputs(np.random.default_rng(0), name, (6, 7), "int64", top)
    assert_agrees(name, *images, [[0.9, 0.6, 0.9], [1, 0.9, 0.8]], logic, top=top)


@pytest.mark.parametrize("dtype", ["uint8", "float32"])
def test_a_path_that_winds_for_hundreds_of_steps(dtype):
    mask = np.zeros((41, 60), dtype)
    mask[::2] = mask[1::4, -1] = mask[3::4, 0] = 1
    mask[20, 30] = 0
    marker = np.zeros_like(mask)
    marker[0, 0] = 1
    expected = morphology.reconstruction(marker, mask)
    assert np.array_equal(fast.reconstruction(marker, mask, "box(3)"), expected)
    assert np.array_equal(fast.reconstruction(marker.T, mask.T, "box(3)"), expected.T)


def test_a_logic_that_brightens():
    weights = [Fraction(3, 5)] * 3
    levels = np.array([0, 0, 30, 0, 0], np.uint8), np.array([250, 90, 255, 255, 20], np.uint8)
    assert_agrees("reconstruction", *levels, weights, "uninorm_logit")
    slowly = [0.501], "uninorm_logit"
    with pytest.raises(InputError, match="still grows after 257 steps"):
        fast.reconstruction(np.array([0.25]), np.ones(1), *slowly)
    for package in (fast, reference):
        with pytest.raises(InputError, match="still shrinks after 257 steps"):
            package.reconstruction_by_erosion(np.array([0.75]), np.zeros(1), *slowly)


def test_an_element_that_gives_no_term():
    marker, mask = np.array([0, 0.25, 0]), np.ones(3)
    assert np.array_equal(fast.reconstruction(marker, mask, [0, 0, 0]), marker)
