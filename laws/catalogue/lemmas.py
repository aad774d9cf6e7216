"""Premises of theorems that are not laws in their own right, and have no column in the atlas."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import LEMMA
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.law import Group, Sides

group = Group("lemmas")
_LARGEST_TOP_WITH_EVERY_WEIGHT = 15


def _adjoint_on_sets(m: Algebra, a: Grade) -> Iterator[Sides]:
    yield Sides("C(a, 0) = 0", m.C(a, m.zero), "=", m.zero)
    yield Sides("I(a, 1) = 1", m.I(a, m.one), "=", m.one)
    idle = m.C(a, m.one) == m.zero, m.I(a, m.zero) == m.one
    yield Sides("C(a, 1) = 0 <=> I(a, 0) = 1", idle[0], "<=>", idle[1])


@group.law(LEMMA)
def zero_value(m: Algebra, a: Grade) -> Iterator[Sides]:
    """C(a, 0) = 0"""
    yield Sides("C(a, 0) = 0", m.C(a, m.zero), "=", m.zero)


@group.law(LEMMA)
def crisp_results(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C and I take no values but 0 and 1, and are adjoint on those"""
    for name, value in (("C(a, t)", m.C(a, t)), ("I(a, t)", m.I(a, t))):
        yield Sides(f"{name} is 0 or 1", value, "=", m.one, given=value > m.zero)
    yield from _adjoint_on_sets(m, a)


@group.law(LEMMA)
def full_weights_only(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """a weight below 1 does nothing, and C(1, I(1, .)) and I(1, C(1, .)) are idempotent"""
    yield Sides("C(a, t) = 0", m.C(a, t), "=", m.zero, given=a < m.one)
    yield Sides("I(a, t) = 1", m.I(a, t), "=", m.one, given=a < m.one)
    for outer, inner in ((m.C, m.I), (m.I, m.C)):
        once = outer(m.one, inner(m.one, t))
        yield Sides("twice is once", outer(m.one, inner(m.one, once)), "=", once)


@group.law(LEMMA)
def clamping(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, .) and I(a, .) clamp to intervals; I's starts no later than C's unless C's is a point,
    and ends no later unless it is a point itself"""
    c_low, c_high = m.C(a, m.zero), m.C(a, m.one)
    i_low, i_high = m.I(a, m.zero), m.I(a, m.one)
    yield Sides("C(a, .) clamps", m.C(a, t), "=", m.max(c_low, m.min(t, c_high)))
    yield Sides("I(a, .) clamps", m.I(a, t), "=", m.max(i_low, m.min(t, i_high)))
    yield Sides("I(a, 0) <= C(a, 0)", i_low, "<=", c_low, given=c_low < c_high)
    yield Sides("I(a, 1) <= C(a, 1)", i_high, "<=", c_high, given=i_low < i_high)


@group.law(LEMMA)
def zadeh_pair(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """I(a, t) = max(1 - a, min(a, t)) and C(a, t) = min(a, max(1 - a, t))"""
    yield Sides("I is Zadeh's", m.I(a, t), "=", m.max(m.one - a, m.min(a, t)))
    yield Sides("C is its dual", m.C(a, t), "=", m.min(a, m.max(m.one - a, t)))


@group.law(LEMMA)
def weight_absorption(m: Algebra, h: Grade, t: Grade, b: Grade) -> Iterator[Sides]:
    """over all weights b at once, the grades C(C(b, h), t) are open and I(C(b, h), t) closed"""
    reason = "an element that holds every weight would be too large"
    m.require_chain(_LARGEST_TOP_WITH_EVERY_WEIGHT, reason)
    u = m.least(lambda a: m.I(a, m.C(m.C(a, h), t)))
    claim = "C(b, u) = C(C(b, h), t), where u = min of I(a, C(C(a, h), t)) over a"
    yield Sides(claim, m.C(b, u), "=", m.C(m.C(b, h), t))
    u = m.greatest(lambda a: m.C(a, m.I(m.C(a, h), t)))
    claim = "I(b, u) = I(C(b, h), t), where u = max of C(a, I(C(a, h), t)) over a"
    yield Sides(claim, m.I(b, u), "=", m.I(m.C(b, h), t))


@group.law(LEMMA)
def weak_adjunction(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, I(a, t)) <= max(t, C(a, 0)) and min(t, I(a, 1)) <= I(a, C(a, t))"""
    upper, lower = m.max(t, m.C(a, m.zero)), m.min(t, m.I(a, m.one))
    yield Sides("C(a, I(a, t)) <= max(t, C(a, 0))", m.C(a, m.I(a, t)), "<=", upper)
    yield Sides("min(t, I(a, 1)) <= I(a, C(a, t))", lower, "<=", m.I(a, m.C(a, t)))


@group.law(LEMMA)
def flat_weights_keep_cuts(m: Algebra, t: Grade, k: Grade) -> Iterator[Sides]:
    """at the weights 0 and 1, C and I commute with a threshold at any level k > 0"""

    def cut(grade: Grade) -> Grade:
        return m.choose(k <= grade, m.one, m.zero)

    for name, connective in (("C", m.C), ("I", m.I)):
        for digit, a in enumerate((m.zero, m.one)):
            claim = f"[{name}({digit}, t) >= k] = {name}({digit}, [t >= k])"
            yield Sides(claim, cut(connective(a, t)), "=", connective(a, cut(t)), given=k > m.zero)


@group.law(LEMMA)
def adjoint_on_values(m: Algebra, a: Grade, t: Grade, s: Grade) -> Iterator[Sides]:
    """C(1, .) and I(1, .) keep every value of C and I, and change no result; on those values, C
    and I are adjoint"""
    yield Sides("C(a, C(1, t)) = C(a, t)", m.C(a, m.C(m.one, t)), "=", m.C(a, t))
    yield Sides("I(a, I(1, t)) = I(a, t)", m.I(a, m.I(m.one, t)), "=", m.I(a, t))
    for name, value in (("C(a, t)", m.C(a, t)), ("I(a, t)", m.I(a, t))):
        yield Sides(f"C(1, {name}) = {name}", m.C(m.one, value), "=", value)
        yield Sides(f"I(1, {name}) = {name}", m.I(m.one, value), "=", value)
    sides = m.C(a, t) <= m.I(m.one, s), m.C(m.one, t) <= m.I(a, s)
    yield Sides("C(a, t) <= I(1, s) <=> C(1, t) <= I(a, s)", sides[0], "<=>", sides[1])


@group.law(LEMMA)
def crisp_fixed_points(m: Algebra, a: Grade, b: Grade, t: Grade) -> Iterator[Sides]:
    """between 0 and 1, C(b, I(a, .)) only raises grades and I(b, C(a, .)) only lowers them; on 0
    and 1, C and I are crisp and adjoint"""
    opened, closed = m.C(b, m.I(a, t)), m.I(b, m.C(a, t))
    grey = (m.zero < opened) & (opened < m.one)
    yield Sides("0 < t", m.zero, "<", t, given=grey)
    yield Sides("t < C(b, I(a, t))", t, "<", opened, given=grey)
    grey = (m.zero < closed) & (closed < m.one)
    yield Sides("I(b, C(a, t)) < t", closed, "<", t, given=grey)
    yield Sides("t < 1", t, "<", m.one, given=grey)
    for name, value in (("C(a, 1)", m.C(a, m.one)), ("I(a, 0)", m.I(a, m.zero))):
        yield Sides(f"{name} is 0 or 1", value, "=", m.one, given=value > m.zero)
    yield from _adjoint_on_sets(m, a)
