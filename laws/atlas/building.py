"""Builds the atlas: the verdict on every law, for every logic and domain, as JSON data."""

import os
from collections import Counter
from collections.abc import Callable, Generator, Hashable, Iterable, Sequence
from contextlib import closing
from functools import partial
from typing import Any

from fuzzymorph import reference
from fuzzymorph.laws.atlas.sharing import Row, with_shared_witnesses
from fuzzymorph.laws.atlas.sweeps import Proved, Sweep, swept_families
from fuzzymorph.laws.atlas.workers import in_processes
from fuzzymorph.laws.catalogue import HEADLINE, LAWS, law_named
from fuzzymorph.laws.catalogue.theorems import THEOREMS
from fuzzymorph.laws.language.algebra import CONNECTIVES
from fuzzymorph.laws.language.grades import domain_name
from fuzzymorph.laws.study import Study
from fuzzymorph.laws.verdicts.documents import Atlas, Cells, LogicJson
from fuzzymorph.laws.verdicts.verdict import EXACT, VerdictJson
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families import example_logics

Progress = Callable[[int, int], object]
TOPS = (None, 2, 4, 255)
_INTERVAL = domain_name(None)


Task = Row | str  # a row to study, or the name of a family whose whole range is to be proved


def build_atlas(
    logics: "Iterable[str | reference.Logic] | None" = None,
    laws: Iterable[str] | None = None,
    tops: Sequence[int | None] = TOPS,
    families: bool | Iterable[str] = True,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Atlas:
    """Decide many laws for many logics. The whole atlas takes minutes.

    Parameters
    ----------
    logics : iterable of str or Logic, optional
        The rows. By default, the examples of every family.
    laws : iterable of str, optional
        The ids of the columns. By default, the whole catalogue.
    tops : sequence of int or None
        The domains: the top of each chain, and None for [0, 1].
    families : bool or iterable of str
        The families to follow along their parameter: all, none, or those named.
    workers : int, optional
        The number of processes. By default, one for each core.
    progress : callable, optional
        Called as `progress(done, total)` after each row.

    Returns
    -------
    Atlas
        JSON data, which `fuzzymorph.reports.atlas.write_atlas` writes in every format.

    Examples
    --------
    >>> from fuzzymorph.laws.atlas import build_atlas
    >>> atlas = build_atlas(["product"], ["associativity"], tops=[5], families=False)
    >>> atlas["logics"]["product"]["verdicts"]["0..5"]["associativity"]["verdict"]
    'fails'
    """
    chosen = list(map(reference.logic, example_logics() if logics is None else logics))
    ids = [law_named(law).id for law in (LAWS if laws is None else laws)]
    domains = {domain_name(top): top for top in tops}
    names = swept_families() if families is True else list(families or ())
    sweeps = {name: Sweep(name) for name in names}
    swept = {name: reference.logic(name) for s in sweeps.values() for name in s.logics().values()}
    rows = [Row(logic, top) for logic in chosen for top in tops]
    rows += [Row(logic, None) for logic in swept.values()]
    # Study each logic once, whatever its names: many families end in the drastic t-norm.
    first: dict[Hashable, Row] = {}
    representatives = {row: first.setdefault(_definition_key(row), row) for row in rows}
    results = _run([*sweeps, *first.values()], ids, workers, progress)
    studied = with_shared_witnesses({row: results[row] for row in first.values()})
    results |= {row: studied[representative] for row, representative in representatives.items()}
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


def _definition_key(row: Row) -> Hashable:
    """Rows with equal keys define the same connectives, and so have the same verdicts."""
    logic = row.logic
    formulas = tuple(map(logic.formula, CONNECTIVES))
    if logic.users_own or None in formulas:
        return row
    return row.top, formulas, str(logic.neutral), logic.generator is None


def _work(task: Task, laws: Sequence[str]) -> Cells | Proved:
    if isinstance(task, str):
        return Sweep(task).proved_for_range(laws)
    return Study(*task).to_json(laws)["laws"]


def _run(
    tasks: Sequence[Task], laws: Sequence[str], workers: int | None, progress: Progress | None
) -> dict[Task, Any]:
    if workers is not None and workers < 1:
        raise InputError(f"workers must be at least 1, not {workers}")
    results: dict[Task, Any] = {}
    with closing(_finished(tasks, laws, workers or os.cpu_count() or 1)) as finished:
        for task, result in finished:
            results[task] = result
            if progress:
                progress(len(results), len(tasks))
    return results


def _finished(
    tasks: Sequence[Task], laws: Sequence[str], workers: int
) -> Generator[tuple[Task, Any], None, None]:
    # A user's own functions cannot be sent to another process.
    portable = [task for task in tasks if isinstance(task, str) or not task.logic.users_own]
    if workers == 1 or len(portable) < 2 * workers:
        portable = []
    yield from ((task, _work(task, laws)) for task in tasks if task not in portable)
    if portable:
        with closing(in_processes(partial(_work, laws=laws), portable, workers)) as results:
            yield from zip(portable, results, strict=True)


def _entry(logic: reference.Logic, verdicts: dict[str, Cells]) -> LogicJson:
    def changed(before: str, after: str) -> dict[str, list[str]]:
        """For each chain, the laws that are certainly `before` on [0, 1] and `after` on it."""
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
        "lost": changed("holds", "fails"),
        "gained": changed("fails", "holds"),
    }


def _summary(cells: Iterable[VerdictJson]) -> dict[str, int]:
    counts = Counter(
        cell["evidence"] if cell["verdict"] in ("holds", "fails") else cell["verdict"]
        for cell in cells
    )
    decided = (*EXACT, "witness")
    return {
        "applicable": counts.total() - counts["not_applicable"],
        "decided": sum(counts[grade] for grade in decided),
        **{grade: counts[grade] for grade in (*decided, "sampled", "unknown", "not_applicable")},
    }
