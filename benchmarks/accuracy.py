"""Measuring how far float results lie from the reference's exact values."""

from fractions import Fraction

import numpy as np
from timing import print_table, verdict

from fuzzymorph import fast, reference
from fuzzymorph.reference.families import example_logics
from fuzzymorph.reference.reals.rounding import to_float

WEIGHTS = [0.1, 0.65, 0.97]
VALUES = 40


def _row(dtype: str) -> list[str]:
    rng = np.random.default_rng(0)
    logics = [name for name in example_logics() if not fast.is_exact(name)]
    beyond, steps = [], []
    for logic in logics:
        for weight in WEIGHTS:
            image = rng.random(VALUES).astype(dtype)
            for operator, direction, sign in (("dilation", "up", 1), ("erosion", "down", -1)):
                found = getattr(fast, operator)(image, [weight], logic)
                exact = getattr(reference, operator)(image, [weight], logic)
                for value, x in zip(found.tolist(), exact, strict=True):
                    rounded = to_float(x, dtype, direction)
                    beyond.append(sign * float(Fraction(value) - Fraction(rounded)))
                    steps.append(float(np.spacing(np.dtype(dtype).type(rounded))))
    met = all(
        0 <= x <= fast.error_bound(dtype) + step for x, step in zip(beyond, steps, strict=True)
    )
    return [
        dtype,
        f"{len(beyond):,} in {len(logics)} logics",
        f"{beyond.count(0) / len(beyond):.1%}",
        f"{max(beyond):.1e}",
        str(sum(x < 0 for x in beyond)),
        f"{fast.error_bound(dtype):.1e} and one rounding: {verdict(met)}",
    ]


def report() -> None:
    header = ["Type", "Values", "Exactly rounded", "Furthest from that", "Inside", "Bound"]
    print_table(header, map(_row, ["float32", "float64"]))
