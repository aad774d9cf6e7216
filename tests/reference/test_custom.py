import copy
import math
import re
from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.reference import (
    InputError,
    assumed_ties,
    atan,
    custom_curve,
    custom_logic,
    exp,
    generated_logic,
    log,
    logic,
    table_logic,
    tan,
)
from fuzzymorph.reference.formulas.functions import PI, evaluate
from fuzzymorph.reference.formulas.tracing import trace

GRID = [F(0), F(1, 5), F(1, 2), F(4, 5), F(1)]


def assert_same(mine, name):
    with assumed_ties() as ties:
        for a, t in product(GRID, repeat=2):
            assert mine.conjunction(a, t) == logic(name).conjunction(a, t), (a, t)
            assert mine.implication(a, t) == logic(name).implication(a, t), (a, t)
    assert not ties


@pytest.mark.parametrize(
    ("conjunction", "name"),
    [
        (min, "godel"),
        (lambda a, t: 0.5 * a * t * 2.0, "product"),
        (lambda a, t: (a + t - 1 + abs(a + t - 1)) / 2, "lukasiewicz"),
        (lambda a, t: min(a, t) if a + t > 1 else 0.0, "nilpotent_minimum"),
        (lambda a, t: min(a, t) if max(a, t) == 1 else 0, "drastic"),
        (lambda a, t: a * t / (a + t - a * t) if a else 0, "hamacher(0)"),
        (lambda a, t: max(0, 1 - ((1 - a) ** 2 + (1 - t) ** 2) ** 0.5), "yager(2)"),
        (lambda a, t: log(1 + (2**a - 1) * (2**t - 1)) / log(2), "frank(2)"),
        (lambda a, t: (a**-1 + t**-1 - 1) ** -1 if a and t else 0, "hamacher(0)"),
        (lambda a, t: exp(log(a) + log(t)) if a and t else 0, "product"),
    ],
)
def test_the_residuum_is_derived_exactly(conjunction, name):
    assert_same(custom_logic("mine", conjunction), name)


def test_quadratic_and_odd_roots():
    quadratic = custom_logic("mine", lambda a, t: a * (t**2 + t) / 2)
    assert quadratic.implication(1, F(3, 8)) == F(1, 2)
    cubic = custom_logic("mine", lambda a, t: a * ((2 * t - 1) ** 3 + 1) / 2)
    assert cubic.implication(1, F(7, 16)) == F(1, 4)


def test_without_a_closed_form_ties_are_assumed_and_said_to_be():
    mine = custom_logic("mine", lambda a, t: a * (t**5 + t) / 2)
    assert mine.formula("implication") is None
    with assumed_ties() as ties:
        assert F(33, 100) < mine.implication(1, F(41, 243)) < F(34, 100)
        assert not ties
        assert mine.implication(1, F(41, 243)) == F(1, 3)
    assert ties


def test_a_remembered_result_repeats_its_assumed_ties():
    # tan(pi/9) satisfies this cubic, which the algebra of exact reals cannot see.
    x, root = tan(PI / 9), reference.sqrt(3)
    tied = custom_logic(
        "mine", lambda a, t: a * t if (3 * x - x**3) * t == (1 - 3 * x * x) * root else 0
    )
    for _ in range(2):
        with assumed_ties() as ties:
            assert tied.conjunction(1, 1) == 1
        assert ties


@pytest.mark.parametrize(
    ("generator", "options", "name"),
    [
        (lambda x: -log(x), {}, "product"),
        (lambda x: math.inf if x == 0 else 1 / x - 1, {}, "hamacher(0)"),
        (lambda x: (1 - x) / x, {}, "hamacher(0)"),
        (lambda x: (1 - x) ** 2, {"inverse": lambda y: 1 - y**0.5}, "yager(2)"),
        (lambda x: log(x / (1 - x)), {"kind": "uninorm"}, "uninorm_logit"),
        (lambda x: tan(PI * (x - 0.5)), {"kind": "uninorm"}, "additive"),
    ],
)
def test_generated_logics(generator, options, name):
    assert_same(generated_logic("mine", generator, **options), name)


def test_inverses_by_peeling_and_by_bisection():
    peeled = generated_logic("mine", lambda x: atan(1 - x))
    assert float(peeled.conjunction(0.8, 0.8)) == pytest.approx(1 - 0.4 / 0.96, abs=1e-15)
    value = float(generated_logic("mine", lambda x: 2 - x - x**5).conjunction(0.9, 0.9))
    assert 2 - value - value**5 == pytest.approx(2 * (2 - 0.9 - 0.9**5), abs=1e-14)
    custom_curve("quintic", lambda x: (x + x**5) / 2)
    assert 0.33 < logic("rescaled(product, quintic)").implication(1, F(41, 243)) < 0.34


def test_users_definitions_work_in_names_and_can_be_replaced():
    first = custom_logic("Mine", lambda a, t: a * t)
    assert logic("mine") is first
    assert_same(logic("dual(conjunction=mine)"), "dual(implication=reichenbach)")
    assert custom_logic("mine", min) != first == copy.deepcopy(first)
    assert_same(logic("pair(ordinal_sum([[0, 1, mine]]), mine)"), "godel")
    assert_same(custom_logic("mine", implication=lambda a, s: max(1 - a, s)), "dual(godel)")
    custom_curve("circle", lambda x: (1 - x * x) ** 0.5)
    assert_same(logic("uninorm_idempotent(circle)"), "uninorm_idempotent(yager(2))")
    assert not logic("dual(godel, negation=circle)").monotone


def test_tables():
    levels = np.arange(5)
    chain = table_logic(np.maximum(0, levels[:, None] + levels - 4))
    assert chain.native_top == 4
    assert logic(str(chain)) == chain
    for a, s in product(range(5), repeat=2):
        assert chain.chain_implication(F(a, 4), s, 4) == min(4, 4 - a + s)
    assert table_logic([[0, 0], [0, 1]], [[1, 0], [0, 1]]).implication(0, 1) == 0


@pytest.mark.parametrize(
    "conjunction",
    [
        lambda a, t: F(math.ceil(4 * a), 4) * t,
        lambda a, t: a * t if isinstance(a, F) else 0,
        lambda a, t: a * t if isinstance(a, F) else 1 / 0,
        lambda a, t: F(a.numerator, a.denominator) * t,
    ],
)
def test_a_function_without_a_formula_is_called_directly(conjunction):
    mine = custom_logic("mine", conjunction, min)
    assert mine.formula("conjunction") is None
    assert reference.dilation([F(1, 3)], [F(1, 2)], mine) == [F(1, 6)]


def test_a_division_stays_in_the_formula_even_if_its_value_is_unused():
    formula = trace(lambda a, t: [a / t, a][1], "a", "t")
    assert evaluate(formula, {"a": F(1), "t": F(1, 2)}) == 1
    with pytest.raises(ArithmeticError, match="division by zero"):
        evaluate(formula, {"a": F(1), "t": F(0)})


def endless(t):
    while t < 1:
        t = t * 2
    return t


def test_endless_or_vast_branching_has_no_formula():
    assert trace(endless, "t") is None
    assert trace(lambda t: sum(t * k < 1 for k in range(20)), "t") is None
    assert trace(lambda t: "text", "t") is None


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: custom_logic("godel", min), "built-in name"),
        (lambda: custom_logic("f(1)", min), "cannot be a name"),
        (lambda: custom_logic("mine"), "needs a conjunction or an implication"),
        (lambda: custom_logic("mine", 3), "must be a function"),
        (lambda: custom_logic("mine", lambda a: a), "has no values: TypeError"),
        (lambda: custom_logic("mine", lambda a, t: "text"), "the result is 'text'"),
        (lambda: custom_logic("mine", lambda a, t: nameless), "NameError"),  # noqa: F821
        (lambda: generated_logic("mine", lambda x: 1 - x + (0.51 < x < 0.52)), "must fall"),
        (lambda: custom_logic("mine", lambda a, t: a + t).conjunction(1, 1), "2 is outside [0, 1]"),
        (lambda: custom_logic("mine", lambda a, t: a * t / a).conjunction(0, 1), "fails at (0, 1)"),
        (lambda: logic(f"{custom_logic('mine', min)}(2)"), "takes no arguments"),
        (lambda: generated_logic("mine", lambda x: x), "must fall strictly"),
        (lambda: generated_logic("mine", lambda x: 2 - x), "must be 0 at 1"),
        (lambda: generated_logic("mine", lambda x: 1 / (2 * x - 1)), "finite inside"),
        (lambda: generated_logic("mine", lambda x: x, kind="uninorm"), "infinite at 0 and 1"),
        (lambda: generated_logic("mine", lambda x: x, kind="conorm"), "unknown kind"),
        (lambda: generated_logic("mine", lambda x: 1 - x, lambda y: y), "does not undo"),
        (lambda: logic("godel").conjunction(2, 1), "outside [0, 1]"),
        (lambda: logic("godel").formula("xor"), "unknown connective"),
    ],
)
def test_bad_definitions_say_why(action, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        action()
