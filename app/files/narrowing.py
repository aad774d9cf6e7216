"""Fitting a picture into a format that holds less, with a note for everything that is lost."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fuzzymorph.files.picture import Array, Picture, natural_white
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.reals.rounding import to_float

Report = Callable[[str], None]


def as_floats(picture: Picture, report: Report, dtype: str = "float64") -> Picture:
    """Exact numbers rounded to the nearest float. Other values stay as they are."""
    if picture.values.dtype != object:
        return picture
    try:
        floats = picture.values.astype(np.float64)
    except OverflowError:
        raise InputError("a value is too large for a float: write text, with --exact") from None
    if dtype != "float64":  # from the exact value, since rounding twice can miss the nearest
        floats = np.frompyfunc(lambda x: to_float(x, dtype), 1, 1)(picture.values).astype(dtype)
    if rounded := np.count_nonzero(floats.astype(object) != picture.values):
        report(f"{rounded:,} exact values are rounded to the nearest {dtype}")
    return replace(picture, values=floats)


def on_levels(picture: Picture, white: int, report: Report) -> Picture:
    """The picture on the levels 0..white, each value going to the nearest."""
    dtype = np.min_scalar_type(white)

    def convert(values: Array) -> Array:
        if picture.white == white:
            return values.astype(dtype, copy=False)
        return np.rint(values.astype(np.float64) * (white / (picture.white or 1))).astype(dtype)

    if picture.white is None:
        if not 0 <= picture.values.min() <= picture.values.max() <= 1:
            raise InputError("the values are not all between 0 and 1: use .tif, .npy or text")
        report(f"memberships are rounded to the levels 0..{white}; .tif and .npy keep floats")
    elif picture.white not in (1, white):
        verb = "narrowed" if white < picture.white else "stretched"
        report(f"the levels 0..{picture.white} are {verb} to 0..{white}")
    alpha = None if picture.alpha is None else convert(picture.alpha)
    return replace(picture, values=convert(picture.values), alpha=alpha, white=white)


def on_whole_bytes(picture: Picture, report: Report) -> Picture:
    """The picture on 8 bits if they suffice, else on 16."""
    return on_levels(picture, 255 if (picture.white or 65535) <= 255 else 65535, report)


def without_alpha(picture: Picture, report: Report) -> Picture:
    if picture.alpha is not None:
        report("this format has no alpha channel, so transparency is dropped")
    return replace(picture, alpha=None)


def mention_scale(picture: Picture, report: Report) -> None:
    """For formats that store the levels but not which of them is white."""
    if picture.white not in (None, 1, natural_white(picture.values.dtype)):
        report(f"the file does not record its top level: read it with --top {picture.white}")


def single_plane(picture: Picture) -> Picture:
    """The picture as rows and columns, grey or with three colours, or an error."""
    further = tuple(i for i, letter in enumerate(picture.axes) if letter not in "YXS")
    if further and all(picture.values.shape[axis] == 1 for axis in further):
        alpha = None if picture.alpha is None else picture.alpha.squeeze(further)
        axes = "".join(letter for letter in picture.axes if letter in "YXS")
        picture = replace(picture, values=picture.values.squeeze(further), axes=axes, alpha=alpha)
    if picture.axes == "X":
        return replace(picture, values=picture.values[np.newaxis], axes="YX")
    if picture.axes == "YX" or (picture.axes == "YXS" and picture.values.shape[-1] == 3):
        return picture
    shape = " x ".join(map(str, picture.values.shape))
    raise InputError(f"this format holds one plane, not a stack of {shape}: use .tif or .npy")
