"""One law, tried on a subject under one logic.

A subject is said to break a law only if the logic has that law, the definition keeps it on the
same inputs, and one of the subject's answers departs from the definition. So a rounding error
within the tolerance breaks nothing.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.formats.report_types import LawFinding, LawStatus
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.judging.shrinking import has_weight_at_origin
from fuzzymorph.conformance.law_checks.catalogue import DE_MORGAN, elements_of
from fuzzymorph.conformance.law_checks.definition import Definition
from fuzzymorph.conformance.law_checks.evaluation import ArrayMorphology, Breach, Named
from fuzzymorph.conformance.law_checks.inputs import inputs_for
from fuzzymorph.conformance.law_checks.samples import Sample, fingerprints
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.law_checks.subject_operators import Calls, NoAnswer, SubjectOperators
from fuzzymorph.conformance.law_checks.witnesses import is_symmetric, shrunk, witness_document
from fuzzymorph.laws import Law

FEWEST_TRIES = 20  # for a tick
_SMALL_WITNESS = 9  # cells in all its inputs
_RESTARTS = 3  # shrinking can stop short, and another start may get further
_SHRINKING_TRIES = 800
_SHRINKING_TERMS = 40_000_000
_FEWEST_SHRINKING_TRIES = 30
_MOST_FALSE_ALARMS = 12  # breaches that rounding explains, each of which is slow to rule out


@dataclass(frozen=True)
class Fault:
    """A breach that is the subject's doing, with the calls that caused it."""

    breach: Breach
    departure: Case
    operators: SubjectOperators


def not_run(law: Law, logic: str, reason: str) -> LawFinding:
    """The entry of a law that got no try."""
    return {
        "logic": logic,
        "law": law.id,
        "statement": law.statement,
        "status": "not_run",
        "tries": 0,
        "dtypes": [],
        "ndims": [],
        "reason": reason,
        "witness": None,
        "symmetric_witness": None,
    }


class Trial:
    """What is known of the law so far. `met` collects the failed calls on the way."""

    def __init__(self, law: Law, scope: Scope, calls: Calls, definition: Definition) -> None:
        self.law, self._scope, self._calls, self._definition = law, scope, calls, definition
        self.fault: Fault | None = None
        self.symmetric: Fault | None = None
        self.inherent: Breach | None = None
        self.met: list[Result] = []
        self.tries = self._partial_tries = self._restarts = self._false_alarms = 0
        self._has_consulted = False
        self._tried: set[int] = set()
        self._places: set[tuple[str, int]] = set()
        self._obstacles: Counter[str] = Counter()
        self._absent: set[str] = set()

    @property
    def is_decided(self) -> bool:
        return bool(self.fault or self.inherent)

    @property
    def is_pending(self) -> bool:
        """Whether the law is undecided, and not for want of a function."""
        return not self.is_decided and bool(self.tries or not self._absent)

    def wants(self, domain: Domain, *, suspect: bool) -> bool:
        """Whether a try could change the finding. A `suspect` has departed from the definition."""
        if self.fault:
            is_plain = self.fault.breach.cells <= _SMALL_WITNESS and self._weighs_origin(self.fault)
            return not is_plain and self._restarts < _RESTARTS
        if self.inherent:
            # Rounding to levels costs a logic some laws that it has on floats.
            return suspect and domain.is_float and not self.inherent.domain.is_float
        return True

    def consult_definition(self) -> None:
        """Look for a witness that samples would miss, lest a law that the logic lacks be ticked."""
        if self.tries and not (self.is_decided or self._has_consulted):
            self._has_consulted = True
            self.inherent = self._definition.rare_counterexample(self.law)

    def try_sample(self, sample: Sample) -> None:
        operators = SubjectOperators(self._calls, self._scope, sample.domain)
        m = ArrayMorphology(self._scope, sample.domain, operators)
        before = self.fault, self.inherent, self._restarts
        try:
            for inputs in inputs_for(self.law, sample, self._scope, m):
                self.try_inputs(sample.domain, inputs, is_seed=sample.is_seed)
                if before != (self.fault, self.inherent, self._restarts):
                    return
        except NoAnswer:
            self.met += operators.failures()

    def try_inputs(self, domain: Domain, inputs: Named, *, is_seed: bool = False) -> None:
        key = hash((domain, *fingerprints(*inputs.values())))
        if key in self._tried:
            return
        self._tried.add(key)
        operators = SubjectOperators(self._calls, self._scope, domain)
        m = ArrayMorphology(self._scope, domain, operators)
        try:
            breach = m.breach(self.law, inputs)
        except NoAnswer as obstacle:
            self._obstacles[str(obstacle)] += 1
            self.met += operators.failures()
            return
        self._absent |= operators.absent
        if m.skipped and not breach:
            self._partial_tries += bool(m.compared)
            return
        self.tries += 1
        self._places.add((domain.dtype, 0 if domain.is_bare else next(iter(inputs.values())).ndim))
        if breach is None:
            return
        if inherent := self._definition.breach(self.law, domain, inputs):
            # A seed's weights may lie between the levels of its chain, where laws promise nothing.
            if (domain.is_float or not is_seed) and self._false_alarms < _MOST_FALSE_ALARMS:
                inherent = self._definition.confirmed(self.law, inherent)
                self._false_alarms += inherent is None
                self.inherent = inherent or self.inherent
        elif departure := next(operators.departures(), None):
            self._blame(Fault(breach, departure, operators))

    def _blame(self, fault: Fault) -> None:
        on_floats = fault.breach.domain.is_float
        if inherent := self._definition.counterexample(self.law, on_floats=on_floats):
            self.inherent = inherent
            self.met += fault.operators.failures()
            return
        self._restarts += self.fault is not None
        fault = self._shrunk(fault)
        if self.fault is None or self._size(fault) < self._size(self.fault):
            self.fault = fault
            self.met += fault.operators.failures()

    def _weighs_origin(self, fault: Fault) -> bool:
        return all(has_weight_at_origin(fault.breach.inputs[n]) for n in elements_of(self.law))

    def _size(self, fault: Fault) -> int:
        """Readers tend to dismiss an element with no weight at its origin, so that costs a cell."""
        return fault.breach.cells + (not self._weighs_origin(fault))

    def seek_symmetric(self, samples: Iterable[Sample]) -> None:
        """Many users have only symmetric elements, and want to know if those break the law too."""
        if not self.fault or is_symmetric(self.law, self.fault.breach.inputs):
            return
        for sample in samples:
            operators = SubjectOperators(self._calls, self._scope, sample.domain)
            m = ArrayMorphology(self._scope, sample.domain, operators)
            for inputs in inputs_for(self.law, sample, self._scope, m):
                if is_symmetric(self.law, inputs) and (fault := self._fault(sample.domain, inputs)):
                    self.symmetric = self._shrunk(fault, symmetric=True)
                    return

    def _fault(self, domain: Domain, inputs: Named) -> Fault | None:
        operators = SubjectOperators(self._calls, self._scope, domain)
        try:
            breach = ArrayMorphology(self._scope, domain, operators).breach(self.law, inputs)
        except NoAnswer:
            return None
        departure = next(operators.departures(), None) if breach else None
        if not (breach and departure) or self._definition.breach(self.law, domain, inputs):
            return None
        return Fault(breach, departure, operators)

    def _shrunk(self, fault: Fault, *, symmetric: bool = False) -> Fault:
        faults = {fault.breach: fault}

        def recur(inputs: Named) -> Breach | None:
            if symmetric and not is_symmetric(self.law, inputs):
                return None
            if found := self._fault(fault.breach.domain, inputs):
                faults[found.breach] = found
            return found.breach if found else None

        affordable = max(_FEWEST_SHRINKING_TRIES, _SHRINKING_TERMS // fault.departure.work)
        return faults[shrunk(self.law, fault.breach, recur, min(_SHRINKING_TRIES, affordable))]

    def finding(self, doubt: str) -> LawFinding:
        """The entry in the report. `doubt` says why no tick can be given, if there is a reason."""
        if self.tries >= FEWEST_TRIES:
            self.consult_definition()
        if doubt and self.tries and not self.is_decided:
            self.inherent = self._definition.counterexample(self.law)
        breach = self.fault.breach if self.fault else self.inherent
        status, reason = self._status(doubt)
        symmetric = self.symmetric.breach if self.symmetric else None
        if breach and is_symmetric(self.law, breach.inputs):
            symmetric = None
        return {
            **not_run(self.law, self._scope.logic, reason),
            "status": status,
            "tries": self.tries,
            "dtypes": self._dtypes(),
            "ndims": sorted({ndim for _, ndim in self._places if ndim}),
            "witness": witness_document(self.law, breach, self._scope),
            "symmetric_witness": witness_document(self.law, symmetric, self._scope),
        }

    def _dtypes(self) -> list[str]:
        tried = {dtype for dtype, _ in self._places}
        return list(dict.fromkeys(dtype for dtype, _ in self._scope.functions if dtype in tried))

    def _status(self, doubt: str) -> tuple[LawStatus, str]:
        if self.fault:
            breach = self.fault.breach
            is_built = breach.domain.is_bare and self.law is not DE_MORGAN
            return "broken", f"{breach.claim} is false" + " with its bare connectives" * is_built
        if self.inherent:
            return "fails_by_logic", f"{self.inherent.claim} is false"
        obstacle = self._obstacles.most_common(1)[0][0] if self._obstacles else ""
        if not self.tries:
            if self._absent:
                needed = " and the ".join(sorted(self._absent))
                rest = "; its other clauses showed no witness" * bool(self._partial_tries)
                return "not_run", f"it needs the {needed}, absent or not selected{rest}"
            return "not_run", obstacle or "the subject accepts no element that suits it"
        if doubt:
            return "open", f"no witness was found, but {doubt}"
        if self.tries < FEWEST_TRIES:
            remedy = obstacle or "select fewer logics, or a higher level"
            return "open", f"it got fewer than {FEWEST_TRIES} tries; {remedy}"
        return "holds", f"no counterexample in {self.tries} tries on {', '.join(self._dtypes())}"
