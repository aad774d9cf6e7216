"""`fuzzymorph apply`: an operator on image files."""

import argparse
import os
import sys
import textwrap
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

from tqdm import tqdm

from fuzzymorph.files import images, narrowing
from fuzzymorph.files.elements import load_element, load_heights
from fuzzymorph.files.formats.text import spell
from fuzzymorph.files.logics import load_logic
from fuzzymorph.files.notes import note
from fuzzymorph.files.operations import OPERATORS, is_volume, operator_name, run_operator
from fuzzymorph.files.options import add_element_options, number, whole_numbers
from fuzzymorph.files.picture import Picture
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.arguments import BORDERS
from fuzzymorph.reference.operators.fuzzification import METHODS

_NAME = "{}"
_FLAGS = {"second": "--with", "heights": "--element"}
_EXAMPLE = 'fuzzymorph apply opening photo.png opened.png --element "cone(radius=3)" --logic godel'


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    operators = textwrap.fill(", ".join(OPERATORS), 78, initial_indent="  ", subsequent_indent="  ")
    parser.epilog = f"operators:\n{operators}\n\nexample:\n  {_EXAMPLE}"
    add = parser.add_argument
    add("operator", metavar="OPERATOR", help="one of those listed below")
    add("inputs", metavar="INPUT", nargs="+", help="PNG, TIFF, JPEG, PGM, .npy or a text matrix")
    add(
        "output",
        metavar="OUTPUT",
        help="a file, or - to print; for several inputs a folder, or a pattern like out/{}.png",
    )
    add_element_options(parser)
    add("--logic", help="a name, a table file or file.py[:name] (default: lukasiewicz)")
    add("--exact", action="store_true", help="use the exact reference; text gets fractions")
    add("--origin", type=whole_numbers, metavar="ROW,COLUMN", help="from 0 (default: the middle)")
    add("--border", choices=BORDERS, help="what lies outside the image (default: ignore)")
    add("--cval", type=number, help="the value outside, with --border constant")

    add = parser.add_argument_group("for some operators").add_argument
    add("--with", dest="second", metavar="FILE", help="the mask, or the second image")
    add("--scale", type=int, help="hybrid_gradient")
    add("--size", type=int, help="alternating_sequential_filter, geodesic_dilation")
    add("--first", choices=["opening", "closing"], help="alternating_sequential_filter")
    add("--sizes", type=whole_numbers, metavar="N,N,...", help="granulometry")
    add("--shift", type=whole_numbers, metavar="DOWN,RIGHT", help="translation: --shift=-1,2")
    add("--alpha", type=number, help="alpha_cut: a membership")
    add("--strict", action="store_true", default=None, help="alpha_cut: leave out alpha itself")
    add("--method", choices=METHODS, help="fuzzify, defuzzify")
    add("--low", type=number, help="fuzzify, defuzzify: the grey value at one end")
    add("--high", type=number, help="fuzzify, defuzzify: the grey value at the other")


def _operator_arguments(name: str, arguments: argparse.Namespace) -> dict[str, Any]:
    """What the operator is called with. A flag that it would ignore is refused."""
    operator = OPERATORS[name]
    every_key = {key for o in OPERATORS.values() for key in o.needs + o.takes}
    given = {
        key: value for key in every_key if (value := getattr(arguments, key, None)) is not None
    }
    if "heights" in operator.needs and "element" in given:
        given["heights"] = load_heights(given.pop("element"))
    usable = operator.needs + operator.takes + ("top",)
    if unused := sorted(key for key in given if key not in usable):
        raise InputError(f"{name} takes no {_FLAGS.get(unused[0], '--' + unused[0])}")
    if missing := [key for key in operator.needs if key not in given]:
        raise InputError(f"{name} needs {_FLAGS.get(missing[0], '--' + missing[0])}")
    if arguments.element_top is not None and "element" not in given:
        raise InputError(f"{name} takes no --element-top")
    if "cval" in given and given.get("border", name) not in ("constant", "translation"):
        raise InputError("--cval needs --border constant")
    if "element" in given:
        given["element"] = load_element(given["element"], arguments.element_top)
    if "logic" in given:
        given["logic"] = load_logic(given["logic"])
    if "second" in given:
        given["second"] = images.read_image(
            given["second"], top=arguments.top, volume=is_volume(given)
        )
    return given


def _destinations(inputs: list[str], output: str) -> list[str]:
    if _NAME in output:
        paths = [output.replace(_NAME, Path(path).stem) for path in inputs]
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


def _result(name: str, path: str, given: dict[str, Any], exact: bool) -> tuple[Picture, Any]:
    picture = images.read_image(
        path, top=given.get("top"), volume=is_volume(given), any_range=OPERATORS[name].any_range
    )
    try:
        return picture, run_operator(name, picture, given, exact=exact, report=partial(note, path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _answer(name: str, path: str, given: dict[str, Any], exact: bool) -> str:
    _, answer = _result(name, path, given, exact)
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    text, is_same = spell(answer, fractions=exact)
    if not is_same:
        note(path, "the degree is rounded to the nearest float64")
    return text


def _transform(name: str, path: str, output: str, given: dict[str, Any], exact: bool) -> None:
    picture, result = _result(name, path, given, exact)
    if picture.values.dtype == "float32" and not images.is_text(output):
        result = narrowing.as_floats(result, partial(note, output), "float32")
    images.write_image(output, result, fractions=exact)


def run(arguments: argparse.Namespace) -> int:
    name, inputs, output = operator_name(arguments.operator), arguments.inputs, arguments.output
    given = _operator_arguments(name, arguments)
    several = len(inputs) > 1
    progress = partial(tqdm, unit="image", disable=not several, file=sys.stderr)
    if OPERATORS[name].gives == "answer":
        if not images.is_text(output):
            raise InputError(f"{name} gives an answer, not an image: make OUTPUT - or a .txt file")
        lines = [
            f"{path}\t" * several + _answer(name, path, given, arguments.exact) + "\n"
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
            _transform(name, path, destination, given, arguments.exact)
        except InputError as error:
            if not several:
                raise
            failures += 1
            tqdm.write(f"fuzzymorph: {error}", file=sys.stderr)
    if failures:
        raise InputError(f"{failures} of {len(inputs)} inputs failed; the others are written")
    return 0
