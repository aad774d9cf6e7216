"""The quantified prover takes any law of operators, and proves nothing that a logic refutes."""

from fractions import Fraction

import numpy as np
import pytest

from fuzzymorph.laws import LAWS, Group, Kind, Sides, Study, follows_from
from fuzzymorph.laws.proofs.quantified.consequence import axioms_of, proves
from fuzzymorph.laws.proofs.quantified.pixels import SymbolicSignals
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.solver import QUANTIFIED
from fuzzymorph.reference.errors import InputError

BRIEFLY = tuple(strategy._replace(steps=20_000) for strategy in QUANTIFIED)
OF_OPERATORS = [law for law in LAWS.values() if not law.scalar]


def own(sides):
    group = Group("mine")
    group.law("", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)(sides)
    return group.laws[0]


@pytest.mark.parametrize("law", OF_OPERATORS, ids=lambda law: law.id)
def test_every_law_of_operators_runs_on_symbolic_images(law):
    m = SymbolicSignals(Theory(BRIEFLY))
    clauses = list(law.sides(m, **m.unknowns(law)))
    assert clauses
    # Only this one holds whatever the connectives are.
    assert m.theory.proves(m.goal(clauses)) == (law.id == "translation_invariance")


@pytest.mark.parametrize(
    ("law", "given"),
    [
        ("adjunction", "residuation"),
        ("n_duality", "connective_duality strong_negation"),
        ("crisp_agreement", "conjunction_corners implication_corners"),
        ("distributivity", "conjunction_axioms implication_axioms"),
        ("commuting_dilation", "commutativity"),
        ("extensivity", "neutral_weight"),
        ("local_knowledge", "blind_zero_weight"),
        ("inclusion_contraposition", "contraposition"),
        ("idempotence", "adjunction"),
        ("idempotence", "residuation"),
        ("extremal_property", "adjunction"),
        ("operator_order", "extensivity opening_anti_extensivity closing_extensivity"),
        ("importation", "residuation t_norm"),
        ("uninorm", "commutativity associativity conjunction_axioms neutral_element"),
    ],
)
def test_known_theorems_are_proved(law, given):
    assert follows_from(law, given.split())


@pytest.mark.parametrize("logic", ["kleene_dienes", "drastic", "dual(godel)", "truncated"])
def test_what_a_logic_breaks_does_not_follow_from_what_it_satisfies(logic):
    study = Study(logic, cross_check=False)
    verdicts = {law: study.verdict(law) for law in axioms_of(LAWS)}
    held = [law for law, verdict in verdicts.items() if verdict.established]
    broken = [law for law in OF_OPERATORS if verdicts[law].verdict == "fails"]
    assert broken
    for scalar in (True, False):
        hypotheses = [law for law in held if law.scalar == scalar]
        assert [law.id for law in broken if proves(law, hypotheses, strategies=BRIEFLY)] == []


def test_a_law_of_ones_own_can_be_the_goal_or_a_hypothesis():
    law = own(lambda m, F, G: [Sides("", m.opening(F, G), "<=", m.closing(F, G))])
    assert follows_from(law, "residuation")
    assert follows_from(law, law)
    assert not proves(law, [LAWS["commutativity"]], strategies=BRIEFLY)


def test_an_image_can_be_compared_with_a_grade():
    assert follows_from(own(lambda m, F, G: [Sides("", m.dilation(F, G), "<=", m.one)]))
    dark = own(lambda m, F, G: [Sides("", m.dilation(F, G), "<=", Fraction(1, 2))])
    assert not proves(dark, [], strategies=BRIEFLY)


def test_a_hypothesis_about_sets_is_not_taken_to_be_about_every_image():
    def sides(m, F):
        return [Sides("", m.dilation(F, F), "=", m.dilation(m.dilation(F, F), F))]

    group = Group("mine")
    group.law("", F=Kind.CRISP_IMAGE)(sides)
    assert not proves(own(sides), group.laws, strategies=BRIEFLY)


def test_laws_of_limits_and_chains_are_neither_proved_nor_used():
    assert not follows_from("conjunction_continuity", "t_norm")
    assert follows_from("commuting_dilation", ["smoothness", "commutativity"])


@pytest.mark.parametrize(
    "sides",
    [
        lambda m, F, H: [Sides("", np.maximum(F, H), "<=", F)],
        lambda m, F, H: [Sides("", F, "=", H)] if m.same(F, H) else [],
        lambda m, F, H: [Sides("", F, "=", H, given=F == H)],
        lambda m, F, H: [Sides("", F, "=", H, given=F != H)],
        lambda m, F: [Sides("", 1 - F, "=", F)],
        lambda m, F: [Sides("", F.T, "=", F)],
        lambda m, F, H: [Sides("", np.flip(F), "=", F)],
        lambda m, F, H: [Sides("", np.roll(F, 1), "=", F)],
    ],
)
@pytest.mark.parametrize("given", ["residuation", "adjunction"])
def test_a_law_that_needs_real_arrays_is_refused(sides, given):
    with pytest.raises(InputError, match="cannot run on symbolic values"):
        follows_from(own(sides), given)


def test_nothing_is_known_of_a_connective_beyond_the_grades():
    def bounded(argument):
        def law(m, a):
            yield Sides("C(a, x) <= 1", m.C(a, argument(m, a)), "<=", m.one)

        group = Group("mine")
        group.law("")(law)
        return proves(group.laws[0], [], strategies=BRIEFLY)

    assert not bounded(lambda m, a: 2)
    assert not bounded(lambda m, a: a + a)
    assert bounded(lambda m, a: m.min(m.one, a + a))
