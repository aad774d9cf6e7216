"""Laws of continuity on [0, 1]."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import DENG, HTUN, STANDARD
from fuzzymorph.laws.language.algebra import Algebra, Connective, Grade
from fuzzymorph.laws.language.law import Group, Sides

group = Group("continuity")
BELOW, ABOVE = -1, 1
EVERY_WAY = [(moving, side) for moving in "ta" for side in (BELOW, ABOVE)]


def _no_jump(
    m: Algebra, connective: Connective, a: Grade, t: Grade, ways: list[tuple[str, int]]
) -> Iterator[Sides]:
    name = f"{connective[0].upper()}(a, t)"
    for moving, side in ways:
        limit = m.limit(connective, a, t, moving, side)
        approach = f"as {moving} is approached from {'below' if side == BELOW else 'above'}"
        yield Sides(f"the limit {approach} = {name}", limit, "=", m.apply(connective, a, t))


@group.law(f"{DENG}, 4.2")
def conjunction_left_continuity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, t) is continuous in t from the left."""
    return _no_jump(m, "conjunction", a, t, [("t", BELOW)])


@group.law(STANDARD)
def conjunction_right_continuity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C(a, t) is continuous in t from the right."""
    return _no_jump(m, "conjunction", a, t, [("t", ABOVE)])


@group.law(STANDARD)
def conjunction_continuity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """C is continuous in each argument (so in both at once, if it is monotone)."""
    return _no_jump(m, "conjunction", a, t, EVERY_WAY)


@group.law(STANDARD)
def implication_left_continuity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """I(a, t) is continuous in t from the left."""
    return _no_jump(m, "implication", a, t, [("t", BELOW)])


@group.law(f"{DENG}, 4.2")
def implication_right_continuity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """I(a, t) is continuous in t from the right."""
    return _no_jump(m, "implication", a, t, [("t", ABOVE)])


@group.law(f"{HTUN}, SM.7")
def implication_continuity(m: Algebra, a: Grade, t: Grade) -> Iterator[Sides]:
    """I is continuous in each argument (so in both at once, if it is monotone)."""
    return _no_jump(m, "implication", a, t, EVERY_WAY)
