"""Laws of the implication: its axioms, and those of Smets and Magrez."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import DENG, HTUN, LEMMA, STANDARD
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.law import Group, Sides

group = Group("implication")


@group.law(f"{DENG}, (4.2)")
def implication_corners(m: Algebra) -> Iterator[Sides]:
    """I(0, 0) = I(0, 1) = I(1, 1) = 1 and I(1, 0) = 0."""
    yield Sides("I(0, 0) = 1", m.I(m.zero, m.zero), "=", m.one)
    yield Sides("I(0, 1) = 1", m.I(m.zero, m.one), "=", m.one)
    yield Sides("I(1, 1) = 1", m.I(m.one, m.one), "=", m.one)
    yield Sides("I(1, 0) = 0", m.I(m.one, m.zero), "=", m.zero)


@group.law(f"{DENG}, 4.1")
def implication_decreasing_in_weight(m: Algebra, a: Grade, b: Grade, s: Grade) -> Iterator[Sides]:
    """If a <= b then I(b, s) <= I(a, s)."""
    yield Sides("I(b, s) <= I(a, s)", m.I(b, s), "<=", m.I(a, s), given=a <= b)


@group.law(f"{DENG}, 4.1")
def implication_increasing_in_value(m: Algebra, a: Grade, s: Grade, t: Grade) -> Iterator[Sides]:
    """If s <= t then I(a, s) <= I(a, t)."""
    yield Sides("I(a, s) <= I(a, t)", m.I(a, s), "<=", m.I(a, t), given=s <= t)


group.bundle(
    "implication_axioms",
    "I decreases in its first argument, increases in its second, and is Boolean on 0 and 1.",
    f"{DENG}, 4.1",
    "implication_corners",
    "implication_decreasing_in_weight",
    "implication_increasing_in_value",
)


@group.law(f"{DENG}, 4.1")
def implication_zero_weight(m: Algebra, s: Grade) -> Iterator[Sides]:
    """I(0, s) = 1."""
    yield Sides("I(0, s) = 1", m.I(m.zero, s), "=", m.one)


@group.law(f"{HTUN}, SM.6")
def left_neutrality(m: Algebra, s: Grade) -> Iterator[Sides]:
    """I(1, s) = s."""
    yield Sides("I(1, s) = s", m.I(m.one, s), "=", s)


@group.law(f"{HTUN}, SM.3")
def exchange_principle(m: Algebra, a: Grade, b: Grade, s: Grade) -> Iterator[Sides]:
    """I(a, I(b, s)) = I(b, I(a, s))."""
    yield Sides("I(a, I(b, s)) = I(b, I(a, s))", m.I(a, m.I(b, s)), "=", m.I(b, m.I(a, s)))


@group.law(STANDARD)
def identity_principle(m: Algebra, a: Grade) -> Iterator[Sides]:
    """I(a, a) = 1."""
    yield Sides("I(a, a) = 1", m.I(a, a), "=", m.one)


@group.law(f"{HTUN}, SM.5")
def ordering_property(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """I(a, s) = 1 exactly when a <= s."""
    yield Sides("I(a, s) = 1 <=> a <= s", m.I(a, s) == m.one, "<=>", a <= s)


@group.law(f"{HTUN}, SM.2")
def contraposition(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """I(a, s) = I(N(s), N(a))."""
    yield Sides("I(a, s) = I(N(s), N(a))", m.I(a, s), "=", m.I(m.N(s), m.N(a)))


@group.law(f"{HTUN}, theorem 3")
def weakening(m: Algebra, a: Grade, b: Grade) -> Iterator[Sides]:
    """I(a, I(b, a)) = 1."""
    yield Sides("I(a, I(b, a)) = 1", m.I(a, m.I(b, a)), "=", m.one)


@group.law(STANDARD)
def natural_negation(m: Algebra, a: Grade) -> Iterator[Sides]:
    """I(a, 0) = N(a)."""
    yield Sides("I(a, 0) = N(a)", m.I(a, m.zero), "=", m.N(a))


@group.law(LEMMA)
def lowest_falsity(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """I(a, s) = 0 exactly when a = 1 and s = 0."""
    corner = (a == m.one) & (s == m.zero)
    yield Sides("I(a, s) = 0 <=> a = 1 and s = 0", m.I(a, s) == m.zero, "<=>", corner)


group.bundle(
    "smets_magrez",
    "I is monotone and continuous, with contraposition, exchange, ordering and left neutrality.",
    f"{HTUN}, SM.1 to SM.7",
    "left_neutrality",
    "ordering_property",
    "contraposition",
    "implication_decreasing_in_weight",
    "implication_increasing_in_value",
    "exchange_principle",
    "implication_continuity",
)
