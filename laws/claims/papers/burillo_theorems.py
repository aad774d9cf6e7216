"""What Burillo, Frago and Fuentes state about the operators of any implication."""

from fuzzymorph.laws.claims.checks import Deduction, Fails
from fuzzymorph.laws.claims.facts import has
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term
from fuzzymorph.laws.claims.models.orders import Poset
from fuzzymorph.laws.claims.models.symbolic import Symbolic
from fuzzymorph.laws.claims.papers.burillo_examples import rows
from fuzzymorph.laws.claims.theorem import Theorem

_SOME = rows((2, 5, 1, 3, 10, 14))
_SUGENO = "dual(conjunction=godel, negation=sugeno(1))"
# It decreases in the weight, but I(0, .) dips in the middle.
_DIPPING = "table([[0, 0, 0], [0, 2, 2], [0, 2, 2]], [[2, 1, 2], [0, 0, 2], [0, 0, 2]])"


def _theorem(text: str, statement: Statement, given: str = "", tries: int = 60) -> Theorem:
    return Theorem(text, statement, f"dual standard {given}", _SOME, tries=tries)


def _closing(m: Model, L: Pair, A: Term, B: Term) -> Term:
    return m.closing(L, A, m.reflect(B))


def _translation(m: Model, L: Pair, A: Term, B: Term, v: Term) -> Term:
    eroded, dilated = m.erosion(L, A, B), m.dilation(L, A, B)
    return m.all(
        m.eq(m.erosion(L, m.shift(A, v), B), m.shift(eroded, v)),
        m.eq(m.erosion(L, A, m.shift(B, v)), m.shift(eroded, -v)),
        m.eq(m.dilation(L, m.shift(A, v), B), m.shift(dilated, v)),
        m.eq(m.dilation(L, A, m.shift(B, v)), m.shift(dilated, v)),
    )


def _agree_within(m: Model, L: Pair, A: Term, B: Term, K: Term, footprint: Term) -> Term:
    known, fits = m.meet(A, K), m.erosion(L, K, m.reflect(footprint))
    filled = m.dilation(L, m.join(known, m.invert(K)), B)
    return m.eq(m.meet(filled, fits), m.meet(m.dilation(L, known, B), fits))


def _local_knowledge(m: Model, L: Pair, A: Term, B: Term, K: Term) -> Term:
    fits = m.erosion(L, K, m.support(B))
    eroded = m.eq(m.meet(m.erosion(L, m.meet(A, K), B), fits), m.meet(m.erosion(L, A, B), fits))
    return m.all(eroded, _agree_within(m, L, A, B, K, m.support(B)))


def _semicontinuity(m: Symbolic) -> Term:
    """At one pixel z of the result; x runs over the window."""
    T, X, J = Poset(m), m.sort(), m.sort()
    down = T.flipped()
    # `term` is I(B^j(x), A^i(x)) for the pair of indices j, and `limit` is I(sup B, inf A).
    term, limit, single = m.function(J, X, T.sort), m.function(X, T.sort), m.function(J, T.sort)
    whole = m.constant(T.sort)
    m.axioms += [
        m.every([X], lambda x: down.is_sup_of(limit(x), J, lambda j: term(j, x))),
        m.every([J], lambda j: down.is_sup_of(single(j), X, lambda x: term(j, x))),
        down.is_sup_of(whole, X, limit),
    ]
    return down.is_sup_of(whole, J, single)


def _inclusion_order(m: Model, L: Pair, A: Term, B: Term, H: Term) -> Term:
    def R(part: Term, whole: Term) -> Term:
        return m.inclusion(L, part, whole)

    def is_least(grade: Term, *others: Term) -> Term:
        reached = m.any(*(m.below(other, grade) for other in others))
        return m.all(*(m.below(grade, other) for other in others), reached)

    return m.all(
        m.implies(m.le(A, H), m.below(R(H, B), R(A, B))),
        m.implies(m.le(B, H), m.below(R(A, B), R(A, H))),
        is_least(R(m.join(A, H), B), R(A, B), R(H, B)),
        is_least(R(A, m.meet(B, H)), R(A, B), R(A, H)),
    )


def _between(text: str, statement: Statement) -> Theorem:
    """A statement about two logics L and M, of which L has the smaller implication."""
    return Theorem(
        text,
        statement,
        "dual standard",
        rows((5, 2)),
        assuming=lambda m, L, M: m.forall(lambda a, s: m.le(L.i(a, s), M.i(a, s))),
        tries=90,
    )


def larger_element(given: str) -> Theorem:
    return _theorem(
        "erosion(A, B ∪ H) <= erosion(A, B) and dilation(A, B) <= dilation(A, B ∪ H)",
        lambda m, L, A, B, H: m.all(
            m.le(m.erosion(L, A, m.join(B, H)), m.erosion(L, A, B)),
            m.le(m.dilation(L, A, B), m.dilation(L, A, m.join(B, H))),
        ),
        given,
        tries=120,
    )


def over_support(weight_at: str) -> Theorem:
    def statement(m: Model, L: Pair, A: Term, B: Term) -> Term:
        def term(z: Term, x: Term) -> Term:
            return m.when(B(x - z) > 0, L.i(B(z if weight_at == "z" else x - z), A(x)), 1)

        return m.eq(m.erosion(L, A, B), m.bound(term, A, upper=False))

    text = f"erosion(A, B)(z) = inf of I(B({weight_at}), A(z + y)) over the y with B(y) > 0"
    return _theorem(text, statement, "falsity")


def _on_a_set(m: Model, A: Term, S: Term, value: Statement, upper: bool, reflects: bool) -> Term:
    """The bound of value(A(z + y)), or of value(A(z - y)), over the y in S."""

    def term(z: Term, x: Term) -> Term:
        return m.when(S(z - x if reflects else x - z) == 1, value(A(x)), 0 if upper else 1)

    return m.bound(term, A, upper)


def constant_weight(reflects: bool) -> Theorem:
    def statement(m: Model, L: Pair, A: Term, S: Term, alpha: Term) -> Term:
        B = m.map(lambda inside: m.when(inside == 1, alpha, 0), S)
        lowest = _on_a_set(m, A, S, lambda t: L.i(alpha, t), upper=False, reflects=False)
        highest = _on_a_set(m, A, S, lambda t: 1 - L.i(alpha, 1 - t), True, reflects)
        return m.all(m.eq(m.erosion(L, A, B), lowest), m.eq(m.dilation(L, A, B), highest))

    text = f"both formulas for B = α S, with A(z {'-' if reflects else '+'} y) in the dilation"
    return _theorem(text, statement, "falsity", tries=160)


def flat(reflects: bool) -> Theorem:
    def statement(m: Model, L: Pair, A: Term, S: Term) -> Term:
        return m.all(
            m.eq(m.erosion(L, A, S), _on_a_set(m, A, S, lambda t: t, False, reflects=False)),
            m.eq(m.dilation(L, A, S), _on_a_set(m, A, S, lambda t: t, True, reflects)),
        )

    text = f"both formulas for a set S, with A(z {'-' if reflects else '+'} y) in the dilation"
    return _theorem(text, statement, "falsity left_neutral", tries=160)


INCLUSION_INVARIANCE = _theorem(
    "R(A, B) is the same for the reflected and for the shifted images",
    lambda m, L, A, B, v: m.all(
        *(
            m.same(grade, m.inclusion(L, A, B))
            for grade in (
                m.inclusion(L, m.reflect(A), m.reflect(B)),
                m.inclusion(L, m.shift(A, v), m.shift(B, v)),
            )
        )
    ),
)
TRANSLATION = _theorem("erosion and dilation commute with shifts", _translation)
DISTRIBUTIVE = _theorem(
    "erosion distributes over intersections of images, and dilation over unions",
    lambda m, L, A, H, B: m.all(
        m.eq(m.erosion(L, m.meet(A, H), B), m.meet(m.erosion(L, A, B), m.erosion(L, H, B))),
        m.eq(m.dilation(L, m.join(A, H), B), m.join(m.dilation(L, A, B), m.dilation(L, H, B))),
    ),
    "rises",
)
LOCAL_KNOWLEDGE = _theorem("both equalities of theorem 5", _local_knowledge, "implication")
FUZZY_MASK = _theorem(
    "the two dilations agree within erosion(K, reflected B)",
    lambda m, L, A, B, K: _agree_within(m, L, A, B, K, B),
    "implication",
)
SEMICONTINUITY_AS_PRINTED = Theorem(
    "for the continuous Łukasiewicz I, erosion(A ∪ H, B) = erosion(A, B) ∩ erosion(H, B)",
    lambda m, L, A, H, B: m.eq(
        m.erosion(L, m.join(A, H), B), m.meet(m.erosion(L, A, B), m.erosion(L, H, B))
    ),
    logics=["lukasiewicz"],
    reach="samples",
)
SEMICONTINUITY = Deduction("the infima over the window and the indices commute", _semicontinuity)
OPERATORS_ORDERED = _between(
    "the smaller implication gives the smaller erosion and the larger dilation",
    lambda m, L, M, A, B: m.all(
        m.le(m.erosion(L, A, B), m.erosion(M, A, B)), m.le(m.dilation(M, A, B), m.dilation(L, A, B))
    ),
)
OPENINGS_ORDERED = _between(
    "the opening by the second logic is at most that by the first",
    lambda m, L, M, A, B: m.le(m.opening(M, A, B), m.opening(L, A, B)),
)
CLOSINGS_ORDERED = _between(
    "the closing by the first logic is at most that by the second",
    lambda m, L, M, A, B: m.le(_closing(m, L, A, B), _closing(m, M, A, B)),
)
INCLUSION_ORDER = _theorem("all four properties", _inclusion_order, "falls rises")
CLOSING_FALLS = _theorem(
    "closing(A ∪ H, B) <= closing(A, B)",
    lambda m, L, A, H, B: m.le(_closing(m, L, m.join(A, H), B), _closing(m, L, A, B)),
    "falls",
)
EROSION_RISES = Theorem(
    "erosion(A, B) <= erosion(A ∪ H, B)",
    lambda m, L, A, H, B: m.le(m.erosion(L, A, B), m.erosion(L, m.join(A, H), B)),
    "corners falls",
    [_DIPPING],
    tries=200,
)
INCREASING = _theorem(
    "erosion and dilation increase with the image",
    lambda m, L, A, H, B: m.implies(
        m.le(A, H), m.all(*(m.le(op(L, A, B), op(L, H, B)) for op in (m.erosion, m.dilation)))
    ),
    "rises",
)
FILTERS_INCREASE = Theorem(
    "opening and closing increase with the image",
    lambda m, L, A, H, B: m.all(
        m.le(m.opening(L, A, B), m.opening(L, m.join(A, H), B)),
        m.le(_closing(m, L, A, B), _closing(m, L, m.join(A, H), B)),
    ),
    INCREASING.given,
    _SOME,
    using=[INCREASING],
)
ELEMENT_UNIONS = _theorem(
    "a union of elements gives the intersection of the erosions and the union of the dilations",
    lambda m, L, A, B, H: m.all(
        m.eq(m.erosion(L, A, m.join(B, H)), m.meet(m.erosion(L, A, B), m.erosion(L, A, H))),
        m.eq(m.dilation(L, A, m.join(B, H)), m.join(m.dilation(L, A, B), m.dilation(L, A, H))),
    ),
    "falls",
)
CONTRAPOSED_INCLUSION = Theorem(
    "R(A, B) = R(n(B), n(A))",
    lambda m, L, A, B: m.same(
        m.inclusion(L, A, B), m.inclusion(L, m.complement(L, B), m.complement(L, A))
    ),
    "contrapositive",
    [*_SOME, _SUGENO],
)
DUAL_COMMUTES = Theorem(
    "n(I(a, n(t))) is commutative",
    lambda m, L: has(m, L, "commutative"),
    "negation dual contrapositive",
    [*_SOME, _SUGENO],
)
OTHER_NEGATION_DOES_NOT_COMMUTE = Fails(
    "for another n, 1 - I(a, 1 - t) need not be commutative",
    Theorem(
        "it is",
        lambda m, L, a, t: m.eq(1 - L.i(a, 1 - t), 1 - L.i(t, 1 - a)),
        "negation contrapositive",
        [_SUGENO],
    ),
)
