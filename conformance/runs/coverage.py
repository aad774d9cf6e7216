"""The coverage that a run reached: which combinations of factors have a judged case."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from fuzzymorph.conformance.cases.covering import Coverage, Model, Row
from fuzzymorph.conformance.cases.factors import FAMILY, SITUATIONS, row_of
from fuzzymorph.conformance.formats.report_types import CoverageEntry
from fuzzymorph.conformance.judging.judge import Result

_MISSING_LISTED = 1000
_MISSING_NAMED = 3
_COMBINATIONS = {2: "pairs", 3: "triples"}


def rows_with(results: Iterable[Result], *statuses: str) -> list[Row]:
    """The levels of the combined cases that ended in one of these ways."""
    return [row_of(r.case) for r in results if r.case.family == FAMILY and r.status in statuses]


def coverage_reached(
    model: Model, strength: int, rows: list[Row]
) -> tuple[CoverageEntry, list[str]]:
    """The report's entry, and sentences on what is missing."""
    coverage = Coverage(model, strength)
    coverage.add(rows)
    missing, kind = list(coverage), _COMBINATIONS[strength]
    covered = coverage.size - len(missing)
    share = f"{covered:,} of the" if missing else "all"
    entry: CoverageEntry = {
        "strength": strength,
        "factors": {factor: list(levels) for factor, levels in model.factors.items()},
        "combinations": coverage.size,
        "covered": covered,
        "missing": [dict(row) for row in missing[:_MISSING_LISTED]],
        "summary": f"The cases hold {share} {coverage.size:,} {kind} of levels that the subject "
        f"claims, over {len(model.factors)} factors.",
    }
    return entry, [*_missing(missing, rows, kind), *_unclaimed(model)]


def _missing(missing: list[Row], rows: list[Row], kind: str) -> Iterator[str]:
    seen = {level for row in rows for level in row.items()}
    counts = Counter(level for row in missing for level in row.items() if level not in seen)
    if counts:
        yield f"No combined case was answered with {_by_factor(counts)}."
    if rest := [row for row in missing if seen.issuperset(row.items())]:
        named = (" with ".join(map(" ".join, row.items())) for row in islice(rest, _MISSING_NAMED))
        yield (
            f"{len(rest):,} {'other ' * bool(counts)}{kind} of levels got no answer, such as "
            f"{'; '.join(named)}. The coverage in report.json lists them."
        )


def _unclaimed(model: Model) -> Iterator[str]:
    levels = [
        (factor, level)
        for factor, own in SITUATIONS.factors.items()
        for level in own
        if level not in model.factors[factor]
    ]
    if levels:
        yield f"Not combined, as they do not apply to the subject: {_by_factor(levels)}."


def _by_factor(levels: Iterable[tuple[str, str]]) -> str:
    named: dict[str, list[str]] = {}
    for factor, level in levels:
        named.setdefault(factor, []).append(level.removeprefix(f"{factor}_"))
    return "; ".join(f"{factor} {', '.join(own)}" for factor, own in named.items())
