import math
import pickle
from fractions import Fraction as F
from itertools import product

import pytest
from flint import arb

from fuzzymorph.reference import assumed_ties, logic
from fuzzymorph.reference.families import FAMILIES, example_logics, extreme_logics
from fuzzymorph.reference.formulas.functions import evaluate
from fuzzymorph.reference.formulas.tracing import trace

from .arb import assert_close, ball

ALL = example_logics() + extreme_logics()
GRID = [F(0), F(1, 4), F(1, 3), F(1, 2), F(2, 3), F(3, 4), F(1)]
INSIDE = [F(1, 7), F(5, 11), F(8, 13), F(16, 17)]


def positive(x):
    return x.max(0)


def root(x, p):
    return x ** (1 / p) if x > 0 else arb(0)


def deng_hamacher(a, t, r):
    if r > 1:
        return t / (r + (1 - r) * (a + t - a * t))
    return ((1 - r) * a * t + r * t) / (r + (1 - r) * (1 - t + a * t))


def logit_uninorm(a, t, e):
    total = sum(((1 - e) * x / (e * (1 - x))).log() for x in (a, t))
    return e * total.exp() / (1 - e + e * total.exp())


def rational_uninorm(a, t, e):
    y = sum((x - e) / (x * (1 - x)) for x in (a, t))
    return (y - 1 + ((1 - y) ** 2 + 4 * e * y).sqrt()) / (2 * y)


# As the literature prints them, and not as the definitions arrange them.
TEXTBOOK = {
    "hamacher": lambda a, t, g: a * t / (g + (1 - g) * (a + t - a * t)),
    "yager": lambda a, t, p: positive(1 - ((1 - a) ** p + (1 - t) ** p) ** (1 / p)),
    "frank": lambda a, t, s: (1 + (s**a - 1) * (s**t - 1) / (s - 1)).log() / s.log(),
    "schweizer_sklar": lambda a, t, p: root(a**p + t**p - 1, p),
    "dombi": lambda a, t, p: 1 / (1 + (((1 - a) / a) ** p + ((1 - t) / t) ** p) ** (1 / p)),
    "aczel_alsina": lambda a, t, p: (-(((-a.log()) ** p + (-t.log()) ** p) ** (1 / p))).exp(),
    "sugeno_weber": lambda a, t, p: positive((a + t - 1 + p * a * t) / (1 + p)),
    "yu": lambda a, t, p: positive((1 + p) * (a + t - 1) - p * a * t),
    "dubois_prade": lambda a, t, alpha: a * t / a.max(t).max(alpha),
    "mayor_torrens": lambda a, t, p: positive(a + t - p) if a < p and t < p else a.min(t),
    "deng_heijmans_hamacher": deng_hamacher,
    "uninorm_logit": logit_uninorm,
    "uninorm_rational": rational_uninorm,
}


def has_textbook_formula(name):
    parameters = list(logic(name).parameters.values())
    is_limit = parameters == [math.inf] or name == "frank(base=1)"
    return logic(name).construction in TEXTBOOK and not is_limit


@pytest.mark.parametrize("name", [name for name in ALL if has_textbook_formula(name)])
def test_conjunctions_agree_with_arb(name):
    chosen = logic(name)
    (parameter,) = chosen.parameters.values()
    for a, t in product(INSIDE, repeat=2):
        expected = TEXTBOOK[chosen.construction](ball(a), ball(t), ball(parameter))
        assert_close(chosen.conjunction(a, t), expected)


def test_other_irrational_values_agree_with_arb():
    for a, t in product(INSIDE, repeat=2):
        x, y, pi = ball(a), ball(t), arb.pi()
        heights = (pi * (x - 0.5)).tan() + (pi * (y - 0.5)).tan()
        assert_close(logic("additive").conjunction(a, t), 0.5 + heights.atan() / pi)
        assert_close(logic("dual(implication=yager)").implication(a, t), y**x)
        assert_close(logic("yager(3)").disjunction(a, t), root(x**3 + y**3, arb(3)).min(1))
        assert logic("additive(logistic)").conjunction(a, t) == logic("uninorm_logit").conjunction(
            a, t
        )
    circle = logic("uninorm_idempotent(negation=yager(p=2))")
    assert_close(circle.neutral, arb(0.5).sqrt())
    assert circle.negation(F(3, 5)) == F(4, 5)


POINTS = [(F(3, 4), F(1, 2)), (F(1, 4), F(1, 2)), (F(1, 3), F(1, 3))]
SUMMANDS = "[[1/2, 1, lukasiewicz], [0, 1/2, product]]"
TABLE = "[[0, 0, 0], [0, 0, 1], [0, 1, 2]]"


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("godel", "1/2 1/4 1/3"),
        ("product", "3/8 1/8 1/9"),
        ("lukasiewicz", "1/4 0 0"),
        ("nilpotent_minimum", "1/2 0 0"),
        ("drastic", "0 0 0"),
        ("einstein", "1/3 1/11 1/13"),
        ("kleene_dienes", "1/2 0 0"),
        ("reichenbach", "1/3 0 0"),
        ("truncated", "1 3/4 2/3"),
        ("additive(softsign)", "3/4 1/4 1/4"),
        ("uninorm_idempotent", "3/4 1/4 1/3"),
        ("uninorm_idempotent(sugeno(8))", "3/4 1/2 1/3"),
        ("uninorm_idempotent(g=piecewise([[0, 1/2], [1/2, 0], [1, 0]]))", "3/4 1/2 1/3"),
        ("uninorm_min(1/2, product, product)", "3/4 1/4 2/9"),
        ("uninorm_min(1/4, product, product)", "5/6 1/2 11/27"),
        (f"ordinal_sum({SUMMANDS})", "1/2 1/4 2/9"),
        ("join(product, nilpotent_minimum)", "1/2 1/8 1/9"),
        ("composition(product, lukasiewicz)", "1/8 0 0"),
        ("rescaled(product, power(2))", "9/64 1/64 1/81"),
        ("conjugate(lukasiewicz, piecewise([[0, 0], [1/2, 1/4], [1, 1]]))", "1/4 1/12 1/18"),
        ("negated(godel)", "1/2 0 0"),
        ("dual(implication=kleene_dienes)", "1/2 1/4 1/3"),
        ("pair(product, yager(p=2))", "3/8 1/8 1/9"),
        ("generalised_lukasiewicz", "1/8 0 0"),
        (f"table({TABLE})", "1/2 0 0"),
    ],
)
def test_conjunctions_worked_out(name, values):
    assert [logic(name).conjunction(*point) for point in POINTS] == list(map(F, values.split()))


IMPLICATION_POINTS = [*POINTS, (F(1), F(1, 4)), (F(0), F(1, 3))]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("zadeh", "1/2 3/4 2/3 1/4 1"),
        ("lukasiewicz", "3/4 1 1 1/4 1"),
        ("mamdani", "1/2 1/4 1/3 1/4 0"),
        ("Standard Strict", "0 1 1 0 1"),
        ("Standard Star", "1/2 1 1 1/4 1"),
        ("strict_star", "0 1/2 1 0 2/3"),
        ("star_strict", "1/2 0 1 1/4 0"),
        ("star_star", "1/2 1/2 1 1/4 2/3"),
        ("strict_strict", "0 0 1 0 0"),
        ("kleene_dienes", "1/2 3/4 2/3 1/4 1"),
        ("goguen", "2/3 1 1 1/4 1"),
        ("modified_gaines", "1/2 1 1 0 1"),
        ("Kleene-Dienes-Łukasiewicz", "5/8 7/8 7/9 1/4 1"),
        ("willmott", "1/2 1/2 2/3 1/4 2/3"),
        ("sharp", "1 1 1 0 1"),
        ("wu1", "1/4 1 1 0 1"),
        ("wu2", "1/2 0 1/3 1/4 0"),
        ("weber", "1 1 1 1/4 1"),
        ("fodor", "1/2 1 1 1/4 1"),
        ("least", "0 0 0 0 1"),
        ("greatest", "1 1 1 1 1"),
        ("s_implication(product)", "5/8 7/8 7/9 1/4 1"),
        ("r_implication(product)", "2/3 1 1 1/4 1"),
        ("ql_implication(godel)", "1/2 3/4 2/3 1/4 1"),
        ("generalised_lukasiewicz", "7/8 1 1 1/8 1"),
    ],
)
def test_implications_worked_out(name, values):
    chosen = logic(f"dual(implication={name})")
    assert [chosen.implication(*p) for p in IMPLICATION_POINTS] == list(map(F, values.split()))


@pytest.mark.parametrize(
    ("name", "near", "limit"),
    [
        *((f"{family}(0)", f"{family}(1/1000)", "drastic") for family in ("yager", "dombi")),
        *((f"{family}(inf)", f"{family}(1000)", "godel") for family in ("yager", "dombi")),
        ("aczel_alsina(0)", "aczel_alsina(1/100)", "drastic"),
        ("aczel_alsina(inf)", "aczel_alsina(1000)", "godel"),
        ("frank(0)", "frank(1e-39)", "godel"),
        ("frank(1)", "frank(1.001)", "product"),
        ("frank(inf)", "frank(1e39)", "lukasiewicz"),
        ("schweizer_sklar(-inf)", "schweizer_sklar(-1000)", "godel"),
        ("schweizer_sklar(0)", "schweizer_sklar(1/1000)", "product"),
        ("schweizer_sklar(inf)", "schweizer_sklar(1000)", "drastic"),
        ("sugeno_weber(-1)", "sugeno_weber(-0.9999)", "drastic"),
        ("sugeno_weber(inf)", "sugeno_weber(1e9)", "product"),
        ("hamacher(inf)", "hamacher(1e9)", "drastic"),
        ("yu(inf)", "yu(1e9)", "drastic"),
        ("yu(-1)", "yu(-0.9999)", "product"),
        ("dubois_prade(0)", "dubois_prade(0.001)", "godel"),
        ("mayor_torrens(1)", "mayor_torrens(0.999)", "lukasiewicz"),
    ],
)
def test_the_end_of_a_range_is_the_limit(name, near, limit):
    for a, t in product(GRID, repeat=2):
        assert logic(name).conjunction(a, t) == logic(limit).conjunction(a, t)
        assert abs(logic(near).conjunction(a, t) - logic(limit).conjunction(a, t)) < F(1, 100)


MORE_RESIDUA = [
    "uninorm_min(1/3, drastic, nilpotent_minimum)",
    "uninorm_min(1/2, yager(2), yager(2))",
    "uninorm_idempotent(g=piecewise([[0, 1/2], [1/2, 0], [1, 0]]))",
    "ordinal_sum([[1/4, 3/4, drastic]])",
    "residuated(dual(implication=yager))",
    "residuated(dual(implication=zadeh))",
    "residuated(composition(product, lukasiewicz))",
]
CONSTRUCTED = ("join", "composition", "rescaled", "conjugate", "negated")


@pytest.mark.parametrize("name", ALL + MORE_RESIDUA)
def test_each_residuum_is_the_supremum(name):
    chosen, step = logic(name), F(1, 10**12)
    residuum = chosen.definition.residuum
    if residuum is None and chosen.construction in CONSTRUCTED:
        residuum = chosen.implication
    residuum = residuum or chosen.definition.find_residuum()
    for a, s in product(GRID, repeat=2):
        found = residuum(a, s)
        below, above = (
            F(k) * step for k in (math.ceil(found / step) - 1, math.floor(found / step) + 1)
        )
        qualifying = [
            t for t in [*GRID, below, above] if 0 <= t <= 1 and chosen.conjunction(a, t) <= s
        ]
        assert all(t <= found for t in qualifying), (a, s)
        assert found == 0 or below in qualifying or chosen.conjunction(a, found) <= s, (a, s)


@pytest.mark.parametrize("name", ALL)
def test_what_a_logic_declares_is_true(name):
    chosen = logic(name)
    for connective, at_zero in ((chosen.conjunction, 0), (chosen.implication, 1)):
        rows = [[connective(a, t) for t in GRID] for a in GRID]
        assert all(
            0 <= value <= 1 and not isinstance(value, int | float) for r in rows for value in r
        )
        assert not chosen.monotone or all(row == sorted(row) for row in rows)
        assert not chosen.ignores_zero or rows[0] == [at_zero] * len(GRID)
    for t in GRID:
        assert chosen.negation(chosen.negation(t)) == t
        if chosen.neutral is not None:
            assert (
                chosen.conjunction(chosen.neutral, t) == t == chosen.conjunction(t, chosen.neutral)
            )
    assert logic(str(chosen)) == chosen == pickle.loads(pickle.dumps(chosen))


@pytest.mark.parametrize("name", example_logics())
def test_formulas_are_the_definitions(name):
    chosen = logic(name)
    for a, t in product(GRID, repeat=2):
        at = {"a": a, "t": t}
        assert evaluate(chosen.formula("conjunction"), at) == chosen.conjunction(a, t)
        assert evaluate(chosen.formula("implication"), at) == chosen.implication(a, t)
        assert evaluate(chosen.formula("negation"), at) == chosen.negation(t)


def test_a_parameter_can_be_symbolic():
    define = FAMILIES["hamacher"].define
    formula = trace(lambda g, a, t: define(gamma=g).conjunction(a, t), "g", "a", "t")
    assert evaluate(formula, {"g": F(2), "a": F(3, 4), "t": F(1, 2)}) == F(1, 3)


@pytest.mark.parametrize("name", [name for name in ALL if logic(name).generator])
def test_the_ties_of_a_generated_logic_are_proved(name):
    conjunction, implication = logic(name).conjunction, logic(name).implication
    with assumed_ties() as ties:
        for a, b, t in [(F(9, 10), F(7, 8), F(5, 6)), (F(0.95), F(0.7), F(0.81))]:
            assert conjunction(a, conjunction(b, t)) == conjunction(conjunction(a, b), t)
            assert conjunction(a, t) == 0 or implication(a, conjunction(a, t)) == t
    assert not ties


def test_rounding_up_at_accidental_ties():
    """Yager's p = 2 and p = 1/2 on 0..255, against integer arithmetic alone."""
    for a, t in product((135, 210, 243), range(256)):
        x, y = 255 - a, 255 - t
        assert logic("yager(2)").chain_conjunction(F(a, 255), t, 255) == max(
            0, 255 - math.isqrt(x * x + y * y)
        )
        assert logic("yager(1/2)").chain_conjunction(F(a, 255), t, 255) == max(
            0, 255 - x - y - math.isqrt(4 * x * y)
        )
