"""`fuzzymorph logics`: list every family, with its parameters, formula and source."""

import argparse
import json
import textwrap
from collections.abc import Iterator
from typing import Any

from fuzzymorph.reference.logics.catalogue import REGISTRY, Family

HEADINGS = {
    "logic": "Logics",
    "implication": "Implications, for dual(implication=...) and pair(...)",
    "curve": "Curves, for negation, sigma, lambda and g",
    "theta": "Thetas, for additive(theta=...)",
    "element": "Elements",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON")
    form.add_argument("--markdown", action="store_true", help="print Markdown tables")


def _ranges(family: Family) -> str:
    numeric = (parameter for parameter in family.parameters if parameter.kind == "number")
    return ", ".join(f"{parameter.name} in {parameter.range}" for parameter in numeric)


def _text(heading: str, families: list[Family]) -> Iterator[str]:
    yield f"{heading}\n{'=' * len(heading)}"
    for family in families:
        yield f"{family.signature}  {_ranges(family)}".rstrip()
        aliases = f"; also named {', '.join(family.aliases)}" if family.aliases else ""
        for line in (family.formula, f"[{family.source}]{aliases}"):
            yield textwrap.fill(line, 100, initial_indent=" " * 4, subsequent_indent=" " * 6)
    yield ""


def _markdown(heading: str, families: list[Family]) -> Iterator[str]:
    yield f"## {heading}\n\n| Name | Range | Formula | Source or note |\n|---|---|---|---|"
    for family in families:
        names = ", ".join(f"`{name}`" for name in (family.signature, *family.aliases))
        cells = names, _ranges(family), family.formula, family.source
        yield "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"
    yield ""


def _record(family: Family) -> dict[str, Any]:
    parameters = [
        {"name": parameter.name, "range": parameter.range, "default": parameter.default}
        for parameter in family.parameters
    ]
    return {
        "name": family.name,
        "aliases": family.aliases,
        "parameters": parameters,
        "formula": family.formula,
        "source": family.source,
    }


def run(arguments: argparse.Namespace) -> int:
    families = {kind: list(REGISTRY[kind].values()) for kind in HEADINGS}
    if arguments.json:
        records = {f"{kind}s": list(map(_record, found)) for kind, found in families.items()}
        print(json.dumps({"format": "fuzzymorph-logics", "version": 1, **records}, indent=1))
        return 0
    render = _markdown if arguments.markdown else _text
    lines = [line for kind, found in families.items() for line in render(HEADINGS[kind], found)]
    print("\n".join(lines).rstrip())
    return 0
