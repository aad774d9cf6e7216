"""Results about operators that several papers state, or that their proofs rest on."""

from collections.abc import Iterator

from fuzzymorph.laws.claims.hypotheses import wide_implication
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import about
from fuzzymorph.laws.language.clauses import at_most, equal
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Signals

MONOID = "residuation commutativity associativity"


def negated(m: Signals) -> Signals:
    return m.negated()


def operators_increase(m: ImageAlgebra, F: FuzzySet, G: FuzzySet, H: FuzzySet) -> list[Sides]:
    return [at_most(op(F, G), op(H, G), m.within(F, H)) for op in (m.dilation, m.erosion)]


def _fitting_both(m: ImageAlgebra, F: FuzzySet, G: FuzzySet, K: FuzzySet) -> Iterator[Sides]:
    """Each of the two erosions, dilated back, fits in F."""
    both = m.dilation(G, K)
    for eroded in (m.erosion(m.erosion(F, G), K), m.erosion(F, both)):
        back = m.dilation(m.dilation(eroded, K), G)
        yield at_most(eroded, eroded)  # triggers the adjunction
        yield equal(back, m.dilation(eroded, both))
        yield at_most(back, F)


ADJUNCTION = Proposition("dilation(F, G) <= H iff F <= erosion(H, G)", "adjunction", "residuation")
SANDWICH = Proposition(
    "opening(F, G) <= F <= closing(F, G)",
    "opening_anti_extensivity closing_extensivity",
    "residuation",
)
INCREASING = Proposition(
    "dilation and erosion increase with the image",
    operators_increase,
    "residuation",
    using=[ADJUNCTION],
)
GALOIS = (SANDWICH, INCREASING)
FILTERS_INCREASE = Proposition(
    "opening and closing increase with the image",
    lambda m, F, G, H: [
        at_most(op(F, G), op(H, G), given=m.within(F, H)) for op in (m.opening, m.closing)
    ],
    "residuation",
    using=[INCREASING],
)
IDEMPOTENT = Proposition(
    "opening and closing are idempotent", "idempotence", "residuation", using=GALOIS
)
DISTRIBUTIVE = Proposition(
    "dilation distributes over unions of images, and erosion over intersections",
    "distributivity",
    "residuation",
)
COMMUTING = Proposition("dilation(F, G) = dilation(G, F)", "commuting_dilation", "commutativity")
_ABSORBING = Proposition(
    "dilating by G and then H stays within dilating by dilation(G, H)",
    lambda m, F, G, H: at_most(m.dilation(m.dilation(F, G), H), m.dilation(F, m.dilation(G, H))),
    MONOID,
)
DILATIONS_COMPOSE = Proposition(
    "dilating by G and then H is dilating by dilation(G, H)",
    "dilation_decomposition",
    MONOID,
    using=[_ABSORBING, COMMUTING],
)
EROSIONS_COMPOSE = Proposition(
    "eroding by G and then H is eroding by dilation(G, H)",
    "erosion_decomposition",
    MONOID,
    using=[ADJUNCTION, DILATIONS_COMPOSE, COMMUTING],
    steps=_fitting_both,
)
REFLECTED_TWICE = Proposition(
    "reflecting twice changes nothing", lambda m, F: equal(m.reflection(m.reflection(F)), F)
)
REFLECTED_DILATION = Proposition(
    "the reflection of a dilation is the dilation of the reflections",
    lambda m, F, G: equal(
        m.reflection(m.dilation(F, G)), m.dilation(m.reflection(F), m.reflection(G))
    ),
)
COMPLEMENTED_TWICE = Proposition(
    "complementing twice changes nothing",
    lambda m, F: equal(m.complement(m.complement(F)), F),
    "strong_negation",
)
DUALITY = Proposition(
    "dilation(F, G) = N(erosion(N(F), reflected G)) if C(a, t) = N(I(a, N(t)))",
    lambda m, F, G: equal(
        m.dilation(F, G), m.complement(m.erosion(m.complement(F), m.reflection(G)))
    ),
    "strong_negation connective_duality",
)
CRISP_EROSION = Proposition(
    "on sets, erosion is Minkowski subtraction",
    lambda m, X, S: equal(m.erosion(X, S), m.minkowski_difference(X, S)),
    [wide_implication, "implication_zero_weight"],
)
CRISP_DILATION = Proposition(
    "on sets, dilation is Minkowski addition",
    lambda m, X, S: equal(m.dilation(X, S), m.minkowski_sum(X, S)),
    "conjunction_axioms",
)
NEGATED_CONJUNCTION = Proposition(
    "if C is a conjunction, N(C(a, N(s))) is an implication",
    about(negated, "implication_axioms"),
    "conjunction_axioms strong_negation",
)
NEGATED_IMPLICATION = Proposition(
    "if I is an implication, N(I(a, N(t))) is a conjunction",
    about(negated, "conjunction_axioms"),
    "implication_axioms strong_negation",
)
