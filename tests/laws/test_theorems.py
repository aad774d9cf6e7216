"""Each rule, tried on small tables with the theorems themselves left out of it."""

from functools import cache
from itertools import product
from random import Random

import pytest

from fuzzymorph import reference
from fuzzymorph.laws import LAWS, Morphology, NotApplicable, Study
from fuzzymorph.laws.catalogue import PREMISES
from fuzzymorph.laws.catalogue.theorems import (
    INHERITED,
    INHERITED_WITH_STANDARD_NEGATION,
    RULES,
    THEOREMS,
)
from fuzzymorph.laws.search.candidates import candidates
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.seeded import Search

NAMED = ["godel", "product", "lukasiewicz", "kleene_dienes", "uninorm_idempotent", "truncated"]
NAMED += [f"dual(implication={name})" for name in ("zadeh", "mamdani", "rescher", "greatest")]


@cache
def population():
    """Named logics on 0..4, and conjunctions on 0..2 with a residuum, a dual or any implication."""
    random = Random(5)
    found = [Morphology(name, 4) for name in NAMED]
    for inner in random.sample(list(product(range(3), repeat=4)), 60):
        rows = [[0, 0, 0], [0, *inner[:2]], [0, *inner[2:]]]
        dual = [[2 - value for value in reversed(row)] for row in rows]
        arbitrary = [sorted(random.choices(range(3), k=3)) for _ in rows]
        found += [Morphology(reference.table_logic(rows, i), 2) for i in (None, dual, arbitrary)]
    return [(m, Tables(m)) for m in found]


@cache
def holds(law_id, index):
    m, tables = population()[index]
    law = PREMISES[law_id]
    if law.scalar:
        return tables.counterexample(law) is None
    search = Search(law, m, shrinking=False)
    return search.first(search.samples(12, longest=4)) is None


def scalar_premises(law_id):
    """Premises that are known exactly: a law of operators stands for those of its first rule."""
    if PREMISES[law_id].scalar:
        return [law_id]
    rule = next(rule for rule in RULES if rule.conclusion == law_id)
    return [found for premise in rule.premises for found in scalar_premises(premise)]


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: f"{rule.theorem}: {rule.conclusion}")
def test_a_rule_holds_wherever_its_premises_do(rule):
    premises = [found for premise in rule.premises for found in scalar_premises(premise)]
    try:
        cases = [i for i in range(len(population())) if all(holds(p, i) for p in premises)]
        tried = cases if PREMISES[rule.conclusion].scalar else cases[:2] + cases[-2:]
        assert all(holds(rule.conclusion, index) for index in tried)
    except NotApplicable:
        # Limits and products need [0, 1], where z3 decides the laws of these logics directly.
        studies = map(interval_study, ("product", "nilpotent_minimum", "lukasiewicz"))
        tried = [s for s in studies if all(s.verdict(p).established for p in premises)]
        for study in tried:
            search = Search(LAWS[rule.conclusion], Morphology(study.logic))
            assert search.first(search.samples(30)) is None
    assert tried


interval_study = cache(Study)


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
