"""A small Python subject: `fuzzymorph certify plain_numpy.py`."""

import numpy as np

logics = ["godel", "lukasiewicz"]
dtypes = ["float32", "float64"]


def dilation(image, element, logic):
    result = np.zeros_like(image)
    for weight, here, there in overlaps(image, element, direction=-1):
        t = image[there]
        term = np.minimum(weight, t) if logic == "godel" else weight + t - 1
        result[here] = np.maximum(result[here], term)
    return result


def erosion(image, element, logic):
    result = np.ones_like(image)
    for weight, here, there in overlaps(image, element, direction=+1):
        s = image[there]
        term = np.where(weight <= s, 1, s) if logic == "godel" else 1 - weight + s
        result[here] = np.minimum(result[here], term)
    return result


def overlaps(image, element, direction):
    """Each weight, the pixels x for which x + direction * offset is inside, and those places."""
    for index, weight in np.ndenumerate(element.astype(image.dtype)):
        shifts = direction * (np.array(index) - np.array(element.shape) // 2)
        axes = list(zip(shifts, image.shape, strict=True))
        here = tuple(slice(max(0, -shift), max(0, length - shift)) for shift, length in axes)
        there = tuple(slice(max(0, shift), max(0, length + shift)) for shift, length in axes)
        yield weight, here, there
