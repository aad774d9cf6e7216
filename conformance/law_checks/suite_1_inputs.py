"""The inputs on which suite 1 tries a law. Only a failure on these can fail a run of that suite."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from random import Random
from typing import Any

import numpy as np

from fuzzymorph.conformance.law_checks.catalogue import elements_of
from fuzzymorph.conformance.law_checks.evaluation import Named
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.laws import Law
from fuzzymorph.laws.language.inputs import ELEMENTS, Inputs, Space
from fuzzymorph.laws.language.law import Kind

_DTYPES = ("uint8", "uint16", "int64", "float64", "float32")  # the first that the subject has
_COSTLY_LAWS = ("generalised_idempotence", "monotonicity")


def released_inputs(
    law: Law, scope: Scope, tries: int, seed: int
) -> Iterator[tuple[Domain, Named]]:
    """Ramps, then `tries` random inputs, on one dtype."""
    domain = min(scope.domains, key=lambda d: ((*_DTYPES, d.dtype).index(d.dtype), d.is_bare))
    if domain.is_float:
        grades: list[Any] = [k / 8 for k in (0, 8, 4, 2, 1, 6, 7)]
    else:
        grades = list(dict.fromkeys(domain.top * k // 15 for k in (0, 15, 5, 10, 3, 12, 8)))
    ndims = (1,) if domain.is_bare else [n for n in scope.ndims if n <= 2] or scope.ndims[:1]
    space = Space(grades, ndims, 1 if domain.is_bare else 5, scope.is_flat_only)
    if law.id in _COSTLY_LAWS:
        tries = max(2, tries // 3)
    random = Random(f"{seed}:{law.id}")
    for inputs in chain(islice(_ramps(law, space), tries + 1), _drawn(law, space, random, tries)):
        arrays = {name: np.array(values, domain.dtype) for name, values in inputs.items()}
        yield domain, arrays | {name: domain.as_weights(arrays[name]) for name in elements_of(law)}


def _as_row(values: Sequence[Any], space: Space) -> Any:
    return np.array(values, object).reshape(*(1,) * (space.ndims[0] - 1), -1).tolist()


def _ramps(law: Law, space: Space) -> Iterator[Inputs]:
    """Every grade under every one-cell element, which tests the connectives alone."""
    for weight in space.grades_for(Kind.ELEMENT)[1:]:
        inputs = {}
        for name, kind in law.inputs.items():
            row = list(grades := space.grades_for(kind))
            if kind in ELEMENTS:
                row = [weight if weight in grades else grades[1]]
            elif kind is Kind.WINDOW:
                row = [grades[0]] * len(space.grades)
                row[len(row) // 2] = grades[-2 if len(grades) > 2 else 1]
            inputs[name] = _as_row(row, space)
        yield inputs


def _drawn(law: Law, space: Space, random: Random, tries: int) -> Iterator[Inputs]:
    """Random inputs. Every other one has a flat element."""
    spaces = [space, replace(space, flat=True)]
    for number in range(1, tries + 1):
        inputs = spaces[number % 2].draw(law, random.choice)
        for name in elements_of(law):
            element = np.array(inputs[name], object)
            if 2 * number <= tries:  # a witness with weight at the origin convinces more
                element[tuple(side // 2 for side in element.shape)] = space.grades[1]
            inputs[name] = element.tolist()
        # Libraries differ on an element of zeros, and the frozen cases cover it.
        if all(np.any(inputs[name]) for name in elements_of(law)):
            yield inputs
