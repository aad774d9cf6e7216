"""Reading and writing numpy's .npy files, without ever unpickling one."""

import io

import numpy as np
from numpy.lib import format as npy_format

from fuzzymorph.files import conversions
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.notes import Notify
from fuzzymorph.files.raster import Raster, default_axes, from_samples
from fuzzymorph.reference.errors import InputError


def read(path: str, limit: int, notify: Notify) -> Raster:
    with open(path, "rb") as file:
        if npy_format.read_magic(file) == (1, 0):
            shape, _, dtype = npy_format.read_array_header_1_0(file)
        else:
            shape, _, dtype = npy_format.read_array_header_2_0(file)
    if dtype.kind not in "buif":
        raise InputError(f"it holds values of type {dtype}, and only real numbers are read")
    check_shape(shape, limit)
    return from_samples(np.load(path, allow_pickle=False), default_axes(len(shape)))


def encode(raster: Raster, notify: Notify) -> bytes:
    raster = conversions.as_floats(raster, notify)
    if not raster.is_colour:  # grey and alpha would read back as a volume
        raster = conversions.without_alpha(raster, notify)
    conversions.note_missing_top(raster, notify)
    buffer = io.BytesIO()
    np.save(buffer, raster.samples(), allow_pickle=False)
    return buffer.getvalue()
