"""Writes the atlas as JSON, CSV, Markdown, LaTeX and HTML files."""

import json
import os
from pathlib import Path
from typing import Any

from fuzzymorph import reference
from fuzzymorph.conformance.formats.documents import check_envelope
from fuzzymorph.conformance.storage import write_atomically
from fuzzymorph.laws.verdicts.documents import Atlas, Cells
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reports import text
from fuzzymorph.reports.atlas import tables
from fuzzymorph.reports.atlas.formulas import describe
from fuzzymorph.reports.rendering import render


def _description_of(name: str) -> dict[str, Any] | None:
    try:
        return describe(reference.logic(name))
    except InputError:  # a stored atlas may name a user's logic that this process does not know
        return None


def _page_data(atlas: Atlas) -> dict[str, Any]:
    """The atlas with each distinct cell stored once, which makes the page several times smaller."""
    numbers: dict[str, int] = {}

    def numbered(cells: Cells) -> list[int]:
        return [numbers.setdefault(json.dumps(cells[law]), len(numbers)) for law in atlas["laws"]]

    # Lists, since Jinja's tojson sorts keys and the order of laws and logics means something.
    logics = [
        {
            **row,
            "name": name,
            "verdicts": {domain: numbered(cells) for domain, cells in row["verdicts"].items()},
            "description": _description_of(name),
        }
        for name, row in atlas["logics"].items()
    ]
    families = [
        {
            **family,
            "name": name,
            "sweep": [{**step, "verdicts": numbered(step["verdicts"])} for step in family["sweep"]],
        }
        for name, family in atlas["families"].items()
    ]
    return {
        "domains": atlas["domains"],
        "laws": [{"id": law, **about} for law, about in atlas["laws"].items()],
        "theorems": atlas["theorems"],
        "marks": tables.MARKS,
        "logics": logics,
        "families": families,
        # As text, so that a witness keeps the order of its inputs.
        "cells": list(numbers),
    }


def _rendered(template: str, atlas: Atlas, **values: Any) -> str:
    return render(template, __package__, atlas=atlas, tables=tables, text=text, **values)


def headline_page(atlas: Atlas) -> str:
    """The page docs/atlas.md, from an atlas of the five headline laws on [0, 1]."""
    return _rendered("headline.md", atlas)


def write_atlas(atlas: Atlas, directory: str | os.PathLike[str]) -> list[Path]:
    """Write an atlas as atlas.json, .csv, .md, .tex and .html.

    Nothing is written until all are rendered, and each replaces the old file in one step.

    Parameters
    ----------
    atlas : Atlas
        From `fuzzymorph.laws.atlas.build_atlas`, or read from a stored atlas.json.
    directory : str or path
        The folder to write into. It is made if it does not exist.

    Returns
    -------
    list of Path
        The five files.

    Examples
    --------
    >>> from fuzzymorph.laws.atlas import build_atlas
    >>> from fuzzymorph.reports.atlas import write_atlas
    >>> atlas = build_atlas(["godel"], ["commutativity"], tops=[2], families=False)
    >>> [path.name for path in write_atlas(atlas, "atlas")]
    ['atlas.json', 'atlas.csv', 'atlas.md', 'atlas.tex', 'atlas.html']
    """
    check_envelope(dict(atlas), "atlas", "the atlas")
    shown = text.printable(atlas)
    contents = {
        "atlas.json": json.dumps(atlas, separators=(",", ":")) + "\n",
        "atlas.csv": tables.atlas_csv(shown),
        "atlas.md": _rendered("atlas.md", shown),
        "atlas.tex": _rendered("atlas.tex", shown),
        "atlas.html": _rendered("atlas.html", shown, data=_page_data(shown)),
    }
    for name, content in contents.items():
        write_atomically(Path(directory, name), content)
    return [Path(directory, name) for name in contents]
