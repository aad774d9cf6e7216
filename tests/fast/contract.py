"""Helpers that assert agreement with the reference, and make inputs that are hard to round."""

from fractions import Fraction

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


def assert_rounded_outward(result, exact, up, tolerance):
    """Never inside the exact value, and outside it by at most the tolerance and the rounding."""
    direction, slack = ("up", Fraction(tolerance)) if up else ("down", -Fraction(tolerance))
    values = np.array(exact, object).ravel()
    inner = [to_float(x, result.dtype.name, direction) for x in values]
    outer = [to_float(min(max(x + slack, 0), 1), result.dtype.name, direction) for x in values]
    low, high = (inner, outer) if up else (outer, inner)
    found = result.ravel()
    wrong = np.flatnonzero(~((low <= found) & (found <= high)) | np.signbit(found))
    assert not len(wrong), [(int(i), float(found[i]), inner[i]) for i in wrong[:5]]


def assert_agrees(operator, image, element, logic, **options):
    """For one dilation, erosion or inf-convolution."""
    result = getattr(fast, operator)(image, element, logic, **options)
    exact = getattr(reference, operator)(image, element, logic, **options)
    assert result.shape == image.shape
    assert result.dtype == image.dtype.newbyteorder("=")
    if image.dtype.kind != "f":
        assert result.tolist() == exact
    else:
        tolerance = 0 if fast.is_exact(logic) else fast.error_bound(image.dtype)
        assert_rounded_outward(result, exact, operator == "dilation", tolerance)
