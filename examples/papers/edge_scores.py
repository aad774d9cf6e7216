"""Scoring edge detectors on synthetic scenes whose edges are known.

Each detector chooses its setting, its threshold, and whether high or low values mean an edge, on
training scenes. It is then scored on scenes that it has not seen.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from types import ModuleType

import numpy as np
from figures import Image, Run
from tqdm import tqdm

from fuzzymorph.reference.errors import import_extra

Setting = Callable[[Image], Image]
Detector = Sequence[Setting]
# From where the shapes are to the 8-bit image that a detector sees.
Camera = Callable[[Image, np.random.Generator], Image]

TOLERANCE = 2
SEED = 2000


@dataclass(frozen=True)
class Scene:
    image: Image
    edges: Image


def ndimage() -> ModuleType:
    return import_extra("scipy.ndimage", "examples")


def _nearby(values: Image) -> Image:
    """The largest value within the tolerance, by other code than that being scored."""
    return np.asarray(ndimage().maximum_filter(values, 2 * TOLERANCE + 1, mode="nearest"))


def shapes(side: int, random: np.random.Generator) -> Image:
    """A disk and a tilted square, which may overlap."""
    y, x = np.mgrid[:side, :side] / side
    (y0, x0), (y1, x1) = random.uniform(0.25, 0.75, (2, 2))
    radius, half_side = random.uniform(0.12, 0.22, 2)
    turned = ((x - x1) + 1j * (y - y1)) * np.exp(1j * random.uniform(0, np.pi))
    square = np.maximum(abs(turned.real), abs(turned.imag)) < half_side
    return np.asarray((np.hypot(y - y0, x - x0) < radius) | square)


def edges_of(inside: Image) -> Image:
    """The pixels on either side of the outline."""
    edges = np.zeros_like(inside)
    for marks, values in ((edges, inside), (edges.T, inside.T)):
        step = values[1:] != values[:-1]
        marks[1:] |= step
        marks[:-1] |= step
    return edges


def f_scores(response: Image, edges: Image) -> Image:
    """The F-score of `response >= threshold`, for each threshold from 0 to 255.

    A mark is right if an edge is within the tolerance, and an edge is found if a mark is.
    """

    def reaching(values: Image) -> Image:
        return np.cumsum(np.bincount(values.ravel(), minlength=256)[::-1])[::-1]

    precision = reaching(response[_nearby(edges)]) / np.maximum(reaching(response), 1)
    recall = reaching(_nearby(response)[edges]) / edges.sum()
    return np.asarray(2 * precision * recall / np.maximum(precision + recall, 1e-12))


def tuned(detector: Detector, training: Sequence[Scene]) -> Callable[[Image], Image]:
    """The detector at its best on the training scenes, as a function that marks edges."""
    scores = np.zeros((len(detector), 2, 256))
    for index, setting in enumerate(detector):
        for scene in training:
            response = setting(scene.image)
            scores[index] += f_scores(response, scene.edges), f_scores(~response, scene.edges)
    best, inverted, threshold = np.unravel_index(scores.argmax(), scores.shape)

    def mark(image: Image) -> Image:
        response = detector[best](image)
        return np.asarray((~response if inverted else response) >= threshold)

    return mark


def _markdown(rows: Sequence[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * len(rows[0]), *lines[1:]]) + "\n"


def measure(
    run: Run, name: str, cameras: Mapping[str, Camera], detectors: Mapping[str, Detector]
) -> dict[str, dict[str, Image]]:
    """Write the table of mean F-scores. Returns each case's first unseen scene and its marks."""
    side, training, unseen = (48, 2, 2) if run.small else (128, 20, 200)
    # The floor: thresholding the image itself, with no gradient at all.
    detectors = {**detectors, "no gradient": [np.asarray]}
    rows, errors, pictures = [["Scene", *detectors]], [], {}
    for case, camera in tqdm(cameras.items(), unit="case", leave=False, disable=None):
        random = np.random.default_rng(SEED)
        # Light on dark and dark on light in turn, as fuzzy operators treat the two differently.
        outlines = [shapes(side, random) ^ bool(n % 2) for n in range(training + unseen)]
        scenes = [Scene(camera(inside, random), edges_of(inside)) for inside in outlines]
        tests = scenes[training:]
        rows.append([case])
        pictures[case] = {"scene": tests[0].image}
        for label, detector in detectors.items():
            mark = tuned(detector, scenes[:training])
            marks = [mark(scene.image).astype(np.uint8) * 255 for scene in tests]
            scores = [f_scores(m, scene.edges)[255] for m, scene in zip(marks, tests, strict=True)]
            rows[-1].append(f"{np.mean(scores):.2f}")
            errors.append(np.std(scores, ddof=1) / np.sqrt(unseen))
            pictures[case][label] = marks[0]
    footnote = (
        f"\nMean F-score on {unseen} unseen scenes of {side} x {side}, after tuning on {training}. "
        f"Standard errors are at most {max(errors):.3f}.\n"
    )
    run.table(name, _markdown(rows) + footnote)
    return pictures
