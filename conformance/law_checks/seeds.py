"""The failing inputs and the witnesses of a run, as the inputs from which laws start."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.law_checks.samples import Sample, fingerprints
from fuzzymorph.conformance.law_checks.scope import Domain
from fuzzymorph.conformance.law_checks.trials import Fault
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS, Array


@dataclass(frozen=True, eq=False)
class Seed:
    """A call whose answer departed from the definition, and the law's inputs that led to it."""

    case: Case
    is_witness: bool = False
    source: Sample | None = None

    @cached_property
    def key(self) -> int:
        """The same for a call under any logic."""
        return call_key(self.case)

    @property
    def identity(self) -> int:
        """The same for two seeds that lead to the same tries."""
        return hash((self.key, self.source.key if self.source else None))

    def samples(self) -> Iterator[Sample]:
        """Laws are about the plain call, so every option but the top is dropped."""
        if self.source:
            yield self.source
        case, domain = self.case, Domain.of(self.case)
        if case.image.size == 0 or case.image.ndim != case.element.ndim:
            return
        image = np.nan_to_num(case.image) if domain.is_float else case.image
        # The failing image is compared with one beside it, and with those above and below all.
        others = [np.roll(image, 1)]
        if self.is_witness:
            others += [np.zeros_like(image), np.full_like(image, domain.top), _less(image, domain)]
        yield from (Sample(domain, image, other, case.element, True) for other in others)


def _less(image: Array, domain: Domain) -> Array:
    return domain.as_image(image / float(domain.top) * (7 / 8))


def call_key(case: Case) -> int:
    """A number that tells calls apart by all but their logic."""
    arrays = fingerprints(case.image, case.element)
    return hash((case.operator, case.dtype, str(sorted(case.options.items())), *arrays))


def bears_on_laws(case: Case) -> bool:
    """Whether the case is of a function that laws use."""
    return case.operator in CONNECTIVES or (case.operator in OPERATORS and case.is_basic)


def of_results(results: Iterable[Result], *, are_witnesses: bool = False) -> list[Seed]:
    """One seed for each result. The families take turns, each from its cheapest plain call."""
    cases = [result.case for result in results if bears_on_laws(result.case)]
    cases.sort(key=lambda case: (bool(case.options.keys() - {"top"}), case.work))
    turns: Counter[tuple[str, str, str]] = Counter()
    ranks = {}
    for case in cases:
        ranks[case] = turns[case.logic, case.family, case.dtype]
        turns[case.logic, case.family, case.dtype] += 1
    return [Seed(case, are_witnesses) for case in sorted(cases, key=ranks.__getitem__)]


def of_fault(fault: Fault) -> Seed:
    """A law's witness, for the other laws and logics to start from."""
    image, *rest = arrays = list(fault.breach.inputs.values())
    if "a" in fault.breach.inputs:
        image, *rest = arrays[::-1]
    other = rest[0] if len(rest) > 1 else np.flip(image)
    source = Sample(fault.breach.domain, image, other, rest[-1], True)
    return Seed(fault.departure, True, source)
