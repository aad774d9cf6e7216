"""Unknown ordered sets, for proofs about every complete lattice."""

from collections.abc import Callable
from copy import copy

from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import TRUTH, Term


class Poset:
    """A set with a reflexive, antisymmetric and transitive order, and nothing more."""

    def __init__(self, m: Theory, bounded: bool = False, total: bool = False) -> None:
        self.m = m
        self.sort = m.sort()
        le = m.function(self.sort, self.sort, TRUTH)
        self.le: Function = le
        m.assume(
            self.each(lambda x: le(x, x)),
            m.every([self.sort] * 2, lambda x, y: m.implies(m.all(le(x, y), le(y, x)), x == y)),
            m.every(
                [self.sort] * 3, lambda x, y, z: m.implies(m.all(le(x, y), le(y, z)), le(x, z))
            ),
        )
        if bounded:
            self.bottom, self.top = m.constant(self.sort), m.constant(self.sort)
            m.assume(self.each(lambda x: m.all(le(self.bottom, x), le(x, self.top))))
        if total:
            m.assume(m.every([self.sort] * 2, lambda x, y: m.any(le(x, y), le(y, x))))

    def flipped(self) -> "Poset":
        """The same set upside down, where a supremum is an infimum of this one."""
        other = copy(self)
        other.le = lambda x, y: self.le(y, x)
        return other

    def each(self, statement: Function) -> Term:
        return self.m.every([self.sort], statement)

    def is_sup(self, bound: Term, member: Function) -> Term:
        """Whether `bound` is the supremum of the members."""
        return self.is_sup_of(bound, self.sort, lambda x: x, member)

    def is_sup_of(
        self,
        bound: Term,
        index: str,
        value: Function,
        member: Callable[[Term], Term | bool] = lambda j: True,
    ) -> Term:
        """Whether `bound` is the supremum of value(j) over the members j of the sort `index`."""
        m = self.m

        def bounds(rival: Term) -> Term:
            return m.every([index], lambda j: m.implies(member(j), self.le(value(j), rival)))

        return m.all(bounds(bound), self.each(lambda x: m.implies(bounds(x), self.le(bound, x))))

    def family(self) -> tuple[str, Function, Term]:
        """An unknown family: the sort of its indices, its members and its supremum."""
        index = self.m.sort()
        member, sup = self.m.function(index, self.sort), self.m.constant(self.sort)
        self.m.assume(self.is_sup_of(sup, index, member))
        return index, member, sup

    def increases(self, function: Function, target: "Poset") -> Term:
        return self.m.every(
            [self.sort] * 2,
            lambda x, y: self.m.implies(self.le(x, y), target.le(function(x), function(y))),
        )

    def adjoint(self, erosion: Function, dilation: Function, other: "Poset") -> Term:
        """Whether an erosion from here to `other` and a dilation back form an adjunction."""
        return self.m.every(
            [self.sort, other.sort],
            lambda x, y: self.le(dilation(y), x) == other.le(y, erosion(x)),
        )

    def left_continuous(self, function: Function) -> Term:
        """Whether an increasing map of a chain is everywhere the supremum of its earlier values."""
        m = self.m
        return m.every(
            [self.sort] * 2,
            lambda x, level: m.any(
                x == self.bottom,
                self.le(function(x), level),
                m.some([self.sort], lambda y: ~m.any(self.le(x, y), self.le(function(y), level))),
            ),
        )

    def is_conjunction(self, f: Function) -> Term:
        low, high = self.bottom, self.top
        corners = [f(low, low) == low, f(low, high) == low, f(high, low) == low]
        return self.m.all(*corners, f(high, high) == high, self._monotone(f, self))

    def is_implication(self, f: Function) -> Term:
        low, high = self.bottom, self.top
        corners = [f(low, low) == high, f(low, high) == high, f(high, high) == high]
        return self.m.all(*corners, f(high, low) == low, self._monotone(f, self.flipped()))

    def _monotone(self, f: Function, weights: "Poset") -> Term:
        return self.m.all(
            self.each(lambda a: self.increases(lambda t: f(a, t), self)),
            self.each(lambda t: weights.increases(lambda a: f(a, t), self)),
        )
