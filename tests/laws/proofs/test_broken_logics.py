"""A broken logic is refuted, never proved, however well its fault is hidden from sampling."""

from fractions import Fraction

import pytest

from fuzzymorph import reference
from fuzzymorph.laws import HEADLINE, Study, replay
from fuzzymorph.reference import custom_logic, generated_logic, log, power, sqrt

SPOT = Fraction(389, 1009)


def godel(a, s):
    return 1 if a <= s else s


def goguen(a, s):
    return 1 if a <= s else s / a


def refutation(logic, law, top=None):
    witness = Study(logic, top).verdict(law).witness
    assert replay(witness.to_json(), logic, top)
    return witness


@pytest.mark.parametrize(
    "law", ["commutativity", "residuation", "conjunction_continuity", "adjunction"]
)
def test_a_fault_on_one_line_of_the_square(law):
    logic = custom_logic("scratched", lambda a, t: 0 if a == SPOT else min(a, t), godel)
    assert str(SPOT) in str(refutation(logic, law).to_json()["inputs"])


def test_less_than_for_less_or_equal():
    logic = custom_logic("strict", min, lambda a, s: 1 if a < s else s)
    refutation(logic, "adjunction")
    refutation(logic, "implication_right_continuity")


def test_an_error_far_below_float_precision():
    logic = custom_logic("nudged", lambda a, t: a * t * (1 - (1 - a) * a / 10**40), goguen)
    refutation(logic, "commutativity")
    refutation(logic, "associativity")


@pytest.mark.parametrize(
    ("conjunction", "cause"),
    [
        (lambda a, t: a * t * (t - SPOT) / (t - SPOT), "division by zero"),
        (lambda a, t: a * t + 0 / (t - SPOT), "division by zero"),
        (lambda a, t: a * t + 0 * log(abs(t - SPOT)), "domain"),
        (lambda a, t: a * t + 0 * sqrt(abs(t - SPOT) - Fraction(1, 10**6)), "domain"),
        (lambda a, t: {}["key"] if t == SPOT else a * t, "raises"),
        (lambda a, t: 2 if t == SPOT else a * t, "outside [0, 1]"),
    ],
)
def test_a_point_without_a_value_does_not_slip_through(conjunction, cause):
    logic = custom_logic("holed", conjunction, goguen)
    assert cause in refutation(logic, "well_defined").left
    study = Study(logic)
    for law in ("commutativity", "translation_invariance", "crisp_agreement"):
        assert study.verdict(law).verdict == "unknown"
    assert study.verdict("left_neutrality").evidence == "proved"


@pytest.mark.parametrize("top", [None, 3])
def test_the_hamacher_product_without_its_guard(top):
    logic = custom_logic("unguarded", lambda a, t: a * t / (a + t - a * t), goguen)
    assert refutation(logic, "well_defined", top).inputs == {"a": 0, "t": 0}
    assert Study(logic, top).verdict("commutativity").verdict == "unknown"


def test_a_generator_with_a_fault_between_the_sampled_points():
    def generator(x):
        return Fraction(1, 100) if x == SPOT else power(1 - x, 2)

    logic = generated_logic("dipped", generator, lambda y: 1 - sqrt(y))
    verdict = Study(logic).verdict("conjunction_increasing_in_value")
    assert verdict.verdict == "fails"


def test_an_inverse_that_is_wrong_between_the_sampled_points():
    logic = generated_logic("slipped", lambda x: 1 - x, lambda y: 0 if y == SPOT else 1 - y)
    refutation(logic, "residuation")


def test_a_parts_generator_is_not_believed_of_the_whole():
    study = Study("pair(yager(2), godel)")
    assert study.verdict("associativity").theorem == "generator"
    assert study.verdict("identity_principle").evidence == "proved"
    assert study.verdict("residuation").verdict == "fails"


def test_a_function_without_a_formula_is_only_sampled():
    def minimum(a, t):
        return a if a.numerator * t.denominator < t.numerator * a.denominator else t

    study = Study(custom_logic("opaque", minimum, godel))
    assert study.verdict("commutativity").evidence == "sampled"
    assert study.verdict("conjunction_continuity").verdict == "unknown"
    assert study.verdict("crisp_agreement").evidence == "derived"


def test_a_derived_residuum_is_adjoint_only_to_a_left_continuous_conjunction():
    fodor = Study(custom_logic("open_side", lambda a, t: min(a, t) if a + t > 1 else 0))
    assert all(fodor.verdict(law).established for law in HEADLINE)
    assert fodor.verdict("residuation").theorem == "residuum"
    assert fodor.verdict("meet_by_residuation").verdict == "fails"
    refutation(
        custom_logic("closed_side", lambda a, t: min(a, t) if a + t >= 1 else 0), "adjunction"
    )


def test_a_users_generator_gets_its_laws_by_theorem():
    logic = reference.generated_logic("odds", lambda x: log(x / (1 - x)), kind="uninorm")
    study = Study(logic)
    assert study.verdict("connective_duality").theorem == "generator"
    assert study.verdict("uninorm").established
