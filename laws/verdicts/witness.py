"""Counterexamples: finding out whether inputs break a law, and keeping them exactly."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import WELL_DEFINED, law_named
from fuzzymorph.laws.language.law import Law, Sides
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.reference.logics.logic import Undefined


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
    try:
        for sides in law.sides(m, **arguments):
            if sides.given and not _satisfied(sides, m):
                left, right = (np.asarray(side).tolist() for side in (sides.left, sides.right))
                return Witness(law.id, inputs, sides.claim, left, sides.relation, right)
    except Undefined as error:
        if law is not WELL_DEFINED:
            raise
        return Witness(law.id, inputs, "C(a, t) and I(a, t) are grades", str(error), "=", "a grade")
    return None


def replay(
    witness: Mapping[str, Any],
    logic: "str | reference.Logic",
    top: int | None = None,
    law: Law | None = None,
) -> bool:
    """Whether the reference breaks the law just as a witness, in its JSON form, says it does.

    Give `law` only if it is not in the catalogue.
    """
    inputs = {name: _decoded(value) for name, value in witness["inputs"].items()}
    with reference.assumed_ties() as ties:
        again = violation(law_named(law or witness["law"]), Morphology(logic, top), inputs)
    return again is not None and not ties and again.to_json() == witness


def _decoded(value: Any) -> Any:
    if isinstance(value, list):
        return [_decoded(item) for item in value]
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
