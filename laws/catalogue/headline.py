"""The five laws that make a pair of operators a morphology."""

from collections.abc import Iterator

import numpy as np

from fuzzymorph.laws.catalogue.sources import DENG, GONZALEZ
from fuzzymorph.laws.language import minkowski
from fuzzymorph.laws.language.law import Group, Kind, Sides
from fuzzymorph.laws.language.morphology import Image, Morphology

group = Group("headline")


@group.law(f"{DENG}, 5.2", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)
def adjunction(m: Morphology, F: Image, H: Image, G: Image) -> Iterator[Sides]:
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
def idempotence(m: Morphology, F: Image, G: Image) -> Iterator[Sides]:
    """Opening twice is opening once, and closing twice is closing once."""
    for name, operator in (("opening", m.opening), ("closing", m.closing)):
        once = operator(F, G)
        yield Sides(f"{name}({name}(F, G), G) = {name}(F, G)", operator(once, G), "=", once)


@group.law(f"{DENG}, 6.5", F=Kind.IMAGE, G=Kind.ODD_ELEMENT)
def n_duality(m: Morphology, F: Image, G: Image) -> Iterator[Sides]:
    """erosion(F, G) = N(dilation(N(F), reflected G))."""
    dual = m.complement(m.dilation(m.complement(F), np.flip(G)))
    yield Sides("erosion(F, G) = N(dilation(N(F), reflected G))", m.erosion(F, G), "=", dual)


@group.law(f"{DENG}, 5.4", X=Kind.CRISP_IMAGE, B=Kind.CRISP_ELEMENT)
def crisp_agreement(m: Morphology, X: Image, B: Image) -> Iterator[Sides]:
    """On sets, dilation and erosion are Minkowski addition and subtraction."""
    sets = minkowski.points(X), minkowski.offsets(B), minkowski.frame_of(X)
    added = minkowski.drawn(minkowski.addition(*sets), X, m.one)
    yield Sides("dilation(X, B) = the Minkowski sum", m.dilation(X, B), "=", added)
    subtracted = minkowski.drawn(minkowski.subtraction(*sets), X, m.one)
    yield Sides("erosion(X, B) = the Minkowski difference", m.erosion(X, B), "=", subtracted)


@group.law(f"{GONZALEZ}, 4.8", F=Kind.IMAGE, H=Kind.WINDOW, B=Kind.ELEMENT)
def generalised_idempotence(m: Morphology, F: Image, H: Image, B: Image) -> Iterator[Sides]:
    """On a torus, if A is B-open, opening by both A and B in either order is opening by A,
    and likewise closing."""
    A = m.opening(H, B, torus=True)  # every B-open image arises in this way
    if not m.same(m.opening(A, B, torus=True), A):
        return
    for name, operator in (("opening", m.opening), ("closing", m.closing)):
        by_a, by_b = operator(F, A, torus=True), operator(F, B, torus=True)
        rest = f"= {name}(F, A) on a torus, where A = opening(H, B) is B-open"
        yield Sides(f"{name}({name}(F, B), A) {rest}", operator(by_b, A, torus=True), "=", by_a)
        yield Sides(f"{name}({name}(F, A), B) {rest}", operator(by_a, B, torus=True), "=", by_a)
