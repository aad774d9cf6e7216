"""From scenes to the cases that one subject is given."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from itertools import islice

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case, top_of, top_options
from fuzzymorph.conformance.cases.drawing import Canvas, uniform
from fuzzymorph.conformance.cases.inputs import Scene, all_scenes
from fuzzymorph.conformance.cases.selection import LEVELS, Selection
from fuzzymorph.conformance.formats.profile import STAGES_OF
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array
from fuzzymorph.conformance.subjects.capabilities import Claims


@dataclass
class Planner:
    """Makes a selection's cases, and counts in `left_out` those beyond the subject's claims."""

    claims: Claims
    selection: Selection
    left_out: Counter[str] = field(default_factory=Counter)

    def value_cases(self) -> list[Case]:
        """The cases that every logic gets."""
        return [case for scene in self._scenes() if scene.values for case in self._cases(scene, ())]

    def shared_cases(self, declined: Collection[tuple[str, str]] = ()) -> list[Case]:
        """The other cases. None is spent on a logic and dtype that the subject has `declined`."""
        scenes = [scene for scene in self._scenes() if not scene.values]
        return [case for scene in scenes for case in self._cases(scene, declined)]

    def _scenes(self) -> list[Scene]:
        rank = list(LEVELS).index
        return [s for s in all_scenes() if rank(s.level) <= rank(self.selection.level.name)]

    def _cases(self, scene: Scene, declined: Collection[tuple[str, str]]) -> Iterator[Case]:
        for dtype in self.selection.dtypes:
            if scene.dtypes is not None and dtype not in scene.dtypes:
                continue
            logics = [logic for logic in self.selection.logics if (logic, dtype) not in declined]
            share = len(logics)
            if not scene.values:
                share = 1 if scene.costly else self.selection.logics_per_scene
            if share < len(logics):
                logics.sort(key=lambda logic: _lot(scene.name, dtype, logic))
            for template in self._templates(scene, dtype):
                offers = (replace(template, logic=logic) for logic in logics)
                taken = list(islice(filter(self._is_claimed, offers), share))
                if logics and not taken:
                    refused = replace(template, logic=logics[0]).request()
                    self.left_out[str(self.claims.refusal(refused))] += 1
                yield from taken

    def _is_claimed(self, case: Case) -> bool:
        return self.claims.refusal(case.request()) is None

    def _templates(self, scene: Scene, dtype: str) -> Iterator[Case]:
        for operator in self.selection.operators:
            if operator in scene.operators and (operator not in CONNECTIVES or dtype == "float64"):
                yield in_claimed_dimensions(_template(scene, dtype, operator), self.claims.ndims)


def _template(scene: Scene, dtype: str, operator: str) -> Case:
    options = {**top_options(dtype), **scene.options}
    top = top_of(dtype, options)
    if "cval" in options:
        options["cval"] *= top
    image = scene.image(Canvas(scene.name, dtype, top, STAGES_OF[operator][0] == "erosion"))
    return Case(operator, image, scene.element, "", options, scene.name, scene.repeats)


def frozen_image(case_id: str) -> Array:
    """The image of the frozen case with this id."""
    name, _, dtype, operator = case_id.split(":")
    name, _, ndim = name.removesuffix("d").partition("@") if "@" in name else (name, "", "")
    scene = next(scene for scene in all_scenes() if scene.name == name)
    case = _template(scene, dtype, operator)
    return in_claimed_dimensions(case, (int(ndim),) if ndim else None).image


def _lot(scene: str, dtype: str, logic: str) -> float:
    """The lowest lots win a scene. Irrational values take 20 times as long, so they win fewer."""
    return float(uniform(f"{scene}:{dtype}:{logic}", (1,))[0]) * (8 if _is_slow(logic) else 1)


@cache
def _is_slow(logic: str) -> bool:
    own, point = reference.logic(logic), (Fraction(7, 11), Fraction(10, 13))
    values = own.conjunction(*point), own.implication(*reversed(point))
    return any(isinstance(value, reference.Real) for value in values)


def in_claimed_dimensions(case: Case, ndims: tuple[int, ...] | None) -> Case:
    """Most scenes are 2-D. A subject that takes no such image gets them as lines or stacks."""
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
    return replace(case, image=image, element=element, scene=f"{case.scene}@{ndim}d")
