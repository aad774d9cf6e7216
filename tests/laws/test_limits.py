"""One-sided limits, against values worked out by hand."""

from fractions import Fraction

import pytest

from fuzzymorph.laws.language.law import Undecidable
from fuzzymorph.laws.language.limits import is_surely_continuous, one_sided_limit
from fuzzymorph.reference import atan, exp, log, power, sqrt, tan
from fuzzymorph.reference.formulas.functions import PI, maximum, minimum
from fuzzymorph.reference.formulas.tracing import trace

HALF = Fraction(1, 2)


def limit(function, t, side):
    return one_sided_limit(trace(function, "t"), {"t": Fraction(t)}, "t", side)


def step(condition):
    return lambda t: 1 if condition(t) else 0


@pytest.mark.parametrize(
    ("function", "t", "below", "above"),
    [
        (step(lambda t: t <= HALF), HALF, 1, 0),
        (step(lambda t: t == HALF), HALF, 0, 0),
        (step(lambda t: t * (1 - t) < Fraction(3, 16)), Fraction(1, 4), 1, 0),
        (step(lambda t: (t - HALF) * (t - HALF) > 0), HALF, 1, 1),
        (step(lambda t: 1 / t < 2), HALF, 0, 1),
        (step(lambda t: log(t) + exp(t) < log(HALF) + exp(HALF)), HALF, 1, 0),
        (step(lambda t: atan(tan(t)) > HALF), HALF, 0, 1),
        (step(lambda t: power(HALF, t) < sqrt(HALF)), HALF, 0, 1),
        (step(lambda t: minimum(t, HALF) == HALF), HALF, 0, 1),
        (step(lambda t: maximum(t, HALF) == HALF), HALF, 1, 0),
        (step(lambda t: sqrt(maximum(0, t - HALF)) > 0), HALF, 0, 1),
        (lambda t: (t * t - HALF * HALF) / (t - HALF), HALF, 1, 1),
        (lambda t: 0 * t / (t - HALF), HALF, 0, 0),
        (lambda t: power(t - 1, 3), HALF, Fraction(-1, 8), Fraction(-1, 8)),
        (lambda t: power(0 * t, maximum(0, t - HALF)), HALF, 1, 0),
        (lambda t: minimum(sqrt(t) - t, sqrt(HALF) - HALF) + HALF, HALF, sqrt(HALF), sqrt(HALF)),
    ],
)
def test_limits_from_both_sides(function, t, below, above):
    assert (limit(function, t, -1), limit(function, t, 1)) == (below, above)


@pytest.mark.parametrize(
    "function",
    [
        lambda t: 1 / t,
        lambda t: t * log(t),
        lambda t: power(t, t),
        lambda t: tan(PI / 2 - t),
        lambda t: sqrt(t) / t,
        step(lambda t: sqrt(t) > t),
        lambda t: 1 // 0 if t > 0 else t,
    ],
)
def test_a_limit_that_signs_do_not_settle_is_not_guessed(function):
    with pytest.raises(Undecidable):
        limit(function, 0, 1)


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda t: exp(-1 / t), 0),
        (lambda t: exp(-sqrt(log(t) * log(t) + 1)), 0),
        (lambda t: 1 / (1 + sqrt(power((1 - t) / t, 2) + 4)), 0),
        (lambda t: atan(power(t, -HALF) + 1 / t), PI / 2),
        (lambda t: atan(tan(t - PI / 2) + 1), -PI / 2),
        (lambda t: power(HALF, 1 / t), 0),
        (lambda t: exp(-power(log(t), 2)) + exp(power(log(t), 3)), 0),
        (lambda t: minimum(1 / t, HALF), HALF),
        (lambda t: 0 * log(t), 0),
        (step(lambda t: 1 / log(t) < 0), 1),
    ],
)
def test_a_limit_that_passes_through_infinity(function, expected):
    assert limit(function, 0, 1) == expected


@pytest.mark.parametrize(
    "function",
    [
        lambda t: exp(1 / t + log(t)),
        lambda t: atan(log(t) / (1 / t)),
        lambda t: power(1 + t, 1 / t),
        lambda t: atan(tan(1 / t)),
    ],
)
def test_an_indeterminate_form_is_not_guessed(function):
    with pytest.raises(Undecidable):
        limit(function, 0, 1)


@pytest.mark.parametrize(
    ("function", "continuous_at"),
    [
        (lambda a, t: maximum(0, exp(a * t) - 1), [(0, 0), (0, HALF), (HALF, HALF), (HALF, 1)]),
        (lambda a, t: 0 if t == 0 else a, [(0, HALF), (HALF, HALF), (HALF, 1)]),
        (lambda a, t: power(a, t), [(0, HALF), (HALF, HALF), (HALF, 1)]),
        (lambda a, t: a if t < a else 1, [(0, 0), (0, HALF)]),
    ],
)
def test_the_quick_test_of_continuity_passes_no_jump(function, continuous_at):
    formula = trace(function, "a", "t")
    for a, t in [(0, 0), (0, HALF), (HALF, HALF), (HALF, 1)]:
        point = {"a": Fraction(a), "t": Fraction(t)}
        assert is_surely_continuous(formula, point, "t") == ((a, t) in continuous_at)
