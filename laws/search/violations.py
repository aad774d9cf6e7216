"""Checks whether given inputs, or those of a stored witness, break a law."""

from collections.abc import Mapping
from copy import copy
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import WELL_DEFINED, law_named
from fuzzymorph.laws.language.law import Law, Sides, Undecidable
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.search.boundaries import bisected_jumps, is_bisected
from fuzzymorph.laws.verdicts.witness import Witness, decoded, encoded
from fuzzymorph.reference.logics.logic import Undefined
from fuzzymorph.reference.reals.constants import ROUNDING
from fuzzymorph.reference.reals.uncertain import replaying


def violation(law: Law, m: Morphology, inputs: Mapping[str, Any]) -> Witness | None:
    """The first clause of the law that these inputs break, if any.

    Raises Undecidable if it is broken only by the rounding in a user's function.
    """
    witness = _first_broken(law, m, inputs)
    if witness and m.logic.users_own and m.implementation is None:
        _replay_on_users_functions(law, m, inputs)
    return witness


def _replay_on_users_functions(law: Law, m: Morphology, inputs: Mapping[str, Any]) -> None:
    """The callables must give the witness's values, and rounding must not explain it."""
    functions, lenient = m.logic.users_functions, copy(m)
    if m.top is None and any(function.uses_floats for function in functions):
        lenient.tolerance = max(m.tolerance, ROUNDING)
    with replaying("calls"):
        stands = _first_broken(law, lenient, inputs) is not None
    if stands and any(function.is_approximate for function in functions):
        with replaying("rounding"), reference.assumed_ties() as ties:
            stands = _first_broken(law, lenient, inputs) is not None and not ties
    if not stands:
        raise Undecidable("the only counterexamples found may be due to rounding")


def _first_broken(law: Law, m: Morphology, inputs: Mapping[str, Any]) -> Witness | None:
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
    m = Morphology(logic, top)
    if any(map(is_bisected, witness["inputs"].values())):
        # The text names a root of the logic's own formula, so it is looked up and not parsed.
        roots = {str(encoded(list(x.values()))): (at, x) for at, x in bisected_jumps(m.logic)}
        if top is not None or (text := str(list(witness["inputs"].values()))) not in roots:
            return False
        m, inputs = roots[text]
    else:
        inputs = {name: decoded(value) for name, value in witness["inputs"].items()}
    try:
        with reference.assumed_ties() as ties:
            again = violation(law_named(law or witness["law"]), m, inputs)
    except Undecidable:
        return False
    return again is not None and not ties and again.to_json() == witness


def _satisfied(sides: Sides, m: Morphology) -> bool:
    if sides.relation == "=":
        return m.same(sides.left, sides.right)
    if sides.relation == "<=":
        return m.within(sides.left, sides.right)
    if sides.relation == "<":
        return bool(sides.left < sides.right)
    return bool(sides.left) == bool(sides.right)
