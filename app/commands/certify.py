"""`fuzzymorph certify`: judge an implementation and write its reports."""

import argparse

from fuzzymorph import InputError
from fuzzymorph.commands.certify_options import (
    add_reporting,
    add_selection,
    deliver,
    out_folder,
    read_logics,
)
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.subjects.adapters import ADAPTERS
from fuzzymorph.conformance.subjects.isolated import DEFAULT_TIMEOUT


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Exits 0 if the subject conforms, 1 if not, and 2 if it could not be judged."
    parser.add_argument(
        "subject",
        nargs="?",
        metavar="SUBJECT",
        help=f"{', '.join(ADAPTERS)}, package.module[:name] or file.py[:name]",
    )
    parser.add_argument(
        "--command", metavar="PROGRAM", help="a program that speaks the protocol, as the subject"
    )
    parser.add_argument(
        "--python",
        metavar="PATH",
        help="run the subject in this interpreter, which needs only numpy",
    )
    add_selection(parser, "all that the subject claims")
    add_reporting(parser)
    parser.add_argument(
        "--image", metavar="PHOTO", help="also judge on this file, or a sample such as camera"
    )
    parser.add_argument("--seed", type=int, default=0, help="for the random searches (default: 0)")
    parser.add_argument(
        "--timeout",
        type=float,
        metavar="SECONDS",
        help=f"a call that takes longer is a hang (default: {DEFAULT_TIMEOUT:g}, more for fast)",
    )


def run(arguments: argparse.Namespace) -> int:
    if (arguments.subject is None) == (arguments.command is None):
        raise InputError('give either a SUBJECT or --command "PROGRAM"')
    folder = out_folder(arguments.out)
    logics, logic_files = read_logics(arguments.logic)
    photograph = None
    if arguments.image is not None:
        from fuzzymorph.files.images import read_photo

        photograph = arguments.image, read_photo(arguments.image)
    report = certify(
        arguments.subject,
        command=arguments.command,
        timeout=arguments.timeout,
        python=arguments.python,
        logic_files=logic_files,
        logics=logics,
        dtypes=arguments.dtype,
        operators=arguments.operator,
        level=arguments.level,
        suite=arguments.suite,
        profile=arguments.profile,
        known_failures=arguments.known_failures,
        seed=arguments.seed,
        photograph=photograph,
        progress=True,
    )
    return deliver(report, folder, arguments)
