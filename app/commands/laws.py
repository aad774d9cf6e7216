"""`fuzzymorph laws`: which laws a logic satisfies, each with its proof or its counterexample."""

import argparse
import json
import sys
from collections.abc import Iterator

from tqdm import tqdm

from fuzzymorph.commands.progress import progress_bar
from fuzzymorph.files.logics import load_logic
from fuzzymorph.laws import HEADLINE, LAWS, Study
from fuzzymorph.laws.atlas import build_atlas
from fuzzymorph.laws.catalogue import law_named
from fuzzymorph.laws.proofs.solver import missing_prover
from fuzzymorph.laws.verdicts import wording
from fuzzymorph.laws.verdicts.documents import StudyJson, SweepJson


class _SweepDocument(SweepJson):
    format: str
    version: int
    family: str
    domain: str


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "logic",
        metavar="LOGIC",
        help="a name such as 'yager(p=2)', FILE.py[:NAME], or a table file",
    )
    domain = parser.add_mutually_exclusive_group()
    domain.add_argument(
        "--top",
        type=int,
        metavar="N",
        help="use the chain 0..N, not [0, 1] (a table is studied on its own chain)",
    )
    domain.add_argument(
        "--sweep",
        action="store_true",
        help="LOGIC is a family such as 'yager': follow its laws along the parameter",
    )
    parser.add_argument(
        "--law",
        action="append",
        metavar="ID",
        help="only this law, with its whole proof or witness; may be repeated; 'headline' is five",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    named = (HEADLINE if law == "headline" else [law] for law in arguments.law or LAWS)
    laws = list(dict.fromkeys(law_named(law).id for group in named for law in group))
    result: _SweepDocument | StudyJson
    if arguments.sweep:
        result = _sweep(arguments.logic.lower().replace("-", "_"), laws)
        lines = [f"{result['family']} on [0, 1]", *wording.along_parameter(result)]
    else:
        logic = load_logic(arguments.logic)
        study = Study(logic, logic.native_top if arguments.top is None else arguments.top)
        result = study.to_json(tqdm(laws, unit="law", leave=False, delay=1, disable=None))
        lines = list(_report(result, in_full=bool(arguments.law)))
    print(json.dumps(result, indent=1) if arguments.json else "\n".join(lines))
    if result["domain"] == "[0, 1]" and (advice := missing_prover()):
        print(f"fuzzymorph: laws that need a proof were left open: {advice}", file=sys.stderr)
    return 0


def _sweep(family: str, laws: list[str]) -> _SweepDocument:
    with progress_bar(family, "logics") as progress:
        atlas = build_atlas([], laws, families=[family], workers=1, progress=progress)
    return {
        "format": "fuzzymorph-sweep",
        "version": 1,
        "family": family,
        "domain": "[0, 1]",
        **atlas["families"][family],
    }


def _report(result: StudyJson, in_full: bool) -> Iterator[str]:
    cells = result["laws"]
    yield f"{result['logic']} on {result['domain']}"
    if in_full:
        for law, cell in cells.items():
            yield from wording.explanation(law, cell)
        yield from wording.theorems_used(cells)
    else:
        yield from wording.table(cells)
        yield "\nAdd --law ID for a law's statement and its whole proof or witness."
    for note in dict.fromkeys(cell["note"] for cell in cells.values() if "note" in cell):
        if note != missing_prover():
            yield f"Note: {note}."
