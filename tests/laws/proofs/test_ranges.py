"""A law is claimed for a range only if it holds at every value, whatever samples suggest."""

from fractions import Fraction
from math import inf

import pytest

from fuzzymorph.laws.proofs.ranges import Range, cuts
from fuzzymorph.reference.families import FAMILIES
from fuzzymorph.reference.formulas.functions import minimum
from fuzzymorph.reference.logics.definition import Definition


def holds(define, low, high, law):
    return Range(define, low, high, lambda law: False).holds(law)


def test_a_law_that_holds_on_part_of_the_range():
    # a + t - 1 + p a t is at most 0 on t = 1 - a exactly when p <= 0.
    define = FAMILIES["sugeno_weber"].define
    assert holds(define, Fraction(-1), Fraction(0), "non_contradiction")
    assert not holds(define, Fraction(-1), Fraction(1, 1000), "non_contradiction")


def test_a_parameter_at_which_the_formula_divides_by_zero():
    def define(p):
        return Definition(lambda a, t: a * t + 0 / (p - 7), minimum)

    assert holds(define, Fraction(0), Fraction(7), "commutativity")
    assert not holds(define, Fraction(0), inf, "commutativity")


@pytest.mark.parametrize(("family", "expected"), [("frank", [1]), ("hamacher", [])])
def test_special_values_are_found(family, expected):
    assert cuts(FAMILIES[family].define, Fraction(0), inf) == expected
