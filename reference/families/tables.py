"""Logics given as tables on a chain."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from itertools import pairwise
from typing import Any

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import Binary, Value
from fuzzymorph.reference.logics.catalogue import Parameter, family
from fuzzymorph.reference.logics.definition import Definition
from fuzzymorph.reference.reals.values import flatten, nest

LARGEST_TOP = 255
Rows = list[list[int]]


def levels_of(table: Any, what: str) -> Rows:
    shape, entries = flatten(table, f"the {what} table")
    top = shape[0] - 1
    if shape != (top + 1, top + 1) or not 1 <= top <= LARGEST_TOP:
        raise InputError(
            f"the {what} table must be square, with 2 to {LARGEST_TOP + 1} rows, not {shape}"
        )
    levels = set(range(top + 1))
    for index, entry in enumerate(entries):
        if entry not in levels:
            a, t = divmod(index, top + 1)
            raise InputError(f"the {what} table holds {entry} at ({a}, {t}): levels are 0..{top}")
    return nest(shape, [int(entry) for entry in entries])


def _residuum(row: list[int]) -> list[int]:
    last_at = {value: t for t, value in enumerate(row)}
    best = [0]
    for s in range(len(row)):
        best.append(max(best[-1], last_at.get(s, 0)))
    return best[1:]


def _step_function(rows: Rows, round_up: bool) -> Binary:
    top = len(rows) - 1
    steps = [Fraction(level, top) for level in range(top + 1)]

    def connective(a: Value, t: Value) -> Value:
        row = rows[bisect_left(steps, a, hi=top)]
        column = bisect_left(steps, t, hi=top) if round_up else bisect_right(steps, t, lo=1) - 1
        return steps[row[column]]

    return connective


@family(
    "logic",
    "rows of levels 0..top, row a and column t; without a second table I is the residuum. Between "
    "levels, a and t round up and s rounds down, which keeps an adjunction",
    "Deng and Heijmans, definition 4.9",
    Parameter("conjunction", "numbers"),
    Parameter("implication", "numbers", optional=True),
    examples=["[[0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 2, 2], [0, 1, 2, 3]]"],
)
def table(conjunction: Any, implication: Any = None) -> Definition:
    rows = levels_of(conjunction, "conjunction")
    top = len(rows) - 1
    residua = [_residuum(row) for row in rows]
    implied = residua if implication is None else levels_of(implication, "implication")
    if len(implied) != len(rows):
        raise InputError(f"the tables differ in size: {len(rows)} and {len(implied)} rows")
    return Definition(
        _step_function(rows, round_up=True),
        _step_function(implied, round_up=False),
        residuum=_step_function(residua, round_up=False),
        monotone=all(x <= y for row in rows + implied for x, y in pairwise(row)),
        ignores_zero=set(rows[0]) == {0} and set(implied[0]) == {top},
        native_top=top,
    )
