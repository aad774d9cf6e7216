"""Maragos, Tzouvaras and Stamou's proposition 2: adjunctions of signals, pixel by pixel."""

from functools import partial

from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.proofs.quantified.orders import Poset
from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import Term


class _SignalLattice:
    """Functions from a set E to a lattice V, two operators on them, and two scalar families."""

    def __init__(self, m: Theory) -> None:
        self.V, self.S, self.E = V, S, E = Poset(m), Poset(m), m.sort()
        self.at = at = m.function(S.sort, E, V.sort)
        self.erosion, self.dilation = m.function(S.sort, S.sort), m.function(S.sort, S.sort)
        self.e, self.d = (m.function(E, E, V.sort, V.sort) for _ in range(2))
        m.assume(
            m.every(
                [S.sort] * 2,
                lambda f, g: S.le(f, g) == m.every([E], lambda x: V.le(at(f, x), at(g, x))),
            )
        )
        self.adjoint = S.adjoint(self.erosion, self.dilation, S)
        self.scalars_adjoint = m.every(
            [E, E], lambda x, y: V.adjoint(partial(self.e, y, x), partial(self.d, x, y), V)
        )


def _from_scalars(m: Theory) -> Term:
    s = _SignalLattice(m)

    def is_bound(order: Poset, operator: Function, scalar: Function) -> Term:
        return m.every(
            [s.S.sort, s.E],
            lambda f, x: order.is_sup_of(
                s.at(operator(f), x), s.E, lambda y: scalar(x, y, s.at(f, y))
            ),
        )

    m.assume(
        s.scalars_adjoint,
        is_bound(s.V, s.dilation, s.d),
        is_bound(s.V.flipped(), s.erosion, s.e),
    )
    return s.adjoint


def _to_scalars(m: Theory) -> Term:
    """The scalar maps are the responses to an impulse, and to a dual impulse.

    Only the dilation's formula is shown: reversing every order turns it into the erosion's.
    """
    s = _SignalLattice(m)
    V, S, at = s.V, s.S, s.at
    impulse, dual_impulse = (m.function(s.E, V.sort, S.sort) for _ in range(2))
    probes, responses = [S.sort, s.E, V.sort], [s.E, s.E, V.sort]
    m.assume(
        s.adjoint,
        m.every(probes, lambda f, y, t: S.le(impulse(y, t), f) == V.le(t, at(f, y))),
        m.every(probes, lambda f, x, w: S.le(f, dual_impulse(x, w)) == V.le(at(f, x), w)),
        m.every(responses, lambda x, y, t: s.d(x, y, t) == at(s.dilation(impulse(y, t)), x)),
        m.every(responses, lambda x, y, w: s.e(y, x, w) == at(s.erosion(dual_impulse(x, w)), y)),
    )
    f, x, w = m.constant(S.sort), m.constant(s.E), m.constant(V.sort)
    m.establish(s.scalars_adjoint)
    m.establish(V.le(at(s.dilation(f), x), w) == S.le(f, s.erosion(dual_impulse(x, w))))
    # A supremum is what lies below w exactly when every term does.
    terms_below = m.every([s.E], lambda y: V.le(s.d(x, y, at(f, y)), w))
    return m.all(s.scalars_adjoint, m.iff(V.le(at(s.dilation(f), x), w), terms_below))


SCALAR_ADJUNCTIONS = [
    Deduction("scalar adjunctions make an adjunction of signals", _from_scalars),
    Deduction("every adjunction of signals is made of scalar ones", _to_scalars),
]
