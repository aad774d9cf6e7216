"""Loading a structuring element from its name, from typed rows, or from a file."""

import re
from typing import Any

from fuzzymorph import reference
from fuzzymorph.files.formats import npy
from fuzzymorph.files.images import decode, image_reader
from fuzzymorph.files.matrices import Matrix, exact, names_a_file, parse_matrix, read_matrix_text
from fuzzymorph.files.raster import Raster
from fuzzymorph.reference.elements.element import MOST_CELLS
from fuzzymorph.reference.errors import InputError

_ADVICE = "if the weights are levels, give the one that stands for 1 with --element-top"


def _source(text: str) -> Matrix | Raster | None:
    """The numbers that were typed or are in a file, or None for a name."""
    if not names_a_file(text):
        is_inline = re.match(r"\s*[^\W\d½¼¾]", text) is None
        return parse_matrix(text, "the element", MOST_CELLS, inline=True) if is_inline else None
    reader = image_reader(text)
    if reader is None:
        return parse_matrix(read_matrix_text(text), text, MOST_CELLS)
    raster = decode(reader, text, MOST_CELLS)
    if raster.is_colour and (raster.values == raster.values[..., :1]).all():
        raster = Raster(raster.values[..., 0], raster.axes[:-1], raster.white, raster.alpha)
    if raster.is_colour or (raster.alpha is not None and raster.alpha.min() < (raster.white or 1)):
        raise InputError(f"{text} has colour or transparency: draw the element in grey on black")
    # A .npy of 0 and 1 is a flat element even as uint8, so its dtype must not set the top level.
    return Raster(raster.values, raster.axes) if reader is npy.read else raster


def load_element(text: str, top: int | None = None) -> reference.Element:
    """The element that a user names. With `top`, its numbers are levels 0..top."""
    source = _source(text)
    if source is None:
        if top is not None:
            raise InputError("--element-top is for a matrix of levels, not for a named element")
        return reference.element(text)
    if isinstance(source, Matrix):
        if top is not None:
            return reference.Element(source.levels(top), top=top)
        weights = source.memberships(lambda: _ADVICE)
        return reference.Element([list(map(exact, row)) for row in weights])
    largest = source.values.max()
    if top is None and source.white is None and largest > 1:
        raise InputError(f"{text} holds weights up to {largest}: {_ADVICE}")
    if top is None and largest == 1 and source.white not in (None, 1):
        raise InputError(
            f"{text} is nearly black: if its 1s are full weights, add --element-top 1, "
            f"else --element-top {source.white}"
        )
    try:
        return reference.Element(source.values, top=top or source.white)
    except InputError as error:
        raise InputError(f"{text}: {error}") from error


def load_heights(text: str) -> list[Any]:
    """The element of classical additive morphology, whose numbers may be any reals."""
    source = _source(text)
    if source is None:
        return reference.element(text).tolist()
    if isinstance(source, Matrix):
        return [list(map(exact, row)) for row in source.numbers]
    heights: list[Any] = source.values.tolist()
    return heights
