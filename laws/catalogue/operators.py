"""Laws of dilation and erosion."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import BURILLO, DENG, GONZALEZ
from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Group, Kind, Sides

group = Group("dilation and erosion")


@group.law(f"{GONZALEZ}, 3.2", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)
def monotonicity(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """Dilation, erosion, opening and closing all increase with the image."""
    for operator in (m.dilation, m.erosion, m.opening, m.closing):
        claim = f"{operator.__name__}(F, G) <= {operator.__name__}(F ∪ H, G)"
        yield Sides(claim, operator(F, G), "<=", operator(m.union(F, H), G))


@group.law(f"{BURILLO}, corollary 10", F=Kind.IMAGE, G=Kind.WINDOW, K=Kind.WINDOW)
def element_monotonicity(m: ImageAlgebra, F: FuzzySet, G: FuzzySet, K: FuzzySet) -> Iterator[Sides]:
    """A larger element dilates more and erodes more."""
    both = m.union(G, K)
    yield Sides("dilation(F, G) <= dilation(F, G ∪ K)", m.dilation(F, G), "<=", m.dilation(F, both))
    yield Sides("erosion(F, G ∪ K) <= erosion(F, G)", m.erosion(F, both), "<=", m.erosion(F, G))


@group.law(f"{BURILLO}, theorem 4", F=Kind.IMAGE, H=Kind.IMAGE, G=Kind.ELEMENT)
def distributivity(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """Dilation distributes over unions of images, and erosion over intersections."""
    for operator, sign, join in ((m.dilation, "∪", m.union), (m.erosion, "∩", m.intersection)):
        name = operator.__name__
        claim = f"{name}(F {sign} H, G) = {name}(F, G) {sign} {name}(H, G)"
        yield Sides(claim, operator(join(F, H), G), "=", join(operator(F, G), operator(H, G)))


@group.law(f"{BURILLO}, corollary 11", F=Kind.IMAGE, G=Kind.WINDOW, K=Kind.WINDOW)
def element_distributivity(
    m: ImageAlgebra, F: FuzzySet, G: FuzzySet, K: FuzzySet
) -> Iterator[Sides]:
    """By a union of elements, dilation is the union and erosion the intersection of the two."""
    for operator, sign, join in ((m.dilation, "∪", m.union), (m.erosion, "∩", m.intersection)):
        name = operator.__name__
        claim = f"{name}(F, G ∪ K) = {name}(F, G) {sign} {name}(F, K)"
        yield Sides(claim, operator(F, m.union(G, K)), "=", join(operator(F, G), operator(F, K)))


@group.law(f"{GONZALEZ}, 3.3", F=Kind.IMAGE, G=Kind.ODD_ELEMENT)
def extensivity(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """erosion(F, G) <= F <= dilation(F, G), if G is the neutral element at its origin
    (or 1, if none is known)."""
    G = m.with_origin(G, m.neutral_or_one())
    where = f"with G set to {m.neutral_or_one()} at its origin"
    yield Sides(f"erosion(F, G) <= F, {where}", m.erosion(F, G), "<=", F)
    yield Sides(f"F <= dilation(F, G), {where}", F, "<=", m.dilation(F, G))


@group.law(f"{BURILLO}, theorem 1", F=Kind.IMAGE, G=Kind.ELEMENT)
def translation_invariance(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """On a torus, dilation and erosion commute with shifts of the image."""
    for shift in m.shifts(F):
        for operator in (m.dilation, m.erosion):
            name = operator.__name__
            yield Sides(
                f"{name}(shifted F, G) = shifted {name}(F, G) on a torus, {shift.name}",
                operator(shift.forwards(F), G, torus=True),
                "=",
                shift.forwards(operator(F, G, torus=True)),
            )


@group.law(f"{BURILLO}, theorem 2", F=Kind.IMAGE, G=Kind.ELEMENT)
def dilation_scale_invariance(
    m: ImageAlgebra, F: FuzzySet, G: FuzzySet, k: Grade
) -> Iterator[Sides]:
    """dilation(k F, G) = k dilation(F, G) for every factor k in [0, 1]."""
    before, after = m.dilation(m.times(k, F), G), m.times(k, m.dilation(F, G))
    yield Sides("dilation(k F, G) = k dilation(F, G)", before, "=", after)


@group.law(f"{BURILLO}, theorem 2", F=Kind.IMAGE, G=Kind.ELEMENT)
def erosion_scale_invariance(
    m: ImageAlgebra, F: FuzzySet, G: FuzzySet, k: Grade
) -> Iterator[Sides]:
    """erosion(k F, G) = k erosion(F, G) for every factor k in [0, 1]."""
    before, after = m.erosion(m.times(k, F), G), m.times(k, m.erosion(F, G))
    yield Sides("erosion(k F, G) = k erosion(F, G)", before, "=", after)


@group.law(f"{BURILLO}, theorem 5", F=Kind.IMAGE, K=Kind.CRISP_IMAGE, G=Kind.ODD_ELEMENT)
def local_knowledge(m: ImageAlgebra, F: FuzzySet, K: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """Where the non-zero cells of G reach only pixels of the mask K, F ∩ K gives what F gives."""
    for operator, reach in ((m.erosion, G), (m.dilation, m.reflection(G))):
        known = m.minkowski_difference(K, m.support(reach))
        name = operator.__name__
        yield Sides(
            f"{name}(F ∩ K, G) = {name}(F, G), both set to 0 where G reaches outside K",
            m.intersection(operator(m.intersection(F, K), G), known),
            "=",
            m.intersection(operator(F, G), known),
        )


@group.law(f"{DENG}, 5.3", F=Kind.IMAGE, G=Kind.WINDOW, K=Kind.ELEMENT)
def dilation_decomposition(
    m: ImageAlgebra, F: FuzzySet, G: FuzzySet, K: FuzzySet
) -> Iterator[Sides]:
    """On a torus, dilating by G and then by K is dilating by dilation(G, K)."""
    yield Sides(
        "dilation(dilation(F, G), K) = dilation(F, dilation(G, K)) on a torus",
        m.dilation(m.dilation(F, G, torus=True), K, torus=True),
        "=",
        m.dilation(F, m.dilation(G, K, torus=True), torus=True),
    )


@group.law(f"{DENG}, 5.3", F=Kind.IMAGE, G=Kind.WINDOW, K=Kind.ELEMENT)
def erosion_decomposition(
    m: ImageAlgebra, F: FuzzySet, G: FuzzySet, K: FuzzySet
) -> Iterator[Sides]:
    """On a torus, eroding by G and then by K is eroding by dilation(G, K)."""
    yield Sides(
        "erosion(erosion(F, G), K) = erosion(F, dilation(G, K)) on a torus",
        m.erosion(m.erosion(F, G, torus=True), K, torus=True),
        "=",
        m.erosion(F, m.dilation(G, K, torus=True), torus=True),
    )


@group.law(f"{BURILLO}, corollary 13", F=Kind.WINDOW, G=Kind.WINDOW)
def commuting_dilation(m: ImageAlgebra, F: FuzzySet, G: FuzzySet) -> Iterator[Sides]:
    """Image and element can change places: dilation(F, G) = dilation(G, F)."""
    yield Sides("dilation(F, G) = dilation(G, F)", m.dilation(F, G), "=", m.dilation(G, F))


@group.law(f"{DENG}, 5.3", F=Kind.IMAGE, G=Kind.ELEMENT, K=Kind.ELEMENT)
def dilation_exchange(m: ImageAlgebra, F: FuzzySet, G: FuzzySet, K: FuzzySet) -> Iterator[Sides]:
    """On a torus, two dilations can be done in either order."""
    yield Sides(
        "dilation(dilation(F, G), K) = dilation(dilation(F, K), G) on a torus",
        m.dilation(m.dilation(F, G, torus=True), K, torus=True),
        "=",
        m.dilation(m.dilation(F, K, torus=True), G, torus=True),
    )


@group.law(f"{DENG}, section 1", F=Kind.IMAGE, B=Kind.CRISP_ELEMENT)
def threshold_decomposition(m: ImageAlgebra, F: FuzzySet, B: FuzzySet, k: Grade) -> Iterator[Sides]:
    """With a flat element, dilation and erosion commute with a threshold at any level k > 0."""
    for operator in (m.dilation, m.erosion):
        claim = f"[{operator.__name__}(F, B) >= k] = {operator.__name__}([F >= k], B)"
        after, before = m.cut(operator(F, B), k), operator(m.cut(F, k), B)
        yield Sides(claim, after, "=", before, given=k > m.zero)


@group.law(f"{DENG}, 5.2, the extension principle", F=Kind.IMAGE, G=Kind.ELEMENT)
def cut_decomposition(m: ImageAlgebra, F: FuzzySet, G: FuzzySet, k: Grade) -> Iterator[Sides]:
    """Each cut of a dilation is the Minkowski sum of the cuts of the image and the element."""
    added = m.minkowski_sum(m.cut(F, k), m.cut(G, k))
    claim = "[dilation(F, G) >= k] = the Minkowski sum of [F >= k] and [G >= k]"
    yield Sides(claim, m.cut(m.dilation(F, G), k), "=", added, given=k > m.zero)
