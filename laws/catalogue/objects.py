"""Laws of openings and closings, and of the open and closed objects that they leave alone."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import GONZALEZ
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Group, Kind, Sides

group = Group("opening and closing")


@group.law(f"{GONZALEZ}, 3.4", F=Kind.IMAGE, G=Kind.ELEMENT)
def opening_anti_extensivity(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """opening(F, G) <= F."""
    yield Sides("opening(F, G) <= F", m.opening(F, G), "<=", F)


@group.law(f"{GONZALEZ}, 3.4", F=Kind.IMAGE, G=Kind.ELEMENT)
def closing_extensivity(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """F <= closing(F, G)."""
    yield Sides("F <= closing(F, G)", F, "<=", m.closing(F, G))


@group.law(f"{GONZALEZ}, 3.5", F=Kind.IMAGE, G=Kind.ODD_ELEMENT)
def operator_order(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """erosion <= opening <= image <= closing <= dilation, if G is the neutral element at its
    origin (or 1, if none is known)."""
    G = m.with_origin(G, m.neutral_or_one())
    where = f"with G set to {m.neutral_or_one()} at its origin"
    opened, closed = m.opening(F, G), m.closing(F, G)
    yield Sides(f"erosion(F, G) <= opening(F, G), {where}", m.erosion(F, G), "<=", opened)
    yield Sides(f"opening(F, G) <= F, {where}", opened, "<=", F)
    yield Sides(f"F <= closing(F, G), {where}", F, "<=", closed)
    yield Sides(f"closing(F, G) <= dilation(F, G), {where}", closed, "<=", m.dilation(F, G))


@group.law(f"{GONZALEZ}, 4.1", F=Kind.IMAGE, G=Kind.ELEMENT)
def representation(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """The open objects are exactly the dilations, and the closed objects the erosions."""
    dilated, eroded = m.dilation(F, G), m.erosion(F, G)
    yield Sides("opening(dilation(F, G), G) = dilation(F, G)", m.opening(dilated, G), "=", dilated)
    yield Sides("closing(erosion(F, G), G) = erosion(F, G)", m.closing(eroded, G), "=", eroded)


@group.law(f"{GONZALEZ}, 4.2", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)
def extremal_property(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """The opening is the largest open object within the image, and the closing the smallest
    closed object around it."""
    opened, closed = m.opening(F, G), m.closing(F, G)
    yield Sides("opening(F, G) <= F", opened, "<=", F)
    yield Sides("F <= closing(F, G)", F, "<=", closed)
    yield Sides("opening(opening(F, G), G) = opening(F, G)", m.opening(opened, G), "=", opened)
    yield Sides("closing(closing(F, G), G) = closing(F, G)", m.closing(closed, G), "=", closed)
    # With the clauses above, every open object within F is such an opening.
    lower, upper = m.opening(m.intersection(F, H), G), m.closing(m.union(F, H), G)
    yield Sides("opening(F ∩ H, G) <= opening(F, G)", lower, "<=", opened)
    yield Sides("closing(F, G) <= closing(F ∪ H, G)", closed, "<=", upper)


@group.law(f"{GONZALEZ}, 4.3", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)
def lattice_property(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """A union of open objects is open, and an intersection of closed objects is closed."""
    for operator, sign, join in ((m.opening, "∪", m.union), (m.closing, "∩", m.intersection)):
        name = operator.__name__
        first, second = operator(F, G), operator(H, G)
        fixed = m.same(operator(first, G), first)
        if fixed is not False:  # saves the work; a symbolic condition is never False
            fixed &= m.same(operator(second, G), second)
        if fixed is not False:
            claim = f"{name}(X, G) = X for X = {name}(F, G) {sign} {name}(H, G), as for its parts"
            both = join(first, second)
            yield Sides(claim, operator(both, G), "=", both, given=fixed)


@group.law(f"{GONZALEZ}, 4.4", F=Kind.IMAGE, G=Kind.ODD_ELEMENT)
def open_closed_duality(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """closing(F, G) = N(opening(N(F), reflected G))."""
    dual = m.complement(m.opening(m.complement(F), m.reflection(G)))
    yield Sides("closing(F, G) = N(opening(N(F), reflected G))", m.closing(F, G), "=", dual)
