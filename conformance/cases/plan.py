"""Choosing the cases that one subject is given, from the frozen inputs and its capabilities."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from itertools import islice, product

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.combinations import MANY_LOGICS, combined_rows
from fuzzymorph.conformance.cases.covering import Model, Row
from fuzzymorph.conformance.cases.factors import combined_input, name_of, supported
from fuzzymorph.conformance.cases.images import uniform
from fuzzymorph.conformance.cases.inputs import FrozenInput, frozen_inputs
from fuzzymorph.conformance.cases.selection import LEVELS, Selection
from fuzzymorph.conformance.cases.spreading import is_light, ranked, spread
from fuzzymorph.conformance.cases.suite_2 import NewerInput, newer_inputs
from fuzzymorph.conformance.cases.templates import case_with_id, in_supported_dimensions, template
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array
from fuzzymorph.conformance.subjects.capabilities import Capabilities, is_flat

_LIGHT_WORK = 1_000_000  # up to this, cases keep their order


@dataclass
class Planner:
    """Makes a selection's cases, and counts in `left_out` those that the subject cannot take."""

    capabilities: Capabilities
    selection: Selection
    most_pixels: float = math.inf  # in a case of suite 2
    left_out: Counter[str] = field(default_factory=Counter)

    def value_cases(self) -> list[Case]:
        """The cases of suite 1 that every logic gets."""
        return self._in_suite_1([frozen for frozen in self._inputs() if frozen.values], ())

    def shared_cases(self, declined: Collection[tuple[str, str]] = ()) -> list[Case]:
        """The cases of suite 1 that go to a sample of the logics and dtypes not `declined`."""
        return self._in_suite_1([each for each in self._inputs() if not each.values], declined)

    def newer_cases(self, declined: Collection[tuple[str, str]] = ()) -> list[Case]:
        """The cases that suite 2 adds, the heavy ones last."""
        selection = self.selection
        if selection.suite == 1:
            return []
        added = replace(selection, logics=selection.newer_logics + selection.extreme_logics)
        values = [frozen for frozen in self._inputs() if frozen.values and added.logics]
        cases = [case for frozen in values for case in self._cases(frozen, added, declined)]
        for frozen in newer_inputs():
            if self._is_due(frozen) and frozen.pixels <= self.most_pixels:
                cases += self._spread(frozen, declined)
        if strength := selection.level.strength:
            cases += self.combined_cases(combined_rows(self.model(declined), strength))
        return sorted(cases, key=lambda case: max(case.work, _LIGHT_WORK))

    def model(self, declined: Collection[tuple[str, str]] = ()) -> Model:
        """The factors that are combined, with the levels that the subject supports."""
        return supported(self.capabilities, self.selection, declined)

    def combined_cases(self, rows: Iterable[Row]) -> list[Case]:
        """The cases that these rows of the model stand for."""
        made = cache(template)  # so that the logics share one image
        groups = {(name_of(r), r["logic"], r["dtype"], r["operator"]): None for r in rows}
        return [
            replace(made(combined_input(name), dtype, operator), logic=logic)
            for name, logic, dtype, operator in groups
            if combined_input(name).pixels <= self.most_pixels
        ]

    def _spread(self, frozen: NewerInput, declined: Collection[tuple[str, str]]) -> Iterator[Case]:
        selection, name = self.selection, frozen.name
        dtypes = [d for d in selection.dtypes if frozen.dtypes is None or d in frozen.dtypes]
        operators = [each for each in selection.operators if each in frozen.operators]
        logics = [e for e in selection.logics if frozen.logics is None or e in frozen.logics]
        is_brief = len(selection.logics) > MANY_LOGICS and selection.level.name != "deep"
        first_dtypes = {logic: ranked(dtypes, name, logic)[:1] for logic in logics * frozen.values}
        pairs = product(dtypes, operators) if frozen.values else spread(frozen, dtypes, operators)
        for dtype, operator in pairs:
            able = [logic for logic in logics if (logic, dtype) not in declined]
            share = len(able)
            if not frozen.values:
                able = ranked(able, name, dtype, operator)
                is_about_logics = is_light(frozen) and not is_flat(frozen.element)
                share = selection.logics_per_input if is_about_logics else 1
            elif is_brief:
                able = [logic for logic in able if dtype in first_dtypes[logic]]
            for case in self._templates(frozen, dtype, [operator] if able else []):
                yield from self._under(case, able, share)

    def _is_due(self, frozen: FrozenInput) -> bool:
        rank = list(LEVELS).index
        return rank(frozen.level) <= rank(self.selection.level.name)

    def _in_suite_1(
        self, inputs: list[FrozenInput], declined: Collection[tuple[str, str]]
    ) -> list[Case]:
        selection = self.selection.in_suite_1()
        return [case for frozen in inputs for case in self._cases(frozen, selection, declined)]

    def _inputs(self) -> list[FrozenInput]:
        return list(filter(self._is_due, frozen_inputs()))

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
            for case in self._templates(frozen, dtype, selection.operators):
                yield from self._under(replace(case, suite=selection.suite), logics, share)

    def _under(self, case: Case, logics: list[str], share: int) -> list[Case]:
        """The case under the first `share` of the logics with which the subject takes it."""
        candidates = (replace(case, logic=logic) for logic in logics)
        taken = list(islice(filter(self._is_supported, candidates), share))
        if logics and not taken:
            refused = replace(case, logic=logics[0]).request()
            self.left_out[str(self.capabilities.refusal(refused))] += 1
        return taken

    def _is_supported(self, case: Case) -> bool:
        return self.capabilities.refusal(case.request()) is None

    def _templates(
        self, frozen: FrozenInput, dtype: str, operators: Collection[str]
    ) -> Iterator[Case]:
        for operator in operators:
            if operator in frozen.operators and (operator not in CONNECTIVES or dtype == "float64"):
                yield in_supported_dimensions(
                    template(frozen, dtype, operator), self.capabilities.ndims
                )


def frozen_image(case_id: str) -> Array:
    """The image of the frozen case with this id."""
    # Snippets in users' stored reports import this function: keep its name and its module.
    return case_with_id(case_id).image


def frozen_element(case_id: str) -> Array:
    """The element of the frozen case with this id. Snippets import this function too."""
    return case_with_id(case_id).element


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
