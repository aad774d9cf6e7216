"""A broken law's witness, put to the operators that a profile describes."""

from dataclasses import dataclass

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.any_operator import expected_answer
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.judge import Judge, Result
from fuzzymorph.conformance.law_checks.evaluation import ArrayMorphology, Breach
from fuzzymorph.conformance.law_checks.scope import Scope
from fuzzymorph.conformance.law_checks.subject_operators import Calls, NoAnswer, SubjectOperators
from fuzzymorph.conformance.subjects import Outcome
from fuzzymorph.laws import Law


class _Modelled(Calls):
    def __init__(self, judge: Judge, profile: Profile) -> None:
        super().__init__(judge)
        self._profile = profile

    def ask(self, case: Case) -> Outcome:
        return Outcome("value", expected_answer(case, self._profile).astype(case.dtype))


@dataclass(frozen=True)
class BrokenLaw:
    """`departures` are the witness's calls whose answers the definition does not allow."""

    law: Law
    scope: Scope
    breach: Breach
    departures: list[Result]
    judge: Judge

    def is_broken_under(self, profile: Profile) -> bool:
        """Whether exact operators with these conventions break the law on the same inputs."""
        domain = self.breach.domain
        operators = SubjectOperators(_Modelled(self.judge, profile), self.scope, domain)
        try:
            m = ArrayMorphology(self.scope, domain, operators)
            return m.breach(self.law, self.breach.inputs) is not None
        except NoAnswer:
            return False
