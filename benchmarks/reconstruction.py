"""Timing the reconstruction against DIPlib, on a photograph, on noise and along a winding path."""

from collections.abc import Iterator
from functools import partial

import diplib
import numpy as np
from skimage import data
from timing import compare, milliseconds, verdict

from fuzzymorph import fast

SIDE = 1024
DOME_HEIGHT = 40
Pair = tuple[np.ndarray, np.ndarray]


def domes(mask: np.ndarray) -> Pair:
    """The marker of the h-dome transform, and the mask."""
    return np.maximum(mask, DOME_HEIGHT) - DOME_HEIGHT, mask


def from_the_edge(mask: np.ndarray) -> Pair:
    marker = mask.copy()
    marker[1:-1, 1:-1] = 0
    return marker, mask


def winding_path(side: int) -> Pair:
    """Every other row, joined at alternate ends, with a marker on the first pixel."""
    marker, mask = np.zeros((2, side, side), np.uint8)
    marker[0, 0] = mask[::2] = mask[1::4, -1] = mask[3::4, 0] = 255
    return marker, mask


def _beside_diplib(work: str, image: str, pairs: list[Pair], limit: int, rounds: int) -> list[str]:
    comparisons = []
    for pair in pairs:
        ours = partial(fast.reconstruction, *pair, "box(3)")
        theirs = partial(diplib.MorphologicalReconstruction, *pair, connectivity=2)
        assert np.array_equal(ours(), theirs())
        comparisons += compare([ours], theirs, rounds)
    worst = max(comparisons, key=lambda result: result.ratio)
    return [
        work,
        image,
        milliseconds(worst.ours),
        f"DIPlib, {milliseconds(worst.theirs)}",
        f"{worst.ratio:.2g}x its time",
        f"at most {limit}x: {verdict(worst.ratio <= limit)}",
    ]


def rows(rounds: int) -> Iterator[list[str]]:
    images = {
        "photograph": np.tile(data.camera(), (SIDE // 512, SIDE // 512)),
        "noise": np.random.default_rng(0).integers(0, 256, (SIDE, SIDE), np.uint8),
    }
    for name, mask in images.items():
        pairs = [domes(mask), from_the_edge(mask)]
        yield _beside_diplib(f"`reconstruction`, {SIDE}x{SIDE}", name, pairs, 1, rounds)
    marker, mask = winding_path(512)
    pairs = [(marker, mask), (marker.T.copy(), mask.T.copy())]
    yield _beside_diplib("`reconstruction`, 512x512", "winding path", pairs, 2, rounds)

    small, large = (partial(fast.reconstruction, *winding_path(n), "box(3)") for n in (512, 2048))
    (growth,) = compare([large], small, rounds)
    yield [
        "`reconstruction`, 2048x2048",
        "winding path",
        milliseconds(growth.ours),
        f"itself at 512x512, {milliseconds(growth.theirs)}",
        f"{growth.ratio / 16:.2g}x its time per pixel",
        f"at most 1.5x: {verdict(growth.ratio / 16 <= 1.5)}",
    ]
