"""Terms worked out on arrays are those that the reference gives one by one."""

import math
from fractions import Fraction

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import compare
from fuzzymorph.conformance.expectation.float_bounds import float_interval, float_intervals
from fuzzymorph.conformance.expectation.tables import FloatTerms, LevelTerms, table
from fuzzymorph.conformance.expectation.terms import ConnectiveKey
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.reference.families import example_logics, extreme_logics
from fuzzymorph.reference.reals.rounding import to_float

WEIGHTS = [Fraction(0), Fraction(1, 5), Fraction(1, 2), Fraction(200, 255), Fraction(1)]
ROLES = {"conjunction": ("up", math.ceil), "implication": ("down", math.floor)}


@pytest.mark.parametrize("name", example_logics() + extreme_logics())
def test_every_logic(name):
    logic, weights = reference.logic(name), [float(a) for a in WEIGHTS]
    levels, values = [0, 51, 55, 204, 255], [0.0, 0.2, 0.5, 0.75, 1.0]
    for role, (direction, rounded) in ROLES.items():
        key, function = ConnectiveKey(name, role), getattr(logic, role)
        on_chain = [[rounded(function(a, Fraction(t, 255)) * 255) for t in levels] for a in WEIGHTS]
        assert table(LevelTerms(key, 255, direction), weights, levels).tolist() == on_chain
        floats = [[to_float(function(a, t), "float64", direction) for t in values] for a in weights]
        assert table(FloatTerms(key), weights, values).tolist() == floats
        assert abs(table(FloatTerms(key, exact=False), weights, values) - floats).max() <= 2**-50


def test_the_zeros_of_a_nilpotent_norm_need_no_reference(monkeypatch):
    monkeypatch.delattr(LevelTerms, "one")
    monkeypatch.delattr(FloatTerms, "one")
    key = ConnectiveKey("yager(p=3/2)", "conjunction")
    # Here (1 - a)^(3/2) + (1 - t)^(3/2) exceeds 1.
    assert not table(LevelTerms(key, 255, "up"), [0.125, 0.3], [7, 30, 80]).any()
    assert not table(FloatTerms(key), [0.125, 0.3], [0.03, 0.11, 0.31]).any()


@pytest.mark.parametrize("top", [1, 100, 65535, 2**32 - 1, 2**63 - 1, 2**64 - 1])
def test_roundings_and_swapped_arguments_on_any_chain(top):
    levels = sorted({0, 1, top // 3, top // 2, top // 2 + 1, top - 1, top})
    key = ConnectiveKey("product", "implication", swapped=True)
    exact = [[top if Fraction(t, top) <= a else a * top * top / t for t in levels] for a in WEIGHTS]
    for rounding, rounded in {
        "up": math.ceil,
        "down": math.floor,
        "nearest": lambda x: math.floor(x + Fraction(1, 2)),
    }.items():
        found = table(LevelTerms(key, top, rounding), [float(a) for a in WEIGHTS], levels)
        assert found.tolist() == [[rounded(x) for x in row] for row in exact]


@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.parametrize(
    "name",
    ["product", "nilpotent_minimum", "drastic", "yager(p=2)", "dual(implication=star_star)"],
)
def test_intervals_on_arrays_are_those_of_single_terms(name, dtype):
    weights = [0, 1e-9, 0.1, 0.25, 0.7, 1]
    low = np.array([0, 1e-300, 0.1, 0.3, 0.41, 0.6, 0.75, 0.9, 1])
    high = low + np.array([0, 0, 0, 1e-6, 0, 0.2, 0, 0, 0])
    for role in ROLES:
        key = ConnectiveKey(name, role)
        found = float_intervals(FloatTerms(key, exact=False), weights, low, high, dtype, 1e-12)
        single = [
            [float_interval(key, a, ends, dtype, 1e-12) for ends in zip(low, high, strict=True)]
            for a in weights
        ]
        assert np.stack(found, axis=-1) == pytest.approx(np.array(single), abs=1e-14, rel=0)


@pytest.mark.parametrize("profile", [DEFINITION, DEFINITION.changed("tolerance", levels=1)])
@pytest.mark.parametrize("dtype", ["int64", "uint64"])
def test_wide_integers_are_compared_in_full(dtype, profile):
    top = int(np.iinfo(dtype).max)
    image = np.array([top - 5, 3], dtype)
    case = Case("dilation", image, np.ones(1), "godel", {"top": top})
    assert compare(case, profile, image).agrees
    assert compare(case, profile, image + 2).wrong.tolist() == [True, True]
    assert compare(case, profile, image.astype(float)).wrong.tolist() == [True, False]
    assert compare(case, profile, np.array([np.nan, np.inf])).wrong.all()
