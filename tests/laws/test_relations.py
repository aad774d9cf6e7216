"""A clause with an unknown relation is refused, and never given a verdict."""

import pytest

from fuzzymorph.laws import Kind, Law, Sides, Study, follows_from
from fuzzymorph.reference import InputError


def first_weight_against_conjunction(relation):
    def sides(m, a, t):
        yield Sides("a against C(a, t)", a, relation, m.C(a, t))

    return Law("mine", "", "", "", {"a": Kind.GRADE, "t": Kind.GRADE}, sides)


@pytest.mark.parametrize("relation", [">=", ">", "==", "!="])
@pytest.mark.parametrize(
    "decide",
    [
        lambda law: Study("godel").verdict(law),
        lambda law: Study("godel", top=4).verdict(law),
        lambda law: follows_from(law, given="residuation"),
    ],
    ids=["interval", "chain", "quantified"],
)
def test_an_unknown_relation_is_refused(decide, relation):
    with pytest.raises(InputError, match=f"unknown relation '{relation}'"):
        decide(first_weight_against_conjunction(relation))


def test_a_law_of_operators_is_refused_too():
    def sides(m, F, G):
        yield Sides("F against its opening", F, ">=", m.opening(F, G))

    law = Law("mine", "", "", "", {"F": Kind.IMAGE, "G": Kind.ELEMENT}, sides)
    with pytest.raises(InputError, match="unknown relation '>='"):
        Study("godel").verdict(law)
