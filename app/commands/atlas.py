"""`fuzzymorph atlas`: decide every law for every family, and write the table in five formats."""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Any

from fuzzymorph.commands.progress import progress_bar
from fuzzymorph.files.logics import load_logic
from fuzzymorph.laws.atlas import build_atlas
from fuzzymorph.laws.atlas.sweeps import swept_families
from fuzzymorph.laws.catalogue import HEADLINE, law_named
from fuzzymorph.laws.language.grades import domain_name
from fuzzymorph.laws.proofs.solver import missing_prover
from fuzzymorph.laws.verdicts.documents import Atlas
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reports.atlas.writing import headline_page, write_atlas


def add_arguments(parser: argparse.ArgumentParser) -> None:
    output = parser.add_mutually_exclusive_group(required=True)
    output.add_argument(
        "--out", metavar="DIR", help="write atlas.html, .json, .csv, .md and .tex into this folder"
    )
    output.add_argument(
        "--markdown", action="store_true", help="print the page of the five headline laws instead"
    )
    chosen = parser.add_argument_group("a smaller atlas; each flag can be repeated")
    chosen.add_argument(
        "--logic", action="append", help="a name, a Python file or a table file (default: all)"
    )
    chosen.add_argument("--law", action="append", metavar="ID", help="a law's id (default: all)")
    chosen.add_argument(
        "--top",
        action="append",
        type=int,
        metavar="N",
        help="a chain 0..N to show beside [0, 1] (default: 2, 4 and 255)",
    )


def _selection(arguments: argparse.Namespace) -> dict[str, Any]:
    """The arguments for `build_atlas`, all checked before the long work starts."""
    chosen: dict[str, Any] = {}
    if arguments.logic:
        logics = list(dict.fromkeys(map(load_logic, dict.fromkeys(arguments.logic))))
        names = [str(logic) for logic in logics]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise InputError(f"two different logics are named {repeated[0]}: rename one")
        families = {logic.construction for logic in logics}
        chosen |= {"logics": logics, "families": [f for f in swept_families() if f in families]}
    if arguments.law:
        chosen["laws"] = list(dict.fromkeys(law_named(law).id for law in arguments.law))
    if arguments.top:
        chosen["tops"] = list({domain_name(top): top for top in (None, *arguments.top)}.values())
    return chosen


def _build_with_progress(**selection: Any) -> Atlas:
    with progress_bar("atlas", "rows") as progress:
        return build_atlas(**selection, progress=progress)


def _check_writable(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"cannot write into {folder}: {error.strerror}") from error


def run(arguments: argparse.Namespace) -> int:
    selection = _selection(arguments)
    if arguments.markdown and selection:
        raise InputError("--logic, --law and --top go with --out, not with --markdown")
    if warning := missing_prover():
        print(f"fuzzymorph: {warning}", file=sys.stderr)
    if arguments.markdown:
        print(
            headline_page(_build_with_progress(laws=HEADLINE, tops=(None,), families=False)), end=""
        )
        return 0
    _check_writable(Path(arguments.out))
    atlas = _build_with_progress(**selection)
    paths = write_atlas(atlas, arguments.out)
    print(f"{len(atlas['logics'])} logics by {len(atlas['laws'])} laws")
    for domain, counts in atlas["summary"].items():
        print(
            f"{domain}: {counts['decided']} of {counts['applicable']} applicable cells decided, "
            f"{counts['sampled']} open, {counts['unknown']} unknown"
        )
    print(*paths, sep="\n")
    return 0
