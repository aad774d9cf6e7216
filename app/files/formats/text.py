"""An image as a text matrix."""

from fractions import Fraction

import numpy as np

from fuzzymorph.files import limits, narrowing
from fuzzymorph.files.matrices import parse_matrix, read_matrix_text
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.picture import Picture
from fuzzymorph.reference.errors import InputError


def read(path: str, top: int | None, any_range: bool) -> Picture:
    """Levels if `top` is given, else memberships, kept as the exact numbers that they spell."""
    matrix = parse_matrix(read_matrix_text(path), path, limits.MAX_MATRIX_CELLS)
    if top is not None:
        return Picture(np.array(matrix.levels(top), np.min_scalar_type(top)), "YX", top)
    if not any_range:
        matrix.memberships("for grey levels, give the largest possible one, as in --top 255")
    return Picture(np.array(matrix.numbers, dtype=object), "YX")


def spell(value: object, *, fractions: bool) -> tuple[str, bool]:
    """A number as text, and whether that text reads back as the very same number."""
    if isinstance(value, float | int):
        return repr(value + 0).removesuffix(".0"), True
    if fractions and isinstance(value, Fraction):
        return str(value), True
    text = repr(float(value)).removesuffix(".0")  # type: ignore[arg-type]
    return text, Fraction(text) == value


def encode(picture: Picture, report: Report, *, delimiter: str, fractions: bool) -> bytes:
    picture = narrowing.without_alpha(narrowing.single_plane(picture), report)
    if picture.is_colour:
        raise InputError("a text matrix is grey, and the image is in colour: use .png or .npy")
    if picture.white not in (None, 1):
        report(f"the levels are 0..{picture.white}: read them with --top {picture.white}")
    rows = [[spell(value, fractions=fractions) for value in row] for row in picture.values.tolist()]
    if rounded := sum(not same for row in rows for _, same in row):
        advice = "they are irrational" if fractions else "--exact writes fractions"
        report(f"{rounded:,} values are rounded to the nearest float64; {advice}")
    return "".join(delimiter.join(text for text, _ in row) + "\n" for row in rows).encode()
