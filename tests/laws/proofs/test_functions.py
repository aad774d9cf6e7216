"""What z3 is told of powers and logarithms must be true: it may prove no falsehood."""

from fractions import Fraction

import pytest

from fuzzymorph import reference
from fuzzymorph.laws.proofs.interval import Proofs
from fuzzymorph.laws.proofs.prover import Formulas, prove_for_all
from fuzzymorph.reference import atan, exp, log, power, sqrt, tan
from fuzzymorph.reference.formulas.functions import PI
from fuzzymorph.reference.formulas.solving import inverse_of
from fuzzymorph.reference.formulas.tracing import trace

FIFTH, HALF = Fraction(1, 5), Fraction(1, 2)
BISECTED = inverse_of(lambda t: t + exp(t), increasing=True)(Fraction(2))  # 0.4428...


def provable(claim):
    formula = trace(lambda a, t: 1 if claim(a, t) else 0, "a", "t")

    def is_one(m, a, t):
        value, defined = m.at(formula, a=a, t=t)
        return defined & (value == 1)

    return prove_for_all(Formulas({}), "at", is_one).proved


@pytest.mark.parametrize(
    "claim",
    [
        lambda a, t: power(power(t, 7), Fraction(1, 7)) == t,
        lambda a, t: a >= t or power(1 + a, -FIFTH) > power(1 + t, -FIFTH),
        lambda a, t: sqrt(t) >= t,
        lambda a, t: power(1 + t, -HALF) * power(1 + t, -HALF) * (1 + t) == 1,
        lambda a, t: power(1 + t, -2) * power(1 + t, 2) == power(t, 0),
        lambda a, t: log(exp(t)) == t,
        lambda a, t: power(3, t) <= 3,
        lambda a, t: atan(tan(t)) == t,
        lambda a, t: 2 * atan(t) < PI,
        lambda a, t: t <= power(t, a) <= 1,
        lambda a, t: t * sqrt(2) * sqrt(2) == 2 * t,
        lambda a, t: t * sqrt(1 + log(2)) <= 2,
        lambda a, t: t * BISECTED < HALF,
    ],
)
def test_truths_are_proved(claim):
    assert provable(claim)


@pytest.mark.parametrize(
    "claim",
    [
        lambda a, t: power(t, 7) < 1,
        lambda a, t: power(t, 7) > 0,
        lambda a, t: power(power(t - 1, 6), Fraction(1, 6)) == t - 1,
        lambda a, t: power(t - 1, 7) >= 0,
        lambda a, t: a >= t or power(1 + a, -FIFTH) < power(1 + t, -FIFTH),
        lambda a, t: power(t, -FIFTH) >= 1,
        lambda a, t: exp(log(t)) == t,
        lambda a, t: exp(t) > 1,
        lambda a, t: power(HALF, t) >= 1,
        lambda a, t: atan(tan(2 * t)) == 2 * t,
        lambda a, t: t > 0 or power(t, a) == 0,
        lambda a, t: t * sqrt(2) < Fraction(14142135, 10**7),
        lambda a, t: t / t == 1,
        lambda a, t: t * BISECTED < Fraction(44, 100),
    ],
)
def test_falsehoods_are_not(claim):
    assert not provable(claim)


@pytest.mark.parametrize(
    "name", ["yager(2)", "frank(1/2)", "schweizer_sklar(-2)", "additive", "dual(implication=yager)"]
)
def test_the_assumptions_of_a_proof_are_consistent(name):
    formulas = Proofs.of(reference.logic(name), None).formulas
    assert not prove_for_all(formulas, "at", lambda m, a, t: m.I(a, m.C(a, t)) < 0).proved
