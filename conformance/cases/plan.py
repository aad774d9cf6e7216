"""Choosing the cases that one subject is given, from the frozen inputs and its capabilities."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from itertools import islice

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case, top_of, top_options
from fuzzymorph.conformance.cases.images import ImageSpec, uniform
from fuzzymorph.conformance.cases.inputs import FrozenInput, frozen_inputs
from fuzzymorph.conformance.cases.selection import LEVELS, Selection
from fuzzymorph.conformance.formats.profile import STAGES_OF
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array
from fuzzymorph.conformance.subjects.capabilities import Capabilities


@dataclass
class Planner:
    """Makes a selection's cases, and counts in `left_out` those that the subject cannot take."""

    capabilities: Capabilities
    selection: Selection
    left_out: Counter[str] = field(default_factory=Counter)

    def value_cases(self) -> list[Case]:
        """The cases of suite 1 that every logic gets."""
        return self._in_suite_1([frozen for frozen in self._inputs() if frozen.values], ())

    def shared_cases(self, declined: Collection[tuple[str, str]] = ()) -> list[Case]:
        """The cases of suite 1 that go to a sample of the logics and dtypes not `declined`."""
        return self._in_suite_1([each for each in self._inputs() if not each.values], declined)

    def newer_cases(self, declined: Collection[tuple[str, str]] = ()) -> list[Case]:
        """The cases that suite 2 adds."""
        selection = self.selection
        added = replace(selection, logics=selection.newer_logics + selection.extreme_logics)
        values = [frozen for frozen in self._inputs() if frozen.values and added.logics]
        return [case for frozen in values for case in self._cases(frozen, added, declined)]

    def _in_suite_1(
        self, inputs: list[FrozenInput], declined: Collection[tuple[str, str]]
    ) -> list[Case]:
        selection = self.selection.in_suite_1()
        return [case for frozen in inputs for case in self._cases(frozen, selection, declined)]

    def _inputs(self) -> list[FrozenInput]:
        rank = list(LEVELS).index
        return [s for s in frozen_inputs() if rank(s.level) <= rank(self.selection.level.name)]

    def _cases(
        self, frozen: FrozenInput, selection: Selection, declined: Collection[tuple[str, str]]
    ) -> Iterator[Case]:
        for dtype in selection.dtypes:
            if frozen.dtypes is not None and dtype not in frozen.dtypes:
                continue
            logics = [logic for logic in selection.logics if (logic, dtype) not in declined]
            share = len(logics)
            if not frozen.values:
                share = 1 if frozen.costly else selection.logics_per_input
            if share < len(logics):
                logics.sort(key=lambda logic: _sampling_key(frozen.name, dtype, logic))
            for template in self._templates(frozen, dtype, selection.operators):
                candidates = (
                    replace(template, logic=each, suite=selection.suite) for each in logics
                )
                taken = list(islice(filter(self._is_supported, candidates), share))
                if logics and not taken:
                    refused = replace(template, logic=logics[0]).request()
                    self.left_out[str(self.capabilities.refusal(refused))] += 1
                yield from taken

    def _is_supported(self, case: Case) -> bool:
        return self.capabilities.refusal(case.request()) is None

    def _templates(
        self, frozen: FrozenInput, dtype: str, operators: Collection[str]
    ) -> Iterator[Case]:
        for operator in operators:
            if operator in frozen.operators and (operator not in CONNECTIVES or dtype == "float64"):
                yield in_supported_dimensions(
                    _template(frozen, dtype, operator), self.capabilities.ndims
                )


def _template(frozen: FrozenInput, dtype: str, operator: str) -> Case:
    options = {**top_options(dtype), **frozen.options}
    top = top_of(dtype, options)
    if "cval" in options:
        options["cval"] *= top
    image = frozen.image(ImageSpec(frozen.name, dtype, top, STAGES_OF[operator][0] == "erosion"))
    return Case(operator, image, frozen.element, "", options, frozen.name, frozen.repeats)


def frozen_image(case_id: str) -> Array:
    """The image of the frozen case with this id."""
    # Snippets in users' stored reports import this function: keep its name and its module.
    name, _, dtype, operator = case_id.split(":")
    name = name.partition("~")[0]  # what follows names an element that was put in its own's place
    name, _, ndim = name.removesuffix("d").partition("@") if "@" in name else (name, "", "")
    frozen = next(frozen for frozen in frozen_inputs() if frozen.name == name)
    case = _template(frozen, dtype, operator)
    return in_supported_dimensions(case, (int(ndim),) if ndim else None).image


def _sampling_key(name: str, dtype: str, logic: str) -> float:
    """A fixed pseudo-random number: the logics with the smallest ones are given the input.

    A logic with irrational values takes 20 times as long, so it is chosen less often.
    """
    return float(uniform(f"{name}:{dtype}:{logic}", (1,))[0]) * (8 if _is_slow(logic) else 1)


@cache
def _is_slow(logic: str) -> bool:
    own, point = reference.logic(logic), (Fraction(7, 11), Fraction(10, 13))
    values = own.conjunction(*point), own.implication(*reversed(point))
    return any(isinstance(value, reference.Real) for value in values)


def in_supported_dimensions(case: Case, ndims: tuple[int, ...] | None) -> Case:
    """Most inputs are 2-D. A subject that takes no such image gets them as lines or stacks."""
    if case.operator in CONNECTIVES:
        return replace(case, image=case.image.ravel(), element=case.element.ravel())
    if ndims is None or 2 in ndims or case.image.ndim != 2 or "origin" in case.options:
        return case
    ndim = min(ndims)
    if ndim == 1:
        image, element = case.image.ravel(), case.element.ravel()
    else:
        image = np.tile(case.image, (2,) * (ndim - 2) + (1, 1))
        element = case.element[(np.newaxis,) * (ndim - 2)]
    return replace(case, image=image, element=element, input_name=f"{case.input_name}@{ndim}d")
