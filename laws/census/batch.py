"""Decides a law for thousands of tables at once, by exhaustion and by theorems."""

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.catalogue import PREMISES
from fuzzymorph.laws.catalogue.theorems import RULES
from fuzzymorph.laws.census.condition import FALSE, TRUE, UNDECIDED, Truths
from fuzzymorph.laws.language.algebra import Connective, Grade
from fuzzymorph.laws.language.law import Law, NotApplicable
from fuzzymorph.laws.search.exhaustion import Tabulated

Levels = NDArray[np.int8]
Mask = NDArray[np.bool_]
# On images of one pixel, each of these laws of operators is a law of connectives.
_ON_ONE_PIXEL = {
    "adjunction": "residuation",
    "n_duality": "connective_duality",
    "crisp_agreement": "implication_corners",
    "commuting_dilation": "commutativity",
    "dilation_decomposition": "associativity",
    "erosion_decomposition": "importation",
    "dilation_exchange": "conjunction_exchange",
    "extensivity": "neutral_weight",
    "operator_order": "neutral_weight",
    "inclusion_ordering": "ordering_property",
    "inclusion_zero": "lowest_falsity",
    "inclusion_contraposition": "contraposition",
}


def residua(conjunctions: Levels) -> Levels:
    """I(a, s) = max {t : C(a, t) <= s}, or 0 if there is no such t."""
    levels = np.arange(conjunctions.shape[-1])
    fitting = (conjunctions[..., None, :] <= levels[:, None]).sum(axis=-1, dtype=np.int8)
    return np.array(np.maximum(fitting - 1, 0), dtype=np.int8)


def lower_adjoints(implications: Levels) -> Levels:
    """C(a, t) = min {s : t <= I(a, s)}."""
    levels = np.arange(implications.shape[-1])
    return np.array((implications[..., None, :] < levels[:, None]).sum(axis=-1), dtype=np.int8)


class Batch(Tabulated):
    """Pairs of tables, indexed [table, a, t]. The last axis of a grade runs over the tables."""

    batch_axes = 1

    def __init__(self, conjunctions: Levels, implications: Levels) -> None:
        self.tables = {"conjunction": conjunctions, "implication": implications}
        self.size = len(conjunctions)
        self.zero, self.one = 0, conjunctions.shape[-1] - 1
        self.top = self.one
        self._exhausted: dict[str, Mask] = {}

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if connective == "negation":
            return self.one - grades[0]
        return self.tables[connective][np.arange(self.size), *grades]

    def known_neutral(self) -> Grade:
        """For each table, the weight whose row is the identity, or the top if there is none."""
        identity = (self.tables["conjunction"] == self.levels()).all(axis=-1)
        return np.where(identity.any(axis=-1), identity.argmax(axis=-1), self.one)

    def truths(self, law: Law) -> Truths:
        """TRUE, FALSE or UNDECIDED for each table."""
        if law.parts:
            return np.array(np.min([self.truths(PREMISES[part]) for part in law.parts], axis=0))
        if law.scalar:
            return np.where(self._exhaust(law), TRUE, FALSE).astype(np.int8)
        undecided = np.where(self._refuted(law.id), FALSE, UNDECIDED)
        return np.where(self._established(law.id), TRUE, undecided).astype(np.int8)

    def _exhaust(self, law: Law) -> Mask:
        if law.id not in self._exhausted:
            holds = np.ones(self.size, dtype=bool)
            for _, broken in self.violations(law):
                holds &= ~broken.any(axis=tuple(range(broken.ndim - 1)))
            self._exhausted[law.id] = holds
        return self._exhausted[law.id]

    def _established(self, law_id: str) -> Mask:
        law, found = PREMISES[law_id], np.zeros(self.size, dtype=bool)
        if law.scalar:
            try:
                return np.array(self.truths(law) == TRUE)
            except NotApplicable:
                return found
        for rule in RULES:
            if rule.conclusion == law_id and not found.all():
                found |= np.all([*map(self._established, rule.premises)], axis=0)
        return found

    def _refuted(self, law_id: str) -> Mask:
        if law_id in _ON_ONE_PIXEL:
            return ~self._established(_ON_ONE_PIXEL[law_id])
        if law_id == "generalised_idempotence":
            # For an adjoint pair with C(0, t) = 0, a failure of absorption always gives a
            # counterexample. search/candidates.py builds it.
            adjoint = self._established("residuation") & self._established(
                "conjunction_zero_weight"
            )
            return adjoint & ~self._established("weight_absorption")
        return np.zeros(self.size, dtype=bool)
