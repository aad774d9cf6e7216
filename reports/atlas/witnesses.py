"""A witness on one line."""

from collections.abc import Mapping
from typing import Any

_DENIED = {"=": "!=", "!=": "=", "<=": "is not <=", "<": "is not <"}


def _value(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)


def witness_line(witness: Mapping[str, Any]) -> str:
    """The inputs, then the two sides, as in `a = 1/2, t = 1: 1/4 != 1/2`."""
    inputs = ", ".join(f"{name} = {_value(value)}" for name, value in witness["inputs"].items())
    left, relation, right = _value(witness["left"]), witness["relation"], _value(witness["right"])
    if relation == "<=>":
        sides = f"{left} on the left, {right} on the right"
    else:
        sides = f"{left} {_DENIED[relation]} {right}"
    return f"{inputs}: {sides}" if inputs else sides
