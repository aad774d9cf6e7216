"""The five laws that make a pair of operators a morphology."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import DENG, GONZALEZ
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Group, Kind, Sides

group = Group("headline")


@group.law(f"{DENG}, 5.2", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)
def adjunction(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """dilation(F, G) <= H exactly when F <= erosion(H, G)."""
    dilated, eroded = m.dilation(F, G), m.erosion(H, G)
    # Two random images are seldom comparable, so the two tight cases come first.
    yield Sides("F <= erosion(dilation(F, G), G)", F, "<=", m.erosion(dilated, G))
    yield Sides("dilation(erosion(H, G), G) <= H", m.dilation(eroded, G), "<=", H)
    # A tolerance can tip one side of an equivalence and not the other.
    yield Sides(
        "dilation(F, G) <= H <=> F <= erosion(H, G)",
        m.within(dilated, H),
        "<=>",
        m.within(F, eroded),
        given=not m.tolerance,
    )


@group.law(f"{DENG}, 3.5", F=Kind.IMAGE, G=Kind.ELEMENT)
def idempotence(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """Opening twice is opening once, and closing twice is closing once."""
    for name, operator in (("opening", m.opening), ("closing", m.closing)):
        once = operator(F, G)
        yield Sides(f"{name}({name}(F, G), G) = {name}(F, G)", operator(once, G), "=", once)


@group.law(f"{DENG}, 6.5", F=Kind.IMAGE, G=Kind.ODD_ELEMENT)
def n_duality(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """erosion(F, G) = N(dilation(N(F), reflected G))."""
    dual = m.complement(m.dilation(m.complement(F), m.reflection(G)))
    yield Sides("erosion(F, G) = N(dilation(N(F), reflected G))", m.erosion(F, G), "=", dual)


@group.law(f"{DENG}, 5.4", X=Kind.CRISP_IMAGE, B=Kind.CRISP_ELEMENT)
def crisp_agreement(m: ImageAlgebra, X: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """On sets, dilation and erosion are Minkowski addition and subtraction."""
    added, subtracted = m.minkowski_sum(X, B), m.minkowski_difference(X, B)
    yield Sides("dilation(X, B) = the Minkowski sum", m.dilation(X, B), "=", added)
    yield Sides("erosion(X, B) = the Minkowski difference", m.erosion(X, B), "=", subtracted)


@group.law(f"{GONZALEZ}, 4.8", F=Kind.IMAGE, H=Kind.WINDOW, B=Kind.ELEMENT)
def generalised_idempotence(
    m: ImageAlgebra, F: FuzzySet, H: FuzzySet, B: FuzzySet
) -> Iterator[Sides]:
    """On a torus, if A is B-open, opening by both A and B in either order is opening by A,
    and likewise closing."""
    A = m.opening(H, B, torus=True)  # every B-open image arises in this way
    is_open = m.same(m.opening(A, B, torus=True), A)
    if is_open is False:  # saves the work; a symbolic condition is never False
        return
    for name, operator in (("opening", m.opening), ("closing", m.closing)):
        by_a, by_b = operator(F, A, torus=True), operator(F, B, torus=True)
        rest = f"= {name}(F, A) on a torus, where A = opening(H, B) is B-open"
        for order, once, second in (("B), A", by_b, A), ("A), B", by_a, B)):
            twice = operator(once, second, torus=True)
            yield Sides(f"{name}({name}(F, {order}) {rest}", twice, "=", by_a, given=is_open)
