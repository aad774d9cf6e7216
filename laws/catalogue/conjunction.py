"""Laws of the conjunction: its axioms, and those of t-norms and uninorms."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import DENG, GONZALEZ, LEMMA, STANDARD
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.law import Group, Sides

group = Group("conjunction")


@group.law(f"{DENG}, (4.1)")
def conjunction_corners(m: Algebra) -> Iterator[Sides]:
    """C(0, 0) = C(0, 1) = C(1, 0) = 0 and C(1, 1) = 1."""
    yield Sides("C(0, 0) = 0", m.C(m.zero, m.zero), "=", m.zero)
    yield Sides("C(0, 1) = 0", m.C(m.zero, m.one), "=", m.zero)
    yield Sides("C(1, 0) = 0", m.C(m.one, m.zero), "=", m.zero)
    yield Sides("C(1, 1) = 1", m.C(m.one, m.one), "=", m.one)


@group.law(f"{DENG}, 4.1")
def conjunction_increasing_in_weight(m: Algebra, a: Grade, b: Grade, t: Grade) -> Iterator[Sides]:
    """If a <= b then C(a, t) <= C(b, t)."""
    yield Sides("C(a, t) <= C(b, t)", m.C(a, t), "<=", m.C(b, t), given=a <= b)


@group.law(f"{DENG}, 4.1")
def conjunction_increasing_in_value(m: Algebra, a: Grade, s: Grade, t: Grade) -> Iterator[Sides]:
    """If s <= t then C(a, s) <= C(a, t)."""
    yield Sides("C(a, s) <= C(a, t)", m.C(a, s), "<=", m.C(a, t), given=s <= t)


group.bundle(
    "conjunction_axioms",
    "C increases in both arguments and is the Boolean conjunction on 0 and 1.",
    f"{DENG}, 4.1",
    "conjunction_corners",
    "conjunction_increasing_in_weight",
    "conjunction_increasing_in_value",
)


@group.law(f"{DENG}, 4.1")
def conjunction_zero_weight(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(0, t) = 0."""
    yield Sides("C(0, t) = 0", m.C(m.zero, t), "=", m.zero)


@group.law(STANDARD)
def conjunction_unit_weight(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(1, t) = t."""
    yield Sides("C(1, t) = t", m.C(m.one, t), "=", t)


@group.law(f"{GONZALEZ}, definition 4")
def commutativity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, t) = C(t, a)."""
    yield Sides("C(a, t) = C(t, a)", m.C(a, t), "=", m.C(t, a))


@group.law(f"{GONZALEZ}, definition 4")
def associativity(m: Algebra, a: Grade, b: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, C(b, t)) = C(C(a, b), t)."""
    yield Sides("C(a, C(b, t)) = C(C(a, b), t)", m.C(a, m.C(b, t)), "=", m.C(m.C(a, b), t))


@group.law(f"{GONZALEZ}, definition 4")
def neutral_element(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(e, t) = C(t, e) = t, where e is the logic's neutral element."""
    yield Sides("C(e, t) = t", m.C(m.neutral(), t), "=", t)
    yield Sides("C(t, e) = t", m.C(t, m.neutral()), "=", t)


group.bundle(
    "t_norm",
    "C is commutative, associative and increasing, and 1 is neutral.",
    STANDARD,
    "conjunction_unit_weight",
    "commutativity",
    "conjunction_increasing_in_value",
    "associativity",
)
group.bundle(
    "uninorm",
    "C is commutative, associative and increasing, and has a neutral element.",
    f"{GONZALEZ}, definition 4",
    "commutativity",
    "conjunction_increasing_in_value",
    "associativity",
    "neutral_element",
)


@group.law(LEMMA)
def conjunction_exchange(m: Algebra, a: Grade, b: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, C(b, t)) = C(b, C(a, t))."""
    yield Sides("C(a, C(b, t)) = C(b, C(a, t))", m.C(a, m.C(b, t)), "=", m.C(b, m.C(a, t)))


@group.law(f"{GONZALEZ}, section 2")
def conjunction_idempotence(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(t, t) = t."""
    yield Sides("C(t, t) = t", m.C(t, t), "=", t)


@group.law(STANDARD)
def non_contradiction(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(t, N(t)) = 0."""
    yield Sides("C(t, N(t)) = 0", m.C(t, m.N(t)), "=", m.zero)


@group.law(LEMMA)
def conjunction_homogeneity(m: Algebra, a: Grade, t: Grade, k: Grade) -> Iterator[Sides]:
    """C(a, k t) = k C(a, t)."""
    yield Sides("C(a, k t) = k C(a, t)", m.C(a, m.times(k, t)), "=", m.times(k, m.C(a, t)))
