"""Checks whether given inputs, or those of a stored witness, break a law."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import WELL_DEFINED, law_named
from fuzzymorph.laws.language.law import Law, Sides
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.verdicts.witness import Witness, decoded
from fuzzymorph.reference.logics.logic import Undefined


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
    """Check a stored witness against the reference.

    Parameters
    ----------
    witness : mapping
        The witness as `Witness.to_json` gives it, or as an atlas stores it.
    logic : str or Logic
        The logic that it is said to refute the law for.
    top : int, optional
        The top of its chain. By default the domain is [0, 1].
    law : Law, optional
        The law, needed only if it is not in the catalogue.

    Returns
    -------
    bool
        Whether its inputs break the same clause with the same two sides, with no tie assumed.

    Examples
    --------
    >>> from fuzzymorph.laws import Study, replay
    >>> stored = Study("godel", top=2).verdict("n_duality").witness.to_json()
    >>> replay(stored, "godel", top=2), replay(stored, "lukasiewicz", top=2)
    (True, False)
    """
    inputs = {name: decoded(value) for name, value in witness["inputs"].items()}
    with reference.assumed_ties() as ties:
        again = violation(law_named(law or witness["law"]), Morphology(logic, top), inputs)
    return again is not None and not ties and again.to_json() == witness


def _satisfied(sides: Sides, m: Morphology) -> bool:
    if sides.relation == "=":
        return m.same(sides.left, sides.right)
    if sides.relation == "<=":
        return m.within(sides.left, sides.right)
    if sides.relation == "<":
        return bool(sides.left < sides.right)
    return bool(sides.left) == bool(sides.right)
