"""Faults that lie only on a curve with no rational point."""

import json
from fractions import Fraction

import pytest
from scipy.optimize import brentq

from fuzzymorph import InputError, reference
from fuzzymorph.laws import Study, replay
from fuzzymorph.laws.verdicts.witness import decoded
from fuzzymorph.reference import atan, exp, log, power, sqrt, tan


def stored(witness):
    return json.loads(json.dumps(witness.to_json()))


def cut_off(curve, closed=True):
    """The minimum above a curve and 0 below it. If `closed`, the curve itself gives 0."""

    def conjunction(a, t):
        below = curve(a, t) <= 0 if closed else curve(a, t) < 0
        return 0 if below else min(a, t)

    return reference.custom_logic("cut", conjunction, lambda a, s: 1 if a <= s else s)


@pytest.mark.parametrize("law", ["conjunction_continuity", "conjunction_right_continuity"])
def test_a_jump_along_fermats_cubic(law):
    name = "conjugate(nilpotent_minimum, power(1/3))"
    witness = Study(name).verdict(law).witness
    a, t = (witness.inputs[name] for name in "at")
    assert a**3 + t**3 == 1
    assert (witness.left, witness.right) == (min(a, t), 0)
    assert replay(stored(witness), name)
    assert not replay(stored(witness), "nilpotent_minimum")


@pytest.mark.parametrize("closed", [True, False])
@pytest.mark.parametrize(
    "curve",
    [
        lambda a, t: a**5 + a + t**5 + t - Fraction(37, 19),
        lambda a, t: a * exp(a) + t * exp(t) - 2,
    ],
)
def test_a_jump_along_a_curve_without_a_closed_form_is_put_on_its_own_side(curve, closed):
    logic = cut_off(curve, closed)
    sides = ["conjunction_left_continuity", "conjunction_right_continuity"]
    kept, broken = sides if closed else sides[::-1]
    study = Study(logic)
    witness = study.verdict(broken).witness
    a, t = witness.inputs["a"], witness.inputs["t"]
    assert float(t) == pytest.approx(brentq(lambda x: float(curve(a, Fraction(x))), 0, 1))
    assert sorted(map(float, (witness.left, witness.right))) == [0, float(min(a, t))]
    assert study.verdict(kept).verdict != "fails"
    assert replay(stored(witness), logic)
    assert not replay(stored(witness), cut_off(curve, not closed))


def test_a_change_of_branch_without_a_jump_is_no_witness():
    def conjunction(a, t):
        height = (a * exp(a) + t * exp(t) - 2) / 4
        return 0 if height <= 0 else height

    logic = reference.custom_logic("ramp", conjunction, lambda a, s: 1)
    assert Study(logic).verdict("conjunction_continuity").verdict == "holds"


def test_another_law_that_fails_only_on_the_curve():
    def conjunction(a, t):
        height = a**3 + t**3 - 1
        return 0 if height < 0 or (height == 0 and 0 < a < t < 1) else min(a, t)

    logic = reference.custom_logic("lopsided", conjunction, lambda a, s: 1)
    a, t = Study(logic).verdict("commutativity").witness.inputs.values()
    assert a**3 + t**3 == 1


@pytest.mark.parametrize(
    "number",
    [
        1 - sqrt(2) / 2,
        power(1 + sqrt(3), Fraction(-2, 3)),
        log(3) / log(5) - exp(-sqrt(2)),
        atan(1) - tan(Fraction(1, 7)) * atan(2),
        -log(2),
    ],
)
def test_an_irrational_input_is_read_back_from_its_text(number):
    assert decoded([str(number)])[0].form == number.form


@pytest.mark.parametrize("text", ["", "x", "log(0)", "1 % 2", "abs(1)", "2^"])
def test_other_text_in_a_witness_is_refused(text):
    with pytest.raises(InputError, match="not a number"):
        decoded(text)
