"""Maragos, Tzouvaras and Stamou, Lattice Fuzzy Signal Operators and Generalized Image Gradients."""

from fractions import Fraction

from fuzzymorph import reference
from fuzzymorph.laws.claims import lattices, lemmas
from fuzzymorph.laws.claims.checks import Deduction, Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected
from fuzzymorph.laws.claims.models.language import Model, Pair, Term
from fuzzymorph.laws.claims.models.orders import Poset
from fuzzymorph.laws.claims.models.symbolic import REAL, Symbolic
from fuzzymorph.laws.claims.papers.maragos_gradient import LIMIT_AS_PRINTED, TRUE_LIMITS
from fuzzymorph.laws.claims.papers.maragos_signals import SCALAR_ADJUNCTIONS
from fuzzymorph.laws.claims.theorem import Theorem

_NORMS = ("lukasiewicz", "godel", "product")
_YAGER = [f"yager(p={p})" for p in ("1/2", "2", "3")]


def _impulses(m: Model, L: Pair, F: Term) -> Term:
    impulse = m.image(lambda x: m.when(x == 0, 1, 0))
    return m.eq(m.dilation(L, F, impulse), F)


def _dual_impulses(m: Model, L: Pair, F: Term) -> Term:
    return m.eq(_inf_convolution(m, L, F, m.image(lambda x: m.when(x == 0, 0, 1))), F)


def _inf_convolution(m: Model, L: Pair, F: Term, H: Term) -> Term:
    return m.bound(lambda y, x: L.n(L.c(L.n(H(y - x)), L.n(F(x)))), F, upper=False)


def _is_a_convolution(m: Symbolic) -> Term:
    """`moved(y, f, g)` is g translated to y and lowered to f(y); `impulse` is q."""
    S, E = Poset(m), m.sort()
    operator, moved = m.function(S.sort, S.sort), m.function(E, S.sort, S.sort, S.sort)
    f, impulse = m.constant(S.sort), m.constant(S.sort)
    keeps_this_supremum = m.implies(
        S.is_sup_of(f, E, lambda y: moved(y, f, impulse)),
        S.is_sup_of(operator(f), E, lambda y: operator(moved(y, f, impulse))),
    )
    m.axioms += [
        S.is_sup_of(f, E, lambda y: moved(y, f, impulse)),
        keeps_this_supremum,
        m.every([E, S.sort], lambda y, g: operator(moved(y, f, g)) == moved(y, f, operator(g))),
    ]
    return S.is_sup_of(operator(f), E, lambda y: moved(y, f, operator(impulse)))


def _commutes_with_lowering(m: Model, L: Pair, F: Term, H: Term, a: Term) -> Term:
    def lowered(image: Term) -> Term:
        return m.map(lambda t: L.c(a, t), image)

    return m.eq(m.dilation(L, lowered(F), H), lowered(m.dilation(L, F, H)))


def _yager_is_adjoint(m: Symbolic) -> Term:
    """In terms of x -> x^p, of which only this is used: it is an increasing bijection."""
    power, root = m.function(REAL, REAL), m.function(REAL, REAL)
    v, a, w = (m.variable("grade") for _ in range(3))
    m.axioms += [
        m.all(power(0) == 0, power(1) == 1),
        m.every([REAL] * 2, lambda x, y: m.implies(m.all(x >= 0, x < y), power(x) < power(y))),
    ]
    total, difference = power(1 - v) + power(1 - a), power(1 - w) - power(1 - a)
    m.axioms += [
        m.implies(x >= 0, m.all(root(x) >= 0, power(root(x)) == x)) for x in (total, difference)
    ]
    return (1 - m.min(1, root(total)) <= w) == (v <= m.when(w < a, 1 - root(difference), 1))


def _yager_as_printed(m: Model, L: Pair, a: Term, w: Term) -> Term:
    p = L.logic.parameters["p"]
    weight, value = reference.power(1 - a, p), reference.power(1 - w, p)
    return m.all(
        m.eq(L.c(a, w), 1 - min(Fraction(1), reference.power(value + weight, 1 / p))),
        m.eq(L.i(a, w), 1 - reference.power(value - weight, 1 / p) if w < a else 1),
    )


def _dual_erosion(complemented: bool) -> Theorem:
    def statement(m: Model, L: Pair, F: Term, H: Term) -> Term:
        eroded = _inf_convolution(m, L, F, m.complement(L, H) if complemented else H)
        return m.eq(eroded, m.complement(L, m.dilation(L, m.complement(L, F), H)))

    text = f"the inf-U convolution of F with {'1 - H' if complemented else 'H'} is 1 - δ(1 - F)"
    return Theorem(text, statement, "negation", _NORMS)


_IMPULSES = Theorem(
    "a signal is the supremum of its lowered, translated impulses",
    _impulses,
    "conjunction",
    _NORMS,
    assuming=lambda m, L: m.forall(lambda t: m.eq(L.c(1, t), t)),
)

CLAIMS = [
    Claim(
        "proposition 1",
        "An adjunction consists of a dilation and an erosion, whose composites are an opening "
        "and a closing.",
        [*lattices.KEEP_BOUNDS, *lattices.MAKE_FILTERS],
    ),
    Claim(
        "proposition 2",
        "The adjunctions of signals are those made of a scalar adjunction for each two pixels.",
        SCALAR_ADJUNCTIONS,
    ),
    Claim(
        "list F1 to F5",
        "To be a dilation in each argument, a t-norm (F1 to F4) must be continuous (F5).",
        [
            Laws(
                "a t-norm that has an adjoint is continuous",
                "conjunction_continuity",
                ["nilpotent_minimum"],
                given="t_norm residuation",
            )
        ],
        correction=corrected(
            "Left-continuity is what is needed, and it is enough.", lattices.LEFT_CONTINUITY
        ),
    ),
    Claim(
        "section 3, impulses",
        "A signal is its own sup-T convolution with the impulse, and its own inf-U convolution "
        "with the dual impulse.",
        [
            _IMPULSES,
            Theorem(
                "and the infimum of its raised dual impulses",
                _dual_impulses,
                "conjunction standard",
                _NORMS,
                assuming=_IMPULSES.assuming,
            ),
        ],
    ),
    Claim(
        "theorem 1",
        "The translation-invariant dilations are just the sup-T convolutions with their impulse "
        "responses; dually for erosions and inf-U convolutions.",
        [
            _IMPULSES,
            Deduction("so an invariant dilation is such a convolution", _is_a_convolution),
            lemmas.ADJUNCTION,
            Theorem(
                "a convolution commutes with shifts",
                lambda m, L, F, H, v: m.eq(
                    m.dilation(L, m.shift(F, v), H), m.shift(m.dilation(L, F, H), v)
                ),
                logics=_NORMS,
            ),
            Theorem(
                "and with T(a, ·)", _commutes_with_lowering, "adjoint increasing exchange", _NORMS
            ),
            _dual_erosion(complemented=True),
        ],
        remark="For erosions, invariance is read as commuting with the dual translations, by U.",
    ),
    Claim(
        "(3) to (7)",
        "With Ω adjoint to T, the sup-T dilation and the inf-Ω erosion are adjoint, and compose "
        "to an opening and a closing.",
        [lemmas.ADJUNCTION, lemmas.SANDWICH, lemmas.FILTERS_INCREASE, lemmas.IDEMPOTENT],
    ),
    Claim(
        "section 3, list of norms",
        "The minimum, the product and Yager's norms have the three adjoint functions shown.",
        [
            Theorem(
                "the minimum's is w if w < a, else 1",
                lambda m, L, a, w: m.eq(L.i(a, w), m.when(w < a, w, 1)),
                logics=["godel"],
                reach="listed",
            ),
            Theorem(
                "the product's is min(w/a, 1) if a > 0, else 1",
                lambda m, L, a, w: m.eq(L.i(a, w), m.when(a > 0, m.min(m.quotient(w, a), 1), 1)),
                logics=["product"],
                reach="listed",
            ),
            Laws("those two are adjoint", "residuation", ["godel", "product"]),
            Deduction("Yager's formulas are adjoint for every p > 0", _yager_is_adjoint),
        ],
        also=[Theorem("the reference follows them", _yager_as_printed, "", _YAGER, "samples")],
    ),
    Claim(
        "(8)",
        "The inf-U convolution with h is the dual, 1 - δ(1 - f), of the dilation by h.",
        [_dual_erosion(complemented=False)],
        correction=corrected("The convolution with 1 - h is.", _dual_erosion(complemented=True)),
    ),
    Claim(
        "section 3, dual pairs",
        "A dilation and its dual erosion need not be adjoint, nor compose to an opening.",
        [
            Fails(f"the minimum's pair breaks {law}", Laws("it holds", law, ["dual(godel)"]))
            for law in ("adjunction", "opening_anti_extensivity")
        ],
    ),
    Claim(
        "(9)",
        "The flat morphological gradient, divided by the disk's diameter, tends to |∇f|.",
        reason="This classical limit is about every differentiable function of the plane, which "
        "neither the reference nor the solver can range over.",
    ),
    Claim(
        "(11)",
        "For a differentiable T and a peaked h, (δ_s(f) - f)/s tends to K |∇f|, where K is the "
        "supremum of y ∂₁T(f(x), h(y)).",
        [LIMIT_AS_PRINTED],
        correction=corrected(
            "With h = 1 - y² and an affine f, the limit is as stated for the minimum, which is "
            "not differentiable, and is 0 for the product.",
            *TRUE_LIMITS,
        ),
        remark="The formula leaves out the loss T(f, h(y)) - f, which does not shrink with s.",
    ),
    Claim(
        "figure 1",
        "The fuzzy gradients give cleaner edges in noise than the morphological one.",
        reason="This is a judgement of pictures, whose signals and parameters are not given.",
    ),
]

PAPER = Paper(
    "Maragos, Tzouvaras and Stamou",
    "Lattice Fuzzy Signal Operators and Generalized Image Gradients",
    "Its Ω(w, a) is our I(a, w).",
    CLAIMS,
)
