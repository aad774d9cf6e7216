"""`fuzzymorph verify`: judge a file of answers and write its reports."""

import argparse

from fuzzymorph.commands.certify_options import add_reporting, deliver, out_folder, read_logics
from fuzzymorph.conformance import verify
from fuzzymorph.conformance.formats.suites import SUITES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Exits 0 if the answers conform, 1 if not, and 2 if some are missing."
    parser.add_argument("answers", metavar="ANSWERS", help="a JSON file of answers by case id")
    parser.add_argument(
        "--vectors",
        metavar="FILE",
        help="the exported cases (default: vectors.json beside ANSWERS)",
    )
    parser.add_argument(
        "--suite",
        type=int,
        choices=SUITES,
        help="judge only this suite's cases (default: the latest of which one is answered)",
    )
    parser.add_argument(
        "--logic",
        dest="logic_files",
        action="append",
        metavar="FILE",
        help="a logic file that `vectors` was given",
    )
    add_reporting(parser)


def run(arguments: argparse.Namespace) -> int:
    folder = out_folder(arguments.out)
    report = verify(
        arguments.answers,
        vectors=arguments.vectors,
        logic_files=read_logics(arguments.logic_files)[1],
        suite=arguments.suite,
        profile=arguments.profile,
        known_failures=arguments.known_failures,
        progress=True,
    )
    return deliver(report, folder, arguments)
