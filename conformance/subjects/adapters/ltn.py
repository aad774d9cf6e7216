"""LTNtorch's connectives. Those of the product's family are stabilised unless told otherwise."""

from importlib.metadata import version
from typing import Any

from fuzzymorph.conformance.subjects.adapters.tensors import tensor
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

fuzzy_ops = import_extra("ltn.fuzzy_ops", "torch-peers")

_CONJUNCTIONS = {"godel": "AndMin", "product": "AndProd", "lukasiewicz": "AndLuk"}
_DISJUNCTIONS = {"godel": "OrMax", "product": "OrProbSum", "lukasiewicz": "OrLuk"}
_IMPLICATIONS = {
    "godel": "ImpliesGodel",
    "product": "ImpliesGoguen",
    "lukasiewicz": "ImpliesLuk",
    "kleene_dienes": "ImpliesKleeneDienes",
    "reichenbach": "ImpliesReichenbach",
}
_STABILISED = ("AndProd", "OrProbSum", "ImpliesGoguen", "ImpliesReichenbach")


class Default:
    logics = tuple(_IMPLICATIONS)
    vectorised = True

    def __init__(self) -> None:
        self.versions = {name: version(name) for name in ("LTNtorch", "torch")}

    def conjunction(self, a: Array, t: Array, logic: str) -> Any:
        return self._apply(_CONJUNCTIONS.get(logic), a, t)

    def disjunction(self, a: Array, t: Array, logic: str) -> Any:
        return self._apply(_DISJUNCTIONS.get(logic), a, t)

    def implication(self, a: Array, t: Array, logic: str) -> Any:
        return self._apply(_IMPLICATIONS[logic], a, t)

    def negation(self, t: Array) -> Any:
        return self._apply("NotStandard", t)

    def _apply(self, name: str | None, *arguments: Array) -> Any:
        if name is None:
            raise NotImplementedError("a logic of which LTNtorch has only the implication")
        return self._connective(name)(*map(tensor, arguments))

    def _connective(self, name: str) -> Any:
        return getattr(fuzzy_ops, name)()


class Conforming(Default):
    def _connective(self, name: str) -> Any:
        keywords = {"stable": False} if name in _STABILISED else {}
        return getattr(fuzzy_ops, name)(**keywords)
