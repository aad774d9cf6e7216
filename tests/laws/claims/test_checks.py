"""The machinery must not confirm what is false, nor refute on a doubtful witness."""

from dataclasses import replace
from fractions import Fraction

import pytest

from fuzzymorph import reference
from fuzzymorph.laws import Study, Verdict
from fuzzymorph.laws.claims import lemmas, search
from fuzzymorph.laws.claims.checks import Deduction, Fails, Laws
from fuzzymorph.laws.claims.claim import Claim
from fuzzymorph.laws.claims.models.computed import Computed, Signal, computed_pair
from fuzzymorph.laws.claims.models.language import Model
from fuzzymorph.laws.claims.models.symbolic import Symbolic
from fuzzymorph.laws.claims.models.traced import traced_pair
from fuzzymorph.laws.claims.papers import maragos_gradient
from fuzzymorph.laws.claims.theorem import Theorem


def grade(check):
    return check.outcome.verdict, check.outcome.evidence


def commutes(m, L, a, t):
    return m.eq(L.c(a, t), L.c(t, a))


def test_the_operators_that_are_proved_about_are_those_that_the_reference_computes():
    m, L = Computed(4), computed_pair(reference.logic("reichenbach"))
    F = Signal(Fraction(n, 8) for n in (1, 7, 3, 8))
    G = Signal(Fraction(n, 8) for n in (8, 6, 0, 3))
    for name in ("dilation", "erosion", "opening", "closing", "inclusion"):
        assert getattr(Model, name)(m, L, F, G) == getattr(m, name)(L, F, G)


@pytest.mark.parametrize(
    ("lemma", "given"),
    [(lemmas.ADJUNCTION, ""), (lemmas.SANDWICH, "residuum"), (lemmas.COMMUTING, "adjoint")],
)
def test_a_lemma_without_its_hypothesis_is_refuted_and_not_proved(lemma, given):
    weakened = replace(lemma, given=given, logics=["kleene_dienes", "drastic"], tries=200)
    assert grade(weakened) == ("refuted", "witness")
    assert not weakened.provable(effort=20_000)
    assert weakened.replay(weakened.outcome.witness)


def test_what_holds_for_the_logics_tried_but_not_for_all_is_only_sampled():
    assert grade(Theorem("", commutes, logics=["godel"])) == ("confirmed", "sampled")
    assert grade(Theorem("", commutes, "", ["godel"], "listed")) == ("confirmed", "proved")


def test_a_failure_between_the_grid_points_is_never_called_proved():
    off_grid = Theorem("", lambda m, L, t: m.ne(L.c(t, 1), Fraction(1, 3)), "", ["godel"], "listed")
    assert grade(off_grid) == ("confirmed", "sampled")
    assert grade(Fails("", off_grid)) == ("not_checkable", None)


def test_a_lemma_is_used_only_under_its_own_hypotheses():
    assert not replace(lemmas.IDEMPOTENT, given="commutative").provable()


def test_hypotheses_that_nothing_meets_confirm_nothing():
    assert grade(Theorem("", commutes, "adjoint", ["drastic"])) == ("not_checkable", None)
    vacuous = Theorem("", lambda m, a: m.implies(a > 1, m.eq(a, 0)))
    assert grade(vacuous) == ("not_checkable", None)


def test_a_witness_counts_only_if_its_logic_provably_meets_the_hypotheses():
    def avoids_a_third(m, L):
        return m.forall(lambda t: m.ne(L.c(t, 1), Fraction(1, 3)))

    doubtful = Theorem("", commutes, logics=["kleene_dienes"], assuming=avoids_a_third)
    assert grade(replace(doubtful, assuming=None)) == ("refuted", "witness")
    doubtful = replace(doubtful, statement=lambda m, L: m.eq(L.c(1, 1), 0), logics=["godel"])
    assert grade(doubtful) == ("not_checkable", None)


def test_an_irrational_or_untraceable_logic_is_unknown_to_the_solver():
    for name in ("yager(p=2)", "frank(base=2)", "uninorm_idempotent(yager(2))"):
        m = Symbolic()
        L, t = traced_pair(m, reference.logic(name)), m.variable("grade")
        assert not m.proves(L.c(t, t) == 2, effort=20_000)
        assert not m.proves(L.c(t, t) == t / 2, effort=20_000)


def test_a_false_step_does_not_become_an_axiom():
    def build(m):
        t = m.variable("grade")
        m.establish(t < 1)
        return t < 1

    assert grade(Deduction("", build)) == ("not_checkable", None)


def test_witnesses_shrink_to_one_pixel_of_simple_grades():
    inputs = {"F": [Fraction(3, 4), Fraction(1, 4), Fraction(1, 2)]}
    assert search.shrunk(lambda m, F: m.le(F, m.invert(F)), [], inputs) == {"F": [1]}


def test_laws_are_not_refuted_by_a_logic_outside_the_claim(monkeypatch):
    outside = Laws("", "commutativity", ["kleene_dienes"], given="t_norm")
    assert grade(outside) == ("not_checkable", None)
    monkeypatch.setattr(Study, "verdict", lambda *_: Verdict("unknown", "out of time"))
    assert "out of time" in Laws("", "commutativity", ["godel"]).outcome.scope


def test_a_claim_has_the_weakest_grade_of_its_checks_and_yields_to_any_objection():
    proved = Theorem("", commutes, "commutative")
    sampled = replace(proved, reach="samples")
    refuted = Theorem("", commutes, logics=["kleene_dienes"])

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
