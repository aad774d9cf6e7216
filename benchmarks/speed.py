"""Timing `fast` against OpenCV, DIPlib and scipy, each writing into an existing array."""

from collections.abc import Iterator, Sequence
from functools import partial

import cv2
import diplib
import numpy as np
from samples import CONE, photograph, volume
from scipy import ndimage
from timing import Call, compare, median_seconds, milliseconds, print_table, seconds, verdict

from fuzzymorph import fast, reference

MONOTONE = ["godel", "lukasiewicz", "product", "yager(p=2)", "dual(implication=mamdani)"]
LINEAR = ["godel", "lukasiewicz", "product"]
TRANSCENDENTAL = ["yager(p=2)", "frank(base=2)", "aczel_alsina(p=2)", "uninorm_logit"]
FLAT_WIDTHS = [3, 5, 7, 15, 31, 51, 101]
OPERATORS = ["dilation", "erosion"]
Row = list[str]


def _weights(element: str) -> np.ndarray:
    return np.array(reference.element(element).tolist(), float)


def _ours(operator: str, image: np.ndarray, element: str, logics: Sequence[str]) -> list[Call]:
    out = np.empty_like(image)
    return [partial(getattr(fast, operator), image, element, logic, out=out) for logic in logics]


def _opencv(operator: str, image: np.ndarray, element: str) -> Call:
    function = cv2.dilate if operator == "dilation" else cv2.erode
    footprint = (_weights(element) > 0).astype(np.uint8)
    call = partial(function, image, footprint, dst=np.empty_like(image))

    def time_on(threads: int) -> float:
        cv2.setNumThreads(threads)
        return median_seconds(call, 1)

    # Threads can slow OpenCV down, so it gets whichever number suits it.
    cv2.setNumThreads(min([1, fast.get_threads()], key=time_on))
    return call


def _non_flat(operator: str, image: np.ndarray, element: str) -> dict[str, Call]:
    """Additive morphology on the same cells, with the heights that Łukasiewicz's logic has."""
    weights, out = _weights(element), np.empty_like(image)
    top = np.iinfo(image.dtype).max if image.dtype.kind == "u" else 1
    heights = (weights - 1) * top
    shape = diplib.SE(diplib.Image(np.where(weights > 0, heights, -np.inf), None))
    source, target = diplib.Image(image, None), diplib.Image(out, None)
    function = getattr(ndimage, f"grey_{operator}")
    return {
        "DIPlib": partial(getattr(diplib, operator.title()), source, out=target, se=shape),
        "scipy": partial(function, image, footprint=weights > 0, structure=heights, output=out),
    }


def _beside_opencv(
    work: str, element: str, logics: Sequence[str], limit: float, rounds: int
) -> Row:
    image = photograph()
    comparisons = [
        result
        for operator in OPERATORS
        for result in compare(
            _ours(operator, image, element, logics), _opencv(operator, image, element), rounds
        )
    ]
    worst = max(comparisons, key=lambda result: result.ratio)
    return [
        work,
        milliseconds(worst.ours),
        f"OpenCV, {milliseconds(worst.theirs)}",
        f"{worst.ratio:.2g}x its time",
        f"at most {limit:g}x: {verdict(worst.ratio <= limit)}",
    ]


def _beside_non_flat(
    work: str,
    image: np.ndarray,
    element: str,
    logics: Sequence[str],
    least: int | None,
    rounds: int,
    peers: Sequence[str] = ("DIPlib", "scipy"),
) -> Row:
    comparisons = []
    for operator in OPERATORS:
        calls = _non_flat(operator, image, element)
        peer = min(peers, key=lambda name: seconds(calls[name]))
        ours = _ours(operator, image, element, logics)
        comparisons += [(result, peer) for result in compare(ours, calls[peer], rounds)]
    worst, peer = max(comparisons, key=lambda pair: pair[0].ratio)
    return [
        work,
        milliseconds(worst.ours),
        f"{peer}, {milliseconds(worst.theirs)}",
        f"{1 / worst.ratio:.3g}x faster",
        "none" if least is None else f"{least}x: {verdict(1 / worst.ratio >= least)}",
    ]


def fuzzy_bytes(rounds: int) -> Iterator[Row]:
    for path in fast.code_paths():
        for name, element in (("7x7 cone", CONE), ("González's 3x3", "gonzalez(e=1/2)")):
            with fast.code_path(path):
                limit = 1.5 if path == "avx512" else 3
                row = _beside_opencv(f"uint8, {name}, {path}", element, MONOTONE, limit, rounds)
            yield row


def flat_bytes(rounds: int) -> Iterator[Row]:
    for width in FLAT_WIDTHS:
        for name, element in (("box", f"box({width})"), ("disk", f"disk({width // 2})")):
            for operator in OPERATORS:
                (ours,) = _ours(operator, photograph(), element, ["godel"])
                assert np.array_equal(ours(), _opencv(operator, photograph(), element)())
            yield _beside_opencv(
                f"uint8, flat {name}, {width} wide", element, ["godel"], 1.2, rounds
            )


def deep_pixels(rounds: int) -> Iterator[Row]:
    beside = partial(_beside_non_flat, rounds=rounds)
    singles, doubles = photograph("float32"), photograph("float64")
    yield beside("uint8, cone", photograph(), CONE, ["lukasiewicz"], 15, peers=["scipy"])
    yield beside("uint16, cone", photograph("uint16"), CONE, MONOTONE, 8)
    yield beside("float32, cone, linear logics", singles, CONE, LINEAR, 8)
    yield beside("float32, cone, transcendental logics", singles, CONE, TRANSCENDENTAL, 2)
    yield beside("float64, cone, linear logics", doubles, CONE, LINEAR, None)
    yield beside("float64, cone, transcendental logics", doubles, CONE, TRANSCENDENTAL, None)
    ball = "parabola(radius=2, ndim=3)"
    yield beside("uint8, 256³ volume, 5³ fuzzy ball", volume(), ball, MONOTONE, 15)


def report(rounds: int) -> None:
    diplib.SetNumberOfThreads(fast.get_threads())
    rows = (row for part in (fuzzy_bytes, deep_pixels, flat_bytes) for row in part(rounds))
    print_table(["Work", "fast", "Beside", "Median ratio", "Target"], rows)
