"""Whole rows of verdicts, their witnesses, and what happens when nothing can be proved."""

import json
import sys
from fractions import Fraction
from functools import cache
from math import ceil

import pytest

from fuzzymorph import InputError, reference
from fuzzymorph.laws import LAWS, Group, Kind, Sides, Study, replay
from fuzzymorph.laws.catalogue.theorems import RULES, Rule
from fuzzymorph.laws.verdicts import deduction
from fuzzymorph.laws.verdicts.verdict import EXACT, Contradiction
from fuzzymorph.reference.formulas.functions import PI

ROWS = [
    ("lukasiewicz", None),
    ("godel", None),
    ("yager(2)", None),
    ("reichenbach", None),
    ("dual(implication=star_star)", None),
    ("product", 3),
    ("uninorm_idempotent", 4),
]


@cache
def row(name, top=None):
    return json.loads(json.dumps(Study(name, top).to_json()))["laws"]


def with_verdict(cells, verdict):
    return {law for law, cell in cells.items() if cell["verdict"] == verdict}


@pytest.mark.parametrize(("name", "top"), ROWS)
def test_every_cell_is_settled_and_every_witness_replays(name, top):
    cells = row(name, top)
    assert list(cells) == list(LAWS)
    assert with_verdict(cells, "fails")
    for law, cell in cells.items():
        if cell["verdict"] == "fails":
            assert replay(cell["witness"], name, top), law
        else:
            assert cell["evidence"] in EXACT or cell["verdict"] == "not_applicable", law
        if cell["evidence"] == "derived" and not LAWS[law].parts:
            assert cell["samples"] > 0, law


def test_lukasiewicz_breaks_only_what_the_textbooks_say():
    assert with_verdict(row("lukasiewicz"), "fails") == {
        "conjunction_idempotence",
        "conjunction_homogeneity",
        "dilation_scale_invariance",
        "erosion_scale_invariance",
        "cut_decomposition",
    }


def test_the_textbook_table_of_implications():
    laws = ["exchange_principle", "identity_principle", "ordering_property", "contraposition"]
    laws += ["implication_continuity", "implication_right_continuity", "smets_magrez"]
    expected = {"godel": "+++--+-", "reichenbach": "+--+++-", "yager(2)": "+++-++-"}
    for name, signs in expected.items():
        assert "".join("-+"[row(name)[law]["verdict"] == "holds"] for law in laws) == signs, name


def test_a_fault_that_needs_two_pixels_is_found():
    study = Study("dual(implication=zadeh)")
    assert study.verdict("associativity").established
    assert len(study.verdict("dilation_decomposition").witness.inputs["K"]) == 2


def test_a_witness_can_be_checked_by_hand():
    witness = Study("product", 255).verdict("associativity").witness
    a, b, t = (witness.inputs[name] for name in "abt")

    def product(x, y):
        return ceil(Fraction(x * y, 255))

    assert witness.left == product(a, product(b, t)) != product(product(a, b), t) == witness.right


def test_a_stored_witness_still_replays_and_an_altered_one_does_not():
    stored = {
        "law": "n_duality",
        "inputs": {"F": ["0"], "G": ["1/2"]},
        "claim": "erosion(F, G) = N(dilation(N(F), reflected G))",
        "left": ["0"],
        "relation": "=",
        "right": ["1/2"],
    }
    assert replay(stored, "godel")
    assert not replay(stored, "lukasiewicz")
    assert not replay(stored | {"right": ["1/3"]}, "godel")


@pytest.mark.parametrize(
    ("name", "laws"),
    [
        ("lukasiewicz", {"smoothness", "divisibility", "archimedean"}),
        ("godel", {"smoothness", "divisibility"}),
        ("drastic", {"archimedean"}),
        ("nilpotent_minimum", set()),
    ],
)
def test_laws_of_finite_chains(name, laws):
    study = Study(name, 6)
    found = {law: study.verdict(law) for law in ("smoothness", "divisibility", "archimedean")}
    assert {law for law, verdict in found.items() if verdict.evidence == "exhaustive"} == laws
    assert study.verdict("conjunction_continuity").verdict == "not_applicable"


def test_a_fault_in_one_cell_of_a_large_table_is_found():
    rows = [[min(a, t) for t in range(61)] for a in range(61)]
    rows[47][43] = 42
    study = Study(reference.table_logic(rows), 60)
    assert set(study.verdict("commutativity").witness.inputs.values()) == {43, 47}
    assert study.verdict("conjunction_increasing_in_weight").witness.inputs["b"] == 47
    assert study.verdict("conjunction_increasing_in_value").evidence == "exhaustive"


def test_sixteen_bits_inherit_from_the_unit_interval():
    study = Study("lukasiewicz", 65535)
    assert study.verdict("n_duality").premises[0].theorem == "outward rounding"
    assert study.verdict("associativity").evidence == "sampled"
    assert study.verdict("t_norm").evidence == "sampled"
    assert study.verdict("divisibility").verdict == "unknown"
    assert Study("godel", 65535).verdict("connective_duality").verdict == "fails"


def test_what_fails_on_the_unit_interval_is_not_inherited():
    def dented(a, t):
        return 0 if a == Fraction(1, 1009) else min(a, t)

    logic = reference.custom_logic("dented", dented, lambda a, s: 1 if a <= s else s)
    assert Study(logic, 1000).verdict("commutativity").evidence == "sampled"


def test_without_z3_nothing_is_called_proved(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    study = Study("godel")
    verdict = study.verdict("adjunction")
    assert (verdict.verdict, verdict.evidence) == ("holds", "sampled")
    assert 'pip install ".[proofs]"' in verdict.note
    assert study.verdict("n_duality").verdict == "fails"
    assert study.verdict("implication_continuity").verdict == "fails"
    assert Study("godel", 3).verdict("adjunction").evidence == "derived"


def machin(x):
    """x, by way of an identity that the reference cannot prove."""
    return x * 4 * (reference.atan(Fraction(1, 2)) + reference.atan(Fraction(1, 3))) / PI


@pytest.mark.parametrize("top", [None, 1])
def test_a_verdict_that_rests_on_a_tie_is_not_exact(top):
    def conjunction(a, t):
        return (1 if machin(Fraction(1)) == 1 else 0) if (a.numerator, t) == (1, 1) == (a, t) else 0

    study = Study(reference.custom_logic("tied", conjunction, lambda a, s: 1), top)
    verdict = study.verdict("conjunction_corners")
    assert verdict.evidence == "sampled"
    assert "ties" in verdict.note
    assert study.verdict("archimedean" if top else "conjunction_zero_weight").verdict == "holds"


@pytest.mark.parametrize("top", [None, 1])
def test_a_witness_that_rests_on_a_tie_is_not_given(top):
    def conjunction(a, t):
        return int(a.denominator == t.denominator == a == t == 1 and machin(Fraction(1)) != 1)

    study = Study(reference.custom_logic("tied", conjunction, lambda a, s: 1), top)
    verdict = study.verdict("conjunction_corners")
    assert verdict.verdict == "unknown"
    assert "assumed tie" in verdict.evidence


def test_a_false_theorem_is_caught_by_the_samples(monkeypatch):
    monkeypatch.setattr(deduction, "RULES", (Rule("wishful", (), "n_duality"), *RULES))
    with pytest.raises(Contradiction, match="n_duality of godel"):
        Study("godel").verdict("n_duality")
    assert Study("godel", cross_check=False).verdict("n_duality").theorem == "wishful"


@pytest.mark.parametrize("change", [lambda table: table * 0, lambda table: table.T])
def test_a_wrong_table_is_an_error_not_a_verdict(monkeypatch, change):
    from fuzzymorph.fast.maps import chain

    honest = chain.chain_tables
    monkeypatch.setattr(chain, "chain_tables", lambda *arguments: change(honest(*arguments)))
    with pytest.raises(Contradiction):
        Study("godel", 20).verdict("ordering_property")


def test_a_law_of_ones_own():
    mine = Group("mine")

    @mine.law("a test")
    def below_minimum(m, a, t):
        """C(a, t) <= min(a, t)."""
        yield Sides("C(a, t) <= min(a, t)", m.C(a, t), "<=", m.min(a, t))

    @mine.law("a test")
    def branching(m, a, t):
        yield Sides("C(a, t) <= a", m.C(a, t), "<=", a if a < t else t)

    @mine.law("a test", F=Kind.IMAGE, G=Kind.ELEMENT)
    def adjunction(m, F, G):
        yield Sides("dilation <= F", m.dilation(F, G), "<=", F)

    scalar, unprovable, namesake = mine.laws
    assert Study("product").verdict(scalar).evidence == "proved"
    assert Study("yager(3)").verdict(scalar).theorem == "generator"
    assert Study("product", 9).verdict(scalar).evidence == "exhaustive"
    assert Study("yager(1)").verdict(unprovable).evidence == "sampled"
    assert Study("kleene_dienes", 4).verdict(unprovable).verdict == "fails"
    for name, law in (("uninorm_logit", scalar), ("product", namesake)):
        assert replay(Study(name).verdict(law).witness.to_json(), name, law=law)


@pytest.mark.parametrize("top", [0, -1, 65536, 2.0, True, "3"])
def test_a_bad_top_is_refused(top):
    with pytest.raises(InputError, match="top must be a whole number"):
        Study("godel", top)


def test_laws_are_found_under_near_spellings():
    study = Study("godel", 1)
    assert study.verdict("Generalized-Idempotence") is study.verdict("generalised_idempotence")
    with pytest.raises(InputError, match="did you mean 'adjunction'"):
        study.verdict("adjuction")
