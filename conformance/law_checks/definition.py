"""Whether the definition itself fails a law, in which case no subject is to blame for it."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.expectation.terms import round_to_float32
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF
from fuzzymorph.conformance.law_checks.catalogue import DE_MORGAN, elements_of
from fuzzymorph.conformance.law_checks.evaluation import ArrayMorphology, Breach, Named
from fuzzymorph.conformance.law_checks.inputs import inputs_for
from fuzzymorph.conformance.law_checks.samples import usual_samples
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.law_checks.witnesses import shrunk
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import Law, Morphology, Witness
from fuzzymorph.laws.language.exact import Exact
from fuzzymorph.laws.language.law import Undecidable
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.small_images import SmallImages
from fuzzymorph.laws.search.violations import violation

_SAMPLES = 48
_SELDOM_REFUTED = ("idempotence", "generalised_idempotence")
_PALETTES = ((0, 1, 1 / 2), (0, 1, 1 / 4, 3 / 4))
_SMALL_INPUTS = 180_000
_CELL_PAIRS = ((1 / 3, 2 / 3), (0.3, 0.45), (0.6, 0.85), (0.8, 0.9), (0.1, 0.2), (0.55, 0.7))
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
        return next((b for b in (small, breach) if self._exact_witness(law, b.inputs)), None)

    def counterexample(self, law: Law, *, on_floats: bool = False) -> Breach | None:
        """A witness from a search of its own, on any of the subject's dtypes or on floats only."""
        if (law, on_floats) not in self._searched:
            self._searched[law, on_floats] = self._search(law, on_floats)
        return self._searched[law, on_floats]

    def rare_counterexample(self, law: Law, *, on_floats: bool = False) -> Breach | None:
        """A witness among all very small inputs, for the laws that few samples refute."""
        domains = [d for d in self._scope.domains if d.is_float or not on_floats]
        domains.sort(
            key=lambda domain: (not self._scope.takes_weights(domain), not domain.is_float)
        )
        if law.id not in _SELDOM_REFUTED or not domains:
            return None
        breaches = self._among_small_images(law, domains[0])
        chains = [d for d in domains if not d.is_float and self._scope.takes_weights(d)]
        if chains and "H" in law.inputs:
            breaches = chain(self._among_levels(law, chains[0]), breaches)
        for breach in filter(None, breaches):
            elements = [breach.inputs[name] for name in elements_of(law)]
            if all(self._scope.accepts(each, breach.domain) or not each.any() for each in elements):
                return breach
        return None

    def _among_small_images(self, law: Law, domain: Domain) -> Iterator[Breach | None]:
        scope, tables = self._scope, Tables(Exact(self._scope.logic))
        for palette in _PALETTES if scope.takes_weights(domain) else [_PALETTES[0][:2]]:
            grades = [Fraction(grade) for grade in palette]
            for found in SmallImages(law, tables).exhausted([grades], _SMALL_INPUTS):
                ndim = min((n for n in scope.ndims if n >= np.ndim(found["F"])), default=0)
                if not (ndim or domain.is_bare):
                    continue
                inputs = {name: domain.as_image(self._array(x, ndim)) for name, x in found.items()}
                inputs |= {name: domain.as_weights(inputs[name]) for name in elements_of(law)}
                if not domain.is_float:
                    yield self.breach(law, domain, inputs)
                elif witness := self._exact_witness(law, inputs):
                    # Rounded values may stay on the other side of a jump, and hide the breach.
                    left, right = (self._array(x, ndim) for x in (witness.left, witness.right))
                    gaps, sides = np.abs(left - right), (left, witness.relation, right)
                    yield Breach(
                        domain, inputs, witness.claim, *sides, gaps.max(), int(gaps.argmax())
                    )

    def _among_levels(self, law: Law, domain: Domain) -> Iterator[Breach | None]:
        """Rounding spoils associativity at a few levels. Under one cell, all are tried at once."""
        cell = (1,) * self._scope.ndims[0]
        ramp = domain.as_image(np.linspace(0, 1, 256).reshape(*cell[1:], -1))
        for pair in _CELL_PAIRS:
            H, B = (domain.as_image(np.full(cell, grade)) for grade in pair)
            inputs = {"F": ramp, "H": H, "B": domain.as_weights(B)}
            if breach := self.breach(law, domain, inputs):
                yield self.breach(law, domain, inputs | {"F": ramp[..., [breach.pixel]]})

    def _array(self, grades: Any, ndim: int) -> Array:
        return self._mirrored(np.array(grades, float, ndmin=ndim))

    def _mirrored(self, array: Array) -> Array:
        """In a mirror, the one origin of an even side is the other."""
        return array if self._scope.has_usual_origin else np.flip(array)

    def _search(self, law: Law, on_floats: bool) -> Breach | None:
        if rare := self.rare_counterexample(law, on_floats=on_floats):
            return rare
        kept = {k: v for k, v in self._scope.functions.items() if "float" in k[0] or not on_floats}
        scope = replace(self._scope, functions=kept)
        for sample in islice(usual_samples(scope, 0), 0 if law is DE_MORGAN else _SAMPLES):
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

    def _exact_witness(self, law: Law, inputs: Named) -> Witness | None:
        if sum(array.size for array in inputs.values()) > _MOST_CELLS_CONFIRMED:
            return None
        exact = np.frompyfunc(Fraction, 1, 1)
        grades = {name: exact(self._mirrored(x).astype(float)) for name, x in inputs.items()}
        try:
            return violation(law, Morphology(self._scope.logic), grades)
        except Undecidable:
            return None
