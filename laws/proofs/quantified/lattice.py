"""Symbolic images without pixels: points of a lattice, for proofs from other laws of operators."""

from typing import NoReturn

from fuzzymorph.laws.language.inputs import CRISP
from fuzzymorph.laws.language.law import Kind, Law
from fuzzymorph.laws.proofs.prover import Unprovable
from fuzzymorph.laws.proofs.quantified.orders import Poset
from fuzzymorph.laws.proofs.quantified.symbolic import UnknownLogic
from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import Term


class SymbolicLattice(UnknownLogic):
    """The operators are unknown functions, of which only the laws that are assumed say anything."""

    def __init__(self, theory: Theory) -> None:
        super().__init__(theory)
        self.images = Poset(theory)
        self._operators: dict[str, Function] = {}

    def assume(self, law: Law) -> None:
        if law.scalar:
            super().assume(law)
            return
        if set(law.inputs.values()) & {Kind.GRADE, *CRISP}:
            raise Unprovable  # a variable of an axiom ranges over every image
        images = {name: self.theory.variable(self.images.sort) for name in law.inputs}
        for sides in law.sides(self, **images):
            self.theory.assume(self.theory.for_all(list(images.values()), self.clause(sides)))

    def unknown_image(self, crisp: bool) -> Term:
        return self.theory.constant(self.images.sort)

    def is_image(self, side: object) -> bool:
        return isinstance(side, Term) and side.sort == self.images.sort

    def within(self, lower: Term, upper: Term) -> Term:
        if not (self.is_image(lower) and self.is_image(upper)):
            raise Unprovable
        return self.images.le(lower, upper)

    def dilation(self, image: Term, element: Term, torus: bool = False) -> Term:
        return self._apply("dilation", image, element)

    def erosion(self, image: Term, element: Term, torus: bool = False) -> Term:
        return self._apply("erosion", image, element)

    def reflection(self, element: Term) -> Term:
        return self._apply("reflection", element)

    def complement(self, image: Term) -> Term:
        return self._apply("complement", image)

    def with_origin(self, element: Term, weight: Term) -> Term:
        if weight is not self.known_neutral():
            raise Unprovable
        return self._apply("with a neutral origin", element)

    def union(self, first: Term, second: Term) -> Term:
        return self._supremum("union", self.images, first, second)

    def intersection(self, first: Term, second: Term) -> Term:
        return self._supremum("intersection", self.images.flipped(), first, second)

    def _needs_pixels(self, *arguments: object, **options: object) -> NoReturn:
        raise Unprovable

    minkowski_sum = minkowski_difference = anywhere = pointwise = _needs_pixels
    shifts = at_origin = times = _needs_pixels

    def _apply(self, name: str, *images: Term) -> Term:
        if name not in self._operators:
            self._operators[name] = self.theory.function(*[self.images.sort] * (len(images) + 1))
        return self._operators[name](*images)

    def _supremum(self, name: str, order: Poset, first: Term, second: Term) -> Term:
        def is_least_bound(a: Term, b: Term) -> Term:
            bound, le = self._apply(name, a, b), order.le
            least = order.each(lambda x: (le(a, x) & le(b, x)).implies(le(bound, x)))
            return le(a, bound) & le(b, bound) & least

        if name not in self._operators:
            self.theory.assume(self.theory.every([order.sort] * 2, is_least_bound))
        return self._apply(name, first, second)
