"""`fuzzymorph claims`: confirm or refute the numbered claims of the five papers."""

import argparse
import json

from fuzzymorph.commands.progress import progress_bar
from fuzzymorph.reports.atlas.errata import claims_text, errata_page


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "papers",
        nargs="*",
        metavar="PAPER",
        help="deng, burillo, maragos, gonzalez or htun (default: all five)",
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON, with every check")
    form.add_argument("--markdown", action="store_true", help="print the page of errata")


def run(arguments: argparse.Namespace) -> int:
    # Imported here because the claims need z3, and --help must work without it.
    from fuzzymorph.laws.claims import check_claims

    with progress_bar("claims", "claims") as progress:
        results = check_claims(arguments.papers, progress)
    if arguments.json:
        print(json.dumps(results, indent=1))
    else:
        print((errata_page if arguments.markdown else claims_text)(results), end="")
    return 0
