"""Writes verdicts as the text that `fuzzymorph laws` prints."""

from collections.abc import Iterator, Mapping
from textwrap import fill

from fuzzymorph.laws.catalogue import LAWS
from fuzzymorph.laws.catalogue.theorems import THEOREMS
from fuzzymorph.laws.verdicts.documents import SweepJson
from fuzzymorph.laws.verdicts.verdict import PremiseJson, VerdictJson
from fuzzymorph.laws.verdicts.witness import ValueJson

_WIDTH = 100


def table(cells: Mapping[str, VerdictJson]) -> Iterator[str]:
    """One line for each law, under the heading of its group."""
    width, group = max(map(len, cells)), None
    for law, cell in cells.items():
        if LAWS[law].group != group:
            group = LAWS[law].group
            yield f"\n{group[0].upper()}{group[1:]}"
        yield f"  {law:{width}}  {_brief(law, cell)}"


def explanation(law: str, cell: VerdictJson) -> Iterator[str]:
    """The statement, the verdict, and the whole proof or witness."""
    yield f"\n{law}: {_brief(law, cell)}"
    yield _paragraph(f"{LAWS[law].statement} [{LAWS[law].source}]")
    if witness := cell["witness"]:
        yield _paragraph(f"Broken: {witness['claim']}")
        yield f"    left side:  {value_text(witness['left'])}"
        yield f"    right side: {value_text(witness['right'])}"
    yield from _derivation(law, cell, "  ") if "theorem" in cell else ()
    if cell["evidence"] != "sampled" and "samples" in cell:
        yield f"  Also tried on {cell['samples']} samples."


def theorems_used(cells: Mapping[str, VerdictJson]) -> Iterator[str]:
    """The statement and source of each theorem that these verdicts rest on."""
    names = dict.fromkeys(name for cell in cells.values() for name in _theorems(cell))
    if names:
        yield "\nTheorems"
    for name in names:
        yield _paragraph(f'"{name}": {THEOREMS[name].statement} [{THEOREMS[name].source}]')


def along_parameter(family: SweepJson) -> Iterator[str]:
    """What holds for a whole range, and a table of the laws whose verdict changes."""
    yield f"\nProved for all {family['range']}:"
    yield _paragraph(", ".join(family["proved_for_range"]) or "none")
    if "note" in family:
        yield _paragraph(f"Note: {family['note']}.")
    yield f"\nChanging with {family['parameter']}:"
    if not family["changing"]:
        yield "  none"
        return
    rows = [["", *(point["value"] for point in family["sweep"])]]
    for law in family["changing"]:
        rows.append([law, *(verdict_word(point["verdicts"][law]) for point in family["sweep"])])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()


def verdict_word(cell: VerdictJson) -> str:
    """The verdict as people read it. A law that has only passed samples is not said to hold."""
    return "open" if cell["evidence"] == "sampled" else cell["verdict"]


def _brief(law: str, cell: VerdictJson) -> str:
    verdict, evidence, witness = cell["verdict"], cell["evidence"], cell["witness"]
    if witness:
        inputs = ", ".join(f"{name} = {value_text(x)}" for name, x in witness["inputs"].items())
        part = "" if witness["law"] == law else f"{witness['law']}: "
        return f"fails  {part}{inputs or 'not ' + witness['claim']}"
    if evidence == "sampled":
        return f"open   no proof, and no counterexample in {cell.get('samples', 0)} tries"
    if verdict == "holds":
        return f"holds  {evidence}" + (f' by "{cell["theorem"]}"' if "theorem" in cell else "")
    return f"{verdict.replace('_', ' ')}: {evidence}"


def _derivation(claim: str, step: PremiseJson | VerdictJson, indent: str) -> Iterator[str]:
    how = f'by "{step["theorem"]}"' if "theorem" in step else step["evidence"]
    yield f"{indent}{claim}: {how}"
    for premise in step.get("premises", ()):
        yield from _derivation(premise["claim"], premise, indent + "  ")


def _theorems(step: PremiseJson | VerdictJson) -> Iterator[str]:
    if "theorem" in step:
        yield step["theorem"]
        for premise in step["premises"]:
            yield from _theorems(premise)


def value_text(value: ValueJson) -> str:
    """A grade, a truth value or an image on one line."""
    if isinstance(value, list):
        return f"[{', '.join(map(value_text, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)


def _paragraph(text: str) -> str:
    return fill(text, _WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
