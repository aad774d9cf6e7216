"""Writes a witness as one line of text."""

from collections.abc import Mapping
from typing import Any

from fuzzymorph.laws.verdicts.wording import value_text

_NEGATED = {"=": "!=", "!=": "=", "<=": "is not <=", "<": "is not <"}


def witness_line(witness: Mapping[str, Any]) -> str:
    """The inputs, then the two sides, as in `a = 1/2, t = 1: 1/4 != 1/2`."""
    inputs = ", ".join(f"{name} = {value_text(value)}" for name, value in witness["inputs"].items())
    left, right = value_text(witness["left"]), value_text(witness["right"])
    relation = witness["relation"]
    if relation == "<=>":
        sides = f"{left} on the left, {right} on the right"
    else:
        sides = f"{left} {_NEGATED[relation]} {right}"
    return f"{inputs}: {sides}" if inputs else sides
