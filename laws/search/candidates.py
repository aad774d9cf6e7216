"""Inputs that are likely to break a law of operators, given how its premises fail."""

from collections.abc import Iterator, Sequence

import numpy as np

from fuzzymorph.laws.catalogue import LAWS
from fuzzymorph.laws.catalogue.theorems import MONOTONICITY
from fuzzymorph.laws.language.inputs import Inputs, Space
from fuzzymorph.laws.language.morphology import Image, Morphology
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.verdicts.witness import Witness

_PAIRS = 250


def suspects(search: Search, failures: Sequence[Witness]) -> Iterator[Inputs]:
    """On one pixel a law of operators is one of connectives, so the same grades often break it."""
    for failure in failures:
        if failure.law in LAWS:
            grades = list(dict.fromkeys(failure.inputs.values()))
            yield from search.grid(grades)
            if failure.law in MONOTONICITY:  # which shows only where two terms compete
                space = Space([search.m.zero, search.m.one, *grades], ndims=[1], longest=2)
                yield from (space.draw(search.law, search.random.choice) for _ in range(_PAIRS))
        elif failure.law == "weight_absorption":
            yield from _with_every_weight(search.m, **failure.inputs)


def _with_every_weight(m: Morphology, h: int, t: int) -> Iterator[Inputs]:
    """Against generalised idempotence: B has each weight, and fits its own copy in one way only."""
    B = np.array([m.one, *m.levels()[1:]], dtype=object)

    def spot(level: int, background: int) -> Image:
        return np.array([background] * len(B) + [level] + [background] * len(B), dtype=object)

    A = m.dilation(spot(h, m.zero), B, torus=True)
    for F in (m.dilation(spot(t, m.zero), A, torus=True), m.erosion(spot(t, m.one), A, torus=True)):
        yield {"F": F.tolist(), "H": A.tolist(), "B": B.tolist()}
