"""Counting the float results that are exactly rounded, and how often that takes the reference."""

from fractions import Fraction
from unittest import mock

import numpy as np
from samples import CONE, photograph
from timing import print_table

from fuzzymorph import fast, reference
from fuzzymorph.fast.maps.curves import is_curved
from fuzzymorph.fast.maps.floats import RoundedSection
from fuzzymorph.fast.maps.sections import Section
from fuzzymorph.reference.families import example_logics
from fuzzymorph.reference.reals.rounding import to_float

WEIGHTS = [0.1, 0.65, 0.97]


def _values(rng: np.random.Generator, dtype: str) -> np.ndarray:
    """Uniform values, values of every size down to the subnormals, and values near 1."""
    least = np.log2(np.finfo(dtype).smallest_subnormal)
    small, gaps = 2 ** rng.uniform(least, 0, 5), np.finfo(dtype).eps ** rng.random(5)
    return np.concatenate([rng.random(30), small, 1 - gaps]).astype(dtype)


def _row(dtype: str, logics: list[str]) -> list[str]:
    rng, agreements = np.random.default_rng(0), []
    for logic in logics:
        for weight in WEIGHTS:
            image = _values(rng, dtype)
            for operator, direction in (("dilation", "up"), ("erosion", "down")):
                found = getattr(fast, operator)(image, [weight], logic).tolist()
                exact = getattr(reference, operator)(image, [weight], logic)
                agreements += [
                    value == to_float(x, dtype, direction)
                    for value, x in zip(found, exact, strict=True)
                ]
    image, asked = photograph(dtype)[:512, :512], 0
    for logic in logics:
        ask = RoundedSection._by_reference
        with mock.patch.object(
            RoundedSection, "_by_reference", autospec=True, side_effect=ask
        ) as spy:
            fast.opening(image, CONE, logic)
        asked += spy.call_count
    return [
        dtype,
        f"{len(agreements):,} in {len(logics)} logics",
        f"{sum(agreements):,}",
        f"{asked:,}",
    ]


def report() -> None:
    logics = [
        name
        for name in example_logics()
        if is_curved(Section(reference.logic(name), "conjunction", Fraction(3, 5)))
    ]
    header = ["Type", "Values", "Exactly rounded", "Terms that an opening left to the reference"]
    print_table(header, (_row(dtype, logics) for dtype in ("float32", "float64")))
