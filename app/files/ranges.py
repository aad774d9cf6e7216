"""Checking that an image's values are memberships or levels, with a remedy that fits them."""

import math
import shlex
from dataclasses import replace

import numpy as np

from fuzzymorph.files.limits import LARGEST_TOP
from fuzzymorph.files.notes import note
from fuzzymorph.files.raster import Array, Raster
from fuzzymorph.reference.dtypes import LARGEST_TOPS
from fuzzymorph.reference.errors import InputError


def is_mask(values: Array) -> bool:
    """Whether the values are whole, and all 0 or 1."""
    return values.dtype.kind != "f" and bool(((values == 0) | (values == 1)).all())


def window_flags(values: Array) -> str:
    """The flags with which `fuzzify` clips nothing."""
    low, high = min(math.floor(values.min()), 0), max(math.ceil(values.max()), 0)
    return f"--low={low} " * (low < 0) + f"--high {high}"


def _fitting_top(values: Array) -> int | None:
    """The top of the fewest bits that hold the values, or None if they are not levels."""
    is_whole = values.dtype.kind in "iu" or (values.dtype == object and not (values % 1).any())
    if not is_whole or values.min() < 0 or values.max() > LARGEST_TOP:
        return None
    bits = int(values.max()).bit_length()
    top: int = 2 ** max(bits, 8) - 1 if bits > 1 else 1
    return min(top, LARGEST_TOPS.get(values.dtype.name, top))


def remedy(raster: Raster, path: str, *, takes_top: bool = True) -> str:
    """What makes these values usable. Only some commands have --top."""
    if takes_top and (top := _fitting_top(raster.values)):
        return f"say which level is white, as in --top {top}"
    output = "fuzzy.tif" if raster.nifti is None else "fuzzy.nii.gz"
    return (
        "turn them into memberships first, with: fuzzymorph apply fuzzify "
        f"{shlex.quote(path)} {output} {window_flags(raster.values)}"
    )


def checked(raster: Raster, path: str, top: int | None, *, takes_top: bool = True) -> Raster:
    """The raster with its top level, if every value lies between 0 and that."""
    values, is_float = raster.values, raster.values.dtype.kind == "f"
    low, high = values.min(), values.max()
    if is_float and top is not None:
        raise InputError(f"{path} holds floats, and --top is for integers: leave it out")
    if not np.isfinite([low, high]).all():
        kind = "NaN" if np.isnan(low) else "an infinity"
        raise InputError(f"{path} holds {kind}, which is no membership: replace it by a number")
    most = raster.white or LARGEST_TOPS.get(values.dtype.name, 1)
    if top is not None and top > most:
        raise InputError(
            f"{path} has the levels 0..{most}, so --top cannot be {top}: give at most {most}"
        )
    largest = 1 if is_float else top or raster.white
    if largest is None or low < 0 or high > largest:
        if largest is None:
            found = f"{values.dtype} values " + (f"from {low} to" if low < 0 else "up to")
            found += f" {high}"
        else:
            found = f"values from {low} to {high}, outside 0..{largest}"
        raise InputError(f"{path} holds {found}: {remedy(raster, path, takes_top=takes_top)}")
    return replace(raster, white=raster.white or top, top=top)


def note_dark_mask(raster: Raster, path: str) -> None:
    if raster.top is None and (raster.white or 1) > 1 and raster.values.max() == 1:
        note(
            path,
            f"it holds only 0 and 1 of the levels 0..{raster.white}, so it is nearly black: "
            "if it is a mask, add --top 1",
        )
