"""Choosing a subject's cases of derived operators, t-conorms, float32 connectives and bad input."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from itertools import islice, product
from typing import TypeVar

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases import images
from fuzzymorph.conformance.cases.additive_inputs import additive_inputs
from fuzzymorph.conformance.cases.case import NO_LOGIC, Case, Group, top_of, top_options
from fuzzymorph.conformance.cases.derived_inputs import (
    BRIGHT,
    SETTLING,
    derived_inputs,
    further_arrays,
)
from fuzzymorph.conformance.cases.derived_selection import WholeSelection
from fuzzymorph.conformance.cases.images import ImageSpec, uniform
from fuzzymorph.conformance.cases.inputs import BOX, FrozenInput, frozen_inputs
from fuzzymorph.conformance.cases.selection import LEVELS
from fuzzymorph.conformance.cases.templates import in_supported_dimensions
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS
from fuzzymorph.conformance.subjects.capabilities import Capabilities, is_flat, read_capabilities
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.errors import InputError

Item = TypeVar("Item")

LOGICS_PER_OPERATOR = {"quick": 2, "standard": 4, "deep": 30}
# With more operators than this, most inputs go to some of the dtypes in turn.
_FEW_OPERATORS = 12
_DTYPES_PER_INPUT = {"quick": 1, "standard": 2, "deep": 11}
_USUAL_LOGICS = ("godel", "lukasiewicz")
_BAD_ORIGINS = {"past": (3, 1), "negative": (1, -2), "far": (40, -40), "short": (1,)}


@dataclass
class DerivedPlanner:
    """Makes the cases, and counts in `left_out` those that the subject cannot take.

    `answers` says whether the subject takes a case. It is asked only to choose among many logics.
    """

    capabilities: Capabilities
    selection: WholeSelection
    answers: Callable[[Case], bool] = lambda case: True
    left_out: Counter[str] = field(default_factory=Counter)
    obstacles: dict[str, str] = field(default_factory=dict)  # why an operator has no cases

    def groups(self) -> list[Group]:
        """Each logic, dtype and operator that gets a case."""
        cases = (*self.connective_cases(), *self.operator_cases())
        return list(dict.fromkeys(case.group for case in cases))

    def connective_cases(self) -> list[Case]:
        """Every bare connective in float32, and the disjunction in float64 too."""
        basic = self.selection.basic
        return [
            case
            for name, dtype in product(basic.operators, self.selection.dtypes)
            if name in CONNECTIVES
            and (dtype == "float32" or (dtype, name) == ("float64", "disjunction"))
            for case in self._connective(name, dtype)
        ]

    def operator_cases(self) -> list[Case]:
        """The derived operators, and the basic ones with an iteration count or `axes`."""
        if self.selection.basic.suite < 2:
            return []
        basic = [name for name in self.selection.basic.operators if name in OPERATORS]
        return [case for name in (*basic, *self.selection.derived) for case in self._operator(name)]

    def invalid_cases(self, answered: Collection[Group]) -> Iterator[Case]:
        """A 0-D image and bad origins, in one answered group of each operator with an element."""
        groups = {group[2]: group for group in sorted(answered) if group[2] in SIGNATURES}
        for logic, dtype, operator in groups.values() if self.selection.basic.suite > 1 else ():
            if SIGNATURES[operator].element_name is None:
                continue
            inputs = [FrozenInput("invalid.0d", lambda spec: np.ones((), spec.dtype), 1)] + [
                FrozenInput(f"invalid.origin-{name}", images.noise(4, 5), BOX, {"origin": origin})
                for name, origin in _BAD_ORIGINS.items()
            ]
            cases = (
                replace(template(each, dtype, operator, self.capabilities), logic=logic)
                for each in inputs
            )
            yield from (case for case in cases if not self.capabilities.refusal(case.request()))

    def _at_level(self, inputs: Iterable[FrozenInput], operator: str) -> list[FrozenInput]:
        rank, level = list(LEVELS).index, self.selection.basic.level.name
        return [
            each
            for each in inputs
            if operator in each.operators and rank(each.level) <= rank(level)
        ]

    def _connective(self, name: str, dtype: str) -> Iterator[Case]:
        basic = self.selection.basic
        inputs = self._at_level(frozen_inputs(), "conjunction" if name == "disjunction" else name)
        if name == "disjunction":  # its neutral element is 0
            for word, weight in {"0": 0, "1of128": 1 / 128}.items():
                inputs.append(FrozenInput(f"ends.{word}", images.ends, weight, values=True))
        for frozen in inputs:
            image = frozen.image(ImageSpec(frozen.name, dtype, 1, False)).ravel()
            logics = basic.every_logic if dtype == "float64" else basic.logics
            if not frozen.values:
                logics = tuple(_shuffled(basic.logics, frozen.name)[: basic.logics_per_input])
            for logic in logics:
                yield Case(name, image, frozen.element.ravel(), logic, {}, frozen.name)

    def _operator(self, operator: str) -> Iterator[Case]:
        is_additive = SIGNATURES[operator].is_additive
        dtypes = self.selection.additive_dtypes if is_additive else self.selection.dtypes
        inputs = self._at_level(additive_inputs() if is_additive else derived_inputs(), operator)
        templates = [
            (
                frozen,
                [
                    template(frozen, d, operator, self.capabilities)
                    for d in dtypes
                    if d in (frozen.dtypes or [d])
                ],
            )
            for frozen in inputs
        ]
        # Any logic will do to ask whether the rest of a call is within the subject's claims.
        anyhow = replace(self.capabilities, logics=None, flat_only=False)
        usable, reasons = [], Counter[str]()
        for frozen, cases in templates:
            refusals = [anyhow.refusal(case.request()) for case in cases]
            reasons.update(filter(None, refusals))
            usable.append((frozen, [c for c, why in zip(cases, refusals, strict=True) if not why]))
        probes = next((cases for _, cases in usable if cases), [])
        logics = self._logics(operator, probes)
        self.left_out += reasons
        if reasons and not probes:
            self.obstacles[operator] = f"the subject {reasons.most_common(1)[0][0]}"
        elif probes and not logics:
            self.obstacles[operator] = "it was refused under every logic"
        for turn, (frozen, cases) in enumerate(usable):
            yield from self._spread(frozen, cases, logics, turn)

    def _logics(self, operator: str, probes: list[Case]) -> list[str]:
        """Every logic or, of many, the two usual ones and a sample that differs by operator."""
        basic = self.selection.basic
        if not SIGNATURES[operator].has_logic:
            return [NO_LOGIC]
        count = LOGICS_PER_OPERATOR[basic.level.name]
        if len(basic.logics) <= max(count, LOGICS_PER_OPERATOR["standard"]):
            return list(basic.logics)
        ordered = sorted(_shuffled(basic.logics, operator), key=lambda x: x not in _USUAL_LOGICS)

        def is_answered(logic: str) -> bool:
            cases = (replace(probe, logic=logic) for probe in probes)
            return any(is_decidable(case) and self.answers(case) for case in cases)

        return list(islice(filter(is_answered, ordered), count))

    def _spread(
        self, frozen: FrozenInput, templates: list[Case], logics: list[str], turn: int
    ) -> Iterator[Case]:
        """An input under every logic and dtype, or else under some of them in turn."""
        level = self.selection.basic.level.name
        is_many = len(self.selection.derived) > _FEW_OPERATORS
        in_all = frozen.values or not is_many or any(case.is_additive for case in templates)
        count = len(templates) if in_all else _DTYPES_PER_INPUT[level]
        taken = 0
        for place, start in enumerate(_rotated(templates, turn * count)):
            candidates = (replace(start, logic=x) for x in _rotated(logics, turn + place))
            cases = [case for case in candidates if self._is_suitable(case)]
            if cases and taken < count:
                taken += 1
                yield from cases if frozen.values else cases[: 4 if level == "deep" else 1]

    def _is_suitable(self, case: Case) -> bool:
        if case.logic == NO_LOGIC:
            return True
        # Stretching any flat element but a box gives weights between 0 and 1.
        turns_fuzzy = case.options.get("scale", 1) > 1 and not case.element.all()
        if self.capabilities.is_flat_only(case.logic) and (
            turns_fuzzy or not is_flat(case.element)
        ):
            return False
        return is_decidable(case)


def derived_case(input_name: str, logic: str, dtype: str, operator: str) -> Case:
    """The case with these parts in its id, for a subject that takes the operator's own options."""
    name, _, ndim = input_name.partition("@")
    inputs = additive_inputs() if SIGNATURES[operator].is_additive else derived_inputs()
    frozen = next(
        (each for each in inputs if each.name == name and operator in each.operators), None
    )
    if (
        frozen is None
        or dtype not in (frozen.dtypes or [dtype])
        or not re.fullmatch(r"([1-8]d)?", ndim)
    ):
        raise InputError("this fuzzymorph has no case with its id")
    description = {
        "operators": [operator],
        "options": SIGNATURES[operator].own_options,
        "ndims": [int(ndim[0])] if ndim else None,
    }
    capabilities = read_capabilities(description, layouts=False)
    return replace(template(frozen, dtype, operator, capabilities), logic=logic)


def template(frozen: FrozenInput, dtype: str, operator: str, capabilities: Capabilities) -> Case:
    signature = SIGNATURES[operator]

    options = {**({} if signature.is_additive else top_options(dtype)), **frozen.options}
    top = 1 if signature.is_additive else top_of(dtype, options)
    if "cval" in options:
        options["cval"] *= top
    # A function's own defaults may differ from ours, and one without the keyword has only ours.
    for name in signature.own_options:
        default = signature.defaults[name]
        if capabilities.takes(operator, name) and default is not None:
            options.setdefault(name, default)
        elif options.get(name, default) == default:
            options.pop(name, None)
    spec = ImageSpec(frozen.name, dtype, top, operator in BRIGHT)
    case = Case(
        operator, frozen.image(spec), frozen.element, "", options, frozen.name, frozen.repeats
    )
    if not options.keys() & {"axes", "shift"}:
        case = in_supported_dimensions(case, capabilities.ndims)
    arrays = further_arrays(operator, spec, case.image, case.element)
    image = arrays.pop(next(iter(signature.inputs)))
    element = case.element if signature.element_name else np.ones((1,) * image.ndim)
    return replace(case, image=image, element=element, others=arrays)


def _rotated(items: list[Item], turn: int) -> list[Item]:
    start = turn % max(1, len(items))
    return items[start:] + items[:start]


def _shuffled(logics: Iterable[str], name: str) -> list[str]:
    return sorted(logics, key=lambda logic: uniform(f"{name}:{logic}", (1,))[0])


def is_decidable(case: Case) -> bool:
    """Whether an operator that repeats until nothing changes will soon be done."""
    if case.operator not in SETTLING:
        return True
    origin = case.options.get("origin", tuple(side // 2 for side in case.element.shape))
    if case.operator == "skeleton" and case.element[origin] != 1:
        return False  # the erosions then wander, and need not shrink
    return (case.top <= 255 and not case.dtype.startswith("float")) or _only_fades(case.logic)


@cache
def _only_fades(name: str) -> bool:
    """Whether no weight strengthens a value, so that no detour is better than a direct path."""
    logic, grid = reference.logic(name), [Fraction(k, 8) for k in range(9)]
    return all(
        logic.conjunction(a, t) <= t <= logic.implication(a, t) for a, t in product(grid, grid)
    )
