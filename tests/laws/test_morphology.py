"""The same laws on other implementations than the reference, searched by Hypothesis."""

from fractions import Fraction

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.laws import HEADLINE, LAWS, Morphology, counterexample
from fuzzymorph.laws.language.minkowski import addition, subtraction


def lukasiewicz_in_floats(reflect=True):
    """A plain one-dimensional implementation, which shares no code with the reference."""

    def sweep(image, element, sign, term, best):
        middle = len(element) // 2
        return [
            best(
                term(float(weight), float(image[y]))
                for cell, weight in enumerate(element)
                if 0 <= (y := x + sign * (cell - middle)) < len(image)
            )
            for x in range(len(image))
        ]

    def implementation(operator, image, element):
        steps = {"opening": ["erosion", "dilation"], "closing": ["dilation", "erosion"]}
        for step in steps.get(operator, [operator]):
            if step == "dilation":
                sign = -1 if reflect else 1
                image = sweep(image, element, sign, lambda a, t: max(0.0, a + t - 1), max)
            else:
                image = sweep(image, element, 1, lambda a, s: min(1.0, 1 - a + s), min)
        return np.array(image)

    return implementation


@pytest.mark.parametrize("law", [*HEADLINE, "associativity", "strong_negation"])
def test_a_correct_float_implementation_passes_within_a_tolerance(law):
    m = Morphology("lukasiewicz", None, lukasiewicz_in_floats(), tolerance=Fraction(1, 10**9))
    assert counterexample(LAWS[law], m, ndims=[1], examples=25) is None


def test_without_a_tolerance_rounding_breaks_the_adjunction():
    m = Morphology("lukasiewicz", None, lukasiewicz_in_floats())
    assert counterexample(LAWS["modus_ponens"], m, grades=[0, 1, Fraction(1, 10), Fraction(1, 3)])


@pytest.mark.parametrize("law", ["adjunction", "crisp_agreement"])
def test_a_missing_reflection_is_shrunk_to_a_few_pixels(law):
    m = Morphology("lukasiewicz", None, lukasiewicz_in_floats(reflect=False))
    witness = counterexample(LAWS[law], m, ndims=[1], flat=True)
    assert all(len(value) <= 3 for value in witness.inputs.values())


def test_padding_makes_the_same_torus_as_the_wrapped_border():
    def plain(operator, image, element):
        return getattr(reference, operator)(image, element, "product", top=9)

    image = np.array([[9, 0, 4], [1, 7, 2]], dtype=object)
    element = np.array([[3, 9, 0, 5], [8, 1, 6, 2], [0, 4, 7, 9]], dtype=object)
    wrapped, padded = Morphology("product", 9), Morphology("product", 9, plain)
    for operator in ("dilation", "erosion", "opening", "closing"):
        expected = getattr(wrapped, operator)(image, element, torus=True)
        assert getattr(padded, operator)(image, element, torus=True).tolist() == expected.tolist()


def test_an_implementation_that_raises_is_not_called_again():
    calls = []

    def dying(operator, image, element):
        calls.append(operator)
        raise NotImplementedError

    with pytest.raises(NotImplementedError):
        counterexample(LAWS["idempotence"], Morphology("godel", 3, dying))
    assert calls == ["opening"]


def test_minkowski_operations_by_hand():
    frame, probe = {(x,) for x in range(6)}, {(0,), (2,)}
    assert addition({(1,), (4,)}, probe, frame) == {(1,), (3,), (4,)}
    assert subtraction({(0,), (1,), (2,), (5,)}, probe, frame) == {(0,), (5,)}
