"""Figure 1 of Maragos, Tzouvaras and Stamou, and their claim about edges in noise, measured.

The paper is Lattice Fuzzy Signal Operators and Generalized Image Gradients. It gives neither its
structuring function nor Yager's p: a parabola and p = 2 are our choices.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from edge_scores import SEED, Camera, Detector, measure, ndimage
from figures import Image, Run, in_bytes, start

from fuzzymorph import fast

YAGER = "yager(p=2)"
TITLE = "After Maragos, Tzouvaras and Stamou, figure 1"
# The smallest flat element is a cross, so the fuzzy gradients get one too.
CROSS = [[0, 0.75, 0], [0.75, 1, 0.75], [0, 0.75, 0]]
NORMS = ("godel", "product", YAGER)
FUZZY_GRADIENTS: dict[str, Callable[..., Image]] = {
    "hybrid": fast.hybrid_gradient,
    "FuzzyEdge min": fast.fuzzy_edge_min,
    "FuzzyEdge max": fast.fuzzy_edge_max,
}


def salt_and_pepper(image: Image, share: float, random: np.random.Generator) -> Image:
    """Their grey kind: a share of the pixels is replaced by uniformly random levels."""
    levels = random.integers(0, 256, image.shape, np.uint8)
    return np.where(random.random(image.shape) < share, levels, image)


def gradients(image: Image, radius: int) -> dict[str, Image]:
    parabola = f"parabola({radius}, ndim={image.ndim})"
    flat = fast.gradient(image, f"box({2 * radius + 1}, ndim={image.ndim})")
    return {"flat": flat} | {name: f(image, parabola, YAGER) for name, f in FUZZY_GRADIENTS.items()}


def signals(run: Run) -> None:
    x = np.linspace(0, 1, 240)
    signal = in_bytes(0.5 + 0.25 * np.sin(14 * x) + 0.2 * np.sin(47 * x) * np.cos(5 * x))
    columns = {
        "flat": ("box(25, ndim=1)", "godel"),
        "minimum": ("parabola(12, ndim=1)", "godel"),
        "Yager": ("parabola(12, ndim=1)", YAGER),
    }
    rows = [
        {"dilation": fast.dilation, "erosion": fast.erosion},
        {"closing": fast.closing, "opening": fast.opening},
    ]
    figure, panels = run.page(f"{TITLE}, rows 1 and 2", 2, 3, 0.9)
    for row, operators in zip(panels, rows, strict=True):
        for panel, (label, choice) in zip(row, columns.items(), strict=True):
            panel.plot(signal / 255, color="black", linewidth=1)
            for style, (name, operator) in zip(("--", ":"), operators.items(), strict=True):
                panel.plot(operator(signal, *choice) / 255, style, label=name)
            panel.set(title=label, xticks=[], ylim=(-0.2, 1.05), yticks=[0, 1])
        row[0].legend(ncols=2, loc="lower center", fontsize=8)
    run.save(figure, "maragos_signals.png")


def photographs(run: Run) -> None:
    noisy = salt_and_pepper(run.photo, 0.05, np.random.default_rng(SEED))
    rows = {
        label: {"image": image} | gradients(image, 1)
        for label, image in {"clean": run.photo, "5% noise": noisy}.items()
    }
    run.grid("maragos_edges.png", f"{TITLE}, rows 3 and 4", rows)


def steps(run: Run) -> None:
    step = in_bytes(0.5 + 0.4 * np.tanh(np.arange(-100, 100) / 3))
    figure, panels = run.page(f"{TITLE}, rows 5 to 7", 5, 3, 0.5)
    for column, share in zip(panels.T, (0, 0.03, 0.15), strict=True):
        signal = salt_and_pepper(step, share, np.random.default_rng(SEED))
        column[0].set_title(f"{share:.0%} noise")
        curves = {"signal": signal} | gradients(signal, 3)
        for panel, (label, curve) in zip(column, curves.items(), strict=True):
            panel.axvline(100, color="C1", linewidth=3, alpha=0.4)
            panel.plot(curve / 255, color="black", linewidth=1)
            panel.set(xticks=[], ylim=(-0.05, 1.05), yticks=[0, 1], ylabel=label * (share == 0))
    run.save(figure, "maragos_steps.png")


def two_greys(dark: float, bright: float, blur: float, share: float) -> Camera:
    def camera(inside: Image, random: np.random.Generator) -> Image:
        scene = ndimage().gaussian_filter(np.where(inside, bright, dark), blur)
        return salt_and_pepper(in_bytes(scene), share, random)

    return camera


def after_median(image: Image, element: str) -> Image:
    smooth = ndimage().median_filter(image, 3)
    return np.asarray(fast.gradient(smooth, element))


def detectors(radii: tuple[int, ...]) -> dict[str, Detector]:
    flat = [name for r in radii for name in (f"box({2 * r + 1})", f"diamond({r})")]
    peaks = [CROSS] + [f"{shape}({r})" for r in radii for shape in ("parabola", "cone")]
    fuzzy = [(element, norm) for element in peaks for norm in NORMS]
    found: dict[str, Detector] = {"flat": [partial(fast.gradient, element=e) for e in flat]}
    for name, operator in FUZZY_GRADIENTS.items():
        found[name] = [partial(operator, element=e, logic=norm) for e, norm in fuzzy]
    # The control: the usual remedy for impulses.
    return found | {"median, then flat": [partial(after_median, element=e) for e in flat]}


def experiment(run: Run) -> None:
    signals(run)
    photographs(run)
    steps(run)

    cameras = {
        f"{dark} to {bright}, {kind}, {share:.0%}": two_greys(dark, bright, blur, share)
        for kind, blur in {"sharp": 0, "blurred": 1.5}.items()
        for dark, bright in ((0.1, 0.9), (0.3, 0.7), (0.55, 0.95))
        for share in (0, 0.03, 0.15)
        if not run.small or (kind == "sharp" and dark == 0.1 and share != 0.03)
    }
    marks = measure(run, "maragos_scores.md", cameras, detectors((1,) if run.small else (1, 2, 3)))
    noisiest = {case: row for case, row in marks.items() if case.endswith("15%")}
    run.grid("maragos_scores.png", "Edges in salt and pepper: what each gradient marks", noisiest)


if __name__ == "__main__":
    start(experiment, __doc__)
