"""The theorems that need [0, 1], tried on named logics. test_rule_premises.py has the rest."""

from functools import cache
from itertools import product

import pytest

from fuzzymorph import reference
from fuzzymorph.laws import LAWS, Morphology, Study
from fuzzymorph.laws.catalogue import PREMISES
from fuzzymorph.laws.catalogue.theorems import (
    INHERITED,
    INHERITED_WITH_STANDARD_NEGATION,
    RULES,
    THEOREMS,
)
from fuzzymorph.laws.search.candidates import candidates
from fuzzymorph.laws.search.seeded import Search

interval_study = cache(Study)
ON_THE_INTERVAL = [
    rule for rule in RULES if "continuity" in rule.conclusion or "scale" in rule.conclusion
]
LOGICS = ["product", "godel", "lukasiewicz", "nilpotent_minimum", "drastic", "reichenbach"]
LOGICS += ["dual(conjunction=nilpotent_minimum)", "dual(conjunction=drastic)"]
LOGICS += ["pair(product, s_implication(drastic))", "pair(nilpotent_minimum, lukasiewicz)"]


@cache
def verdicts(law_id):
    """For each logic, z3's proof or a witness, with no theorem used; for operators, samples."""
    law = PREMISES[law_id]
    if law.scalar:
        return [interval_study(name)._direct(law).established for name in LOGICS]
    searches = (Search(law, Morphology(name), shrinking=False) for name in LOGICS)
    return [search.first(search.samples(30)) is None for search in searches]


def conclusions(rule, premises):
    rows = zip(verdicts(rule.conclusion), *map(verdicts, premises), strict=True)
    return {conclusion for conclusion, *given in rows if all(given)}


@pytest.mark.parametrize("rule", ON_THE_INTERVAL, ids=lambda r: f"{r.theorem}: {r.conclusion}")
def test_a_rule_about_limits_or_products_holds_and_needs_its_premises(rule):
    assert conclusions(rule, rule.premises) == {True}
    # Every logic here has a strong negation.
    for dropped in set(rule.premises) - {"strong_negation"}:
        assert False in conclusions(rule, set(rule.premises) - {dropped}), dropped


@pytest.mark.parametrize("law_id", sorted(INHERITED | INHERITED_WITH_STANDARD_NEGATION))
def test_chains_inherit_what_the_theorem_says(law_id):
    names = (
        "product",
        "lukasiewicz",
        "nilpotent_minimum",
        "reichenbach",
        "dual(implication=goguen)",
    )
    heirs = [name for name in names if interval_study(name).verdict(law_id).established]
    assert heirs
    assert all(Study(name, 7).verdict(law_id).evidence == "exhaustive" for name in heirs)


def test_rules_and_bundles_name_known_laws():
    named = {law for rule in RULES for law in (*rule.premises, rule.conclusion)}
    assert named | {part for law in LAWS.values() for part in law.parts} <= set(PREMISES)
    assert all(theorem.statement and theorem.source for theorem in THEOREMS.values())


def test_generalised_idempotence_is_never_left_open_for_an_adjoint_table():
    outcomes = set()
    for inner in product(range(3), repeat=3):
        rows = [[0, 0, 0], [0, *inner[:2]], [0, inner[2], 2]]
        study = Study(reference.table_logic(rows), 2, cross_check=False)
        if study.verdict("conjunction_axioms").established:
            outcomes.add(study.verdict("generalised_idempotence").evidence)
    assert outcomes == {"derived", "witness"}


@pytest.mark.parametrize(("name", "top"), [("product", 7), ("kleene_dienes", 2)])
def test_a_failure_of_absorption_is_always_turned_into_a_witness(name, top):
    failure = Study(name, top).verdict(PREMISES["weight_absorption"]).witness
    search = Search(LAWS["generalised_idempotence"], Morphology(name, top), shrinking=False)
    assert set(search.first(candidates(search, [failure])).inputs["B"]) == set(range(1, top + 1))
