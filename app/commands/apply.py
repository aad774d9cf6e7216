"""`fuzzymorph apply`: run one operator on image files."""

import argparse
import os
import sys
import textwrap
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

from tqdm import tqdm

from fuzzymorph.commands.operator_flags import add_operator_flags, operator_arguments
from fuzzymorph.files import conversions, images
from fuzzymorph.files.formats.text import format_number
from fuzzymorph.files.notes import note
from fuzzymorph.files.operations import dimensions_of, operator_named, run_operator
from fuzzymorph.files.raster import Raster
from fuzzymorph.reference.errors import InputError, escaped
from fuzzymorph.reference.operators.catalogue import OPERATORS, OperatorSpec

_PLACEHOLDER = "{}"
_EXAMPLE = 'fuzzymorph apply opening photo.png opened.png --element "cone(radius=3)" --logic godel'


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    operators = textwrap.fill(", ".join(OPERATORS), 78, initial_indent="  ", subsequent_indent="  ")
    parser.epilog = f"operators:\n{operators}\n\nexample:\n  {_EXAMPLE}"
    add = parser.add_argument
    add("operator", metavar="OPERATOR", help="one of those listed below")
    add("inputs", metavar="INPUT", nargs="+", help="PNG, TIFF, JPEG, NIfTI, PGM, .npy or a matrix")
    add(
        "output",
        metavar="OUTPUT",
        help="a file, or - to print; for several inputs a folder, or a pattern like out/{}.png",
    )
    add("--exact", action="store_true", help="use the exact reference; text gets fractions")
    add_operator_flags(parser)


def _destinations(inputs: list[str], output: str) -> list[str]:
    if _PLACEHOLDER in output:
        paths = [output.replace(_PLACEHOLDER, images.split_name(path)[0]) for path in inputs]
    elif os.path.isdir(output) or output.endswith(("/", os.sep)):
        paths = [os.path.join(output, Path(path).name) for path in inputs]
    elif len(inputs) == 1:
        return [output]
    elif Path(output).suffix or output == images.STANDARD_OUTPUT or os.path.exists(output):
        raise InputError(f"several inputs need a folder or a pattern like out/{{}}.png: {output}")
    else:
        paths = [os.path.join(output, Path(path).name) for path in inputs]
    sources = set(map(os.path.realpath, inputs))
    for path, count in Counter(map(os.path.realpath, paths)).items():
        if path in sources:
            raise InputError(f"{path} is an input and would be overwritten: choose another folder")
        if count > 1:
            raise InputError(f"{count} inputs would all be written to {path}")
    return paths


def _result(
    operator: OperatorSpec, path: str, given: dict[str, Any], exact: bool
) -> tuple[Raster, Any]:
    raster = images.read_image(
        path,
        top=given.get("top"),
        dimensions=dimensions_of(operator, given),
        any_range=operator.any_range,
        one_of_two=len(operator.inputs_of("image")) > 1,
    )
    try:
        return raster, run_operator(
            operator, raster, given, exact=exact, notify=partial(note, path)
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _answer(operator: OperatorSpec, path: str, given: dict[str, Any], exact: bool) -> str:
    _, answer = _result(operator, path, given, exact)
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    text, is_same = format_number(answer, fractions=exact)
    if not is_same:
        note(path, "the degree is rounded to the nearest float64")
    return text


def _transform(
    operator: OperatorSpec, path: str, output: str, given: dict[str, Any], exact: bool
) -> None:
    raster, result = _result(operator, path, given, exact)
    if raster.values.dtype == "float32" and not images.is_text(output):
        result = conversions.as_floats(result, partial(note, output), "float32")
    images.write_image(output, result, fractions=exact)


def run(arguments: argparse.Namespace) -> int:
    operator = operator_named(arguments.operator)
    inputs, output = arguments.inputs, arguments.output
    given = operator_arguments(operator, arguments)
    several = len(inputs) > 1
    progress = partial(tqdm, unit="image", disable=not several, file=sys.stderr)
    if not operator.gives_pixels:
        if not images.is_text(output):
            raise InputError(
                f"{operator.name} gives an answer, not an image: make OUTPUT - or a .txt file"
            )
        lines = [
            f"{escaped(path)}\t" * several + _answer(operator, path, given, arguments.exact) + "\n"
            for path in progress(inputs)
        ]
        images.write_output(output, "".join(lines).encode(errors="backslashreplace"))
        return 0

    outputs = _destinations(inputs, output)
    for path in outputs:
        images.encoder_for(path)
    failures = 0
    for path, destination in progress(list(zip(inputs, outputs, strict=True))):
        try:
            _transform(operator, path, destination, given, arguments.exact)
        except InputError as error:
            if not several:
                raise
            failures += 1
            tqdm.write(escaped(f"fuzzymorph: {error}"), file=sys.stderr)
    if failures:
        raise InputError(f"{failures} of {len(inputs)} inputs failed; the others are written")
    return 0
