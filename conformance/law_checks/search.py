"""Every law under one logic: which inputs are tried, in what order, and how many."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import islice

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.law_checks import samples, seeds
from fuzzymorph.conformance.law_checks.definition import Definition
from fuzzymorph.conformance.law_checks.samples import Sample
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.law_checks.seeds import Seed
from fuzzymorph.conformance.law_checks.subject_operators import INPUT_NAME, Calls, NoAnswer, judged
from fuzzymorph.conformance.law_checks.trials import FEWEST_TRIES, Trial
from fuzzymorph.laws import Law

_SAMPLES_PER_TRY = 4  # some are refused, repeat an earlier one, or do not suit a law
_FIRST_SAMPLES = 8  # which show most of the laws that a logic lacks
_LIGHT_WORK = 50_000  # terms in a call that costs about as little as any
_CALLS_PER_SAMPLE = 30
_SYMMETRIC_SAMPLES = 40


@dataclass(frozen=True)
class Effort:
    """What one logic may spend."""

    tries: int  # of each law, on the usual samples
    seeds: int  # failing inputs that every law starts from; witnesses are not counted
    terms: int  # in all the large calls that failing inputs lead to
    grid_steps: int


# For each level: the least and the most for one logic, and what all logics share.
_EFFORTS = {
    "quick": (Effort(4, 4, 10**6, 4), Effort(24, 40, 10**8, 32), Effort(240, 120, 10**8, 96)),
    "standard": (
        Effort(24, 16, 10**7, 8),
        Effort(100, 400, 10**9, 64),
        Effort(200, 600, 10**9, 400),
    ),
    "deep": (
        Effort(60, 200, 10**8, 64),
        Effort(5000, 10**4, 10**10, 256),
        Effort(5000, 10**4, 10**10, 2000),
    ),
}


def effort_for(level: str, logics: int) -> Effort:
    """One logic's share."""
    bounds = zip(*map(astuple, _EFFORTS[level]), strict=True)
    return Effort(*(max(low, min(high, total // max(1, logics))) for low, high, total in bounds))


class Search:
    """The trials under one logic. `is_suspect` once an answer has departed from the definition."""

    def __init__(self, scope: Scope, laws: Iterable[Law], calls: Calls, effort: Effort) -> None:
        self.scope, self._calls, self._effort = scope, calls, effort
        definition = Definition(scope)
        self.trials = [Trial(law, scope, calls, definition) for law in laws]
        self._met: list[Result] = []
        self.is_suspect = False
        self.left_out: Counter[str] = Counter()  # "inputs" and "witnesses"
        self._seeds_left, self._terms_left = effort.seeds, effort.terms
        self._departs: dict[int, bool] = {}
        self._started: set[object] = set()

    def note(self, key: int, departs: bool) -> None:
        """Record how a call ended under this logic, so that it need not be made again."""
        self._departs[key] = departs or self._departs.get(key, False)
        self.is_suspect |= departs

    def start_from(self, pool: Iterable[Seed]) -> None:
        """Try the laws on each seed that shows a departure under this logic too."""
        for seed in pool:
            if seed in self._started or not self.scope.functions_on(Domain.of(seed.case)):
                continue
            self._started.add(seed)
            if self.is_suspect and not (seed.is_witness or self._seeds_left > 0):
                self.left_out["inputs"] += self._departs.get(seed.key, True)
                continue
            if seed.key not in self._departs:
                self._put_again(seed)
            if self._departs.get(seed.key):
                self._grow(seed)

    def _put_again(self, seed: Seed) -> None:
        judge = self._calls.judge
        case = replace(seed.case, logic=self.scope.logic, input_name=INPUT_NAME, suite=2)
        if judge.losses >= self._calls.last_loss or not self._affords(case.work, 1):
            self.left_out["witnesses" if seed.is_witness else "inputs"] += 1
            return
        result = judge.check(case)
        self._met += [result] * (result.status == "failed")
        self.note(seed.key, result.got is not None and not result.fits(self.scope.definition))

    def _grow(self, seed: Seed) -> None:
        for sample in seed.samples():
            if not self._wanting(sample.domain) or (key := sample.key) in self._started:
                continue
            self._started.add(key)
            if self._affords(sample.work, _CALLS_PER_SAMPLE):
                self._seeds_left -= not seed.is_witness
                self._try(sample)
            else:
                self.left_out["inputs"] += 1

    def _affords(self, work: int, calls: int) -> bool:
        terms = work * calls * (work > _LIGHT_WORK)
        if terms > self._terms_left:
            return False
        self._terms_left -= terms
        return True

    def on_the_grid(self) -> None:
        """Judge the bare connectives on a dense grid, and try the laws there."""
        for domain in (domain for domain in self.scope.domains if domain.is_bare):
            for sample in samples.grid_samples(domain, self._effort.grid_steps):
                for name in sorted(self.scope.functions_on(domain) - {"negation"}):
                    self._judge_row(
                        Case(name, sample.image, sample.element, self.scope.logic, {}, INPUT_NAME)
                    )
                self._try(sample)

    def _judge_row(self, case: Case) -> None:
        if any(result.case.group == case.group for result in self._met):
            return
        try:
            result = judged(case, self._calls.ask(case), self._calls.judge.profile)
        except NoAnswer:
            return
        self._met += [result] * (result.status == "failed")
        self.is_suspect |= "values" in result.findings

    def on_usual_samples(self, seed: int) -> None:
        """Go on until each law has had its tries, and every place has had its turn."""
        wanted = self._effort.tries
        # One sample in four is a ramp.
        shared = max(wanted, -(-4 * len(samples.places(self.scope)) // 3))
        goals = {trial: trial.tries + wanted for trial in self.trials}
        stream = samples.usual_samples(self.scope, seed)
        for sample in islice(stream, _FIRST_SAMPLES):
            self._try(sample)
        if wanted >= FEWEST_TRIES:
            for trial in self.trials:
                trial.consult_definition()
        for sample in islice(stream, max(0, shared - _FIRST_SAMPLES)):
            self._try(sample)
        for sample in islice(stream, _SAMPLES_PER_TRY * wanted):
            short = [t for t in self.trials if t.tries < goals[t] and t.is_pending]
            if not short:
                break
            self._try(sample, short)

    def on_tiny_sets(self) -> None:
        for sample in samples.tiny_sets(self.scope):
            self._try(sample)

    def with_symmetric_elements(self, seed: int) -> None:
        for trial in self.trials:
            stream = map(samples.symmetric, samples.usual_samples(self.scope, seed))
            trial.seek_symmetric(self._accepted(islice(stream, _SYMMETRIC_SAMPLES)))

    def witnesses(self) -> list[Seed]:
        return [seeds.of_fault(trial.fault) for trial in self.trials if trial.fault]

    def failures(self) -> list[Result]:
        """The calls that failed by the run's profile."""
        return [result for trial in self.trials for result in trial.met] + self._met

    def _wanting(self, domain: Domain, trials: Sequence[Trial] = ()) -> list[Trial]:
        return [t for t in trials or self.trials if t.wants(domain, suspect=self.is_suspect)]

    def _accepted(self, given: Iterable[Sample]) -> Iterator[Sample]:
        for sample in given:
            if (element := self.scope.accepted(sample.element, sample.domain)) is not None:
                yield replace(sample, element=element)

    def _try(self, sample: Sample, trials: Sequence[Trial] = ()) -> None:
        wanting = self._wanting(sample.domain, trials)
        for accepted in self._accepted([sample] if wanting else []):
            for trial in wanting:
                trial.try_sample(accepted)
                self.is_suspect |= trial.fault is not None
