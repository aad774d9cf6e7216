"""The phases that put the frozen cases to a subject, from suite 1's to the last combinations."""

from collections.abc import Iterable
from dataclasses import replace

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.combinations import makeup_rows
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.judging.judge import Judge, Result
from fuzzymorph.conformance.progress import Phases
from fuzzymorph.conformance.runs.coverage import coverage_reached, rows_with
from fuzzymorph.conformance.runs.forecast import Forecast
from fuzzymorph.conformance.runs.not_covered import gaps_in_capabilities, too_heavy
from fuzzymorph.conformance.runs.report import Evidence

_MAKEUP_ROUNDS = 3
# Larger answers that passed are let go: they would fill the memory, and slow the diagnosis.
_MOST_WORK_KEPT = 50_000


def declined(results: Iterable[Result]) -> set[tuple[str, str]]:
    """The logics and dtypes in which the subject has refused every case."""
    tried = {(result.case.group[:2], result.status == "unsupported") for result in results}
    return {pair for pair, refused in tried if refused and (pair, False) not in tried}


def run_frozen_cases(judge: Judge, evidence: Evidence, phases: Phases) -> None:
    """Add the results to the evidence, with the coverage that they reach.

    Suite 1's cases come first, so that they end as they would in a run of that suite alone.
    """
    results, claims, selection = evidence.results, judge.subject.claims, evidence.selection
    planner = Planner(claims, selection)
    values, shared, newer = planner.value_cases(), planner.shared_cases(), planner.newer_cases()
    forecast = Forecast(values + shared + newer, lambda case: _answers(judge, case))

    def run(name: str, cases: list[Case]) -> None:
        judged = judge.run(phases.over(name, cases))
        results.extend(map(_lightened, forecast.watching(judged) if phases.shown else judged))

    run("values", values)
    if refused := declined(results):
        planner = Planner(claims, selection)
        _, shared = planner.value_cases(), planner.shared_cases(refused)
        newer = planner.newer_cases(refused)
    run("cases", shared)
    run("suite 2", newer)
    evidence.gaps += gaps_in_capabilities(planner)
    model, strength = planner.model(refused), selection.level.strength
    if selection.suite > 1 and strength and all(model.factors.values()):
        for _ in range(_MAKEUP_ROUNDS):
            answered, lost = (
                rows_with(results, "passed", "failed"),
                rows_with(results, "unsupported"),
            )
            tried = {result.case.id for result in results}
            cases = planner.combined_cases(makeup_rows(model, strength, answered, lost))
            run("combinations that were refused", [case for case in cases if case.id not in tried])
        answered = rows_with(results, "passed", "failed")
        evidence.coverage, gaps = coverage_reached(model, strength, answered)
        evidence.gaps += gaps
    evidence.unjudged += too_heavy(results)


def _answers(judge: Judge, case: Case) -> bool:
    # Not through the judge, whose counts must not depend on whether there was a forecast.
    return judge.subject.call(case.request()).value is not None


def _lightened(result: Result) -> Result:
    is_needless = result.status == "passed" and result.case.suite > 1
    is_large = result.case.work > _MOST_WORK_KEPT
    return replace(result, got=None) if is_needless and is_large else result
