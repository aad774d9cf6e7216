"""Verdicts in words, from their JSON form."""

from collections.abc import Iterator, Mapping
from textwrap import fill
from typing import Any

from fuzzymorph.laws.catalogue import LAWS
from fuzzymorph.laws.catalogue.theorems import THEOREMS

Cell = Mapping[str, Any]
_WIDTH = 100


def table(cells: Mapping[str, Cell]) -> Iterator[str]:
    """One line for each law, under the heading of its group."""
    width, group = max(map(len, cells)), None
    for law, cell in cells.items():
        if LAWS[law].group != group:
            group = LAWS[law].group
            yield f"\n{group[0].upper()}{group[1:]}"
        yield f"  {law:{width}}  {_brief(law, cell)}"


def explanation(law: str, cell: Cell) -> Iterator[str]:
    """The statement, the verdict, and the whole proof or witness."""
    yield f"\n{law}: {_brief(law, cell)}"
    yield _paragraph(f"{LAWS[law].statement} [{LAWS[law].source}]")
    if witness := cell["witness"]:
        yield _paragraph(f"Broken: {witness['claim']}")
        yield f"    left side:  {_shown(witness['left'])}"
        yield f"    right side: {_shown(witness['right'])}"
    yield from _chain(law, cell, "  ") if "theorem" in cell else ()
    if cell["evidence"] != "sampled" and "samples" in cell:
        yield f"  Also tried on {cell['samples']} samples."


def theorems_used(cells: Mapping[str, Cell]) -> Iterator[str]:
    names = dict.fromkeys(name for cell in cells.values() for name in _theorems(cell))
    if names:
        yield "\nTheorems"
    for name in names:
        yield _paragraph(f'"{name}": {THEOREMS[name].statement} [{THEOREMS[name].source}]')


def along_parameter(family: Mapping[str, Any]) -> Iterator[str]:
    """What holds for a whole range, and a table of the laws whose verdict changes."""
    yield f"\nProved for all {family['range']}:"
    yield _paragraph(", ".join(family["proved_for_range"]) or "none")
    yield f"\nChanging with {family['parameter']}:"
    if not family["changing"]:
        yield "  none"
        return
    rows = [["", *(point["value"] for point in family["sweep"])]]
    for law in family["changing"]:
        rows.append([law, *(_mark(point["verdicts"][law]) for point in family["sweep"])])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()


def _mark(cell: Cell) -> str:
    return "sampled" if cell["evidence"] == "sampled" else str(cell["verdict"])


def _brief(law: str, cell: Cell) -> str:
    verdict, evidence, witness = cell["verdict"], cell["evidence"], cell["witness"]
    if witness:
        inputs = ", ".join(f"{name} = {_shown(x)}" for name, x in witness["inputs"].items())
        part = "" if witness["law"] == law else f"{witness['law']}: "
        return f"fails  {part}{inputs or 'not ' + witness['claim']}"
    if evidence == "sampled":
        return f"holds  sampled: no counterexample in {cell['samples']} tries"
    if verdict == "holds":
        return f"holds  {evidence}" + (f' by "{cell["theorem"]}"' if "theorem" in cell else "")
    return f"{verdict.replace('_', ' ')}: {evidence}"


def _chain(claim: str, link: Cell, indent: str) -> Iterator[str]:
    how = f'by "{link["theorem"]}"' if "theorem" in link else link["evidence"]
    yield f"{indent}{claim}: {how}"
    for premise in link.get("premises", ()):
        yield from _chain(premise["claim"], premise, indent + "  ")


def _theorems(link: Cell) -> Iterator[str]:
    if "theorem" in link:
        yield link["theorem"]
        for premise in link["premises"]:
            yield from _theorems(premise)


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_shown, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)


def _paragraph(text: str) -> str:
    return fill(text, _WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
