"""Figures 2 and 3 of González, Ruiz and Torrens, and their claim about soft edges, measured.

The paper is Opening and Closing Operators in Fuzzy Morphology Using Conjunctive Uninorms.
"""

from functools import partial

import numpy as np
from edge_scores import Camera, Detector, measure, ndimage
from figures import Image, Run, in_bytes, start

from fuzzymorph import fast

FIGURES = {
    2: {
        "idempotent, √(1 − x²)": "uninorm_idempotent(negation=yager(2))",
        "idempotent, 1 − x": "uninorm_idempotent",
    },
    3: {
        "logit": "uninorm_logit",
        "rational": "uninorm_rational",
        "Łukasiewicz": "lukasiewicz",
    },
}
OPERATORS = {"dilation": fast.dilation, "erosion": fast.erosion, "gradient": fast.gradient}


def their_element(logic: str) -> str:
    return f"gonzalez(logic={logic})"


def edge(contrast: float, blur: float, noise: float) -> Camera:
    """A step of that height at a random grey level, blurred, in Gaussian noise."""

    def camera(inside: Image, random: np.random.Generator) -> Image:
        step = ndimage().gaussian_filter(inside * 1.0, blur)
        ground = random.uniform(0.05, 0.95 - contrast)
        return in_bytes(ground + contrast * step + random.normal(0, noise, inside.shape))

    return camera


def detectors() -> dict[str, Detector]:
    theirs: dict[str, Detector] = {
        label: [partial(fast.gradient, element=their_element(logic), logic=logic)]
        for label, logic in (FIGURES[2] | FIGURES[3]).items()
    }
    # The control: the same t-norm, with the 0.86 of their element raised to 1.
    return theirs | {"Łukasiewicz, flat": [partial(fast.gradient, element="box(3)")]}


def experiment(run: Run) -> None:
    for number, logics in FIGURES.items():
        rows = {
            label: {
                name: f(run.photo, their_element(logic), logic) for name, f in OPERATORS.items()
            }
            for label, logic in logics.items()
        }
        title = f"After González, Ruiz and Torrens, figure {number}"
        run.grid(f"gonzalez_{number}.png", title, rows)

    steps = {"hard": (0.4, 0), "faint": (0.1, 0), "very faint": (0.05, 0), "blurred": (0.4, 2)}
    cameras = {
        f"{kind}, noise {noise}": edge(contrast, blur, noise)
        for noise in ((0.01,) if run.small else (0.01, 0.03))
        for kind, (contrast, blur) in steps.items()
        if not (run.small and kind in ("very faint", "blurred"))
    }
    marks = measure(run, "gonzalez_scores.md", cameras, detectors())
    run.grid("gonzalez_scores.png", "Soft edges: what each gradient marks", marks)


if __name__ == "__main__":
    start(experiment, __doc__)
