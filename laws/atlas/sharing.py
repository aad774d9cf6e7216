"""Tries the witnesses of every row of the atlas on the cells that other rows left open."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.proofs.quantified.consequence import axioms_of
from fuzzymorph.laws.search.borrowing import Loan, borrowed
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.verdicts.documents import Cells
from fuzzymorph.laws.verdicts.verdict import VerdictJson, refuted
from fuzzymorph.laws.verdicts.witness import decoded
from fuzzymorph.reference.errors import InputError


class Row(NamedTuple):
    logic: reference.Logic
    top: int | None


def with_shared_witnesses(rows: Mapping[Row, Cells]) -> dict[Row, Cells]:
    """The same rows, with the open cells that another row's witness refutes.

    Only the given witnesses are lent, so the order of the rows has no effect.
    """
    return {row: cells | dict(_refutations(row, rows)) for row, cells in rows.items()}


def _refutations(row: Row, rows: Mapping[Row, Cells]) -> Iterator[tuple[str, VerdictJson]]:
    m = Morphology(*row)
    tables = Tables(m)
    for name in (name for name, cell in rows[row].items() if cell["evidence"] == "sampled"):
        for law in axioms_of([name]):
            if witness := Search(law, m).first(borrowed(law, tables, _loans(law, rows))):
                yield name, refuted(witness).to_json()
                break


def _loans(law: Law, rows: Mapping[Row, Cells]) -> Iterator[Loan]:
    for row, cells in rows.items():
        for cell in cells.values():
            if (witness := cell["witness"]) and witness["law"] == law.id:
                with suppress(InputError):  # a root without a closed form belongs to one logic
                    yield Loan({n: decoded(x) for n, x in witness["inputs"].items()}, row.top)
