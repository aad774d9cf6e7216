"""Every logic by every law on every domain, as one JSON document."""

import multiprocessing
import os
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.atlas.sweeps import Sweep, swept_families
from fuzzymorph.laws.catalogue import HEADLINE, LAWS, law_named
from fuzzymorph.laws.catalogue.theorems import THEOREMS
from fuzzymorph.laws.language.algebra import CONNECTIVES
from fuzzymorph.laws.language.grades import domain_name
from fuzzymorph.laws.study import Study
from fuzzymorph.laws.verdicts.verdict import EXACT
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families import example_logics

Progress = Callable[[int, int], object]
Cells = dict[str, dict[str, Any]]
TOPS = (None, 2, 4, 255)
_INTERVAL = domain_name(None)


class Row(NamedTuple):
    logic: reference.Logic
    top: int | None


Task = Row | str  # a family's name stands for the proofs over its range


def build_atlas(
    logics: "Iterable[str | reference.Logic] | None" = None,
    laws: Iterable[str] | None = None,
    tops: Sequence[int | None] = TOPS,
    families: bool | Iterable[str] = True,
    workers: int | None = None,
    progress: Progress | None = None,
) -> dict[str, Any]:
    """By default every example logic, law and family, with one process for each core.

    A top of None is [0, 1]. `progress(done, total)` is called as the rows are finished.
    """
    chosen = list(map(reference.logic, example_logics() if logics is None else logics))
    ids = [law_named(law).id for law in (LAWS if laws is None else laws)]
    domains = {domain_name(top): top for top in tops}
    names = swept_families() if families is True else list(families or ())
    sweeps = {name: Sweep(name) for name in names}
    swept = {name: reference.logic(name) for s in sweeps.values() for name in s.logics().values()}
    rows = [Row(logic, top) for logic in chosen for top in tops]
    rows += [Row(logic, None) for logic in swept.values()]
    # Many names are one logic: at the end of its range a family is often the drastic t-norm.
    first: dict[Hashable, Row] = {}
    twins = {row: first.setdefault(_essence(row), row) for row in rows}
    results = _run([*sweeps, *first.values()], ids, workers, progress)
    results |= {row: results[twin] for row, twin in twins.items()}
    verdicts = {
        logic: {domain: results[Row(logic, top)] for domain, top in domains.items()}
        for logic in chosen
    }
    along = {name: results[Row(logic, None)] for name, logic in swept.items()}
    return {
        "format": "fuzzymorph-atlas",
        "version": 1,
        "domains": list(domains),
        "headline": [law for law in HEADLINE if law in ids],
        "laws": {law: LAWS[law].to_json() for law in ids},
        "theorems": {
            name: {"statement": theorem.statement, "source": theorem.source}
            for name, theorem in THEOREMS.items()
        },
        "logics": {str(logic): _entry(logic, cells) for logic, cells in verdicts.items()},
        "families": {name: sweep.to_json(results[name], along) for name, sweep in sweeps.items()},
        "summary": {
            domain: _summary(cell for row in verdicts.values() for cell in row[domain].values())
            for domain in domains
        },
    }


def _essence(row: Row) -> Hashable:
    """Rows with the same essence have the same verdicts."""
    logic = row.logic
    formulas = tuple(map(logic.formula, CONNECTIVES))
    if logic.users_own or None in formulas:
        return row
    return row.top, formulas, str(logic.neutral), logic.generator is None


def _work(task: Task, laws: Sequence[str]) -> Any:
    if isinstance(task, str):
        return Sweep(task).proved_for_range(laws)
    return Study(*task).to_json(laws)["laws"]


def _run(
    tasks: Sequence[Task], laws: Sequence[str], workers: int | None, progress: Progress | None
) -> dict[Task, Any]:
    if workers is not None and workers < 1:
        raise InputError(f"workers must be at least 1, not {workers}")
    results: dict[Task, Any] = {}
    for task, result in _finished(tasks, laws, workers or os.cpu_count() or 1):
        results[task] = result
        if progress:
            progress(len(results), len(tasks))
    return results


def _finished(
    tasks: Sequence[Task], laws: Sequence[str], workers: int
) -> Iterator[tuple[Task, Any]]:
    # A user's own functions cannot be sent to another process.
    portable = [task for task in tasks if isinstance(task, str) or not task.logic.users_own]
    if workers == 1 or len(portable) < 2 * workers:
        portable = []
    yield from ((task, _work(task, laws)) for task in tasks if task not in portable)
    if portable:
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
        try:
            yield from zip(portable, pool.map(_work, portable, [laws] * len(portable)), strict=True)
        finally:
            pool.shutdown(cancel_futures=True)


def _entry(logic: reference.Logic, verdicts: dict[str, Cells]) -> dict[str, Any]:
    def turning(before: str, after: str) -> dict[str, list[str]]:
        """By chain, the laws whose verdict changes so, when both verdicts are certain."""
        interval = verdicts.get(_INTERVAL, {})
        return {
            domain: [
                law
                for law, cell in interval.items()
                if (cell["verdict"], cells[law]["verdict"]) == (before, after)
                and "sampled" not in (cell["evidence"], cells[law]["evidence"])
            ]
            for domain, cells in verdicts.items()
            if domain != _INTERVAL
        }

    return {
        "family": logic.construction,
        "verdicts": verdicts,
        "lost": turning("holds", "fails"),
        "gained": turning("fails", "holds"),
    }


def _summary(cells: Iterable[dict[str, Any]]) -> dict[str, int]:
    counts = Counter(
        cell["evidence" if cell["verdict"] in ("holds", "fails") else "verdict"] for cell in cells
    )
    decided = (*EXACT, "witness")
    return {
        "applicable": counts.total() - counts["not_applicable"],
        "decided": sum(counts[grade] for grade in decided),
        **{grade: counts[grade] for grade in (*decided, "sampled", "unknown", "not_applicable")},
    }
