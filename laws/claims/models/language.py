"""The language in which a claim is written once, to be both computed and proved.

A statement is a function of a model `m` and of its variables, whose names give their kinds.
"""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

# A grade, an image or a truth: an exact value in one model, and a solver's term in another.
Term = Any
Statement = Callable[..., Term]
Kind = Literal["logic", "image", "set", "shift", "grade"]


def variables(statement: Statement) -> dict[str, Kind]:
    """L, M are logics; K, S, X, Y are sets; other capitals are images; v is a shift."""

    def kind(name: str) -> Kind:
        if name.islower():
            return "shift" if name == "v" else "grade"
        return "logic" if name in "LM" else "set" if name in "KSXY" else "image"

    return {name: kind(name) for name in list(inspect.signature(statement).parameters)[1:]}


@dataclass(frozen=True)
class Pair:
    """A logic: conjunction, implication, negation, neutral element and uninorm generator."""

    c: Statement
    i: Statement
    n: Statement
    e: Term = None
    h: Any = None
    logic: Any = None


class Model(ABC):
    """Truth, order and the operators of morphology."""

    @abstractmethod
    def le(self, left: Term, right: Term) -> Term:
        """The order of grades, or of images pixel by pixel."""

    @abstractmethod
    def eq(self, left: Term, right: Term) -> Term:
        """Equality of grades, or of images."""

    @abstractmethod
    def ne(self, left: Term, right: Term) -> Term:
        """Whether two grades differ."""

    @abstractmethod
    def all(self, *truths: Term) -> Term:
        """Whether every one is true."""

    @abstractmethod
    def any(self, *truths: Term) -> Term:
        """Whether at least one is true."""

    @abstractmethod
    def implies(self, premise: Term, conclusion: Term) -> Term:
        """Whether the conclusion is true if the premise is."""

    @abstractmethod
    def iff(self, left: Term, right: Term) -> Term:
        """Whether both are true or both are false."""

    @abstractmethod
    def forall(self, statement: Statement) -> Term:
        """Whether a statement is true of all grades. Never negate it: computing uses a grid."""

    @abstractmethod
    def when(self, condition: Term, then: Term, otherwise: Term) -> Term:
        """One of two grades."""

    @abstractmethod
    def image(self, value_at: Statement, *sources: Term) -> Term:
        """The image with these values, which are read from `sources` at the same pixel."""

    @abstractmethod
    def moved(self, image: Term, source: Statement, target: Statement) -> Term:
        """The image x -> image(source(x)), where `target` is the inverse of `source`."""

    @abstractmethod
    def bound(self, term: Statement, over: Term, upper: bool) -> Term:
        """The image x -> sup (or inf) over y of term(x, y), where the term reads over(y)."""

    def below(self, left: Term, right: Term) -> Term:
        """`le`, for a grade that a solver should weigh against a supremum or an infimum."""
        return self.le(left, right)

    def same(self, left: Term, right: Term) -> Term:
        """`eq`, for such grades."""
        return self.all(self.below(left, right), self.below(right, left))

    def min(self, first: Term, second: Term) -> Term:
        return self.when(first <= second, first, second)

    def max(self, first: Term, second: Term) -> Term:
        return self.when(first <= second, second, first)

    def quotient(self, numerator: Term, denominator: Term) -> Term:
        """A division that may stand in the branch of `when` that is not taken."""
        return numerator / self.when(denominator == 0, 1, denominator)

    def map(self, function: Statement, *images: Term) -> Term:
        return self.image(lambda x: function(*(image(x) for image in images)), *images)

    def meet(self, first: Term, second: Term) -> Term:
        return self.map(lambda a, b: self.when(self.below(a, b), a, b), first, second)

    def join(self, first: Term, second: Term) -> Term:
        return self.map(lambda a, b: self.when(self.below(a, b), b, a), first, second)

    def invert(self, image: Term) -> Term:
        """The complement by 1 - t, whatever the logic's own negation is."""
        return self.map(lambda t: 1 - t, image)

    def complement(self, L: Pair, image: Term) -> Term:
        return self.map(L.n, image)

    def support(self, image: Term) -> Term:
        return self.map(lambda t: self.when(self.below(t, 0), 0, 1), image)

    def reflect(self, image: Term) -> Term:
        return self.moved(image, lambda x: -x, lambda x: -x)

    def shift(self, image: Term, v: Term) -> Term:
        return self.moved(image, lambda x: x - v, lambda x: x + v)

    def dilation(self, L: Pair, image: Term, element: Term) -> Term:
        return self.bound(lambda x, y: L.c(element(x - y), image(y)), image, upper=True)

    def erosion(self, L: Pair, image: Term, element: Term) -> Term:
        return self.bound(lambda x, y: L.i(element(y - x), image(y)), image, upper=False)

    def opening(self, L: Pair, image: Term, element: Term) -> Term:
        return self.dilation(L, self.erosion(L, image, element), element)

    def closing(self, L: Pair, image: Term, element: Term) -> Term:
        return self.erosion(L, self.dilation(L, image, element), element)

    def inclusion(self, L: Pair, part: Term, whole: Term) -> Term:
        """The degree to which one image lies within another."""
        return self.erosion(L, whole, part)(0)
