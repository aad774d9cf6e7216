"""Counterexamples: finding out whether inputs break a law, and keeping them exactly."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph.laws.law import Law, Sides
from fuzzymorph.laws.morphology import Morphology


@dataclass(frozen=True)
class Witness:
    """Inputs for which `left relation right` is false. Images are nested lists."""

    law: str
    inputs: Mapping[str, Any]
    claim: str
    left: Any
    relation: str
    right: Any

    def to_json(self) -> dict[str, Any]:
        """Levels are integers; grades in [0, 1] are text, such as "1/3"."""
        return {
            "law": self.law,
            "inputs": {name: _encoded(value) for name, value in self.inputs.items()},
            "claim": self.claim,
            "left": _encoded(self.left),
            "relation": self.relation,
            "right": _encoded(self.right),
        }


def violation(law: Law, m: Morphology, inputs: Mapping[str, Any]) -> Witness | None:
    """The first clause of the law that these inputs break, if any."""
    arguments = {
        name: np.array(value, dtype=object) if isinstance(value, list) else value
        for name, value in inputs.items()
    }
    for sides in law.sides(m, **arguments):
        if sides.given and not _satisfied(sides, m):
            left, right = (np.asarray(side).tolist() for side in (sides.left, sides.right))
            return Witness(law.id, inputs, sides.claim, left, sides.relation, right)
    return None


def decoded(value: Any) -> Any:
    """An input of a witness, read back from JSON."""
    if isinstance(value, list):
        return [decoded(item) for item in value]
    return Fraction(value) if isinstance(value, str) else value


def _satisfied(sides: Sides, m: Morphology) -> bool:
    if sides.relation == "=":
        return m.same(sides.left, sides.right)
    if sides.relation == "<=":
        return m.within(sides.left, sides.right)
    if sides.relation == "<":
        return bool(sides.left < sides.right)
    return bool(sides.left) == bool(sides.right)


def _encoded(value: Any) -> Any:
    if isinstance(value, list):
        return [_encoded(item) for item in value]
    return value if isinstance(value, int) else str(value)
