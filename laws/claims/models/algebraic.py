"""Statements about whole images, to be proved from lemmas without looking at any pixel."""

from collections.abc import Sequence
from typing import Any

from fuzzymorph.laws.claims.models.language import Kind, Pair, Statement, Term, variables
from fuzzymorph.laws.claims.models.orders import Poset
from fuzzymorph.laws.claims.models.symbolic import Symbolic


class Algebraic(Symbolic):
    """Images are the points of an unknown lattice, and operators unknown functions on it."""

    def __init__(self) -> None:
        super().__init__()
        self.images = Poset(self)
        self._operators: dict[str, Any] = {}

    def variable(self, kind: Kind) -> Term:
        return self.constant(self.images.sort) if kind == "image" else super().variable(kind)

    def for_all_images(self, lemma: Statement, pairs: Sequence[Pair]) -> Term:
        """A lemma about images, as an axiom."""
        kinds = list(variables(lemma).values())
        used = pairs[: kinds.count("logic")]
        sorts = [self.images.sort] * kinds.count("image")
        return self.every(sorts, lambda *images: lemma(self, *used, *images))

    def le(self, left: Term, right: Term) -> Term:
        return self.images.le(left, right) if self._is_image(left) else super().le(left, right)

    def meet(self, first: Term, second: Term) -> Term:
        return self._bound_of_two("meet", self.images.flipped(), first, second)

    def join(self, first: Term, second: Term) -> Term:
        return self._bound_of_two("join", self.images, first, second)

    def reflect(self, image: Term) -> Term:
        return self._apply("reflect", image)

    def complement(self, L: Pair, image: Term) -> Term:
        return self._apply(f"complement {L.n}", image)

    def dilation(self, L: Pair, image: Term, element: Term) -> Term:
        return self._apply(f"dilation {L.c}", image, element)

    def erosion(self, L: Pair, image: Term, element: Term) -> Term:
        return self._apply(f"erosion {L.i}", image, element)

    def _is_image(self, term: Term) -> bool:
        return hasattr(term, "sort") and bool(term.sort() == self.images.sort)

    def _apply(self, name: str, *images: Term) -> Term:
        if name not in self._operators:
            self._operators[name] = self.function(*[self.images.sort] * (len(images) + 1))
        return self._operators[name](*images)

    def _bound_of_two(self, name: str, order: Poset, first: Term, second: Term) -> Term:
        def is_least_bound(a: Term, b: Term) -> Term:
            bound, le = self._apply(name, a, b), order.le
            least = order.each(lambda x: self.implies(self.all(le(a, x), le(b, x)), le(bound, x)))
            return self.all(le(a, bound), le(b, bound), least)

        if name not in self._operators:
            self.axioms.append(self.every([order.sort] * 2, is_least_bound))
        return self._apply(name, first, second)
