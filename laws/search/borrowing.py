"""Carries the witnesses found for other logics and domains over to this one."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, islice
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.exact import Exact
from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import Inputs
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.small_images import SmallImages
from fuzzymorph.reference.reals.rounding import nearest_level

_MOST_RELABELLINGS = 35


class Loan(NamedTuple):
    """The inputs of a witness, and the top of the chain that it was found on, if any."""

    inputs: Mapping[str, Any]
    top: int | None


def borrowed(law: Law, tables: Tables, loans: Iterable[Loan]) -> Iterator[Inputs]:
    """Each loan on the nearest grades of this domain, and then its pattern on other grades.

    The loans are sorted first, so that the order in which they were found has no effect.
    """
    m = tables.exact
    distinct = {str(inputs): inputs for inputs in map(_on_interval, loans)}
    ordered = [distinct[text] for text in sorted(distinct, key=lambda text: (len(text), text))]
    candidates = [_mapped(inputs, lambda grade: _nearest(grade, m.top)) for inputs in ordered]
    if law.scalar:
        return iter(candidates)
    patterns = {str(pattern): pattern for pattern in map(_ranks, ordered)}
    candidates += [inputs for pattern in patterns.values() for inputs in _relabelled(pattern, m)]
    return SmallImages(law, tables).among(candidates)


def _on_interval(loan: Loan) -> Inputs:
    return _mapped(loan.inputs, lambda x: x if loan.top is None else Fraction(x, loan.top))


def _nearest(grade: Grade, top: int | None) -> Grade:
    return grade if top is None else nearest_level(grade, top)


def _ranks(inputs: Inputs) -> Inputs:
    """The pattern of these inputs: 0 and -1 for the ends, and 1, 2, ... for the grades between."""
    ranks = {grade: rank for rank, grade in enumerate(sorted({0, *_grades(inputs)}))} | {1: -1}
    return _mapped(inputs, ranks.__getitem__)


def _relabelled(pattern: Inputs, m: Exact) -> Iterator[Inputs]:
    choices = combinations_with_replacement(simple_grades(m.top)[2:7], max(0, *_grades(pattern)))
    for inner in islice(choices, _MOST_RELABELLINGS):
        yield _mapped(pattern, [m.zero, *sorted(inner), m.one].__getitem__)


def _grades(inputs: Inputs) -> Sequence[Grade]:
    return [grade for value in inputs.values() for grade in np.array(value, dtype=object).flat]


def _mapped(inputs: Mapping[str, Any], function: Callable[[Grade], Grade]) -> Inputs:
    def mapped(value: Any) -> Any:
        return list(map(mapped, value)) if isinstance(value, list) else function(value)

    return {name: mapped(value) for name, value in inputs.items()}
