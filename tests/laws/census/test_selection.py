import random
from collections import Counter

import numpy as np
import pytest

from fuzzymorph import InputError, reference
from fuzzymorph.laws import LAWS, NotApplicable, Study, replay
from fuzzymorph.laws.census import census
from fuzzymorph.laws.census.batch import Batch, lower_adjoints, residua
from fuzzymorph.laws.census.condition import FALSE, TRUE, UNDECIDED, parse_condition
from fuzzymorph.laws.census.selection import logic_name
from fuzzymorph.laws.census.tables import tables


def count(kind, top, *conditions):
    tally = Counter(entry.matches for entry in census(kind, top, *conditions))
    assert tally[None] == 0
    return tally[True]


def test_commutative_conjunctions_and_contrapositive_implications_match_oeis_a366540():
    for kind, law in (("conjunctions", "commutativity"), ("implications", "contraposition")):
        assert [count(kind, top, law) for top in (1, 2, 3)] == [1, 6, 77]


def test_smooth_tnorms_are_the_ordinal_sums_of_lukasiewicz_chains():
    assert count("tnorms", 7, "smoothness") == count("tnorms", 7, "divisibility") == 2**6
    (only,) = (
        table for table, matches in census("tnorms", 5, "smoothness", "archimedean") if matches
    )
    assert only == tuple(tuple(max(0, a + t - 5) for t in range(6)) for a in range(6))


def test_the_classes_can_be_found_inside_each_other():
    assert count("conjunctions", 3, "t_norm") == count("uninorms", 3, "t_norm") == 6
    # Turning the chain upside down swaps the conjunctive uninorms with the others.
    assert 2 * count("conjunctions", 3, "uninorm") == count("uninorms", 3) == 22


@pytest.mark.parametrize("kind", ["conjunctions", "implications", "uninorms"])
def test_what_is_decided_in_bulk_is_what_a_study_of_the_one_logic_finds(kind):
    chosen = random.Random(5).sample(list(tables(kind, 3)), 3)
    levels = np.array(chosen, dtype=np.int8)
    pair = (lower_adjoints(levels), levels) if kind == "implications" else (levels, residua(levels))
    batch, compared = Batch(*pair), Counter()
    studies = [Study(logic_name(kind, table), 3, cross_check=False) for table in chosen]
    for law in LAWS.values():
        try:
            truths = batch.truths(law)
        except NotApplicable:
            continue
        for truth, study in zip(truths, studies, strict=True):
            if truth != UNDECIDED:
                assert (truth == TRUE) == study.verdict(law).established, (law.id, study.logic)
                assert truth == TRUE or law.scalar or study.verdict(law).witness
                compared[truth] += 1
    assert min(compared[TRUE], compared[FALSE]) > 30


def test_every_failure_of_generalised_idempotence_has_a_witness_that_replays():
    failing = [
        t for t, matches in census("conjunctions", 2, "not generalised_idempotence") if matches
    ]
    assert failing
    for table in failing:
        name = logic_name("conjunctions", table)
        witness = Study(name, 2, cross_check=False).verdict("generalised_idempotence").witness
        assert replay(witness.to_json(), name, 2)


def test_an_implication_is_paired_with_its_adjoint():
    for table in tables("implications", 2):
        logic = reference.logic(logic_name("implications", table))
        assert Study(logic, 2).verdict("residuation").established
        assert logic.chain_implication(1, 1, 2) == table[2][1]


def test_a_law_that_bulk_leaves_open_is_refuted_table_by_table():
    # Cuts commute with a dilation only for the minimum.
    (only,) = (table for table, matches in census("tnorms", 3, "cut_decomposition") if matches)
    assert only == tuple(tuple(min(a, t) for t in range(4)) for a in range(4))
    assert (
        count("tnorms", 3, "not cut_decomposition or erosion_scale_invariance and not t_norm") == 5
    )


@pytest.mark.parametrize("law", ["conjunction_continuity", "erosion_scale_invariance"])
def test_a_law_without_meaning_on_a_chain_is_refused(law):
    with pytest.raises(InputError, match=f"{law} cannot be asked in a census"):
        count("tnorms", 2, f"not {law}")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("adjunction or idempotence and n_duality", TRUE),
        ("(adjunction or idempotence) and n_duality", FALSE),
        ("not n_duality and idempotence", UNDECIDED),
        ("not (idempotence and n_duality)", TRUE),
        (" NOT  not\nN-Duality ", FALSE),
        ("idempotence or not idempotence", UNDECIDED),
    ],
)
def test_conditions_follow_the_usual_precedence_in_three_values(text, expected):
    values = {"adjunction": [TRUE], "idempotence": [UNDECIDED], "n_duality": [FALSE]}
    assert parse_condition(text).truth(values) == [expected]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("asociativity", "did you mean 'associativity'"),
        ("", "cannot read"),
        ("adjunction and", "cannot read"),
        ("adjunction, idempotence", "cannot read"),
        ("adjunction & idempotence", "cannot read"),
        ("adjunction # and not idempotence", "cannot read"),
        ("adjunction\0", "cannot read"),
        ("(" * 500 + "adjunction" + ")" * 500, "cannot read"),
        ("not " * 60 + "adjunction", "nested more than 50"),
        ("adjunction or " * 500, "longer than 2000"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_bad_conditions_name_their_fault(text, message):
    with pytest.raises(InputError, match=message):
        census("tnorms", 2, text)


def test_a_condition_is_never_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="cannot read"):
        census("tnorms", 2, "open('made', 'w')")
    assert list(tmp_path.iterdir()) == []
