"""Reading and writing an image as a text matrix."""

from fractions import Fraction

import numpy as np

from fuzzymorph.files import conversions, limits, ranges
from fuzzymorph.files.matrices import parse_matrix, read_matrix_text
from fuzzymorph.files.notes import Notify
from fuzzymorph.files.raster import Raster
from fuzzymorph.reference.errors import InputError


def read(
    path: str, top: int | None, any_range: bool, *, only_masks: bool, takes_top: bool
) -> Raster:
    """Levels if `top` is given, else memberships, kept as exact numbers."""
    matrix = parse_matrix(read_matrix_text(path), path, limits.MAX_MATRIX_CELLS)
    raster = Raster(np.array(matrix.numbers, dtype=object), "YX")
    if top is not None and (not only_masks or ranges.is_mask(raster.values)):
        return Raster(np.array(matrix.levels(top), np.min_scalar_type(top)), "YX", top, top=top)
    if not any_range:
        matrix.memberships(lambda: ranges.remedy(raster, path, takes_top=takes_top))
    return raster


def format_number(value: object, *, fractions: bool) -> tuple[str, bool]:
    """A number as text, and whether that text reads back as the very same number."""
    if isinstance(value, float | int):
        return repr(value + 0).removesuffix(".0"), True
    if fractions and isinstance(value, Fraction):
        return str(value), True
    text = repr(float(value)).removesuffix(".0")  # type: ignore[arg-type]
    return text, Fraction(text) == value


def encode(raster: Raster, notify: Notify, *, delimiter: str, fractions: bool) -> bytes:
    raster = conversions.without_alpha(conversions.single_plane(raster), notify)
    if raster.is_colour:
        raise InputError("a text matrix is grey, and the image is in colour: use .png or .npy")
    if raster.white not in (None, 1):
        notify(f"the levels are 0..{raster.white}: read them with --top {raster.white}")
    rows = [
        [format_number(value, fractions=fractions) for value in row]
        for row in raster.values.tolist()
    ]
    if rounded := sum(not same for row in rows for _, same in row):
        advice = "they are irrational" if fractions else "--exact writes fractions"
        notify(f"{rounded:,} values are rounded to the nearest float64; {advice}")
    return "".join(delimiter.join(text for text, _ in row) + "\n" for row in rows).encode()
