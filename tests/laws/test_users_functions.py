"""A verdict is about the function that the user wrote, and never rests on rounding or a guess."""

import math
from decimal import Decimal
from fractions import Fraction as F
from random import Random

import numpy as np
import pytest
from scipy import special

from fuzzymorph import reference
from fuzzymorph.cli import main
from fuzzymorph.laws import Study, replay
from fuzzymorph.laws.catalogue import PREMISES
from fuzzymorph.laws.catalogue.theorems import RULES
from fuzzymorph.laws.proofs.used_connectives import NEUTRAL, used_connectives
from fuzzymorph.reference import custom_logic


def verdict(conjunction, law, top=None, **others):
    return Study(custom_logic("typed", conjunction, **others), top).verdict(law)


@pytest.mark.parametrize("g", [0.7, 0.9])
def test_hamacher_with_a_decimal_parameter_is_a_t_norm(g):
    found = verdict(lambda a, t: a * t / (g + (1 - g) * (a + t - a * t)), "t_norm")
    assert found.established
    assert f"reading {g} as {F(str(g))}" in found.note


def test_yager_with_a_decimal_parameter_is_a_t_norm():
    p = 1.3
    found = verdict(lambda a, t: max(0, 1 - ((1 - a) ** p + (1 - t) ** p) ** (1 / p)), "t_norm")
    assert found.verdict == "holds"


def test_numpy_in_a_branch_is_well_defined():
    def conjunction(a, t):
        if a == 0 or t == 0:
            return 0
        return np.exp(-np.sqrt(np.log(a) ** 2 + np.log(t) ** 2))

    assert verdict(conjunction, "well_defined").established


def test_a_caught_division_by_zero_is_well_defined():
    def conjunction(a, t):
        if a < 0.5 or t < 0.5:
            return min(a, t)
        x, y = 2 * a - 1, 2 * t - 1
        try:
            return 0.5 + 0.5 * x * y / (x + y - x * y)
        except ZeroDivisionError:
            return 0.5

    assert verdict(conjunction, "well_defined").established


@pytest.mark.parametrize(
    "root",
    [
        lambda x: math.sqrt(x),
        lambda x: float(Decimal(x).sqrt()),
        lambda x: math.sqrt(round(x, 12)),
        lambda x: special.gamma(2 + 0 * x) * x**0.5,
    ],
)
def test_a_swallowed_error_hides_no_branch(root):
    def conjunction(a, t):
        if 0.3 <= a <= 0.8 and 0.3 <= t <= 0.8:
            try:
                return root(a * t)
            except Exception:
                pass
        return min(a, t)

    found = verdict(conjunction, "associativity")
    assert found.verdict == "fails"
    a, b, t = map(float, found.witness.inputs.values())
    assert abs(conjunction(a, conjunction(b, t)) - conjunction(conjunction(a, b), t)) > 1e-6


def test_a_swallowed_error_is_noticed_in_a_branch_too_narrow_to_probe():
    def conjunction(a, t):
        if abs((a - t) ** 2 + (a * t - 0.1234) ** 2) < 1e-11:
            try:
                return float(Decimal(a)) / 2
            except:  # noqa: E722
                pass
        return min(a, t)

    found = verdict(conjunction, "commutativity")
    assert found.verdict == "unknown"
    assert "float(Decimal(a))" in found.note


@pytest.mark.parametrize(
    ("e", "top"),
    [(F(7, 20), None), (0.35, None), (0.35, 100), (0.37, 1000), (0.5**1.3, None), (1e-6, None)],
)
@pytest.mark.no_cover
def test_the_neutral_element_is_solved_for(e, top):
    def conjunction(a, t):
        return max(a, t) if a >= e and t >= e else min(a, t)

    study = Study(custom_logic("typed", conjunction), top)
    assert study.verdict("neutral_element").verdict == "holds"
    if top != 1000:
        assert study.verdict("uninorm").established
    assert float(study._m.neutral()) == pytest.approx(e * (top or 1), rel=1e-15)


@pytest.mark.parametrize(
    ("name", "e"),
    [
        ("negated(uninorm_idempotent(yager(2)))", reference.sqrt(F(1, 2))),
        ("negated(uninorm_idempotent(yager(1.3)))", reference.power(F(1, 2), F(10, 13))),
        ("negated(uninorm_idempotent(sugeno(1)))", reference.sqrt(2) - 1),
        ("negated(uninorm_logit(0.37))", F(37, 100)),
    ],
)
def test_a_built_in_uninorm_is_one(name, e):
    study = Study(name)
    assert study.verdict("uninorm").verdict == "holds"
    assert study._m.neutral() == e


def test_a_weight_that_only_looks_neutral_refutes_nothing():
    # No sample tells 1 from a neutral element, though C(1, t) is not t on a sliver.
    def conjunction(a, t):
        return t / 2 if F(4001, 10000) < t < F(4002, 10000) else t if a > F(1, 2) else 0

    assert verdict(conjunction, "neutral_element").verdict in ("unknown", "not_applicable")
    assert Study("kleene_dienes").verdict("neutral_element").verdict == "fails"


def test_the_residuum_of_a_function_that_is_not_monotone_is_the_supremum():
    mine = custom_logic("typed", lambda a, t: max((a * t + t**3) / 2, 1 - t))
    assert Study(mine).verdict("implication_introduction").established
    # At a = 1 the function is at most 27/50 on [23/50, r], where r + r^3 = 27/25.
    with reference.assumed_ties() as ties:
        root = float(mine.implication(1, F(27, 50)))
        assert mine.implication(1, F(1, 4)) == 0
        narrow = float(mine.implication(1, F(41, 100)))
    assert (root + root**3, narrow + narrow**3) == pytest.approx((1.08, 0.82), abs=1e-15)
    assert not ties


def test_a_supremum_that_cannot_be_verified_is_an_assumption():
    mine = custom_logic("typed", lambda a, t: F(a) * abs(2 * t - 1))
    with reference.assumed_ties() as ties:
        assert float(mine.implication(1, F(1, 10))) == pytest.approx(0.55)
    assert ties
    assert Study(mine).verdict("implication_introduction").verdict != "fails"


def test_a_function_that_refuses_our_irrationals_is_not_ill_defined():
    mine = custom_logic("typed", lambda a, t: F(a.numerator, a.denominator) * t, min)
    with pytest.raises(reference.InputError, match="irrational") as caught:
        mine.conjunction(reference.sqrt(F(1, 2)), 1)
    assert not isinstance(caught.value, ArithmeticError)


@pytest.mark.parametrize("top", [None, 4])
@pytest.mark.parametrize("eps", [1e-16, 1e-300, np.finfo(float).eps])
@pytest.mark.no_cover
def test_a_guard_that_rounding_hides_is_no_witness(eps, top):
    found = verdict(lambda a, t: a * t / (a + t - a * t + eps), "conjunction_unit_weight", top)
    assert found.verdict != "fails"


def test_a_guard_that_shows_is_a_witness_and_is_named():
    found = verdict(lambda a, t: a * t / (a + t - a * t + 1e-9), "conjunction_unit_weight")
    assert found.verdict == "fails"
    assert "1e-09 is taken at face value" in found.note


@pytest.mark.parametrize("top", [None, 5])
def test_constants_that_were_rounded_before_we_saw_them_give_no_false_witness(top):
    scale = 0.3**1.7 + math.sin(1)
    inverse = 1 / scale
    study = Study(custom_logic("typed", lambda a, t: a * scale * t * inverse), top)
    for law in ("well_defined", "conjunction_unit_weight", "ordering_property", "left_neutrality"):
        assert study.verdict(law).verdict != "fails", law
    found = study.verdict("conjunction_idempotence")
    assert found.verdict == "fails"
    assert "may be rounded" in found.note
    assert replay(found.witness.to_json(), study.logic, top)


@pytest.mark.parametrize("top", [None, 3])
def test_without_a_formula_a_law_is_unknown_or_fails_beyond_rounding(top):
    def conjunction(a, t):
        return special.ndtr(special.ndtri(a)) * t

    study = Study(custom_logic("typed", conjunction, lambda a, s: min(1, 1 - a + s)), top)
    found = study.verdict("commutativity")
    assert found.verdict == "unknown"
    line = conjunction.__code__.co_firstlineno + 1
    assert f"test_users_functions.py, line {line} ('return special.ndtr(" in found.note
    assert study.verdict("conjunction_unit_weight").verdict == "unknown"
    assert study.verdict("non_contradiction").verdict == "fails"


def test_float32_inside_a_function_is_no_witness():
    found = verdict(lambda a, t: np.float32(a) * np.float32(t), "conjunction_unit_weight")
    assert found.verdict == "unknown"


def test_a_true_error_is_still_found():
    found = verdict(lambda a, t: math.exp(math.log(a) + math.log(t)), "well_defined")
    assert found.verdict == "fails"
    assert 0 in found.witness.inputs.values()


def test_no_law_of_operators_is_derived_while_the_connectives_may_be_undefined():
    def conjunction(a, t):
        return 2 if (a * a - 0.123) ** 2 + (math.exp(t) - 1.456) ** 2 < 1e-12 else a * t

    study = Study(custom_logic("typed", conjunction, lambda a, s: max(1 - a, s)))
    study._thorough = False
    found = study.verdict("translation_invariance")
    assert not found.established
    assert 'follows by the theorem "shifts" if well_defined holds' in found.note
    assert study.verdict("implication_axioms").established


def test_the_premises_of_a_law_of_connectives_use_every_connective_that_it_does():
    for rule in RULES:
        if PREMISES[rule.conclusion].scalar:
            used = set().union(*(used_connectives(PREMISES[p]) or () for p in rule.premises))
            assert used_connectives(PREMISES[rule.conclusion]) - {NEUTRAL} <= used, rule


def test_a_witness_that_the_callable_does_not_show_is_set_aside():
    # Exactly, the denominator is 0 at a = 1/10. In floats it never is.
    def conjunction(a, t):
        gap = 3.0 * a - 0.3
        return min(a, t) * gap / gap

    assert conjunction(0.1, 1) == pytest.approx(0.1)
    assert verdict(conjunction, "well_defined").verdict == "unknown"


def test_closures_made_in_a_loop_keep_their_own_parameter():
    logics = [custom_logic("typed", lambda a, t: k * a * t) for k in (0.5, 1.0)]  # noqa: B023
    assert [Study(x).verdict("conjunction_unit_weight").verdict for x in logics] == [
        "fails",
        "holds",
    ]


def test_the_command_names_the_line_that_stopped_the_tracing(tmp_path, capsys):
    (tmp_path / "steps_helper.py").write_text("def steps(x):\n    return round(x, 2)\n")
    (tmp_path / "mine.py").write_text(
        "from fuzzymorph import reference\nfrom steps_helper import steps\n"
        "logic = reference.custom_logic('mine', lambda a, t: steps(a * t))\n"
    )
    assert main(["laws", str(tmp_path / "mine.py"), "--law", "commutativity"]) == 0
    shown = capsys.readouterr().out
    assert "commutativity: open" in shown
    assert "steps_helper.py, line 2 ('return round(x, 2)') rounds a grade: write" in shown


# By family: the range of its parameter, and its conjunction with `power`, `exp`, `log` and `most`.
FAMILIES = {
    "hamacher": (0.1, 3, "a * t / (p + (1 - p) * (a + t - a * t))"),
    "yager": (0.6, 3, "most(0, 1 - power(power(1 - a, p) + power(1 - t, p), 1 / p))"),
    "frank": (1.1, 9, "log(1 + (power(p, a) - 1) * (power(p, t) - 1) / (p - 1)) / log(p)"),
    "schweizer_sklar": (0.3, 3, "power(most(0, power(a, p) + power(t, p) - 1), 1 / p)"),
    "dombi": (0.6, 3, "a and t and 1 / (1 + power(power(1/a - 1, p) + power(1/t - 1, p), q))"),
    "aczel_alsina": (0.6, 3, "a and t and exp(-power(power(-log(a), p) + power(-log(t), p), q))"),
    "sugeno_weber": (-0.9, 3, "most(0, (a + t - 1 + p * a * t) / (1 + p))"),
    "yu": (-0.9, 3, "most(0, (1 + p) * (a + t - 1) - p * a * t)"),
    "dubois_prade": (0.1, 0.9, "a * t / most(most(a, t), p)"),
    "mayor_torrens": (0.1, 0.9, "most(0, a + t - p) if a <= p and t <= p else min(a, t)"),
    "uninorm_logit": (0.1, 0.9, "a and t and (1-p) * a * t / ((1-p) * a * t + p * (1-a) * (1-t))"),
}
STYLES = {
    "float": {"power": pow, "exp": lambda x: math.e**x, "log": math.log, "most": max},
    "math": {"power": math.pow, "exp": math.exp, "log": math.log, "most": max},
    "numpy": {"power": np.power, "exp": np.exp, "log": np.log, "most": np.maximum},
}
COMPARED = [
    "well_defined",
    "t_norm",
    "uninorm",
    "residuation",
    "conjunction_continuity",
    "ordering_property",
]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.no_cover
def test_a_typed_family_never_contradicts_the_built_in_one(family, style):
    random = Random(f"{family} {style}")
    low, high, body = FAMILIES[family]
    p = round(random.uniform(low, high), random.choice([1, 2])) or 0.1
    names = STYLES[style] | {"p": np.float64(p) if style == "numpy" else p, "q": 1 / p}
    mine = custom_logic("typed", eval(f"lambda a, t: {body}", names))
    assert mine.formula("conjunction") is not None, mine.notes
    for top in (None, random.randint(2, 10)):
        typed, built_in = (Study(x, top, cross_check=False) for x in (mine, f"{family}({p})"))
        typed._thorough = False  # the long search only repeats itself on a law that holds
        for law in [*COMPARED, "non_contradiction", "conjunction_idempotence"]:
            found, expected = typed.verdict(law), built_in.verdict(law)
            # Limits through an infinity are beyond the search for jumps.
            excused = (law, found.verdict) == ("conjunction_continuity", "unknown")
            assert found.verdict == expected.verdict or excused, (p, top, law, found)
