"""Cells that neither samples nor order alone decide, and witnesses lent between rows."""

from fractions import Fraction
from itertools import permutations

import pytest

from fuzzymorph import reference
from fuzzymorph.laws import LAWS, Morphology, Study, replay
from fuzzymorph.laws.atlas.sharing import Row, with_shared_witnesses
from fuzzymorph.laws.search.borrowing import Loan, borrowed
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.violations import violation

OPEN = {"verdict": "holds", "evidence": "sampled", "witness": None, "samples": 1}
KLEENE = "dual(conjunction=godel)"
# On 0..2, both are open under the minimum and max(1 - a, s), and their union is not.
FIVE_PIXELS = {"F": [1, 2, 2, 1, 0], "H": [2, 1, 2, 2, 0], "G": [2, 1, 2]}


@pytest.mark.parametrize(
    ("name", "top", "law"),
    [
        ("dual(implication=yager)", None, "exchange_principle"),
        ("dual(implication=yager)", None, "dilation_exchange"),
        ("aczel_alsina(1)", None, "conjunction_homogeneity"),
        ("dual(implication=zadeh)", None, "lattice_property"),
        ("dual(implication=wu1)", None, "lattice_property"),
        ("dual(implication=wu2)", None, "threshold_decomposition"),
        ("dual(implication=greatest)", None, "representation"),
        ("deng_heijmans_hamacher(1)", None, "generalised_idempotence"),
        ("generalised_lukasiewicz(one_minus_power(2))", 4, "generalised_idempotence"),
    ],
)
def test_true_laws_are_established(name, top, law):
    assert Study(name, top).verdict(law).established


@pytest.mark.parametrize("top", [None, 2, 255, 1000])
def test_a_witness_on_a_short_chain_carries_over(top):
    law, m = LAWS["lattice_property"], Morphology(KLEENE, top)
    assert violation(law, m, next(borrowed(law, Tables(m), [Loan(FIVE_PIXELS, 2)])))


def test_a_pattern_is_tried_on_other_grades():
    # Łukasiewicz's logic is idempotent at 0 and 1 only; this one at 1/2 as well.
    law, m = LAWS["cut_decomposition"], Morphology("mayor_torrens(1/2)")
    loan = Loan({"F": [1], "G": [1], "k": 1}, 2)
    assert not violation(
        law, m, {"F": [Fraction(1, 2)], "G": [Fraction(1, 2)], "k": Fraction(1, 2)}
    )
    assert next(borrowed(law, Tables(m), [loan]))["k"] < Fraction(1, 2)


def test_rows_lend_their_witnesses_in_any_order():
    def row(name, top):
        return Row(reference.logic(name), top)

    laws = ["lattice_property", "t_norm"]
    rows = {
        row(KLEENE, 2): Study(KLEENE, 2).to_json(laws)["laws"],
        row("drastic", None): Study("drastic").to_json(laws)["laws"],
        row("kleene_dienes", 4): Study("kleene_dienes", 4).to_json(laws)["laws"],
        row("dual(implication=reichenbach)", 255): dict.fromkeys(laws[:1], OPEN),
        row("reichenbach", None): dict.fromkeys(laws, OPEN),
    }
    first, *others = (
        with_shared_witnesses(dict(order)) for order in list(permutations(rows.items()))[::50]
    )
    assert all(other == first for other in others)
    lent = first[row("dual(implication=reichenbach)", 255)]["lattice_property"]
    assert replay(lent["witness"], "dual(implication=reichenbach)", 255)
    adjoint = first[row("reichenbach", None)]
    assert adjoint["lattice_property"] == OPEN
    assert adjoint["t_norm"]["witness"]["law"] == "commutativity"
