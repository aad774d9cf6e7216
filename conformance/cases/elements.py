"""The elements of suite 2: a shape of any size, with one of several kinds of weights.

Weights are short decimals, so that they are the same on every platform, and their simplest
fractions are small enough for code that works in 64-bit integers.
"""

import math

import numpy as np

from fuzzymorph.conformance.cases.images import uniform
from fuzzymorph.conformance.subjects.calls import Array

SHAPES = ("box", "even", "disk", "diamond", "line", "ring", "scattered")
WEIGHTS = ("flat", "plateau", "cone", "gaussian", "distinct", "tiny")


def element(shape: str, sides: tuple[int, ...], weights: str = "flat") -> Array:
    """An element with these odd sides. The shape "even" is a box that is one cell longer."""
    if shape == "even":
        sides = tuple(side + (side > 1) for side in sides)
    cells: Array = _support(shape, sides) * _weights(weights, sides)
    return cells


def _offsets(sides: tuple[int, ...]) -> tuple[list[Array], int]:
    """Each cell's offsets in whole units, and the number of units from the centre to a face."""
    radii = [max(1, side // 2) for side in sides]
    unit = math.lcm(*radii)
    grids = zip(np.indices(sides), sides, radii, strict=True)
    return [(index - side // 2) * (unit // radius) for index, side, radius in grids], unit


def _support(shape: str, sides: tuple[int, ...]) -> Array:
    offsets, unit = _offsets(sides)
    squares = np.sum(np.square(offsets), axis=0)
    mask = np.ones(sides, bool)
    if shape == "disk":
        mask = squares <= unit**2
    elif shape == "diamond":
        mask = np.sum(np.abs(offsets), axis=0) <= unit
    elif shape == "ring":
        mask = (unit**2 < 4 * squares) & (4 * squares <= 5 * unit**2)
    elif shape == "scattered":
        mask = uniform(f"scattered {sides}", sides) < 1 / 2
        mask.flat[0], mask.flat[-1] = True, False
    elif shape == "line":  # from corner to corner
        steps, mask = np.arange(max(sides)), np.zeros(sides, bool)
        mask[tuple(steps * side // len(steps) for side in sides)] = True
    return mask


def _weights(kind: str, sides: tuple[int, ...]) -> Array:
    offsets, unit = _offsets(sides)
    squares, size = np.sum(np.square(offsets), axis=0) / unit**2, math.prod(sides)
    weights = np.full(sides, 0.6 if kind == "plateau" else 1.0)
    if kind == "cone":  # in hundredths, so that even a wide one has few distinct weights
        radius = max(sides) // 2
        weights = np.rint(100 - 100 * np.sqrt(squares) * radius / (radius + 1)).clip(1) / 100
    elif kind == "gaussian":  # cut off at three standard deviations
        weights = np.rint(10_000 * np.exp(-4.5 * squares)).clip(1) / 10_000
    elif kind == "distinct":
        ranks = np.argsort(uniform(f"distinct {sides}", (size,)), kind="stable").reshape(sides)
        weights = (1000 - ranks * 1000 // size) / 1000
    elif kind == "tiny":
        weights = (1 + np.floor(10 * uniform(f"tiny {sides}", sides))) / 10_000
        weights[tuple(side // 2 for side in sides)] = 1
    return weights
