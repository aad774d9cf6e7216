"""The checks of `make proofs` fail when they should. Those that run Coq are skipped without it."""

import shutil
from dataclasses import replace

import pytest

from fuzzymorph.laws import LAWS, Kind, Law, Sides
from fuzzymorph.laws.catalogue import PREMISES, theorems
from fuzzymorph.laws.catalogue.theorems import RULES, Rule, Theorem
from proofs import coq, smt
from proofs.__main__ import left_to_coq
from proofs.obligations import obligations
from proofs.symbolic import statement
from proofs.terms import Unstatable

needs_coq = pytest.mark.skipif(not shutil.which("coq_makefile"), reason="Coq is not installed")


def follows(premises, conclusion):
    return smt.follows([statement(PREMISES[law]) for law in premises], statement(LAWS[conclusion]))


def test_a_statement_is_what_the_laws_function_computes():
    assert str(statement(LAWS["modus_ponens"]).clauses) == "((real (C a' (I a' s'))) <= (real s'))"
    on_a_torus = str(statement(LAWS["dilation_exchange"]).clauses)
    assert on_a_torus.startswith("((dilate C Torus (dilate C Torus F' G') K') = ")


def test_a_changed_law_changes_its_statement():
    def reversed_sides(m, a, s):
        yield Sides("", s, "<=", m.C(a, m.I(a, s)))

    changed = replace(LAWS["modus_ponens"], sides=reversed_sides)
    assert follows(["residuation"], "modus_ponens")
    assert not smt.follows([statement(LAWS["residuation"])], statement(changed))


def test_z3_needs_each_premise():
    premises = {"residuation", "commutativity", "conjunction_unit_weight"}
    assert follows(sorted(premises), "ordering_property")
    assert not any(follows(sorted(premises - {one}), "ordering_property") for one in premises)


@pytest.mark.parametrize(
    ("side", "cause"),
    [
        (lambda m, F, G, t: F if t <= m.one else G, "branches on a grade"),
        (lambda m, F, G, t: F if m.top is None else G, "which domain"),
        (lambda m, F, G, t: F if m.known_neutral() is None else G, "neutral element"),
        (lambda m, F, G, t: [m.cut(F, k) for k in m.levels()], "lists the levels"),
        (lambda m, F, G, t: m.dilation(F, m.reflection(m.support(G))), "may be even"),
        (lambda m, F, G, t: m.dilation(G, F), "as image"),
        (lambda m, F, G, t: m.cut(F, t * 0.1), "no exact number"),
    ],
)
def test_a_law_that_would_be_misstated_is_refused(side, cause):
    inputs = {"F": Kind.IMAGE, "G": Kind.ELEMENT, "t": Kind.GRADE}
    law = Law("odd", "", "", "", inputs, lambda m, **x: [Sides("", side(m, **x), "=", x["F"])])
    with pytest.raises(Unstatable, match=cause):
        statement(law)


def test_a_rule_without_a_proof_is_named(monkeypatch):
    monkeypatch.setattr(theorems, "RULES", (Rule("wishful", (), "n_duality"), *RULES))
    with pytest.raises(coq.Unproved, match="Theorem n_duality_by_wishful : Claim"):
        left_to_coq(obligations()[:1], {})


def test_a_proof_without_a_claim_is_named():
    with pytest.raises(coq.Unproved, match="claims forgotten"):
        left_to_coq([], {"forgotten": "Termwise"})


def test_a_theorem_without_rules_must_be_stated(monkeypatch):
    monkeypatch.setitem(theorems.THEOREMS, "wishful", Theorem("All is well.", "folklore"))
    with pytest.raises(Unstatable, match="wishful"):
        obligations()


def audited(proof):
    return {"Checked.v": f'{proof}\nRedirect "assumptions" Print Assumptions all.\n'}


@needs_coq
def test_a_sound_proof_passes(tmp_path):
    assert coq.check(audited("Theorem all : True. Proof. exact I. Qed."), tmp_path) == set()


@needs_coq
@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        ("Theorem all : False. Admitted.", "says Admitted"),
        ("Theorem all : False. Proof. exact I. Qed.", "Checked.v:1: Theorem all"),
        ("Variable wish : False. Definition all := wish.", "assume wish"),
        ("Unset Guard Checking. Fixpoint all (n : nat) : False := all n.", "assume all"),
    ],
)
def test_an_unsound_proof_fails(proof, cause, tmp_path):
    with pytest.raises(coq.Unproved, match=cause):
        coq.check(audited(proof), tmp_path)
