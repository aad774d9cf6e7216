"""Draws the inputs of a law from a series of choices, made at random or by Hypothesis."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fuzzymorph.laws.language.law import Kind, Law

Choose = Callable[[Sequence[Any]], Any]
Inputs = dict[str, Any]
CRISP = {Kind.CRISP_IMAGE, Kind.CRISP_ELEMENT}
ELEMENTS = {Kind.ELEMENT, Kind.ODD_ELEMENT, Kind.CRISP_ELEMENT}


@dataclass(frozen=True)
class Space:
    """Where to look. `grades` begins with the bottom and the top; the simplest come first."""

    grades: Sequence[Any]
    ndims: Sequence[int] = (1, 2)
    longest: int = 5
    flat: bool = False

    def grades_for(self, kind: Kind) -> Sequence[Any]:
        weights = kind in ELEMENTS or kind is Kind.WINDOW
        return self.grades[:2] if kind in CRISP or (self.flat and weights) else self.grades

    def draw(self, law: Law, choose: Choose) -> Inputs:
        """One value for each variable. All the images have one shape."""
        if law.scalar:
            return {name: choose(self.grades) for name in law.inputs}
        ndim = choose(self.ndims)
        sides = range(1, (self.longest if ndim == 1 else min(self.longest, 3)) + 1)
        image_shape = [choose(sides) for _ in range(ndim)]
        inputs = {}
        for name, kind in law.inputs.items():
            shape = [] if kind is Kind.GRADE else image_shape
            if kind in ELEMENTS:
                shape = [choose(sides[::2] if kind is Kind.ODD_ELEMENT else sides) for _ in shape]
            inputs[name] = _filled(shape, self.grades_for(kind), choose)
        return inputs


def _filled(shape: Sequence[int], grades: Sequence[Any], choose: Choose) -> Any:
    if not shape:
        return choose(grades)
    return [_filled(shape[1:], grades, choose) for _ in range(shape[0])]
