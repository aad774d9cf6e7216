"""Results about operators that several papers state, or that their proofs rest on."""

from collections.abc import Iterator

from fuzzymorph import reference
from fuzzymorph.laws.claims.facts import has
from fuzzymorph.laws.claims.models.language import Model, Pair, Term
from fuzzymorph.laws.claims.theorem import Theorem

MONOID = "adjoint commutative associative"


def negated(L: Pair) -> Pair:
    """Each connective with its second argument and its value negated; they change roles."""
    c, i = (lambda a, t: L.n(L.i(a, L.n(t)))), (lambda a, s: L.n(L.c(a, L.n(s))))
    return Pair(c, i, L.n, logic=L.logic and reference.logic(f"negated({L.logic})"))


def minkowski_sum(m: Model, X: Term, S: Term) -> Term:
    return m.bound(lambda x, y: m.when(S(x - y) == 1, X(y), 0), X, upper=True)


def minkowski_difference(m: Model, X: Term, S: Term) -> Term:
    return m.bound(lambda x, y: m.when(S(y - x) == 1, X(y), 1), X, upper=False)


def _fitting_both(m: Model, L: Pair, F: Term, G: Term, H: Term) -> Iterator[Term]:
    """Each of the two erosions, dilated back, fits in F."""
    both = m.dilation(L, G, H)
    for eroded in (m.erosion(L, m.erosion(L, F, G), H), m.erosion(L, F, both)):
        back = m.dilation(L, m.dilation(L, eroded, H), G)
        yield m.le(eroded, eroded)
        yield m.eq(back, m.dilation(L, eroded, both))
        yield m.le(back, F)


ADJUNCTION = Theorem(
    "dilation(F, G) <= H iff F <= erosion(H, G)",
    lambda m, L, F, G, H: m.iff(m.le(m.dilation(L, F, G), H), m.le(F, m.erosion(L, H, G))),
    "adjoint",
)
SANDWICH = Theorem(
    "opening(F, G) <= F <= closing(F, G)",
    lambda m, L, F, G: m.all(m.le(m.opening(L, F, G), F), m.le(F, m.closing(L, F, G))),
    "adjoint",
)
INCREASING = Theorem(
    "dilation and erosion increase with the image",
    lambda m, L, F, G, H: m.implies(
        m.le(F, H),
        m.all(*(m.le(op(L, F, G), op(L, H, G)) for op in (m.dilation, m.erosion))),
    ),
    "adjoint",
    using=[ADJUNCTION],
)
GALOIS = (SANDWICH, INCREASING)
FILTERS_INCREASE = Theorem(
    "opening and closing increase with the image",
    lambda m, L, F, G, H: m.implies(
        m.le(F, H), m.all(*(m.le(op(L, F, G), op(L, H, G)) for op in (m.opening, m.closing)))
    ),
    "adjoint",
    using=[INCREASING],
)
IDEMPOTENT = Theorem(
    "opening and closing are idempotent",
    lambda m, L, F, G: m.all(
        *(m.eq(op(L, op(L, F, G), G), op(L, F, G)) for op in (m.opening, m.closing))
    ),
    "adjoint",
    using=GALOIS,
)
DISTRIBUTIVE = Theorem(
    "dilation distributes over unions of images, and erosion over intersections",
    lambda m, L, F, G, H: m.all(
        *(
            m.eq(op(L, both(F, H), G), both(op(L, F, G), op(L, H, G)))
            for op, both in ((m.dilation, m.join), (m.erosion, m.meet))
        )
    ),
    "adjoint",
)
COMMUTING = Theorem(
    "dilation(F, G) = dilation(G, F)",
    lambda m, L, F, G: m.eq(m.dilation(L, F, G), m.dilation(L, G, F)),
    "commutative",
)
_ABSORBING = Theorem(
    "dilating by G and then H stays within dilating by dilation(G, H)",
    lambda m, L, F, G, H: m.le(
        m.dilation(L, m.dilation(L, F, G), H), m.dilation(L, F, m.dilation(L, G, H))
    ),
    MONOID,
)
DILATIONS_COMPOSE = Theorem(
    "dilating by G and then H is dilating by dilation(G, H)",
    lambda m, L, F, G, H: m.eq(
        m.dilation(L, m.dilation(L, F, G), H), m.dilation(L, F, m.dilation(L, G, H))
    ),
    MONOID,
    using=[_ABSORBING, COMMUTING],
)
EROSIONS_COMPOSE = Theorem(
    "eroding by G and then H is eroding by dilation(G, H)",
    lambda m, L, F, G, H: m.eq(
        m.erosion(L, m.erosion(L, F, G), H), m.erosion(L, F, m.dilation(L, G, H))
    ),
    MONOID,
    using=[ADJUNCTION, DILATIONS_COMPOSE, COMMUTING],
    steps=_fitting_both,
)
REFLECTED_TWICE = Theorem(
    "reflecting twice changes nothing", lambda m, F: m.eq(m.reflect(m.reflect(F)), F)
)
REFLECTED_DILATION = Theorem(
    "the reflection of a dilation is the dilation of the reflections",
    lambda m, L, F, G: m.eq(
        m.reflect(m.dilation(L, F, G)), m.dilation(L, m.reflect(F), m.reflect(G))
    ),
)
COMPLEMENTED_TWICE = Theorem(
    "complementing twice changes nothing",
    lambda m, L, F: m.eq(m.complement(L, m.complement(L, F)), F),
    "negation",
)
DUALITY = Theorem(
    "dilation(F, G) = N(erosion(N(F), reflected G)) if C(a, t) = N(I(a, N(t)))",
    lambda m, L, F, G: m.eq(
        m.dilation(L, F, G), m.complement(L, m.erosion(L, m.complement(L, F), m.reflect(G)))
    ),
    "negation dual",
)
CRISP_EROSION = Theorem(
    "on sets, erosion is Minkowski subtraction",
    lambda m, L, X, S: m.eq(m.erosion(L, X, S), minkowski_difference(m, X, S)),
    "corners falsity",
)
CRISP_DILATION = Theorem(
    "on sets, dilation is Minkowski addition",
    lambda m, L, X, S: m.eq(m.dilation(L, X, S), minkowski_sum(m, X, S)),
    "conjunction",
)
NEGATED_CONJUNCTION = Theorem(
    "if C is a conjunction, N(C(a, N(s))) is an implication",
    lambda m, L: has(m, negated(L), "implication"),
    "conjunction negation",
)
NEGATED_IMPLICATION = Theorem(
    "if I is an implication, N(I(a, N(t))) is a conjunction",
    lambda m, L: has(m, negated(L), "conjunction"),
    "implication negation",
)
