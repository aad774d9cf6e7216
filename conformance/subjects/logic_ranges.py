"""A family's bare name, such as `yager`, as the logics that test it across its range."""

import math
from fractions import Fraction
from typing import Any

from fuzzymorph import reference
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.logics.catalogue import Family, find
from fuzzymorph.reference.logics.names import NameCall, parse

# At 0, 1 and the ends a formula may hold only as a limit, and far out plain floats overflow.
_ORDINARY = ("-5", "-2", "-9/10", "-1/2", "1/4", "1/2", "4/5", "3/2", "2", "3", "5")
_SPECIAL = ("-inf", "-1", "0", "1", "inf")


def read_logic(name: Any) -> str:
    """The canonical name of a logic, or of a family whose parameters were left out."""
    if isinstance(name, reference.Logic):
        return str(name)
    try:
        return str(reference.logic(str(name)))
    except InputError:
        if family := _bare_family(str(name)):
            return family.name
        raise


def family_of(logic: str) -> str:
    """The family in a canonical name."""
    return logic.partition("(")[0]


def members(name: str, *, extreme: bool = False) -> list[str]:
    """The logics that a name from `read_logic` stands for.

    `extreme` adds a family's limits, and the parameters at which float formulas break down.
    """
    try:
        return [str(reference.logic(name))]
    except InputError:
        family = _bare_family(name)
    assert family is not None
    arguments = list(family.examples)
    if [parameter.kind for parameter in family.parameters] == ["number"]:
        (parameter,) = family.parameters
        grid = _ORDINARY + _SPECIAL * extreme
        arguments = [
            text
            for text in grid
            if parameter.admits(value := float(text) if "inf" in text else Fraction(text))
            and not (parameter.whole and (math.isinf(value) or value % 1))
        ] or arguments
    arguments += family.extremes * extreme
    return list(dict.fromkeys(str(reference.logic(f"{name}({each})")) for each in arguments))


def _bare_family(text: str) -> Family | None:
    node = parse(text)
    if isinstance(node, NameCall) and not node.positional and not node.keywords:
        return find("logic", node.name)
    return None
