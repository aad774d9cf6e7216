"""Laws that tie the conjunction, the implication and the negation together."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import DENG, GONZALEZ, LEMMA, STANDARD
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.law import Group, Sides

group = Group("connectives together")


@group.law(f"{DENG}, 4.1 and 6.1")
def well_defined(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, t) and I(a, t) exist and lie in [0, 1]."""
    for name, value in (("C(a, t)", m.C(a, t)), ("I(a, t)", m.I(a, t))):
        yield Sides(f"0 <= {name}", m.zero, "<=", value)
        yield Sides(f"{name} <= 1", value, "<=", m.one)


@group.law(f"{DENG}, 6.1")
def strong_negation(m: Algebra, s: Grade, t: Grade) -> Iterator[Sides]:
    """N is decreasing, and N(N(t)) = t."""
    yield Sides("N(N(t)) = t", m.N(m.N(t)), "=", t)
    yield Sides("N(t) <= N(s)", m.N(t), "<=", m.N(s), given=s <= t)


@group.law(f"{DENG}, 4.2")
def residuation(m: Algebra, a: Grade, t: Grade, s: Grade) -> Iterator[Sides]:
    """C(a, t) <= s exactly when t <= I(a, s)."""
    yield Sides("C(a, t) <= s <=> t <= I(a, s)", m.C(a, t) <= s, "<=>", t <= m.I(a, s))


@group.law(f"{GONZALEZ}, 2.5")
def modus_ponens(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """C(a, I(a, s)) <= s."""
    yield Sides("C(a, I(a, s)) <= s", m.C(a, m.I(a, s)), "<=", s)


@group.law(f"{GONZALEZ}, 2.5")
def implication_introduction(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """t <= I(a, C(a, t))."""
    yield Sides("t <= I(a, C(a, t))", t, "<=", m.I(a, m.C(a, t)))


@group.law(f"{DENG}, 4.7")
def importation(m: Algebra, a: Grade, b: Grade, s: Grade) -> Iterator[Sides]:
    """I(C(a, b), s) = I(a, I(b, s))."""
    yield Sides("I(C(a, b), s) = I(a, I(b, s))", m.I(m.C(a, b), s), "=", m.I(a, m.I(b, s)))


@group.law(f"{DENG}, 6.3")
def connective_duality(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """I(a, s) = N(C(a, N(s)))."""
    yield Sides("I(a, s) = N(C(a, N(s)))", m.I(a, s), "=", m.N(m.C(a, m.N(s))))


@group.law(STANDARD)
def meet_by_residuation(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """C(a, I(a, s)) = min(a, s)."""
    yield Sides("C(a, I(a, s)) = min(a, s)", m.C(a, m.I(a, s)), "=", m.min(a, s))


@group.law(LEMMA)
def neutral_weight(m: Algebra, t: Grade) -> Iterator[Sides]:
    """I(e, t) <= t <= C(e, t), where e is the neutral element, or 1 if none is known."""
    yield Sides("I(e, t) <= t", m.I(m.neutral_or_one(), t), "<=", t)
    yield Sides("t <= C(e, t)", t, "<=", m.C(m.neutral_or_one(), t))


@group.law(LEMMA)
def blind_zero_weight(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(0, t) and I(0, t) do not depend on t."""
    yield Sides("C(0, t) = C(0, 0)", m.C(m.zero, t), "=", m.C(m.zero, m.zero))
    yield Sides("I(0, t) = I(0, 0)", m.I(m.zero, t), "=", m.I(m.zero, m.zero))
