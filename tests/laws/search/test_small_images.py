"""The bulk searches and z3's search for small witnesses, each on its own."""

from contextlib import suppress
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.laws import LAWS, Group, Kind, Morphology, NotApplicable, Sides, Study, replay
from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import Space
from fuzzymorph.laws.proofs.prover import Formulas
from fuzzymorph.laws.proofs.small_witnesses import solved_on_chain, solved_on_interval
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.small_images import SmallImages, palettes
from fuzzymorph.laws.search.violations import violation

OF_OPERATORS = [law for law in LAWS.values() if not law.scalar]
UNRULY = "table([[1, 0, 2], [0, 2, 1], [2, 1, 1]], [[1, 2, 0], [2, 0, 1], [1, 1, 2]])"


@pytest.mark.parametrize(("name", "top"), [(UNRULY, 2), ("dual(implication=wu2)", None)])
@pytest.mark.parametrize("law", OF_OPERATORS, ids=lambda law: law.id)
def test_a_batch_breaks_a_law_on_the_same_inputs_as_the_reference(law, name, top):
    m, random = Morphology(name, top), Random(1)
    search = SmallImages(law, Tables(m))
    for _ in range(6):
        inputs = Space(simple_grades(top)[:4], longest=3).draw(law, random.choice)
        try:
            broken = violation(law, m, inputs) is not None
        except NotApplicable:
            return
        assert next(search.among([inputs]), None) == (inputs if broken else None)


def needle(image, element):
    """A law that just one input breaks."""
    group = Group("mine")

    @group.law("a test", F=Kind.IMAGE, G=Kind.ELEMENT)
    def elsewhere(m, F, G):
        def is_needle(pixels, levels):
            if pixels.shape != (len(levels),):
                return False
            return m.value_from(lambda x: (np.transpose(x) == levels).all(axis=1), pixels)

        yield Sides("elsewhere", is_needle(F, image) & is_needle(G, element), "<=>", False)

    return group.laws[0]


@pytest.mark.parametrize(
    ("image", "element"), [([2, 1, 0, 2, 1], [1, 2, 0]), ([2] * 5, [2] * 3), ([0], [1, 1])]
)
def test_exhaustion_meets_every_input_of_five_pixels_and_three_cells(image, element, monkeypatch):
    monkeypatch.setattr("fuzzymorph.laws.search.small_images._MOST_AT_ONCE", 1000)
    m = Morphology("godel", 2)
    found = SmallImages(needle(image, element), Tables(m)).exhausted(palettes(m), 10**6)
    assert list(found) == [{"F": image, "G": element}]


def test_z3_on_a_chain_finds_a_true_witness_wherever_exhaustion_does():
    m, broken = Morphology(UNRULY, 2), 0
    for law in OF_OPERATORS:
        with suppress(NotApplicable):
            if any(SmallImages(law, Tables(m)).exhausted(palettes(m), 200_000)):
                assert violation(law, m, next(solved_on_chain(law, Tables(m)))), law.id
                broken += 1
    assert broken > 20


@pytest.mark.parametrize("law", ["adjunction", "crisp_agreement", "cut_decomposition"])
def test_z3_on_a_chain_proposes_nothing_against_a_true_law(law):
    assert not list(solved_on_chain(LAWS[law], Tables(Morphology("godel", 2))))


def test_z3_finds_a_witness_at_grades_that_no_sample_meets():
    low, high = Fraction(3701, 10**4), Fraction(3702, 10**4)
    logic = reference.custom_logic(
        "dented", lambda a, t: 0 if low < t < high else min(a, t), lambda a, s: 1 if a <= s else s
    )
    law = LAWS["distributivity"]
    inputs = next(solved_on_interval(law, Formulas.of(logic, None)))
    assert violation(law, Morphology(logic), inputs)
    assert any(low < grade < high for grade in inputs["F"] + inputs["H"])


def test_a_users_own_arithmetic_runs_in_bulk_on_the_interval():
    group = Group("mine")

    @group.law("a test", F=Kind.IMAGE, G=Kind.ELEMENT)
    def below_a_half(m, F, G):
        halved = m.pointwise(lambda t: t / 2, F)
        yield Sides("dilation(F / 2, G) <= 1/4", m.dilation(halved, G), "<=", m.one / 4)

    m, (law,) = Morphology("product"), group.laws
    grades = [Fraction(1, 3), Fraction(2, 3), Fraction(1)]
    inputs = [{"F": [t], "G": [a]} for t, a in product(grades, repeat=2)]
    found = [each for each in inputs if any(SmallImages(law, Tables(m)).among([each]))]
    assert found == [each for each in inputs if each["F"][0] * each["G"][0] > Fraction(1, 2)]


@pytest.mark.parametrize(
    ("name", "top", "law"),
    [
        ("dual(conjunction=godel)", None, "lattice_property"),
        ("dual(conjunction=drastic)", 3, "generalised_idempotence"),
        ("dual(conjunction=yager(2))", None, "lattice_property"),
        ("drastic", 255, "lattice_property"),
        ("dual(implication=ql_implication(product))", 4, "lattice_property"),
        ("generalised_lukasiewicz", 4, "lattice_property"),
    ],
)
def test_laws_that_pass_plain_samples_are_refuted(name, top, law):
    assert replay(Study(name, top).verdict(law).witness.to_json(), name, top)
