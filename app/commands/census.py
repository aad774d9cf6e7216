"""`fuzzymorph census`: count the connectives on a chain, or find the smallest with some laws."""

import argparse
from dataclasses import dataclass

from tqdm import tqdm

from fuzzymorph.laws.census.selection import census, logic_name
from fuzzymorph.laws.census.tables import CLASSES, Table, check_request


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", metavar="CLASS", help=", ".join(CLASSES))
    parser.add_argument("--top", type=int, required=True, metavar="N", help="the chain 0..N")
    parser.add_argument(
        "--where",
        action="append",
        metavar="CONDITION",
        help="law ids joined by and, or, not and parentheses; if repeated, all must hold",
    )
    parser.add_argument(
        "--smallest",
        action="store_true",
        help="try the chains 0..1 to 0..N in turn, and stop at the first with a match",
    )
    parser.add_argument(
        "--list", action="store_true", help="print every match, as the name of a logic"
    )


@dataclass
class _Tally:
    tables: int = 0
    matches: int = 0
    undecided: int = 0
    first: Table | None = None


def _tally(arguments: argparse.Namespace, top: int) -> _Tally:
    tally = _Tally()
    entries = census(arguments.kind, top, *(arguments.where or ()))
    for entry in tqdm(entries, f"0..{top}", unit=" tables", delay=1, leave=False, disable=None):
        tally.tables += 1
        tally.undecided += entry.matches is None
        if entry.matches:
            tally.matches += 1
            tally.first = tally.first or entry.table
            if arguments.list:
                print(logic_name(arguments.kind, entry.table))
    return tally


def _table_text(kind: str, table: Table) -> str:
    corner = "I(a, s)" if kind == "implications" else "C(a, t)"
    lines = [
        f"{label:>7} |" + "".join(f"{value:3}" for value in row)
        for label, row in [
            (corner, range(len(table))),
            *((f"a = {a}", r) for a, r in enumerate(table)),
        ]
    ]
    lines.insert(1, "-" * 8 + "+" + "---" * len(table))
    return "\n".join([*lines, f"As a logic: {logic_name(kind, table)}"])


def run(arguments: argparse.Namespace) -> int:
    kind, last = arguments.kind, arguments.top
    check_request(kind, last)
    noun, all_undecided = CLASSES[kind].noun, 0
    for top in range(1 if arguments.smallest else last, last + 1):
        tally = _tally(arguments, top)
        all_undecided += tally.undecided
        if arguments.where:
            undecided = f", and {tally.undecided} undecided" if tally.undecided else ""
            print(
                f"{noun}s on 0..{top}: {tally.tables} in all, {tally.matches} matching{undecided}"
            )
        if tally.matches:
            break
    if tally.first is None:
        chains = f"any chain up to 0..{last}" if arguments.smallest else f"0..{last}"
        print(f"No such {noun} {'was found' if all_undecided else 'exists'} on {chains}.")
    elif (arguments.where or arguments.smallest) and not arguments.list:
        # An undecided table on a shorter chain might be a smaller match.
        certain = all_undecided == tally.undecided
        title = f"The smallest{'' if certain else ' found'}" if arguments.smallest else "The first"
        print(f"{title}:\n{_table_text(kind, tally.first)}")
    if all_undecided:
        print("Undecided tables are not counted: a law is open, with no proof or counterexample.")
    print(tally.matches)
    return 0
