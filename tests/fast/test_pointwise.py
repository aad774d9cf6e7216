"""The compiled operations on two images: large ones, every layout, and values that are refused."""

import numpy as np
import pytest

from fuzzymorph import InputError, fast, reference
from fuzzymorph.fast.engine import pointwise

from .contract import DTYPES, assert_rounded_outward, random_image

NAMES = ["intersection", "union", "inclusion_degree", "hitting_degree"]


@pytest.fixture
def as_if_large(monkeypatch):
    """Small images get tables, a loop of their own, threads and several slabs."""
    for name in ("_WORTH_A_TABLE", "_WORTH_COMPILING", "_PIXELS_PER_THREAD", "_SLAB"):
        monkeypatch.setattr(pointwise, name, 20)
    yield
    pointwise._pointwise.cache_clear()


@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("logic", ["product", "sugeno_weber(p=1/3)", "yager(p=2)"])
def test_large_images_agree_with_the_reference(logic, dtype):
    rng = np.random.default_rng(0)
    first, second = (random_image(rng, (9, 11), dtype) for _ in range(2))
    first[0], second[:, 0], second[1] = 0, 1, first[1]
    for name in NAMES:
        result = np.asarray(getattr(fast, name)(first, second, logic))
        expected = getattr(reference, name)(first, second, logic)
        if dtype.startswith("float"):
            assert_rounded_outward(result, expected, name in ("intersection", "hitting_degree"))
        else:
            assert result.tolist() == expected


def test_every_pair_of_bytes_and_a_million_products():
    a, t = np.indices((512, 512)) % 256
    found = fast.intersection(a.astype(np.uint8), t.astype(np.uint8), "product")
    assert np.array_equal(found, -(-a * t // 255))
    first, second = np.random.default_rng(1).random((2, 1025, 1027), np.float32) ** 20
    found, exact = fast.intersection(first, second, "product"), first.astype(float) * second
    assert (found >= exact).all()
    assert (np.nextafter(found, -1) < exact).all()


@pytest.mark.usefixtures("as_if_large")
def test_layouts_that_differ():
    first, second = np.random.default_rng(2).random((2, 7, 9, 5))
    expected = fast.union(first, second, "einstein")
    turned = np.asfortranarray(first)
    assert fast.union(turned, second, "einstein").flags.f_contiguous
    assert np.array_equal(fast.union(turned, second, "einstein"), expected)
    part = np.s_[::-1, ::2, 1:]
    assert np.array_equal(fast.union(first[part], second[part], "einstein"), expected[part])
    repeated = np.broadcast_to(first[0], first.shape)
    assert np.array_equal(fast.intersection(repeated, second), np.minimum(repeated, second))


@pytest.mark.parametrize("top", [5, 1000, 10**6, 2**53])
def test_chains_of_any_length(top):
    first, second = np.random.default_rng(3).integers(0, top, (2, 20), endpoint=True)
    for name in NAMES:
        result = getattr(fast, name)(first, second, "einstein", top=top)
        assert result.tolist() == getattr(reference, name)(first, second, "einstein", top=top)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.parametrize("value", [np.nan, np.inf, -1e-30, 1.000001])
@pytest.mark.parametrize("logic", ["godel", "drastic"])
def test_a_float_out_of_range_is_refused_wherever_it_lies(logic, value, dtype, name):
    for place in (3, 36):
        good, bad = np.zeros((2, 37), dtype)
        bad[place] = value
        with pytest.raises(InputError, match="the first image"):
            getattr(fast, name)(bad, good, logic)
        with pytest.raises(InputError, match="the second image"):
            getattr(fast, name)(good, bad, logic)


@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_a_negative_zero_is_zero(dtype):
    zeros = np.array([-0.0, 0.5], dtype)
    for logic in ("godel", "product", "frank(base=2)"):
        assert fast.intersection(zeros, zeros[::-1], logic).tobytes() == bytes(zeros.nbytes)


@pytest.mark.usefixtures("as_if_large")
def test_a_table_is_not_used_for_a_logic_that_is_undefined_somewhere():
    logic = reference.custom_logic("fast_holed", lambda a, t: a * t / t, lambda a, s: s)
    levels = np.arange(1, 41, dtype=np.uint8)
    assert np.array_equal(fast.intersection(levels, levels[::-1], logic), levels)
    with pytest.raises(InputError, match="fast_holed"):
        fast.intersection(levels, levels - 1, logic)
