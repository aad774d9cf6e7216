"""The phases of a run that try the laws, under every logic."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from fuzzymorph.conformance.cases.case import Case, Group
from fuzzymorph.conformance.diagnosis.search import SMALL_IMAGE
from fuzzymorph.conformance.diagnosis.wording import counted
from fuzzymorph.conformance.formats.profile import DEFINITION, Profile
from fuzzymorph.conformance.formats.report_types import LawEntry
from fuzzymorph.conformance.judging.failures import Failure
from fuzzymorph.conformance.judging.judge import LOSS_BUDGET, Judge, Result
from fuzzymorph.conformance.judging.photograph import FAVOURED
from fuzzymorph.conformance.law_checks import seeds
from fuzzymorph.conformance.law_checks.catalogue import DE_MORGAN, laws_for
from fuzzymorph.conformance.law_checks.origin import about_own_origin
from fuzzymorph.conformance.law_checks.replay import BrokenLaw
from fuzzymorph.conformance.law_checks.scope import Scope
from fuzzymorph.conformance.law_checks.search import Search, effort_for
from fuzzymorph.conformance.law_checks.seeds import Seed, bears_on_laws, call_key
from fuzzymorph.conformance.law_checks.subject_operators import INPUT_NAME, Calls
from fuzzymorph.conformance.law_checks.suite_1_inputs import released_inputs
from fuzzymorph.conformance.law_checks.trials import Trial, not_run
from fuzzymorph.conformance.progress import Phases
from fuzzymorph.conformance.runs.report import Evidence
from fuzzymorph.conformance.subjects.calls import CONNECTIVES

_LOSSES_PER_PHASE = 8
_MOST_EXHAUSTIVE_LOGICS = 4  # under which the laws are tried on every tiny set
_MOST_LOGICS_IN_SUITE_1 = 30  # with more, that suite tried its laws under the favoured ones only
_ONLY_IN_DE_MORGAN = ("disjunction", "negation")


class LawPhases:
    """`start` follows the cases, and `finish` follows the shrinking of their failures."""

    def __init__(self, judge: Judge, evidence: Evidence, phases: Phases) -> None:
        self._judge, self._evidence, self._phases = judge, evidence, phases
        self._selection, self._calls = evidence.selection, Calls(judge)
        self._laws = laws_for(self._selection.operators)
        self._searches: dict[str, Search] = {}
        self._pool: list[Seed] = []
        self._witnesses: dict[int, Seed] = {}
        self._read: set[Result] = set()
        self._in_suite_1: set[Result] = set()

    def start(self) -> None:
        self._allow_losses()
        with self._phases.timed("laws"):
            scopes = list(self._scopes())
            effort = effort_for(self._selection.level.name, len(scopes))
            self._searches = {s.logic: Search(s, self._laws, self._calls, effort) for s in scopes}
            self._read_results()
        exhaustive = 0
        for search in self._phases.over("laws", list(self._searches.values())):
            if self._selection.suite == 1:
                self._try_released_inputs(search)
            search.start_from([*self._witnesses.values()])
            search.on_the_grid()
            if search.is_suspect and exhaustive < _MOST_EXHAUSTIVE_LOGICS:
                exhaustive += 1
                search.on_tiny_sets()
            search.on_usual_samples(self._evidence.seed)
            search.start_from(self._pool)
            self._keep(search.witnesses())
        self._add_failures()

    def finish(self, failures: Iterable[Failure]) -> list[Result]:
        """Start again from every witness, write the findings, and return any new failures."""
        self._allow_losses()
        with self._phases.timed("laws"):
            self._read_results()
            shown = (
                failure.witness for failure in failures if "values" in failure.witness.findings
            )
            self._keep(seeds.of_results(shown, are_witnesses=True))
            for search in self._searches.values():
                search.start_from([*self._witnesses.values(), *self._pool])
                self._keep(search.witnesses())
            for search in self._searches.values():
                search.start_from([*self._witnesses.values()])
                search.with_symmetric_elements(self._evidence.seed)
            added = self._add_failures()
            self._evidence.laws += self._entries()
            self._evidence.gaps += self._gaps()
        return added

    def broken(self) -> list[BrokenLaw]:
        """The laws that the subject breaks, for the diagnosis."""
        return [
            BrokenLaw(
                trial.law,
                search.scope,
                fault.breach,
                list(fault.operators.departing_results()),
                self._judge,
            )
            for search in self._searches.values()
            for trial in search.trials
            if (fault := trial.fault)
        ]

    def _allow_losses(self) -> None:
        self._calls.last_loss = min(LOSS_BUDGET, self._judge.losses + _LOSSES_PER_PHASE)

    def _scopes(self) -> Iterator[Scope]:
        """One for each logic under which the subject has answered."""
        results = [r for r in self._evidence.results if bears_on_laws(r.case)]
        answered = [r.case for r in results if r.status in ("passed", "failed")]
        groups = {case.group for case in answered}
        refused = {r.case.group for r in results if r.status == "unsupported"} - groups
        claims, offered = self._judge.subject.claims, {group[1:] for group in groups}
        seen = {case.image.ndim for case in answered if case.operator not in CONNECTIVES}
        ndims = tuple(sorted(claims.ndims or seen or {1}))
        definition: Profile | None = None
        for logic in self._selection.logics:
            functions = defaultdict(set)
            for dtype, name in sorted(offered, key=self._order):
                # With many logics, not each gets a case of every function in every dtype.
                if (logic, dtype, name) not in refused:
                    functions[dtype, name in CONNECTIVES].add(name)
            if any((logic, *pair) in groups for pair in offered):
                frozen = {key: frozenset(names) for key, names in functions.items()}
                is_flat = claims.is_flat_only(logic)
                scope = Scope(logic, frozen, ndims, is_flat, self._judge.elements, DEFINITION)
                definition = definition or about_own_origin(scope, self._calls)
                yield replace(scope, definition=definition)

    def _order(self, pair: tuple[str, str]) -> tuple[bool, bool, bool, int]:
        """Operators before connectives, and the dtypes that show most before the others."""
        dtype, name = pair
        place = (*self._selection.dtypes, dtype).index(dtype)
        return name in CONNECTIVES, dtype not in ("uint8", "float64"), dtype == "bool", place

    def _read_results(self) -> None:
        """Make a seed of each new result that departs from the definition."""
        results = self._evidence.results
        new = [r for r in results if r not in self._read and r.case.logic in self._searches]
        new = [r for r in new if bears_on_laws(r.case)]
        self._read.update(new)
        departing = [result for result in new if self._departs(result)]
        inputs, marked = {r.case.input_name for r in departing}, set(departing)
        for result in new:
            if result.case.input_name in inputs and result.status in ("passed", "failed"):
                self._searches[result.case.logic].note(call_key(result.case), result in marked)
        self._pool += {seed.key: seed for seed in seeds.of_results(departing)}.values()

    def _departs(self, result: Result) -> bool:
        """Whether the values failed, or passed by a convention, which may break laws too."""
        if "values" in result.findings:
            return True
        if self._judge.profile == DEFINITION or result.case.image.size > SMALL_IMAGE:
            return False
        definition = self._searches[result.case.logic].scope.definition
        return result.got is not None and not result.fits(definition)

    def _keep(self, witnesses: Iterable[Seed]) -> None:
        for seed in witnesses:
            self._witnesses.setdefault(seed.identity, seed)

    def _try_released_inputs(self, search: Search) -> None:
        level, logics = self._selection.level, list(self._searches)
        if len(logics) > _MOST_LOGICS_IN_SUITE_1 and level.name != "deep":
            logics = sorted(logics, key=lambda logic: logic not in FAVOURED)[: len(FAVOURED)]
        tries = max(2, level.law_tries // len(logics))
        for trial in search.trials if search.scope.logic in logics else ():
            inputs = released_inputs(trial.law, search.scope, tries, self._evidence.seed)
            for domain, named in inputs:
                if not (trial.is_decided or trial.met):
                    trial.try_inputs(domain, named)
            # On floats, suite 1 left the adjunction's equivalence out.
            breach = trial.fault.breach if trial.fault else None
            if not (breach and breach.relation == "<=>" and breach.domain.is_float):
                self._in_suite_1.update(trial.met)

    def _met(self) -> Iterator[Result]:
        for search in self._searches.values():
            yield from search.failures()

    def _add_failures(self) -> list[Result]:
        """Keep a failure met by a law if no case of its group has failed in that way."""
        evidence, added = self._evidence, []
        seen = {(r.case.group, r.kind) for r in evidence.results if r.findings}
        for result in self._met():
            case = replace(result.case, input_name=f"{INPUT_NAME}-{result.kind}")
            if (case.group, result.kind) not in seen and self._counts(result, case):
                seen.add((case.group, result.kind))
                added.append(replace(result, case=case))
        evidence.results += added
        return added

    def _counts(self, result: Result, case: Case) -> bool:
        """Whether the run's suite has the failure. A newer search must not fail suite 1."""
        if self._selection.suite > 1:
            return True
        known = self._evidence.known
        return result in self._in_suite_1 if known is None else case.id in known

    def _entries(self) -> Iterator[LawEntry]:
        evidence = self._evidence
        failing = defaultdict(set)
        for result in (*evidence.results, *self._met()):
            if result.findings.keys() - {"stray_print"} and bears_on_laws(result.case):
                failing[result.case.logic].add(result.case.operator)
        known = {tuple(case_id.split(":")[1:]) for case_id in evidence.known or ()}
        red = {r.case.group for r in evidence.results if evidence.new_failures([r])} - known
        for logic in self._selection.logics if self._selection.operators else ():
            if search := self._searches.get(logic):
                yield from (_entry(trial, search, failing[logic], red) for trial in search.trials)
                continue
            reason = "the subject answered no case under such a logic"
            for law in self._laws:
                yield {**not_run(law, logic, reason), "against_profile": False}

    def _gaps(self) -> Iterator[str]:
        if not self._selection.operators:
            yield "The laws: they need one of the four basic operators, or a connective."
        elif extreme := self._selection.extreme_logics:
            yield (
                f"The laws under {counted(len(extreme), 'extreme logic')}, whose exact values are "
                "slow to find: select one to try them."
            )
        left = Counter({logic: each.left_out.total() for logic, each in self._searches.items()})
        if left := +left:
            yield (
                f"Up to {counted(max(left.values()), 'failing input')} from which the laws did not "
                f"start, under {counted(len(left), 'logic')}: too many or large for this level."
            )
        groups = {result.case.group for result in self._evidence.results if result.findings}
        if outside := sorted({result.case.group for result in self._met()} - groups):
            yield (
                f"Failures that only the newer search for laws met, such as in "
                f"{':'.join(outside[0])}. They count only in suite 2."
            )


def _entry(trial: Trial, search: Search, failing: set[str], red: set[Group]) -> LawEntry:
    if trial.law is DE_MORGAN:
        failing = failing & CONNECTIVES.keys()
    else:
        failing = failing.difference(_ONLY_IN_DE_MORGAN)
    doubt = "cases fail under this logic" if failing else ""
    if search.left_out["witnesses"] and not doubt:
        doubt = "another logic's witness could not be tried"
    finding = trial.finding(doubt)
    is_new = any(result.case.group in red for result in trial.met)
    return {**finding, "against_profile": is_new and finding["status"] == "broken"}
