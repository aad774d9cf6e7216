"""Calls of `fast`, OpenCV, DIPlib and scipy that do like work, each into an existing array."""

from collections.abc import Sequence
from functools import partial

import cv2
import diplib
import numpy as np
from scipy import ndimage
from timing import Call, median_seconds

from fuzzymorph import fast, reference


def _weights(element: str) -> np.ndarray:
    return np.array(reference.element(element).tolist(), float)


def ours(operator: str, image: np.ndarray, element: str, logics: Sequence[str]) -> list[Call]:
    out = np.empty_like(image)
    return [partial(getattr(fast, operator), image, element, logic, out=out) for logic in logics]


def opencv(operator: str, image: np.ndarray, element: str) -> Call:
    """Flat morphology on the element's footprint."""
    function = cv2.dilate if operator == "dilation" else cv2.erode
    footprint = (_weights(element) > 0).astype(np.uint8)
    call = partial(function, image, footprint, dst=np.empty_like(image))

    def time_on(threads: int) -> float:
        cv2.setNumThreads(threads)
        return median_seconds(call, 1)

    # Threads can slow OpenCV down, so it gets whichever number suits it.
    cv2.setNumThreads(min([1, fast.get_threads()], key=time_on))
    return call


def _heights(image: np.ndarray, element: str) -> tuple[np.ndarray, np.ndarray]:
    """The element's cells, and the heights that Łukasiewicz's logic gives them."""
    weights = _weights(element)
    return weights > 0, (weights - 1) * (
        np.iinfo(image.dtype).max if image.dtype.kind == "u" else 1
    )


def dip(operator: str, image: np.ndarray, element: str) -> Call:
    """Additive morphology on the element's cells."""
    diplib.SetNumberOfThreads(fast.get_threads())
    shape = diplib.SE(diplib.Image(np.where(*_heights(image, element), -np.inf), None))
    source, target = diplib.Image(image, None), diplib.Image(np.empty_like(image), None)
    return partial(getattr(diplib, operator.title()), source, out=target, se=shape)


def scipy(operator: str, image: np.ndarray, element: str) -> Call:
    """Additive morphology on the element's cells."""
    cells, heights = _heights(image, element)
    function = getattr(ndimage, f"grey_{operator}")
    return partial(function, image, footprint=cells, structure=heights, output=np.empty_like(image))


PEERS = {"OpenCV": opencv, "DIPlib": dip, "scipy": scipy}
