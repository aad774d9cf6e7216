"""Converting an image to what a file format can hold, with a note for everything that is lost."""

from dataclasses import replace

import numpy as np

from fuzzymorph.files.notes import Notify
from fuzzymorph.files.raster import Array, Raster
from fuzzymorph.reference.dtypes import INTEGER_TOPS
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.reals.rounding import to_float


def as_floats(raster: Raster, notify: Notify, dtype: str = "float64") -> Raster:
    """Exact numbers rounded to the nearest float. Other values stay as they are."""
    if raster.values.dtype != object:
        return raster
    try:
        floats = raster.values.astype(np.float64)
    except OverflowError:
        raise InputError("a value is too large for a float: write text, with --exact") from None
    if dtype != "float64":  # from the exact value, since rounding twice can miss the nearest
        floats = np.frompyfunc(lambda x: to_float(x, dtype), 1, 1)(raster.values).astype(dtype)
    if rounded := np.count_nonzero(floats.astype(object) != raster.values):
        notify(f"{rounded:,} exact values are rounded to the nearest {dtype}")
    return replace(raster, values=floats)


def quantize(raster: Raster, white: int, notify: Notify) -> Raster:
    """The raster on the levels 0..white, each value going to the nearest."""
    dtype = np.min_scalar_type(white)

    def convert(values: Array) -> Array:
        if raster.white == white:
            return values.astype(dtype, copy=False)
        return np.rint(values.astype(np.float64) * (white / (raster.white or 1))).astype(dtype)

    if raster.white is None:
        if not 0 <= raster.values.min() <= raster.values.max() <= 1:
            raise InputError("the values are not all between 0 and 1: use .tif, .npy or text")
        notify(f"memberships are rounded to the levels 0..{white}; .tif and .npy keep floats")
    elif raster.white not in (1, white):
        verb = "narrowed" if white < raster.white else "stretched"
        notify(f"the levels 0..{raster.white} are {verb} to 0..{white}")
    alpha = None if raster.alpha is None else convert(raster.alpha)
    return replace(raster, values=convert(raster.values), alpha=alpha, white=white)


def to_8_or_16_bits(raster: Raster, notify: Notify) -> Raster:
    """The raster on 8 bits if they suffice, else on 16."""
    return quantize(raster, 255 if (raster.white or 65535) <= 255 else 65535, notify)


def without_alpha(raster: Raster, notify: Notify) -> Raster:
    if raster.alpha is not None:
        notify("this format has no alpha channel, so transparency is dropped")
    return replace(raster, alpha=None)


def note_missing_top(raster: Raster, notify: Notify) -> None:
    """Tell the user to give --top next time, if the format cannot record the white level."""
    if raster.white not in (None, 1, INTEGER_TOPS.get(raster.values.dtype.name)):
        notify(f"the file does not record its top level: read it with --top {raster.white}")


def single_plane(raster: Raster) -> Raster:
    """The raster as rows and columns, grey or with three colours, or an error."""
    further = tuple(i for i, letter in enumerate(raster.axes) if letter not in "YXS")
    if further and all(raster.values.shape[axis] == 1 for axis in further):
        alpha = None if raster.alpha is None else raster.alpha.squeeze(further)
        axes = "".join(letter for letter in raster.axes if letter in "YXS")
        raster = replace(raster, values=raster.values.squeeze(further), axes=axes, alpha=alpha)
    if raster.axes == "X":
        return replace(raster, values=raster.values[np.newaxis], axes="YX")
    if raster.axes == "YX" or (raster.axes == "YXS" and raster.values.shape[-1] == 3):
        return raster
    shape = " x ".join(map(str, raster.values.shape))
    raise InputError(f"this format holds one plane, not a stack of {shape}: use .tif or .npy")
