"""`fuzzymorph compare`: draw a contact sheet of an image under several operators and logics."""

import argparse
import sys
from functools import partial
from pathlib import Path

import numpy as np
from PIL import Image
from tqdm import tqdm

from fuzzymorph.commands.image_options import add_element_options
from fuzzymorph.files import images
from fuzzymorph.files.contact_sheet import draw_sheet, tile
from fuzzymorph.files.elements import load_element
from fuzzymorph.files.logics import load_logic
from fuzzymorph.files.notes import note
from fuzzymorph.files.operations import dimensions_of, operator_named, run_operator
from fuzzymorph.files.raster import Array, Raster, from_samples
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.catalogue import OperatorSpec

_LOGICS = ["godel", "product", "lukasiewicz", "kleene_dienes"]
_OPERATORS = ["dilation", "erosion", "opening", "closing", "gradient"]
_DRAWN_RESULTS = ("image", "difference")
_SMALLEST_TILE, _LARGEST_TILE = 16, 4096
_MOST_SHEET_PIXELS = 200_000_000
_LARGEST_GAIN = 16


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("input", metavar="INPUT", help="an image file, or a scikit-image sample such as camera")
    add("output", metavar="OUTPUT", help="the sheet: a .png, .jpg or .tif file")
    add_element_options(parser, "cone(radius=3)")
    add("--logic", action="append", help=f"a column; repeat it (default: {', '.join(_LOGICS)})")
    add("--operator", action="append", help=f"a row; repeat it (default: {', '.join(_OPERATORS)})")
    add("--tile", type=int, default=320, metavar="PIXELS", help="each image's side (default: 320)")


def _drawable(text: str) -> OperatorSpec:
    operator = operator_named(text)
    if list(operator.inputs) != ["image", "element"] or operator.result not in _DRAWN_RESULTS:
        raise InputError(
            f"{operator.name} does not turn an image and an element into an image: use apply"
        )
    return operator


def _plane(raster: Raster, top: int | None) -> Array:
    """Memberships as rows and columns, grey or RGB. Of a stack, the middle plane."""
    shown = "YXS" if raster.is_colour and raster.values.shape[-1] == 3 else "YX"
    lengths = zip(raster.axes, raster.values.shape, strict=True)
    middle = tuple(slice(None) if letter in shown else n // 2 for letter, n in lengths)
    values = np.atleast_2d(raster.values[middle])
    return values.astype(np.float64) / (top or raster.white or 1)


def _row(operator: OperatorSpec, planes: list[Array], side: int) -> tuple[str, list[Image.Image]]:
    """A row's label and tiles. Differences are faint, so one factor brightens their whole row."""
    label, gain = operator.name.replace("_", " "), 1
    if operator.result == "difference":
        brightest = max(plane.max() for plane in planes)
        gain = int(1 / max(brightest, 1 / _LARGEST_GAIN))
    label += f", shown {gain} times as bright" * (gain > 1)
    return label, [tile(plane * gain, side) for plane in planes]


def run(arguments: argparse.Namespace) -> int:
    operators = [_drawable(name) for name in arguments.operator or _OPERATORS]
    logics = [(text, load_logic(text)) for text in arguments.logic or _LOGICS]
    given = {
        "element": load_element(arguments.element, arguments.element_top),
        "top": arguments.top,
    }
    side = arguments.tile
    if Path(arguments.output).suffix.lower() not in (".png", ".jpg", ".jpeg", ".tif", ".tiff"):
        raise InputError(f"cannot draw {arguments.output}: end its name with .png, .jpg or .tif")
    if not _SMALLEST_TILE <= side <= _LARGEST_TILE:
        raise InputError(f"--tile must be from {_SMALLEST_TILE} to {_LARGEST_TILE}")
    if len(operators) * (len(logics) + 1) * side**2 > _MOST_SHEET_PIXELS:
        raise InputError(f"the sheet is over the limit of {_MOST_SHEET_PIXELS:,} pixels")

    path = images.locate_photo(arguments.input)
    if Path(path).resolve() == Path(arguments.output).resolve():
        raise InputError(f"the sheet would overwrite its input {path}")
    dimensions = dimensions_of(operators[0], given)
    raster = images.read_image(path, top=arguments.top, dimensions=dimensions)
    plane = _plane(raster, arguments.top)
    original = tile(plane, side)
    rows = []
    for operator in tqdm(operators, unit="operator", disable=None, leave=False, file=sys.stderr):
        operate = partial(run_operator, operator, raster, exact=False, notify=partial(note, path))
        planes = [_plane(operate(given | {"logic": logic}), arguments.top) for _, logic in logics]
        label, tiles = _row(operator, planes, side)
        rows.append((label, [original, *tiles]))

    title = f"{Path(path).name} by {arguments.element}"
    title += ", middle plane" * (plane.size < raster.values.size)
    if original.width != plane.shape[1]:
        title += f", shown at {original.width / plane.shape[1]:.0%}"
    labels = [Path(text).name if logic.native_top else str(logic) for text, logic in logics]
    sheet = draw_sheet(title, ["input", *labels], rows)
    images.write_image(arguments.output, from_samples(np.asarray(sheet), "YXS"))
    return 0
