"""scikit-fuzzy's operations on fuzzy sets. An image is a set on the universe of its indices."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import refuse_empty
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

skfuzzy = import_extra("skfuzzy", "peers")


class Default:
    logics = ("godel",)
    dtypes = ("float32", "float64")
    vectorised = True

    def __init__(self) -> None:
        self.versions = {"scikit-fuzzy": skfuzzy.__version__}

    def conjunction(self, a: Array, t: Array) -> Array:
        return _on_one_universe(skfuzzy.fuzzy_and, a, t)

    def disjunction(self, a: Array, t: Array) -> Array:
        return _on_one_universe(skfuzzy.fuzzy_or, a, t)

    def negation(self, t: Array) -> Array:
        return np.asarray(skfuzzy.fuzzy_not(t))

    def intersection(self, first: Array, second: Array, logic: str) -> Array:
        return self.conjunction(first, second)

    def union(self, first: Array, second: Array, logic: str) -> Array:
        return self.disjunction(first, second)

    def complement(self, image: Array, logic: str) -> Array:
        return self.negation(image)

    def hitting_degree(self, first: Array, second: Array, logic: str) -> Any:
        refuse_empty(first)
        return skfuzzy.inner_product(first.ravel(), second.ravel())

    def alpha_cut(self, image: Array, alpha: float) -> Array:
        return np.asarray(skfuzzy.lambda_cut(image.ravel(), alpha)).reshape(image.shape)


def _on_one_universe(function: Any, first: Array, second: Array) -> Array:
    universe = np.arange(first.size)
    _, memberships = function(universe, first.ravel(), universe, second.ravel())
    return np.asarray(memberships).reshape(first.shape)
