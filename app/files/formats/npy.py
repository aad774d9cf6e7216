"""numpy's .npy, never unpickled."""

import io

import numpy as np
from numpy.lib import format as npy_format

from fuzzymorph.files import narrowing
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.picture import Picture, from_samples, plain_axes
from fuzzymorph.reference.errors import InputError


def read(path: str, limit: int, report: Report) -> Picture:
    with open(path, "rb") as file:
        if npy_format.read_magic(file) == (1, 0):
            shape, _, dtype = npy_format.read_array_header_1_0(file)
        else:
            shape, _, dtype = npy_format.read_array_header_2_0(file)
    if dtype.kind not in "buif":
        raise InputError(f"it holds values of type {dtype}, and only real numbers are read")
    check_shape(shape, limit)
    return from_samples(np.load(path, allow_pickle=False), plain_axes(len(shape)))


def encode(picture: Picture, report: Report) -> bytes:
    picture = narrowing.as_floats(picture, report)
    if not picture.is_colour:  # a last axis of two would read back as two columns
        picture = narrowing.without_alpha(picture, report)
    narrowing.mention_scale(picture, report)
    buffer = io.BytesIO()
    np.save(buffer, picture.samples(), allow_pickle=False)
    return buffer.getvalue()
