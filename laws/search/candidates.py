"""Builds likely counterexamples to a law of operators from the witnesses against its premises."""

from collections.abc import Iterator, Sequence

import numpy as np

from fuzzymorph.laws.catalogue import LAWS
from fuzzymorph.laws.catalogue.theorems import MONOTONICITY
from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.inputs import Inputs, Space
from fuzzymorph.laws.language.morphology import Image, Morphology
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.verdicts.witness import Witness

_PAIRS = 250
_HALVES_OF_ADJUNCTION = ("modus_ponens", "implication_introduction")


def candidates(search: Search, failures: Sequence[Witness]) -> Iterator[Inputs]:
    """Inputs made of the grades in `failures`.

    On one pixel a law of operators becomes a law of connectives, so the same grades often break it.
    """
    for failure in failures:
        if failure.law in LAWS:
            grades = list(dict.fromkeys(failure.inputs.values()))
            yield from search.grid(grades)
            if search.law.id == "lattice_property" and failure.law in _HALVES_OF_ADJUNCTION:
                yield _either_side_of_a_gap(search.m, failure)
            if failure.law in MONOTONICITY:
                # A lack of monotonicity shows only in a maximum or minimum of two terms.
                space = Space([search.m.zero, search.m.one, *grades], ndims=[1], longest=2)
                yield from (space.draw(search.law, search.random.choice) for _ in range(_PAIRS))
        elif failure.law == "weight_absorption":
            yield from _with_every_weight(search.m, failure.inputs["h"], failure.inputs["t"])


def _either_side_of_a_gap(m: Morphology, failure: Witness) -> Inputs:
    """Two open objects, or closed ones, from a weight and a value that break an adjunction.

    The element's full weights straddle the gap only in their union, and there its centre acts.
    """
    weight, value = failure.inputs.values()
    end = m.one if failure.law == "modus_ponens" else m.zero
    F = [end] * 3 + [value] * 4
    return {"F": F, "H": F[::-1], "G": [m.one, weight, m.one]}


def _with_every_weight(m: Morphology, h: Grade, t: Grade) -> Iterator[Inputs]:
    """Inputs against generalised idempotence, from levels at which absorption fails.

    B holds every weight, in an order that lets it fit its own copy at one position only.
    """
    B = np.array([m.one, *m.levels()[1:]], dtype=object)

    def impulse(level: int, background: int) -> Image:
        return np.array([background] * len(B) + [level] + [background] * len(B), dtype=object)

    A = m.dilation(impulse(h, m.zero), B, torus=True)
    for F in (
        m.dilation(impulse(t, m.zero), A, torus=True),
        m.erosion(impulse(t, m.one), A, torus=True),
    ):
        yield {"F": F.tolist(), "H": A.tolist(), "B": B.tolist()}
