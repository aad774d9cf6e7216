"""The options that `apply` and `compare` share, and the parsers of their values."""

import argparse
from fractions import Fraction

from fuzzymorph.files.cells import parse_number, why_not_a_number
from fuzzymorph.files.limits import LARGEST_TOP
from fuzzymorph.files.matrices import exact


def number(text: str) -> Fraction:
    parsed = parse_number(text)
    if parsed is None:
        raise argparse.ArgumentTypeError(why_not_a_number(text))
    return exact(parsed)


def whole_numbers(text: str) -> tuple[int, ...]:
    try:
        return tuple(map(int, text.split(",")))
    except ValueError:
        raise argparse.ArgumentTypeError("write whole numbers with commas, as in 1,2") from None


def _top(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= LARGEST_TOP):
        raise argparse.ArgumentTypeError(f"write a whole number from 1 to {LARGEST_TOP}")
    return int(text)


def add_element_options(parser: argparse.ArgumentParser, default: str | None = None) -> None:
    """`--element`, and the two options that give the scale of the element and of the image."""
    parser.add_argument(
        "--element",
        default=default,
        help='a name such as "cone(radius=3)", rows such as "0 1/2 0; 1/2 1 1/2; 0 1/2 0", or a '
        "file" + (" (default: %(default)s)" if default else ""),
    )
    parser.add_argument(
        "--element-top", type=_top, metavar="N", help="the element holds levels 0..N"
    )
    parser.add_argument(
        "--top",
        type=_top,
        metavar="N",
        help="the image holds levels 0..N, such as 4095 for 12 bits, or 1 for a mask",
    )
