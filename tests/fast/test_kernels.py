"""Every line of the kernels on small images: quick even with NUMBA_DISABLE_JIT=1.

Run that way, the kernels index numpy arrays, so this also finds a read or write out of bounds.
"""

import numpy as np
import pytest

from fuzzymorph import fast
from fuzzymorph.fast.engine import layout
from fuzzymorph.reference.operators.arguments import BORDERS

from .contract import assert_agrees, awkward_floats, random_image

RNG = np.random.default_rng(0)
OPERATORS = ["dilation", "erosion"]


@pytest.mark.parametrize("border", BORDERS)
def test_borders_in_three_dimensions(border):
    image = random_image(RNG, (2, 1, 3, 4), "uint8")
    assert_agrees("erosion", image, RNG.choice([0.5, 1], (3, 2, 2, 5)), "product", border=border)


@pytest.mark.parametrize("path", fast.code_paths())
@pytest.mark.parametrize("logic", ["product", "dual(implication=mamdani)"])
def test_tables(path, logic):
    with fast.code_path(path):
        image = random_image(RNG, (2, 300), "uint8")
        assert_agrees("dilation", image, [[0.3, 0.6, 0.8], [0, 1, 0]], logic)


def test_windows_that_double():
    image = random_image(RNG, (9, 20), "uint16")
    assert_agrees("dilation", image, "box(11)", "godel")


@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.parametrize("operator", OPERATORS)
@pytest.mark.parametrize("logic", ["godel", "product", "sugeno_weber(p=1/3)", "yager(p=2)"])
def test_pieces(logic, operator, dtype):
    image = np.append(awkward_floats(RNG, 0.6, dtype), np.finfo(dtype).smallest_subnormal)
    assert_agrees(operator, image, [0.6], logic)
    assert_agrees(operator, image, [0.6, 0.25], logic)


def test_curves_that_compete():
    image = np.linspace(0.4, 0.9, 30)
    assert_agrees("dilation", image, [0.6, 0.5, 0.6], "dombi(p=2)")


def test_a_full_list_of_undecided_terms_and_a_second_pass(monkeypatch):
    monkeypatch.setattr(layout, "_UNDECIDED_TERMS", 5)
    image = RNG.integers(0, 10**6, (3, 9))
    assert_agrees("dilation", image, np.arange(68).reshape(4, 17) / 68, "product", top=10**6)
