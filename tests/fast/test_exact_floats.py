"""Floats equal the reference's values rounded outward, for every logic, where that is hardest."""

import os
import subprocess
import sys
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from skimage import data

from fuzzymorph import InputError, fast, reference
from fuzzymorph.fast.engine.pointwise import connected
from fuzzymorph.fast.kernels.balls import shuffles, terms
from fuzzymorph.fast.maps import curves
from fuzzymorph.fast.maps.floats import RoundedSection
from fuzzymorph.fast.maps.sections import Section
from fuzzymorph.reference.families import example_logics, extreme_logics

from .contract import assert_agrees, assert_rounded_outward

FLOATS = ["float32", "float64"]
CONE = "deng_heijmans_cone"
CONNECTIVES = {"dilation": "conjunction", "erosion": "implication"}


def _photograph(dtype, rows=slice(96, 160), columns=slice(190, 290)):
    """A part of the camera, from the dark coat to the sky, with noise in its low bits."""
    levels = data.camera()[rows, columns]
    return ((levels + np.random.default_rng(0).random(levels.shape)) / 256).astype(dtype)


def _with_neighbours(values, dtype):
    values = np.array(values, dtype)
    return np.unique([values, np.nextafter(values, 0), np.nextafter(values, 1)])


def _hard_pixels(rng, logic, connective, weight, dtype):
    section = Section(reference.logic(logic), connective, Fraction(float(weight)))
    jumps = [float(region.stop[0]) for region in section.regions][:8]
    info = np.finfo(dtype)
    marks = _with_neighbours([0, info.smallest_normal, 1, *jumps], dtype)
    small = 2 ** rng.uniform([info.minexp, -60, -12], 0)
    return np.concatenate([marks, small, 1 - small[1:], rng.random(4)]).astype(dtype)


@pytest.mark.parametrize("logic", example_logics())
def test_random_values_jumps_ends_and_subnormals(logic):
    rng = np.random.default_rng(list(logic.encode()))
    for dtype, (operator, connective) in product(FLOATS, CONNECTIVES.items()):
        weight = np.dtype(dtype).type(rng.random())
        pixels = _hard_pixels(rng, logic, connective, weight, dtype)
        assert_agrees(operator, pixels, np.array([weight]), logic)


@pytest.mark.parametrize("logic", example_logics())
def test_two_images_with_ties_and_ends(logic):
    rng = np.random.default_rng(list(logic.encode()))
    for dtype in [*FLOATS, "uint16"]:
        marks = [0, 2.0**-70, 0.25, 0.5, 0.75, 1, *rng.random(2)]
        pairs = np.concatenate([rng.choice(marks, (2, 12)), rng.random((2, 6))], axis=1)
        pairs[1, -2:] = pairs[0, -2], 1 - pairs[0, -1]
        first, second = (pairs * (65535 if dtype == "uint16" else 1)).astype(dtype)
        for name in ("intersection", "union", "inclusion_degree"):
            result = np.asarray(getattr(fast, name)(first, second, logic))
            expected = getattr(reference, name)(first, second, logic)
            if dtype == "uint16":
                assert result.tolist() == expected
            else:
                assert_rounded_outward(result, expected, up=name == "intersection")


@pytest.mark.parametrize("dtype", FLOATS)
def test_exact_ties_round_to_themselves(dtype):
    # 3-4-5, 20-21-29 and 0.25^(1/2), where a value just above would round to another float.
    pixels = np.array([1 - 4 / 32, 1 - 21 / 32], dtype)
    assert fast.dilation(pixels[:1], [1 - 3 / 32], "yager(p=2)").tolist() == [1 - 5 / 32]
    assert fast.dilation(pixels[1:], [1 - 20 / 32], "yager(p=2)").tolist() == [1 - 29 / 32]
    assert fast.erosion(np.array([0.25], dtype), [0.5], "dual(implication=yager)") == 0.5
    # (ln 8)^2 + (ln 16)^2 = (ln 32)^2, which no precision can show.
    assert fast.dilation(np.array([1 / 16], dtype), [1 / 8], "aczel_alsina(p=2)") == 1 / 32
    assert fast.erosion(np.array([1 / 32], dtype), [1 / 8], "aczel_alsina(p=2)") == 1 / 16


def _is_adjoint_on_a_grid(name):
    logic, grid = reference.logic(name), [Fraction(k, 12) for k in (0, 2, 4, 6, 9, 11, 12)]
    return all(
        (logic.conjunction(a, t) <= s) == (t <= logic.implication(a, s))
        for a, t, s in product(grid, repeat=3)
    )


@pytest.mark.parametrize("logic", example_logics())
def test_openings_of_a_photograph_are_idempotent_and_below_it(logic):
    if not _is_adjoint_on_a_grid(logic):
        pytest.skip("it is not adjoint")
    for dtype in FLOATS:
        image = _photograph(dtype)
        opened = fast.opening(image, CONE, logic)
        assert (opened <= image).all()
        assert np.array_equal(fast.opening(opened, CONE, logic), opened)


@pytest.fixture
def asked(monkeypatch):
    """The values for which the reference is asked."""
    values, ask = [], RoundedSection._by_reference
    monkeypatch.setattr(RoundedSection, "_by_reference", lambda s, x: values.append(x) or ask(s, x))
    return values


@pytest.mark.parametrize("logic", extreme_logics())
def test_extreme_parameters_seldom_need_the_reference(logic, asked):
    for dtype in FLOATS:
        image = _photograph(dtype)
        opened = fast.opening(image, [[0.5, 0.875, 0.5]], logic)
        assert (opened <= image).all()
        assert fast.is_open(opened, [[0.5, 0.875, 0.5]], logic)
        fast.intersection(image, image[::-1], logic)
    assert len(asked) < 100


@pytest.mark.parametrize(
    "logic", ["frank(base=2)", "yager(p=3/2)", "dombi(p=2)", "aczel_alsina(p=2)", "additive"]
)
def test_the_tails_of_a_gaussian_seldom_need_the_reference(logic, asked):
    image = np.exp(-(np.linspace(0.01, 27.2, 2000) ** 2))
    for operator, weight in product(CONNECTIVES, [0.3, 0.7]):
        result = getattr(fast, operator)(image, [weight], logic)[::150]
        exact = getattr(reference, operator)(image[::150], [weight], logic)
        assert_rounded_outward(result, exact, operator == "dilation")
    # Neither frank's conorm nor the arctangents have a traced form that does not cancel.
    names = {"additive": [], "frank(base=2)": ["intersection"]}.get(
        logic, ["intersection", "union"]
    )
    for name in names:
        first, second = image[:1000], image[20:1020]
        exact = getattr(reference, name)(first[::75], second[::75], logic)
        result = getattr(fast, name)(first, second, logic)[::75]
        assert_rounded_outward(result, exact, name == "intersection")
    assert len(asked) < 100


def test_a_neutral_weight_needs_no_reference(asked):
    image = _photograph("float64")
    assert np.array_equal(fast.intersection(np.full_like(image, 0.5), image, "additive"), image)
    assert not asked


@pytest.mark.parametrize("dtype", FLOATS)
@pytest.mark.parametrize("operator", CONNECTIVES)
@pytest.mark.parametrize("logic", ["dombi(p=2)", "uninorm_rational", "wavy"])
def test_only_terms_that_cannot_win_are_skipped(logic, operator, dtype):
    """Every term is taken apart by the pointwise operators, which skip nothing."""
    if logic == "wavy":

        def wavy(a, t):
            return a * t * (2 * t - 1) ** 2

        logic = reference.custom_logic("fast_wavy", wavy, lambda a, s: 1 - wavy(a, s))
    line = _photograph(dtype).ravel()
    weights = np.array([0.7, 0.71, 0.9, 0.705, 0.7], dtype)
    every = np.array(
        [
            np.roll(_terms(np.full_like(line, weight), line, logic, operator), shift)
            for shift, weight in enumerate(weights if operator == "dilation" else weights[::-1], -2)
        ]
    )
    expected = every.max(axis=0) if operator == "dilation" else every.min(axis=0)
    assert np.array_equal(getattr(fast, operator)(line, weights, logic, border="wrap"), expected)


def _terms(weights, pixels, logic, operator):
    return connected(weights, pixels, reference.logic(logic), CONNECTIVES[operator], None)


@pytest.mark.parametrize("dtype", FLOATS)
def test_a_users_curve_that_leaves_the_range_is_reported(dtype):
    logic = reference.custom_logic("fast_steep", lambda a, t: 2 * a * t * t, lambda a, s: s)
    image = np.array([0.5, 0.9], dtype)
    assert_agrees("dilation", image[:1], [0.75], logic)
    for call in (fast.dilation, lambda *given: fast.intersection(image, image, logic)):
        with pytest.raises(InputError, match="fast_steep"):
            call(image, [0.75], logic)


@pytest.mark.parametrize("dtype", FLOATS)
def test_terms_moved_lane_by_lane_give_the_same_bits(dtype, monkeypatch):
    image = _photograph(dtype)
    expected = fast.opening(image, np.array([[0.6, 0.9, 0.7]]), "yager(p=3)")
    compiled = terms.compiled
    monkeypatch.setattr(shuffles, "has_avx512", lambda: False)
    monkeypatch.setattr(terms, "compiled", lambda key, *rest: compiled((key, "lanes"), *rest))
    monkeypatch.setattr(curves, "combiner", terms.combiner.__wrapped__)
    # Zeros make it another element, so nothing that was planned above is used again.
    padded = np.array([[0, 0.6, 0.9, 0.7, 0]])
    assert np.array_equal(fast.opening(image, padded, "yager(p=3)"), expected)


_ON_ANOTHER_PROCESSOR = """
import hashlib, numpy
from fuzzymorph import fast
image = numpy.random.default_rng(0).random((9, 70)).astype("float32")
joined = fast.union(image, image[::-1], "aczel_alsina(p=2)")
met = fast.intersection(image.astype(float), joined, "frank(base=2)")
print(hashlib.sha256(joined.tobytes() + met.tobytes()).hexdigest())
"""


@pytest.mark.skipif("avx2" not in fast.code_paths(), reason="needs an x86 processor")
def test_a_processor_without_avx_or_fma_gives_the_same_bits(capsys):
    exec(_ON_ANOTHER_PROCESSOR)
    environment = os.environ | {"NUMBA_CPU_NAME": "x86-64", "NUMBA_CPU_FEATURES": ""}
    command = [sys.executable, "-P", "-c", _ON_ANOTHER_PROCESSOR]
    other = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    assert other.stdout == capsys.readouterr().out


def test_every_logic_is_exact():
    assert all(map(fast.is_exact, example_logics()))
    assert fast.error_bound("float32") == fast.error_bound(np.float64) == 0
    with pytest.raises(InputError, match="godle"):
        fast.is_exact("godle")
