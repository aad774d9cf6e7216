"""Whether the definition itself fails a law, in which case no subject is to blame for it."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.expectation.terms import round_to_float32
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF
from fuzzymorph.conformance.law_checks.catalogue import DE_MORGAN
from fuzzymorph.conformance.law_checks.evaluation import ArrayMorphology, Breach, Named
from fuzzymorph.conformance.law_checks.inputs import inputs_for
from fuzzymorph.conformance.law_checks.samples import usual_samples
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.law_checks.witnesses import shrunk
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import Law, Morphology
from fuzzymorph.laws.language.law import Undecidable
from fuzzymorph.laws.search.violations import violation

_SAMPLES = 48
_SHRINKING_TRIES = 20
_MOST_CELLS_CONFIRMED = 120


class Definition:
    """The laws on the expected answers, under one logic and on what the subject takes."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._searched: dict[tuple[Law, bool], Breach | None] = {}

    def breach(self, law: Law, domain: Domain, inputs: Named) -> Breach | None:
        """How the expected answers break the law on these inputs. On floats, rounding may."""
        return None if law is DE_MORGAN else self._morphology(domain).breach(law, inputs)

    def confirmed(self, law: Law, breach: Breach) -> Breach | None:
        """A small witness that the logic lacks the law, unless the breach came from rounding."""
        recur = partial(self.breach, law, breach.domain)
        small = shrunk(law, breach, recur, _SHRINKING_TRIES)
        if not breach.domain.is_float:
            return small
        return next((each for each in (small, breach) if self._fails_exactly(law, each)), None)

    def counterexample(self, law: Law, *, on_floats: bool = False) -> Breach | None:
        """A witness from a search of its own, on any of the subject's dtypes or on floats only."""
        if (law, on_floats) not in self._searched:
            self._searched[law, on_floats] = self._search(law, on_floats)
        return self._searched[law, on_floats]

    def _search(self, law: Law, on_floats: bool) -> Breach | None:
        kept = {k: v for k, v in self._scope.functions.items() if "float" in k[0] or not on_floats}
        scope = replace(self._scope, functions=kept)
        for sample in islice(usual_samples(scope, 0), _SAMPLES):
            if (element := scope.accepted(sample.element, sample.domain)) is None:
                continue
            m = self._morphology(sample.domain)
            for inputs in inputs_for(law, replace(sample, element=element), scope, m):
                breach = self.breach(law, sample.domain, inputs)
                if breach and (witness := self.confirmed(law, breach)):
                    return witness
        return None

    def _morphology(self, domain: Domain) -> ArrayMorphology:
        def operators(name: str, image: Array, weights: Array) -> Array:
            case = Case(
                name, image.astype(domain.dtype), weights, self._scope.logic, domain.options
            )
            answer = expected_answer(case, self._scope.definition)
            if domain.dtype == "float32":
                answer = round_to_float32(answer, OUTWARD[STAGES_OF[name][-1]])
            return answer

        return ArrayMorphology(self._scope, domain, operators)

    def _fails_exactly(self, law: Law, breach: Breach) -> bool:
        if breach.cells > _MOST_CELLS_CONFIRMED:
            return False
        exact = np.frompyfunc(Fraction, 1, 1)
        # In a mirror, the one origin of an even side is the other.
        inputs = {
            name: exact((x if self._scope.has_usual_origin else np.flip(x)).astype(float)).tolist()
            for name, x in breach.inputs.items()
        }
        try:
            return violation(law, Morphology(self._scope.logic), inputs) is not None
        except Undecidable:
            return False
