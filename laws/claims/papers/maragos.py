"""Maragos, Tzouvaras and Stamou, Lattice Fuzzy Signal Operators and Generalized Image Gradients."""

from collections.abc import Iterator
from fractions import Fraction

from fuzzymorph import reference
from fuzzymorph.laws.claims import lattices, lemmas
from fuzzymorph.laws.claims.checks import Deduction, Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected, error
from fuzzymorph.laws.claims.hypotheses import (
    standard_negation,
)
from fuzzymorph.laws.claims.papers.maragos_gradient import LIMIT_AS_PRINTED, TRUE_LIMITS
from fuzzymorph.laws.claims.papers.maragos_signals import SCALAR_ADJUNCTIONS
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.clauses import equal
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Periodic, Signals
from fuzzymorph.laws.proofs.quantified.orders import Poset
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import REAL, Term

_NORMS = ("lukasiewicz", "godel", "product")
_YAGER = [f"yager(p={p})" for p in ("1/2", "2", "3")]


def _impulses(m: Signals, F: FuzzySet) -> Sides:
    return equal(m.dilation(F, m.signal(lambda x: m.choose(x == 0, 1, 0), F)), F)


def _dual_impulses(m: Signals, F: FuzzySet) -> Sides:
    return equal(_inf_convolution(m, F, m.signal(lambda x: m.choose(x == 0, 0, 1), F)), F)


def _inf_convolution(m: Signals, F: FuzzySet, H: FuzzySet) -> FuzzySet:
    return m.bound(lambda y, x: m.N(m.C(m.N(m.at(H, y - x)), m.N(m.at(F, x)))), F, upper=False)


def _is_a_convolution(m: Theory) -> Term:
    """`moved(y, f, g)` is g translated to y and lowered to f(y); `impulse` is q."""
    S, E = Poset(m), m.sort()
    operator, moved = m.function(S.sort, S.sort), m.function(E, S.sort, S.sort, S.sort)
    f, impulse = m.constant(S.sort), m.constant(S.sort)
    keeps_this_supremum = m.implies(
        S.is_sup_of(f, E, lambda y: moved(y, f, impulse)),
        S.is_sup_of(operator(f), E, lambda y: operator(moved(y, f, impulse))),
    )
    m.assume(
        S.is_sup_of(f, E, lambda y: moved(y, f, impulse)),
        keeps_this_supremum,
        m.every([E, S.sort], lambda y, g: operator(moved(y, f, g)) == moved(y, f, operator(g))),
    )
    return S.is_sup_of(operator(f), E, lambda y: moved(y, f, operator(impulse)))


def _commutes_with_lowering(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, a: Grade) -> Sides:
    def lowered(image: FuzzySet) -> FuzzySet:
        return m.pointwise(lambda t: m.C(a, t), image)

    return equal(m.dilation(lowered(F), H), lowered(m.dilation(F, H)))


def _yager_is_adjoint(m: Theory) -> Term:
    """In terms of x -> x^p, of which only this is used: it is an increasing bijection."""
    power, root = m.function(REAL, REAL), m.function(REAL, REAL)
    v, a, w = (m.grade() for _ in range(3))
    m.assume(
        m.all(power(0) == 0, power(1) == 1),
        m.every([REAL] * 2, lambda x, y: m.implies(m.all(x >= 0, x < y), power(x) < power(y))),
    )
    total, difference = power(1 - v) + power(1 - a), power(1 - w) - power(1 - a)
    m.assume(
        *(m.implies(x >= 0, m.all(root(x) >= 0, power(root(x)) == x)) for x in (total, difference))
    )
    return (1 - m.min(1, root(total)) <= w) == (v <= m.choose(w < a, 1 - root(difference), 1))


def _yager_as_printed(m: Periodic, a: Grade, w: Grade) -> Iterator[Sides]:
    p = m.logic.parameters["p"]
    weight, value = reference.power(1 - a, p), reference.power(1 - w, p)
    yield equal(m.C(a, w), 1 - min(Fraction(1), reference.power(value + weight, 1 / p)))
    yield equal(m.I(a, w), 1 - reference.power(value - weight, 1 / p) if w < a else 1)


def _dual_erosion(complemented: bool) -> Proposition:
    def statement(m: Signals, F: FuzzySet, H: FuzzySet) -> Sides:
        eroded = _inf_convolution(m, F, m.complement(H) if complemented else H)
        return equal(eroded, m.complement(m.dilation(m.complement(F), H)))

    text = f"the inf-U convolution of F with {'1 - H' if complemented else 'H'} is 1 - δ(1 - F)"
    return Proposition(text, statement, "strong_negation", _NORMS)


_IMPULSES = Proposition(
    "a signal is the supremum of its lowered, translated impulses",
    _impulses,
    "conjunction_axioms conjunction_unit_weight",
    _NORMS,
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
        fault=error(
            "The paper states continuity as a necessity. It is sufficient, and that is all that "
            "the paper's results use, so they stand."
        ),
    ),
    Claim(
        "section 3, impulses",
        "A signal is its own sup-T convolution with the impulse, and its own inf-U convolution "
        "with the dual impulse.",
        [
            _IMPULSES,
            Proposition(
                "and the infimum of its raised dual impulses",
                _dual_impulses,
                [_IMPULSES.given, standard_negation],
                _NORMS,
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
            Proposition(
                "a convolution commutes with shifts",
                "translation_invariance",
                logics=_NORMS,
            ),
            Proposition(
                "and with T(a, ·)",
                _commutes_with_lowering,
                "residuation conjunction_increasing_in_value conjunction_exchange",
                _NORMS,
            ),
            _dual_erosion(complemented=True),
        ],
        assumes="For erosions, invariance means commuting with the dual translations, by U.",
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
            Proposition(
                "the minimum's is w if w < a, else 1",
                lambda m, a, w: equal(m.I(a, w), m.choose(w < a, w, 1)),
                logics=["godel"],
                reach="listed",
            ),
            Proposition(
                "the product's is min(w/a, 1) if a > 0, else 1",
                lambda m, a, w: equal(m.I(a, w), m.choose(a > 0, m.min(m.quotient(w, a), 1), 1)),
                logics=["product"],
                reach="listed",
            ),
            Laws("those two are adjoint", "residuation", ["godel", "product"]),
            Deduction("Yager's formulas are adjoint for every p > 0", _yager_is_adjoint),
        ],
        also=[Proposition("the reference follows them", _yager_as_printed, "", _YAGER, "samples")],
    ),
    Claim(
        "(8)",
        "The inf-U convolution with h is the dual, 1 - δ(1 - f), of the dilation by h.",
        [_dual_erosion(complemented=False)],
        correction=corrected("The convolution with 1 - h is.", _dual_erosion(complemented=True)),
        fault=error(
            "The paper nowhere complements h, and uses the same h in (3) and (8), so nothing "
            "shows it to be a slip. The point that dual pairs need not be adjoint stands."
        ),
    ),
    Claim(
        "section 3, dual pairs",
        "A dilation and its dual erosion need not be adjoint, nor compose to an opening.",
        [
            Fails(f"the minimum's pair breaks {law}", Laws("it holds", law, ["dual(godel)"]))
            for law in ("adjunction", "opening_anti_extensivity")
        ],
        assumes="The paper speaks of some dual pairs, not of all: Łukasiewicz's is adjoint.",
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
        fault=error(
            "It is stated as proved, and the example meets every stated hypothesis. The "
            "discrete gradients of the experiments do not rest on it."
        ),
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
