"""Helpers that assert agreement with the reference, and make inputs that are hard to round."""

import numpy as np

from fuzzymorph import fast, reference
from fuzzymorph.reference.reals.rounding import to_float

DTYPES = ["bool", "uint8", "uint16", "float32", "float64"]


def random_image(rng, shape, dtype):
    values = rng.random(shape)
    if dtype == "bool":
        return values > 0.6
    if dtype.startswith("uint"):
        return (values * (np.iinfo(dtype).max + 1)).astype(dtype)
    return values.astype(dtype)


def awkward_floats(rng, weight, dtype):
    """Jumps, ties and their neighbours, the ends of the range, and a few ordinary values."""
    a = np.dtype(dtype).type(weight)
    marks = np.array([0, 1, 0.5, 0.25, 0.75, 0.2, a, 1 - a, a / 2, np.sqrt(1 - a * a)], dtype)
    near = [np.nextafter(marks, side) for side in (0, 1)]
    ends = np.array([1e-30, 1e-9, 1e-3, 0.98, 0.999, 1 - 1e-6], dtype)
    return np.unique(np.concatenate([marks, *near, ends, rng.random(6).astype(dtype)]))


def assert_rounded_outward(result, exact, up):
    """The exact values rounded up or down, bit for bit."""
    values = np.array(exact, object).ravel()
    expected = [to_float(x, result.dtype.name, "up" if up else "down") for x in values]
    found = result.ravel()
    wrong = np.flatnonzero((found != expected) | np.signbit(found))
    assert not len(wrong), [(int(i), float(found[i]), expected[i]) for i in wrong[:5]]


def assert_agrees(operator, image, element, logic, **options):
    """For one dilation, erosion or inf-convolution."""
    result = getattr(fast, operator)(image, element, logic, **options)
    exact = getattr(reference, operator)(image, element, logic, **options)
    assert result.shape == image.shape
    assert result.dtype == image.dtype.newbyteorder("=")
    if image.dtype.kind != "f":
        assert result.tolist() == exact
    else:
        assert_rounded_outward(result, exact, operator == "dilation")
