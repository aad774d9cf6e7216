"""A dask array gives the same result as the array in memory, and only when asked."""

import dask
import dask.array as da
import numpy as np
import pytest

from fuzzymorph import InputError, fast
from fuzzymorph.reference.operators.arguments import BORDERS

from .contract import random_image
from .test_operators import DERIVED

RNG = np.random.default_rng(0)
IMAGE, OTHER = (random_image(RNG, (23, 17), "uint8") for _ in range(2))
ELEMENT = RNG.choice([0, 0.5, 0.8, 1], (4, 7))


def _refuse(*_, **__):
    raise AssertionError("computed before it was asked for")


def _assert_same(call, *images, chunks=(8, 6)):
    with dask.config.set(scheduler=_refuse):
        lazy = call(da.from_array(images[0], chunks), *images[1:])
    assert all(isinstance(x, da.Array) for x in (lazy if isinstance(lazy, list) else [lazy]))
    (result,) = dask.compute(lazy, scheduler="synchronous")
    np.testing.assert_array_equal(result, call(*images), strict=True)


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize("chunks", [(1, 2), (5, 17), ((1, 21, 1), (16, 1))])
@pytest.mark.parametrize("operator", [fast.dilation, fast.closing])
def test_every_border_and_chunks_smaller_than_the_element(operator, chunks, border):
    options = {"border": border, "cval": 77, "origin": (0, 4)}
    logic = "dual(implication=zadeh)"
    _assert_same(lambda x: operator(x, ELEMENT, logic, **options), IMAGE, chunks=chunks)


@pytest.mark.parametrize("border", BORDERS)
def test_an_element_larger_than_the_image(border):
    _assert_same(lambda x: fast.opening(x, ELEMENT, border=border), IMAGE[:3, :2], chunks=1)


@pytest.mark.parametrize("name", [*DERIVED, "is_open", "is_closed"])
def test_derived_operators(name):
    options = dict(DERIVED.get(name, ()), border="wrap")
    _assert_same(lambda x: getattr(fast, name)(x, "gonzalez", "product", **options), IMAGE)


def test_floats_and_axes():
    stack = random_image(RNG, (3, 12, 11), "float32")
    _assert_same(lambda x: fast.opening(x, "gonzalez", "yager(2)", axes=(1, 2)), stack, chunks=4)


@pytest.mark.parametrize(
    "call",
    [
        lambda x: fast.geodesic_dilation(x, OTHER, "gonzalez", size=3),
        lambda x: fast.geodesic_erosion(OTHER, x, "gonzalez", size=10**9),
        lambda x: fast.opening(x, "box(3)", iterations=2, border="wrap"),
        lambda x: fast.dilation(x, "box(3)", iterations=10**9, border="wrap"),
        lambda x: fast.hit_or_miss(x, "gonzalez", ELEMENT / 2, border="constant", cval=9),
        lambda x: fast.intersection(OTHER, x, "product"),
        lambda x: fast.inclusion_degree(x, OTHER),
        lambda x: fast.translation(x, (9, -2), border="mirror"),
        lambda x: fast.alpha_cut(x, 0.5),
        lambda x: fast.additive_erosion(x, [[0, -3, 1]]),
        fast.complement,
        fast.reflection,
        fast.fuzzify,
        fast.defuzzify,
    ],
)
def test_other_operations(call):
    _assert_same(call, IMAGE)


def test_refusals_come_at_once():
    lazy = da.from_array(IMAGE, 8)
    for call, cause in (
        (lambda: fast.dilation(lazy, "box(3)", "godle"), "godel"),
        (lambda: fast.dilation(lazy, "box(3)", out=IMAGE.copy()), "no out"),
        (lambda: fast.dilation(lazy[lazy > 9], [1]), "unknown"),
        (lambda: fast.reconstruction(lazy, lazy, "box(3)"), "compute"),
        (lambda: fast.reconstruction_by_erosion(IMAGE, lazy, "box(3)"), "compute"),
        (lambda: fast.fill_holes(lazy, "box(3)"), "compute"),
        (lambda: fast.skeleton(lazy, "box(3)"), "compute"),
    ):
        with pytest.raises(InputError, match=cause):
            call()
