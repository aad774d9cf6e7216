"""The derived operators and the operations on fuzzy sets, against the reference."""

from fractions import Fraction

import numpy as np
import pytest
from skimage import morphology

from fuzzymorph import InputError, fast, reference
from fuzzymorph.reference.operators.arguments import BORDERS

from .contract import DTYPES, assert_agrees, assert_rounded_outward, random_image

ELEMENT = [[0.5, 1, 0.25], [0, 0.75, 1]]
DERIVED = {
    **dict.fromkeys(
        [
            "opening",
            "closing",
            "gradient",
            "external_gradient",
            "internal_gradient",
            "white_top_hat",
            "black_top_hat",
            "closing_minus_opening",
            "inf_convolution",
            "fuzzy_edge_min",
            "fuzzy_edge_max",
        ],
        (),
    ),
    "hybrid_gradient": {"scale": 2},
    "granulometry": {"sizes": (0, 1, 2)},
    "alternating_sequential_filter": {"size": 2, "first": "closing"},
}


def _assert_close(result, expected, dtype):
    tolerance = 0 if dtype in DTYPES[:3] else 16 * np.finfo(dtype).eps
    assert np.asarray(result).dtype == dtype
    np.testing.assert_allclose(np.array(result, float), np.array(expected, float), 0, tolerance)


def _images(dtype, count, shape=(6, 7)):
    rng = np.random.default_rng(0)
    return [random_image(rng, shape, dtype) for _ in range(count)]


def test_fast_has_every_operator_of_the_reference():
    names = {n for n in reference.__all__ if ".operators." in getattr(reference, n).__module__}
    assert len(names) > 30
    assert names <= set(fast.__all__)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("name", DERIVED)
def test_derived_operators(name, dtype):
    (image,) = _images(dtype, 1)
    before = image.copy()
    for logic, border in (("lukasiewicz", "ignore"), ("dual(implication=zadeh)", "reflect")):
        arguments, options = (image, ELEMENT, logic), dict(DERIVED[name], border=border)
        expected = getattr(reference, name)(*arguments, **options)
        _assert_close(getattr(fast, name)(*arguments, **options), expected, dtype)
    assert np.array_equal(image, before)


@pytest.mark.parametrize("logic", ["yager(p=2)", "uninorm_logit(e=1/4)", "drastic"])
@pytest.mark.parametrize("dtype", ["uint8", "float64"])
def test_inf_convolution(logic, dtype):
    assert_agrees("inf_convolution", *_images(dtype, 1, (3, 4)), ELEMENT, logic)


def test_open_and_closed_images():
    (image,) = _images("uint8", 1)
    for test, operator in ((fast.is_open, reference.opening), (fast.is_closed, reference.closing)):
        assert test(image, ELEMENT) is False
        assert test(operator(image, ELEMENT), ELEMENT, top=255) is True


def test_a_filter_of_size_zero_is_a_copy():
    (image,) = _images("uint8", 1)
    result = fast.alternating_sequential_filter(image, ELEMENT, size=0)
    assert np.array_equal(result, image)
    assert not np.shares_memory(result, image)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize(
    "name", ["geodesic_dilation", "geodesic_erosion", "reconstruction", "reconstruction_by_erosion"]
)
def test_geodesic_operators(name, dtype):
    marker, mask = _images(dtype, 2)
    expected = getattr(reference, name)(marker, mask, ELEMENT, "product")
    _assert_close(getattr(fast, name)(marker, mask, ELEMENT, "product", out=mask), expected, dtype)


def test_flat_reconstruction_agrees_with_scikit_image():
    (mask,) = _images("uint8", 1, (60, 60))
    expected = morphology.reconstruction(mask // 2, mask)
    assert np.array_equal(fast.reconstruction(mask // 2, mask, "box(3)"), expected)


def test_a_reconstruction_does_not_grow_on_rounding_errors():
    marker, mask = np.full(4, 0.25, np.float32), np.ones(4, np.float32)
    result = fast.reconstruction(marker, mask, [0.9] * 3, "conjugate(yager(p=50), power(2))")
    np.testing.assert_allclose(result, 0.25, atol=1e-6)


def test_a_reconstruction_that_never_ends_is_refused():
    with pytest.raises(InputError, match="still grows"):
        fast.reconstruction(np.array([0.25]), np.ones(1), [0.501], "uninorm_logit")


PAIR_LOGICS = [
    "godel",
    "lukasiewicz",
    "product",
    "drastic",
    "einstein",
    "yager(p=2)",
    "frank(base=2)",
    "schweizer_sklar(p=-1)",
    "uninorm_idempotent",
    "dual(implication=yager)",
]


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("logic", PAIR_LOGICS)
def test_operations_on_two_sets(logic, dtype):
    first, second = _images(dtype, 2, (24,))
    top = np.iinfo(dtype).max if dtype.startswith("uint") else 1
    first[:7] = 0, top, top, top / 2, second[4], second[5], 0
    second[:4] = 0, 0, top, top / 2
    for name in ("intersection", "union", "inclusion_degree", "hitting_degree"):
        result = np.asarray(getattr(fast, name)(first, second, logic))
        expected = getattr(reference, name)(first, second, logic)
        if first.dtype.kind == "f":
            up = name in ("intersection", "hitting_degree")
            assert_rounded_outward(result, expected, up)
        else:
            assert result.tolist() == expected


def test_many_ties_under_one_weight():
    levels = np.arange(0, 65536, 1000, dtype=np.uint16)
    result = fast.intersection(np.full_like(levels, 65535), levels, "yager(p=3/2)")
    assert np.array_equal(result, levels)


def test_degrees_of_empty_images():
    empty = np.zeros(0, np.uint8)
    assert (fast.inclusion_degree(empty, empty), fast.hitting_degree(empty, empty)) == (255, 0)


def test_floats_of_two_widths_meet_in_the_wider():
    single, double = np.array([0.1], np.float32), np.array([0.1])
    assert fast.union(single, double).dtype == np.float64
    assert fast.intersection(single, double).tolist() == [0.1]


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("logic", ["godel", "uninorm_idempotent(negation=sugeno(p=3))"])
def test_complement(logic, dtype):
    (image,) = _images(dtype, 1)
    result, expected = fast.complement(image, logic), reference.complement(image, logic)
    if image.dtype.kind != "f":
        assert result.tolist() == expected
    elif logic == "godel":
        assert np.array_equal(result, np.array(expected, float).astype(dtype))
    else:
        assert_rounded_outward(result, expected, up=False)


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize("shift", [(1, -2), (-7, 0), (10**12, 15)])
def test_translation(shift, border):
    (image,) = _images("uint8", 1)
    expected = reference.translation(image, shift, border=border, cval=9)
    assert fast.translation(image, shift, border=border, cval=9).tolist() == expected


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("strict", [False, True])
def test_alpha_cuts_and_reflection(strict, dtype):
    (image,) = _images(dtype, 1)
    tie = image.item(0) / (np.iinfo(dtype).max if dtype.startswith("uint") else 1)
    for alpha in (0, 0.3, tie, 1):
        expected = reference.alpha_cut(image, alpha, strict=strict)
        assert fast.alpha_cut(image, alpha, strict=strict).tolist() == expected
    assert fast.reflection(image).tolist() == reference.reflection(image)


@pytest.mark.parametrize("method", ["linear", "sigmoid", "threshold"])
def test_fuzzification(method):
    for grey, window in (
        (np.array([0, 127, 128, 255], np.uint8), {}),
        ([-1e6, Fraction(5, 2), 2.4, 7], {"low": -1, "high": 6}),
    ):
        expected = np.array(reference.fuzzify(grey, method, **window), float)
        np.testing.assert_allclose(fast.fuzzify(grey, method, **window), expected, atol=1e-15)
    for image in (np.array([0, 0.01, 0.3, 0.5, 1]), np.array([0, 127, 128, 255], np.uint8)):
        expected = np.array(reference.defuzzify(image, method, low=10, high=20), float)
        np.testing.assert_allclose(fast.defuzzify(image, method, low=10, high=20), expected)


@pytest.mark.parametrize("name", ["additive_dilation", "additive_erosion"])
def test_additive_morphology(name):
    image = [[3, -np.inf, 2.5, 0], [np.inf, -4, 1, 7], [0, 1, -np.inf, 2]]
    for heights in ([[0, -1], [-np.inf, 2]], [[np.inf, 0.5, 1, 1, 1, 1, 1, 1, 3]]):
        expected = np.array(getattr(reference, name)(image, heights), float)
        assert np.array_equal(getattr(fast, name)(image, heights), expected)


@pytest.mark.parametrize("name", ["additive_dilation", "additive_erosion"])
def test_additive_morphology_keeps_integers_or_refuses_them(name):
    operator, sign = getattr(fast, name), 1 if name == "additive_dilation" else -1
    for image, heights in (
        (np.array([-32768, -1000, 32767], np.int16), np.array([-5, 40000, 3])),
        (np.array([2**53, -(2**53) + 1, 2**60, -(2**63)]), [0]),
        ([5, 7], [-(2**60), 0, -1e30]),
    ):
        assert operator(image, heights).tolist() == getattr(reference, name)(image, heights)
    for image, heights in (
        (np.array([2**53 + 1, 0]), [0]),
        (np.array([2**64 - 1], np.uint64), [0]),
        (np.array([sign * 2**53]), [1]),
        ([2**53 + 1, 0.5], [0]),
        ([10**400], [0]),
        ([0], [2**53 + 1]),
    ):
        with pytest.raises(InputError, match=r"float64 would round.*use the reference"):
            operator(image, heights)


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("logic", ["godel", "uninorm_idempotent(negation=sugeno(p=3))"])
def test_hit_or_miss(logic, dtype):
    (image,) = _images(dtype, 1)
    image = image / 3 if image.dtype.kind == "f" else image  # so that 1 - F must be rounded
    arguments, options = (image, [[0.125, 0]], ELEMENT, logic), {"border": "constant", "cval": 1}
    expected = reference.hit_or_miss(*arguments, **options)
    _assert_close(fast.hit_or_miss(*arguments, **options), expected, dtype)


def test_the_complement_in_hit_or_miss_does_not_round_across_a_jump():
    # 1 - 1e-30 is below the weight 1, although its nearest float is 1.
    assert fast.hit_or_miss(np.array([1e-30]), [0], [1], "godel") == np.nextafter(1, 0)
    levels = np.array([1, 10**6 - 5])
    assert fast.hit_or_miss(levels, [0], [1], top=10**6).tolist() == [10**6 - 1, 5]


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("name", ["skeleton", "fill_holes"])
def test_operators_on_the_whole_image(name, dtype):
    (image,) = _images(dtype, 1)
    expected = getattr(reference, name)(image, ELEMENT, "product")
    _assert_close(getattr(fast, name)(image, ELEMENT, "product", out=image), expected, dtype)
    assert getattr(fast, name)(image[:0], ELEMENT).shape == (0, 7)
    assert getattr(reference, name)(image[:0], ELEMENT) == []
