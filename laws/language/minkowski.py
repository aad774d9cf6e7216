"""Binary morphology on sets of points. It shares nothing with the operators that it checks."""

from operator import add, sub
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.language.algebra import Grade

Points = set[tuple[int, ...]]


def addition(shape: Points, probe: Points, frame: Points) -> Points:
    """The points of the frame that are a point of the shape plus a point of the probe."""
    return {tuple(map(add, x, b)) for x in shape for b in probe} & frame


def subtraction(shape: Points, probe: Points, frame: Points) -> Points:
    """The points of the frame from which the probe reaches no background."""
    return frame - {tuple(map(sub, x, b)) for x in frame - shape for b in probe}


def points(mask: NDArray[Any]) -> Points:
    return {index for index in np.ndindex(mask.shape) if mask[index]}


def origin(element: NDArray[Any]) -> tuple[int, ...]:
    return tuple(side // 2 for side in element.shape)


def offsets(mask: NDArray[Any]) -> Points:
    """The cells of an element, counted from its origin."""
    return {tuple(map(sub, index, origin(mask))) for index in points(mask)}


def frame_of(image: NDArray[Any]) -> Points:
    return set(np.ndindex(image.shape))


def drawn(shape: Points, like: NDArray[Any], one: Grade) -> NDArray[Any]:
    """A set as an image: `one` on it and zero elsewhere."""
    image = np.full(like.shape, one * 0, dtype=object)
    for index in shape:
        image[index] = one
    return image
