"""Runs a census: enumerates the tables of a class, and tests each against a condition."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import LAWS
from fuzzymorph.laws.census.batch import Batch, lower_adjoints, residua
from fuzzymorph.laws.census.condition import (
    FALSE,
    TRUE,
    UNDECIDED,
    Condition,
    Truths,
    parse_condition,
)
from fuzzymorph.laws.census.tables import Table, tables
from fuzzymorph.laws.language.law import NotApplicable
from fuzzymorph.laws.study import Study
from fuzzymorph.reference.errors import InputError

BATCH_SIZE = 2048


class Entry(NamedTuple):
    """One table. `matches` is None if it depends on a law that is neither proved nor refuted."""

    table: Table
    matches: bool | None


def logic_name(kind: str, table: Table) -> str:
    """The name of the logic that a table stands for: it is paired with its adjoint."""
    rows = [list(row) for row in table]
    if kind != "implications":
        return f"table({rows})"
    return f"table({lower_adjoints(np.array(table, dtype=np.int8)).tolist()}, {rows})"


def census(kind: str, top: int, *conditions: str) -> Iterator[Entry]:
    """Enumerate the connectives of a class on a finite chain, and test each against conditions.

    Parameters
    ----------
    kind : {"tnorms", "uninorms", "conjunctions", "implications"}
        The class of connectives.
    top : int
        The chain is 0..top. One with too many tables to enumerate is refused.
    *conditions : str
        Law ids joined by `and`, `or`, `not` and parentheses. All the conditions must hold.

    Returns
    -------
    iterator of Entry
        One `(table, matches)` for every table, in a fixed order. Row a of the table holds
        C(a, .) or I(a, .). `matches` is True, False, or None if it could not be decided.

    Examples
    --------
    >>> from fuzzymorph.laws.census import census
    >>> [entry.table for entry in census("tnorms", 2, "archimedean") if entry.matches]
    [((0, 0, 0), (0, 0, 1), (0, 1, 2))]
    """
    found = tables(kind, top)
    if not conditions:
        return (Entry(table, True) for table in found)
    return _entries(kind, found, Condition("and", tuple(map(parse_condition, conditions))))


def _entries(kind: str, found: Iterator[Table], condition: Condition) -> Iterator[Entry]:
    while chunk := list(islice(found, BATCH_SIZE)):
        levels = np.array(chunk, dtype=np.int8)
        pair = (
            (lower_adjoints(levels), levels)
            if kind == "implications"
            else (levels, residua(levels))
        )
        batch = Batch(*pair)
        values = {law: _decide_in_bulk(batch, law) for law in condition.laws()}
        for index, (table, truth) in enumerate(zip(chunk, condition.truth(values), strict=True)):
            if truth == UNDECIDED:
                own = {law: truths[index : index + 1] for law, truths in values.items()}
                truth = _decide_singly(logic_name(kind, table), condition, own)
            yield Entry(table, None if truth == UNDECIDED else bool(truth == TRUE))


def _decide_in_bulk(batch: Batch, law: str) -> Truths:
    try:
        return batch.truths(LAWS[law])
    except NotApplicable as reason:
        raise InputError(f"{law} cannot be asked in a census: {reason}") from None


def _decide_singly(name: str, condition: Condition, values: dict[str, Truths]) -> int:
    """Study one table's undecided laws in turn, until the condition has a value."""
    logic = reference.logic(name)
    study = Study(logic, logic.native_top, cross_check=False)
    for law, value in values.items():
        if value[0] == UNDECIDED and condition.truth(values)[0] == UNDECIDED:
            verdict = study.verdict(law)
            if verdict.verdict == "not_applicable":
                raise InputError(f"{law} cannot be asked in a census: {verdict.evidence}")
            value[0] = FALSE if verdict.witness else TRUE if verdict.established else UNDECIDED
    return int(condition.truth(values)[0])
