"""A function that has no formula keeps its values, and its note says what to change."""

import itertools
import math
import random
import time
from fractions import Fraction as F

import cloudpickle
import numpy as np
import pytest

from fuzzymorph import fast, reference
from fuzzymorph.reference import InputError, custom_curve, custom_logic, generated_logic, logic

MEMO = {}


def memoised(a, t):
    if (a, t) not in MEMO:
        MEMO[a, t] = a * t
    return MEMO[a, t]


def newton(a, t):
    x = 1
    for _ in range(60):
        x = (x + (a * t) ** 2 / x) / 2
    return x


def searches(a, t):
    low, high = 0.0, 1.0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if middle < a * t else (low, middle)
    return low


@pytest.mark.parametrize(
    ("function", "note"),
    [
        (memoised, "('if (a, t) not in MEMO:') looks a grade up"),
        (newton, "takes too many steps"),
        (searches, "else (low, middle)') branches too often"),
        (lambda a, t: np.round(a * t, 12), "rounds a grade"),
        (lambda a, t: np.floor(a * t * 600) / 600, "rounds a grade"),
        (lambda a, t: a * t * math.gamma(1 + 0 * a), "code that needs a float"),
        (lambda a, t: a * t + 0 * math.sin(100 * a), "beyond the first turn"),
        (lambda a, t: F(a.numerator, a.denominator) * t, "asks a grade for its numerator"),
        (lambda a, t: 0 if f"{a:.3f}" == "0.123" else a * t, "reads a grade's digits"),
        (lambda a, t: float(str(a)) * t if isinstance(a, float) else a * t, "a grade's digits"),
        (lambda a, t: a * t if isinstance(a, F) else a, "not on their types"),
    ],
)
def test_the_note_names_the_line_and_the_remedy(function, note):
    mine = custom_logic("typed", function, min)
    assert mine.formula("conjunction") is None
    (shown,) = mine.notes
    assert shown.startswith("the conjunction has no formula: test_obstacles.py, line ")
    assert note in shown
    assert mine.conjunction(F(1, 2), F(2, 5)) == F(1, 5)


def test_an_overflow_is_no_fact_about_the_function():
    mine = custom_logic("typed", lambda a, t: t / math.gamma(1 + 200 * a), min)
    with pytest.raises(InputError, match="OverflowError") as caught:
        mine.conjunction(1, 1)
    assert not isinstance(caught.value, ArithmeticError)


def test_a_constant_just_below_1_is_kept_where_the_function_needs_it():
    def clipped(a, t):
        return a * t / (1 - math.log(1 - min(t, 1 - 1e-16)))

    value = custom_logic("typed", clipped, min).conjunction(1, 1)
    assert float(value) == pytest.approx(clipped(1.0, 1.0), rel=0.02)


def test_rounded_generators_and_curves_are_accepted():
    scale = math.sin(1)
    inverse = 1 / scale
    mine = generated_logic("typed", lambda x: scale * (1 - x), lambda y: 1 - inverse * y)
    assert float(mine.conjunction(0.75, 0.75)) == pytest.approx(0.5, abs=1e-14)
    custom_curve("typed_curve", lambda x: (1 - x) * scale * inverse)
    assert float(logic("dual(godel, negation=typed_curve)").negation(0.25)) == pytest.approx(0.75)


def test_a_generator_with_a_jump_has_its_pseudo_inverse():
    mine = generated_logic("typed", lambda x: 1 - x if x >= 0.5 else 2 - x)
    assert mine.conjunction(F(3, 5), F(3, 5)) == F(1, 2)


def test_parts_that_may_be_no_t_norms_lend_a_sum_no_neutral_element():
    custom_logic("typed", lambda a, t: a * t / 2)
    whole = logic("ordinal_sum([[0, 1, typed]])")
    assert fast.dilation(np.array([0.5]), [1], whole).tolist() == [0.25]
    assert logic("residuated(ordinal_sum([[0, 1, typed]]))").implication(0.5, 0.375) == 1


@pytest.mark.parametrize("dtype", ["uint8", "float64"])
@pytest.mark.parametrize(
    "conjunction",
    [
        lambda a, t: np.exp(-np.hypot(np.log(a), np.log(t))),
        lambda a, t: np.nan_to_num(np.divide(a * t, 0.7 + 0.3 * (a + t - a * t))),
        lambda a, t: a * t * math.sin(1),
        lambda a, t: np.round(a * t, 2),
    ],
)
def test_fast_agrees_with_the_reference(conjunction, dtype):
    mine = cloudpickle.loads(cloudpickle.dumps(custom_logic("typed", conjunction)))
    top = 255 if dtype == "uint8" else None
    image = (np.array([0, 0.2, 1, 0.6, 0.1]) * (top or 1)).astype(dtype)
    for name in ("dilation", "erosion"):
        exact = getattr(reference, name)(image.tolist(), [0.5, 1, 0.25], mine, top=top)
        found = getattr(fast, name)(image, [0.5, 1, 0.25], mine)
        assert found.tolist() == pytest.approx(list(map(float, exact)), abs=1e-15)


class Tiring:
    calls = 0

    def __call__(self, a, t):
        self.calls += 1
        return a * t if self.calls < 10**6 else a


def with_state(body):
    names = {"random": random, "np": np, "time": time, "rng": np.random.default_rng(0)}
    names |= {"calls": 0, "log": [], "counts": {"n": 0}, "ticks": itertools.count()}
    exec(f"def conjunction(a, t):\n    global calls\n    {body}", names)
    return names["conjunction"]


@pytest.mark.parametrize(
    "function",
    [
        with_state("return a * t if random.random() > 1e-9 else a"),
        with_state("return a * t * (1 - random.uniform(0, 1e-9))"),
        with_state("return a * t if np.random.rand() > 1e-9 else a"),
        with_state("return a * t if rng.random() > 1e-9 else a"),
        with_state("return a * t if time.time() > 0 else a"),
        with_state("return a * t if next(ticks) < 10**6 else a"),
        with_state("calls += 1; return a * t if calls < 10**6 else a"),
        with_state("counts['n'] += 1; return a * t if counts['n'] % 10**6 else a"),
        with_state("log.append(a); return a * t if len(log) < 10**6 else a"),
        Tiring(),
    ],
)
def test_a_function_of_chance_or_of_earlier_calls_has_no_formula(function):
    mine = custom_logic("typed", function)
    assert mine.formula("conjunction") is None
    assert "uses chance or earlier calls" in mine.notes[0]


@pytest.mark.parametrize(
    "body",
    [
        "calls += 1; log.append((a, t)); counts['n'] += 1; return a * t",
        "calls = calls or 2; return a * t * calls / 2",
    ],
)
def test_a_log_or_a_value_that_is_set_once_is_no_obstacle(body):
    assert custom_logic("typed", with_state(body)).formula("conjunction") is not None
