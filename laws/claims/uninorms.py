"""Results about uninorms: representable ones, which are the additive pair, and idempotent ones."""

from dataclasses import replace

from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.claims.facts import decreasing, has, inside
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term
from fuzzymorph.laws.claims.models.orders import Poset
from fuzzymorph.laws.claims.models.symbolic import Symbolic
from fuzzymorph.laws.claims.theorem import Theorem

REPRESENTABLE = ("additive(theta=softsign)", "uninorm_rational")
_STEPS = "[[0, 1], [1/2, 1], [1/2, 3/4], [3/4, 3/4], [3/4, 1/2], [1, 1/2]]"
BY_NEGATION = ("uninorm_idempotent", "uninorm_idempotent(sugeno(3))")
IDEMPOTENT = (*BY_NEGATION, f"uninorm_idempotent(g=piecewise({_STEPS}))")


def _of_representable(text: str, statement: Statement, also: str = "") -> Theorem:
    return Theorem(text, statement, f"representable {also}", REPRESENTABLE)


ADDITION_IS_UNINORM = _of_representable(
    "adding values of h is a conjunctive uninorm", lambda m, L: has(m, L, "conjunction uninorm")
)
SUBTRACTION_IS_ADJOINT = _of_representable(
    "subtracting values of h is an implication, adjoint to adding them",
    lambda m, L: has(m, L, "implication adjoint"),
    "subtracts",
)
STRICT_AND_SELF_DUAL = _of_representable(
    "U is strictly increasing inside the square, and self-dual by a strong negation that fixes e",
    lambda m, L, a, s, t: m.all(
        m.implies(m.all(inside(m, a, s, t), s < t), L.c(a, s) < L.c(a, t)),
        m.implies(s <= t, m.le(L.n(t), L.n(s))),
        m.eq(L.n(L.n(t)), t),
        m.eq(L.n(L.e), L.e),
        m.any(
            m.all(a == 0, t == 1),
            m.all(a == 1, t == 0),
            m.eq(L.c(a, t), L.n(L.c(L.n(a), L.n(t)))),
        ),
    ),
    "generated_negation",
)
REPRESENTABLE_DUALITY = _of_representable(
    "for a representable uninorm, I(a, s) = N(U(a, N(s))) where N = h^-1(-h)",
    lambda m, L, a, s: m.eq(L.i(a, s), L.n(L.c(a, L.n(s)))),
    "subtracts generated_negation",
)


def _boundary(L: Pair) -> Statement:
    """Any function will do for g in a proof; this one is g for the reference's uninorms."""
    return lambda x: L.i(x, L.e)


def _from_boundary(m: Model, L: Pair, g: Statement) -> Pair:
    """The uninorm and the implication that the paper prints for a boundary g."""
    return replace(
        L,
        c=lambda x, y: m.when(m.all(y <= g(x), x <= g(0)), m.min(x, y), m.max(x, y)),
        i=lambda x, y: m.when(y < x, m.min(g(x), y), m.max(g(x), y)),
    )


def _is_boundary(m: Model, L: Pair) -> Term:
    g = _boundary(L)
    return m.all(
        inside(m, L.e),
        decreasing(m, g),
        m.eq(g(L.e), L.e),
        m.forall(lambda x: m.all(m.implies(x <= g(0), x <= g(g(x))), m.any(x <= g(0), g(x) == 0))),
    )


def _makes_a_uninorm(m: Model, L: Pair, x: Term, y: Term, r: Term) -> Term:
    g = _boundary(L)
    U = _from_boundary(m, L, g).c
    # Left-continuity, with the earlier point named: any level below U(x, y) is passed before y.
    last = m.max(m.when(r < y, r, 0), m.when(g(x) < y, g(x), 0))
    return m.all(
        m.eq(U(x, x), x),
        m.eq(U(L.e, x), x),
        m.eq(U(x, y), U(y, x)),
        m.implies(y <= r, m.le(U(x, y), U(x, r))),
        m.eq(U(U(x, y), r), U(x, U(y, r))),
        m.implies(m.all(y > 0, r < U(x, y)), r < U(x, (last + y) / 2)),
    )


def _has_a_boundary(m: Symbolic) -> Term:
    T = Poset(m, bounded=True, total=True)
    U, g, e = m.function(T.sort, T.sort, T.sort), m.function(T.sort, T.sort), m.constant(T.sort)
    x, y, low = m.constant(T.sort), m.constant(T.sort), T.bottom
    m.axioms += [
        m.every([T.sort] * 2, lambda a, b: U(a, b) == U(b, a)),
        m.every([T.sort] * 3, lambda a, b, c: U(U(a, b), c) == U(a, U(b, c))),
        T.each(lambda a: m.all(U(a, a) == a, U(e, a) == a, T.increases(lambda b: U(a, b), T))),
        # g(a) is the last b with U(a, b) <= e, which left-continuity provides, or 0 if none is.
        T.each(lambda a: m.any(T.le(U(a, low), e), g(a) == low)),
        m.every(
            [T.sort] * 2,
            lambda a, b: m.implies(T.le(U(a, low), e), T.le(U(a, b), e) == T.le(b, g(a))),
        ),
    ]
    least, greatest = m.when(T.le(x, y), x, y), m.when(T.le(x, y), y, x)
    return m.all(
        g(e) == e,
        m.implies(T.le(x, y), T.le(g(y), g(x))),
        m.when(T.le(x, g(low)), T.le(x, g(g(x))), g(x) == low),
        U(x, y) == m.when(m.all(T.le(y, g(x)), T.le(x, g(low))), least, greatest),
    )


def _residuum_formula(m: Model, L: Pair, x: Term, y: Term, z: Term) -> Term:
    """On the boundary itself U may be either the minimum or the maximum."""
    g = _boundary(L)
    printed = _from_boundary(m, L, g).i(x, y)
    least = m.when(z <= g(x), m.min(x, z), m.max(x, z))
    greatest = m.when(z < g(x), m.min(x, z), m.max(x, z))
    return m.all(m.implies(z < printed, greatest <= y), m.implies(least <= y, z <= printed))


def _idempotent_duality(m: Model, L: Pair, a: Term, s: Term) -> Term:
    printed = _from_boundary(m, L, L.n)
    return m.eq(printed.i(a, s), L.n(printed.c(a, L.n(s))))


BOUNDARY_MAKES_UNINORM = Theorem(
    "such a g gives a left-continuous idempotent uninorm",
    _makes_a_uninorm,
    logics=IDEMPOTENT,
    assuming=_is_boundary,
)
UNINORM_HAS_BOUNDARY = Deduction("every such uninorm comes from such a g", _has_a_boundary)
IDEMPOTENT_RESIDUUM = Theorem(
    "the formula is the supremum of the z with U(x, z) <= y", _residuum_formula, logics=IDEMPOTENT
)
AS_PRINTED = Theorem(
    "the reference's idempotent uninorms follow both formulas",
    lambda m, L, x, y: m.all(
        m.eq(L.c(x, y), _from_boundary(m, L, _boundary(L)).c(x, y)),
        m.eq(L.i(x, y), _from_boundary(m, L, _boundary(L)).i(x, y)),
    ),
    logics=IDEMPOTENT,
    reach="samples",
)
IDEMPOTENT_DUALITY = Theorem(
    "for the idempotent uninorm with g = N, I(a, s) = N(U(a, N(s)))",
    _idempotent_duality,
    "negation",
    BY_NEGATION,
)
