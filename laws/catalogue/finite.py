"""Laws that only a finite chain can have."""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from fuzzymorph.laws.catalogue.sources import STANDARD
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.law import Group, Sides

group = Group("finite chains")


@group.law(STANDARD)
def smoothness(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """One level more in either argument changes C by one level at most."""
    top = m.top_level()
    here = m.C(a, t)
    for name, there in (
        ("C(a + 1, t)", m.C(m.min(a + 1, top), t)),
        ("C(a, t + 1)", m.C(a, m.min(t + 1, top))),
    ):
        yield Sides(f"|{name} - C(a, t)| <= one level", abs(there - here), "<=", 1)


@group.law(STANDARD)
def divisibility(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """If s <= a then s = C(a, t) for some t."""
    reached = reduce(or_, (m.C(a, t) == s for t in m.levels()))
    yield Sides("s = C(a, t) for some t", reached, "<=>", True, given=s <= a)


@group.law(STANDARD)
def archimedean(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(t, t) < t strictly between the ends: for a t-norm, the powers of t then reach 0."""
    yield Sides("C(t, t) < t", m.C(t, t), "<", t, given=(t > 0) & (t < m.top_level()))
