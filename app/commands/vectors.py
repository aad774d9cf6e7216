"""`fuzzymorph vectors`: export the cases with their expected values."""

import argparse

from fuzzymorph.commands.certify_options import add_selection, out_folder, read_logics
from fuzzymorph.conformance.formats.profile import load_profile
from fuzzymorph.conformance.runs.vectors import (
    EXPORTED_OPTIONS,
    USUAL_LOGICS,
    vectors,
    write_vectors,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"By default: {', '.join(USUAL_LOGICS)}, five dtypes and four operators."
    add_selection(parser, "see below")
    parser.add_argument(
        "--ndim", action="append", type=int, metavar="N", help="only N-D images; may be repeated"
    )
    parser.add_argument("--flat", action="store_true", help="only elements of 0 and 1")
    parser.add_argument(
        "--option",
        action="append",
        choices=EXPORTED_OPTIONS,
        help="also the derived cases that set this argument; may be repeated",
    )
    parser.add_argument("--profile", metavar="FILE", help="expect values by these conventions")
    parser.add_argument(
        "--out", metavar="DIR", default="vectors", help="folder for the files (default: vectors)"
    )


def run(arguments: argparse.Namespace) -> int:
    folder = out_folder(arguments.out)
    document = vectors(
        logics=read_logics(arguments.logic)[0],
        dtypes=arguments.dtype,
        operators=arguments.operator,
        ndims=arguments.ndim,
        flat_only=arguments.flat,
        level=arguments.level,
        suite=arguments.suite,
        profile=load_profile(arguments.profile),
        options=arguments.option or (),
        progress=True,
    )
    print(f"{len(document['cases']):,} cases in {write_vectors(document, folder)}")
    return 0
