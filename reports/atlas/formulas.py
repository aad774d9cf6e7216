"""Describes a logic for the atlas page: its formulas as text, and its values for heat maps."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, assert_never

from fuzzymorph import reference
from fuzzymorph.reference.formulas.nodes import Formula, Op
from fuzzymorph.reference.logics.catalogue import find
from fuzzymorph.reference.logics.logic import Undefined

STEPS = 20
MOST_CASES = 12
LONGEST = 400
# An infix operation's sign, and how tightly it binds.
_INFIX: dict[Op, tuple[str, int]] = {
    "lt": (" < ", 0),
    "le": (" ≤ ", 0),
    "eq": (" = ", 0),
    "ne": (" ≠ ", 0),
    "add": (" + ", 1),
    "sub": (" − ", 1),
    "mul": ("·", 3),
    "div": ("/", 3),
    "pow": ("^", 4),
}
_FRACTION, _ATOM = 2, 5


class _TooLong(Exception):
    """Written out, the formula would be too long to read."""


def _written(formula: Formula, second: str, binding: int = 0) -> str:
    """Infix text, in parentheses unless it binds at least as tightly as `binding`."""
    op, args, own = formula.op, formula.args, _ATOM
    match op:
        case "var":
            text = second if args[0] == "t" else str(args[0])
        case "const":
            text = str(args[0])
            own = _ATOM if text.isalnum() else _FRACTION if text.replace("/", "").isdigit() else 1
        case "lt" | "le" | "eq" | "ne" | "add" | "sub" | "mul" | "div" | "pow":
            sign, own = _INFIX[op]
            left = _written(args[0], second, own + (op == "pow"))
            right = _written(args[1], second, own + (op not in ("add", "mul")))
            text = left + sign + right
        case "min" | "max" | "exp" | "log" | "tan" | "atan" | "if" | "require":
            text = f"{op}({', '.join(_written(arg, second) for arg in args)})"
        case "undefined":
            text = op
        case _:
            assert_never(op)
    if len(text) > LONGEST:
        raise _TooLong
    return text if own >= binding else f"({text})"


def _branches(formula: Formula, path: tuple[Formula, ...]) -> Iterator[tuple[Formula, ...]]:
    """Each value, after the conditions that lead to it. Earlier branches take precedence."""
    if formula.op == "require":
        yield from _branches(formula.args[1], path)
    elif formula.op == "if":
        condition, then, otherwise = formula.args
        yield from _branches(then, (*path, condition))
        yield from _branches(otherwise, path)
    else:
        yield (*path, formula)


def cases(formula: Formula | None, second: str = "t") -> list[tuple[str, str]] | None:
    """(value, condition) for each case, of which the first that applies counts.

    None if there is no formula, or none short enough to help.
    """
    branches = [] if formula is None else list(islice(_branches(formula, ()), MOST_CASES + 1))
    if not 0 < len(branches) <= MOST_CASES:
        return None
    try:
        return [
            (_written(value, second), " and ".join(_written(test, second) for test in tests))
            for *tests, value in branches
        ]
    except _TooLong:
        return None


def _thousandths(logic: reference.Logic, connective: str, *steps: int) -> int | None:
    try:
        value = getattr(logic, connective)(*(Fraction(step, STEPS) for step in steps))
    except Undefined:
        return None
    return round(1000 * float(value))


def describe(logic: reference.Logic) -> dict[str, Any]:
    """What the page shows of a logic. Its maps run over a, then over the second argument."""
    family, grid = find("logic", logic.construction), range(STEPS + 1)
    return {
        "built_in": not logic.users_own,
        "about": family and f"{family.formula} [{family.source}]",
        "formulas": {
            "C(a, t)": cases(logic.formula("conjunction")),
            "I(a, s)": cases(logic.formula("implication"), "s"),
            "N(t)": cases(logic.formula("negation")),
        },
        "maps": {
            title: [[_thousandths(logic, connective, a, t) for t in grid] for a in grid]
            for title, connective in (("C(a, t)", "conjunction"), ("I(a, s)", "implication"))
        },
    }
