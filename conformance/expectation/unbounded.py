"""Stages that leave the range of memberships: infinite empty windows, and unclipped heights."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.expectation.placement import sweep
from fuzzymorph.conformance.expectation.steps import Range, Step
from fuzzymorph.conformance.subjects.calls import Array

_ADDS_HEIGHTS = "lukasiewicz"
_LARGEST_TOP = 2**50  # sums of levels must be exact in a double


def infinities(steps: Sequence[Step], shape: tuple[int, ...]) -> Array:
    """-inf or inf at the pixels that an empty window leaves infinite, and 0 at the others."""
    image = np.zeros(shape)
    for step in steps:
        heights = {weight: 0.0 if weight else -np.inf for weight in _weights(step)}
        image = _add(replace(step, cval=0), image, heights)
    return image


def add_heights(steps: Sequence[Step]) -> bool:
    """Whether each term is a sum that is then clipped, so that the clipping can be left out."""
    return all(
        step.connective.logic == _ADDS_HEIGHTS
        and not step.connective.swapped
        and step.top <= _LARGEST_TOP
        for step in steps
    )


def unclipped_answer(steps: Sequence[Step], image: Array, *, zero: float | None = None) -> Array:
    """The steps, clipped only after the last. `zero` is another height for a weight of 0."""
    image = image.astype(np.float64)
    for step in steps:
        heights = {w: _height(step, w) if w or zero is None else zero for w in _weights(step)}
        image = _add(step, image, heights)
    top = steps[0].top
    return image.clip(0, top).astype(np.float64 if steps[0].is_float else np.min_scalar_type(top))


def unclipped_range(steps: Sequence[Step], image: Array) -> Range:
    """A weight of 0 may be the lowest height or no cell at all, which only clipping makes alike."""
    answers = [unclipped_answer(steps, image, zero=zero).astype(float) for zero in (None, -np.inf)]
    margin = sum(s.tolerance + (not s.is_float and not s.rounds_outward) for s in steps)
    return np.minimum(*answers) - margin, np.maximum(*answers) + margin


def _weights(step: Step) -> set[float]:
    return set(step.placement.weights.ravel().tolist())


def _height(step: Step, weight: float) -> float:
    """weight - 1, in the image's units and rounded as the stage rounds."""
    if step.name == "dilation":
        return step.term(weight, step.top) - step.top
    return -step.term(weight, 0)


def _add(step: Step, image: Array, heights: dict[float, float]) -> Array:
    sign = 1 if step.name == "dilation" else -1
    values, codes = np.unique(image, return_inverse=True)
    empty = -sign * np.inf
    values = np.append(values, step.cval if step.placement.border == "constant" else empty)

    def terms(weight: float) -> Array:
        height = heights[weight]
        return np.full(values.shape, empty) if height == -np.inf else values + sign * height

    combine = np.maximum if sign > 0 else np.minimum
    return sweep(codes.reshape(image.shape), step.placement, terms, combine)
