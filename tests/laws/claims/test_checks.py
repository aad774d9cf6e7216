"""The machinery must not confirm what is false, nor refute on a doubtful witness."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from fuzzymorph.laws import LAWS, Study, Verdict
from fuzzymorph.laws.claims import hypotheses, lemmas
from fuzzymorph.laws.claims.checks import Deduction, Fails, FamilyLaws, Laws
from fuzzymorph.laws.claims.claim import Claim
from fuzzymorph.laws.claims.papers import deng_examples, maragos_gradient
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import laws_in
from fuzzymorph.laws.language.clauses import at_most, equal, holds
from fuzzymorph.laws.language.signals import Periodic, Signals
from fuzzymorph.laws.proofs.solver import QUANTIFIED

BRIEFLY = tuple(strategy._replace(steps=20_000) for strategy in QUANTIFIED)


def grade(check):
    return check.outcome.verdict, check.outcome.evidence


def avoids_a_third(m, t):
    return holds(m.C(t, 1) != Fraction(1, 3))


def test_the_operators_that_are_proved_about_are_those_that_the_reference_computes():
    m = Periodic("reichenbach")
    F, G = (np.array(row) * Fraction(1, 8) for row in ([1, 7, 3, 8], [8, 6, 0, 3]))
    assert Signals.dilation(m, F, G).tolist() == m.dilation(F, G).tolist()
    assert Signals.erosion(m, F, G).tolist() == m.erosion(F, G).tolist()
    assert m.inclusion(G, F) == min(map(m.I, G, F))


def test_hypotheses_and_lemmas_are_the_laws_of_the_catalogue():
    assert laws_in(lemmas.ADJUNCTION.statement) == [LAWS["adjunction"]]
    assert laws_in(lemmas.ADJUNCTION.given) == [LAWS["residuation"]]
    assert not vars(hypotheses).keys() & LAWS.keys()


@pytest.mark.parametrize(
    ("lemma", "given"),
    [
        (lemmas.ADJUNCTION, ""),
        (lemmas.SANDWICH, hypotheses.residuum),
        (lemmas.COMMUTING, "residuation"),
    ],
)
def test_a_lemma_without_its_hypothesis_is_refuted_and_not_proved(lemma, given):
    weakened = replace(lemma, given=given, logics=["kleene_dienes", "drastic"], tries=200)
    assert grade(weakened) == ("refuted", "witness")
    assert not weakened.provable(BRIEFLY)
    assert weakened.replay(weakened.outcome.witness)


def test_what_holds_for_the_logics_tried_but_not_for_all_is_only_sampled():
    assert grade(Proposition("", "commutativity", logics=["godel"])) == ("confirmed", "sampled")
    assert grade(Proposition("", "commutativity", "", ["godel"], "listed")) == (
        "confirmed",
        "proved",
    )


def test_a_failure_between_the_grid_points_is_never_called_proved():
    off_grid = Proposition("", avoids_a_third, "", ["godel"], "listed")
    assert grade(off_grid) == ("confirmed", "sampled")
    assert grade(Fails("", off_grid)) == ("not_checkable", None)


def test_a_lemma_is_used_only_under_its_own_hypotheses():
    assert not replace(lemmas.IDEMPOTENT, given="commutativity").provable()


def test_hypotheses_that_nothing_meets_confirm_nothing():
    assert grade(Proposition("", "commutativity", "residuation", ["drastic"])) == (
        "not_checkable",
        None,
    )
    vacuous = Proposition("", lambda m, a: equal(a, 0, given=a > 1))
    assert grade(vacuous) == ("not_checkable", None)


def test_a_witness_counts_only_if_its_logic_provably_meets_the_hypotheses():
    doubtful = Proposition("", lambda m: equal(m.C(1, 1), 0), avoids_a_third, ["godel"])
    assert grade(replace(doubtful, given="")) == ("refuted", "witness")
    assert grade(doubtful) == ("not_checkable", None)


def test_a_statement_without_a_value_is_not_confirmed():
    reciprocal = Proposition("", lambda m, t: at_most(1, 1 / t), reach="samples")
    assert grade(reciprocal) == ("not_checkable", None)


@pytest.mark.parametrize("name", ["yager(p=2)", "frank(base=2)", "uninorm_idempotent(yager(2))"])
def test_nothing_false_is_proved_of_an_irrational_logic(name):
    for wrong in (lambda m, t: equal(m.C(t, t), 2), lambda m, t: equal(m.C(t, t), t / 2)):
        assert not Proposition("", wrong, "", [name], "listed").provable()


def test_a_family_is_not_given_a_law_that_it_lacks():
    formulas = deng_examples.for_every_r("", "")[0].formulas
    assert grade(FamilyLaws("", "commutativity", formulas)) == ("not_checkable", None)


def test_a_false_step_does_not_become_an_axiom():
    def build(m):
        t = m.grade()
        m.establish(t < 1)
        return t < 1

    assert grade(Deduction("", build)) == ("not_checkable", None)


def test_witnesses_shrink_to_one_pixel_of_simple_grades():
    dark = Proposition("", lambda m, F: at_most(F, m.complement(F)), logics=["godel"])
    assert dark.outcome.witness["inputs"] == {"F": ["1"]}


def test_laws_are_not_refuted_by_a_logic_outside_the_claim(monkeypatch):
    outside = Laws("", "commutativity", ["kleene_dienes"], given="t_norm")
    assert grade(outside) == ("not_checkable", None)
    monkeypatch.setattr(Study, "verdict", lambda *_: Verdict("unknown", "out of time"))
    assert "out of time" in Laws("", "commutativity", ["godel"]).outcome.scope


def test_a_claim_has_the_weakest_grade_of_its_checks_and_yields_to_any_objection():
    proved = Proposition("", "commutativity", "commutativity")
    sampled = replace(proved, reach="samples")
    refuted = Proposition("", "commutativity", logics=["kleene_dienes"])

    def outcome(checks, also=()):
        result = Claim("", "", checks, also).to_json()
        return result["verdict"], result["evidence"]

    assert outcome([proved, sampled]) == ("confirmed", "sampled")
    assert outcome([proved], also=[sampled]) == ("confirmed", "proved")
    assert outcome([proved], also=[refuted]) == ("refuted", "witness")
    assert outcome([proved, Fails("", sampled)]) == ("not_checkable", None)


def test_the_gradient_is_not_refuted_without_its_proved_bound(monkeypatch):
    monkeypatch.setattr(maragos_gradient, "_PRODUCT_LIMIT", Deduction("", lambda m: m.any()))
    assert maragos_gradient.LIMIT_AS_PRINTED.run().verdict == "not_checkable"
