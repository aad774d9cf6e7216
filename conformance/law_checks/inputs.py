"""The inputs on which a law is tried on a subject."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from random import Random
from typing import Any

import numpy as np

from fuzzymorph.laws import Law
from fuzzymorph.laws.language.inputs import ELEMENTS, Space
from fuzzymorph.laws.language.law import Kind

Named = dict[str, Any]


def elements_of(law: Law) -> list[str]:
    """The law's variables that are structuring elements."""
    return [name for name, kind in law.inputs.items() if kind in ELEMENTS]


def _as_row(values: Sequence[Any], space: Space) -> Any:
    return np.array(values, object).reshape(*(1,) * (space.ndims[0] - 1), -1).tolist()


def ramps(law: Law, space: Space) -> Iterator[Named]:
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


def tiny_sets(law: Law, space: Space) -> Iterator[Named]:
    """Every set of two pixels under every flat element of two or three cells."""
    kinds, ends = law.inputs.values(), space.grades[1::-1]
    if space.longest == 1 or Kind.WINDOW in kinds:
        return
    for side in (3,) if Kind.ODD_ELEMENT in kinds else (2, 3):
        for element, image in product(product(ends, repeat=side), product(ends, repeat=2)):
            if any(element):
                yield {
                    name: _as_row(element if kind in ELEMENTS else image, space)
                    for name, kind in law.inputs.items()
                }


def drawn(
    law: Law, space: Space, random: Random, tries: int, *, symmetric: bool = False
) -> Iterator[Named]:
    """Random inputs. Every other one has a flat element."""
    spaces = [space, replace(space, flat=True)]
    for number in range(1, tries + 1):
        inputs = spaces[number % 2].draw(law, random.choice)
        for name in elements_of(law):
            element = np.array(inputs[name], object)
            if symmetric:
                element = np.pad(element, [(0, 1 - side % 2) for side in element.shape])
                element = np.maximum(element, np.flip(element))
            if 2 * number <= tries:  # a witness with weight at the origin convinces more
                element[tuple(side // 2 for side in element.shape)] = space.grades[1]
            inputs[name] = element.tolist()
        # Libraries differ on an element of zeros, and the frozen cases cover it.
        if all(np.any(inputs[name]) for name in elements_of(law)):
            yield inputs
