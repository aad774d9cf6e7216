"""Timing `fast` beside other libraries, on a photograph and on noise."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import reconstruction
from peers import PEERS, opencv, ours
from samples import CONE, GONZALEZ, IMAGES, photograph, volume
from timing import Comparison, compare, milliseconds, print_table, verdict

from fuzzymorph import fast

LINEAR = ["godel", "lukasiewicz", "product"]
MIXED = [*LINEAR, "yager(p=2)", "dual(implication=mamdani)"]
CURVED = ["yager(p=2)", "frank(base=2)", "aczel_alsina(p=2)", "uninorm_logit"]
NARROW_WIDTHS = [3, 5, 7]
WIDE_WIDTHS = [15, 31, 51, 101]
OPERATORS = ["dilation", "erosion"]
HEADER = ["Work", "Image", "fast", "Beside", "Median ratio", "Target"]
Row = list[str]


class Work(NamedTuple):
    name: str
    dtype: str
    element: str
    logics: Sequence[str]
    peer: str
    limit: float | None  # of our time over the peer's


def _row(name: str, image: str, peer: str, results: list[Comparison], limit: float | None) -> Row:
    """The worst of the comparisons."""
    worst = max(results, key=lambda result: result.ratio)
    faster = limit is not None and limit < 1
    ratio = f"{1 / worst.ratio:.3g}x faster" if faster else f"{worst.ratio:#.3g}x its time"
    target = "none"
    if limit is not None:
        wanted = f"{1 / limit:g}x faster" if faster else f"at most {limit:g}x"
        target = f"{wanted}: {verdict(worst.ratio <= limit)}"
    beside = f"{peer}, {milliseconds(worst.theirs)}"
    return [name, image, milliseconds(worst.ours), beside, ratio, target]


def timed(work: Work, rounds: int, images: Mapping[str, np.ndarray] | None = None) -> Iterator[Row]:
    images = images or {name: make(work.dtype) for name, make in IMAGES.items()}
    for name, image in images.items():
        results = []
        for operator in OPERATORS:
            calls = ours(operator, image, work.element, work.logics)
            results += compare(calls, PEERS[work.peer](operator, image, work.element), rounds)
        yield _row(work.name, name, work.peer, results, work.limit)


def flat(widths: Sequence[int], limit: float | None) -> Iterator[Work]:
    for width in widths:
        for name, element in (("box", f"box({width})"), ("disk", f"disk({width // 2})")):
            for operator in OPERATORS:
                (call,) = ours(operator, photograph(), element, ["godel"])
                assert np.array_equal(call(), opencv(operator, photograph(), element)())
            yield Work(
                f"uint8, flat {name}, {width} wide", "uint8", element, ["godel"], "OpenCV", limit
            )


def bytes_by_cone(limit: float | None) -> Work:
    return Work("uint8, cone", "uint8", CONE, MIXED, "OpenCV", limit)


def bytes_by_gonzalez(limit: float | None) -> Work:
    return Work("uint8, González's 3x3", "uint8", GONZALEZ, MIXED, "OpenCV", limit)


def linear_cone(dtype: str, limit: float | None) -> Work:
    return Work(f"{dtype}, cone, linear logics", dtype, CONE, LINEAR, "OpenCV", limit)


def _large_images(rounds: int) -> Iterator[Row]:
    for work in (
        linear_cone("float32", 1),
        linear_cone("float64", None),
        linear_cone("uint16", 1.5),
        bytes_by_cone(1.5),
        bytes_by_gonzalez(1),
        *flat(NARROW_WIDTHS, 1),
        Work("float32, cone, curved logics", "float32", CONE, CURVED, "DIPlib", 1 / 4),
        Work("float64, cone, curved logics", "float64", CONE, CURVED, "DIPlib", 2),
    ):
        yield from timed(work, rounds)


def _small_images(rounds: int) -> Iterator[Row]:
    for work in (bytes_by_gonzalez(4), bytes_by_cone(4), linear_cone("float32", 4)):
        images = {name: make(work.dtype)[128:192, 192:256].copy() for name, make in IMAGES.items()}
        yield from timed(work._replace(name=f"64x64, {work.name}"), rounds, images)


def _intersections(rounds: int) -> Iterator[Row]:
    for name, make in IMAGES.items():
        first = make("float32")
        second = first.T.copy()
        calls = [partial(fast.intersection, first, second, logic) for logic in LINEAR]
        results = compare(calls, partial(np.multiply, first, second), rounds)
        yield _row("float32, `intersection`, linear logics", name, "numpy's `f * g`", results, 3)


def _photograph_only(rounds: int) -> Iterator[Row]:
    for work in (
        *flat(WIDE_WIDTHS, 1.2),
        Work("uint16, cone", "uint16", CONE, MIXED, "DIPlib", 1 / 8),
        Work("uint8, cone", "uint8", CONE, ["lukasiewicz"], "scipy", 1 / 15),
    ):
        yield from timed(work, rounds, {"photograph": photograph(work.dtype)})
    ball = "parabola(radius=2, ndim=3)"
    work = Work("uint8, 5³ fuzzy ball", "uint8", ball, MIXED, "DIPlib", 1 / 15)
    yield from timed(work, min(rounds, 3), {"256³ volume": volume()})


def report(rounds: int) -> None:
    parts = (_large_images, _small_images, _intersections, reconstruction.rows, _photograph_only)
    print_table(HEADER, (row for part in parts for row in part(rounds)))
