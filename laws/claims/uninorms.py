"""Results about uninorms: representable ones, which are the additive pair, and idempotent ones."""

from collections.abc import Callable, Iterator

from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.claims.hypotheses import (
    generated_negation,
    interior_neutral,
    representable,
    subtracts,
)
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import Statement, about
from fuzzymorph.laws.language.algebra import Algebra, Grade, Redefined
from fuzzymorph.laws.language.clauses import at_most, equal, inside, less
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.proofs.quantified.orders import Poset
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import Term

REPRESENTABLE = ("additive(theta=softsign)", "uninorm_rational")
_STEPS = "[[0, 1], [1/2, 1], [1/2, 3/4], [3/4, 3/4], [3/4, 1/2], [1, 1/2]]"
BY_NEGATION = ("uninorm_idempotent", "uninorm_idempotent(sugeno(3))")
IDEMPOTENT = (*BY_NEGATION, f"uninorm_idempotent(g=piecewise({_STEPS}))")


def _of_representable(text: str, statement: Statement, *also: Statement) -> Proposition:
    return Proposition(text, statement, [representable, *also], REPRESENTABLE)


def _strict_and_self_dual(m: Algebra, a: Grade, s: Grade, t: Grade) -> Iterator[Sides]:
    yield less(m.C(a, s), m.C(a, t), given=inside(a, s, t) & (s < t))
    yield equal(m.N(m.neutral()), m.neutral())
    off_the_corners = ((a > 0) | (t < 1)) & ((a < 1) | (t > 0))
    yield equal(m.C(a, t), m.N(m.C(m.N(a), m.N(t))), given=off_the_corners)


ADDITION_IS_UNINORM = _of_representable(
    "adding values of h is a conjunctive uninorm", "conjunction_axioms uninorm"
)
SUBTRACTION_IS_ADJOINT = _of_representable(
    "subtracting values of h is an implication, adjoint to adding them",
    "implication_axioms residuation",
    subtracts,
)
STRICT_AND_SELF_DUAL = _of_representable(
    "U is strictly increasing inside the square, and self-dual by a strong negation that fixes e",
    ["strong_negation", _strict_and_self_dual],
    generated_negation,
)
REPRESENTABLE_DUALITY = _of_representable(
    "for a representable uninorm, I(a, s) = N(U(a, N(s))) where N = h^-1(-h)",
    "connective_duality",
    subtracts,
    generated_negation,
)


def _boundary(m: Algebra) -> Callable[[Grade], Grade]:
    """Any function will do for g in a proof; this one is g for the reference's uninorms."""
    return lambda x: m.I(x, m.neutral())


def _from_boundary(m: Algebra, g: Callable[[Grade], Grade] | None = None) -> Algebra:
    """The uninorm and the implication that the paper prints for a boundary g."""
    g = g or _boundary(m)
    return Redefined(
        m,
        conjunction=lambda x, y: m.choose((y <= g(x)) & (x <= g(m.zero)), m.min(x, y), m.max(x, y)),
        implication=lambda x, y: m.choose(y < x, m.min(g(x), y), m.max(g(x), y)),
    )


def _is_boundary(m: Algebra, x: Grade, y: Grade) -> Iterator[Sides]:
    g = _boundary(m)
    yield interior_neutral(m)
    yield at_most(g(y), g(x), given=x <= y)
    yield equal(g(m.neutral()), m.neutral())
    yield at_most(x, g(g(x)), given=x <= g(m.zero))
    yield equal(g(x), m.zero, given=x > g(m.zero))


def _is_left_continuous(m: Algebra, x: Grade, y: Grade, r: Grade) -> Sides:
    """Any level r below U(x, y) is passed before y, at a point that is named here."""
    g, U = _boundary(m), _from_boundary(m).C
    last = m.max(m.choose(r < y, r, 0), m.choose(g(x) < y, g(x), 0))
    return less(r, U(x, (last + y) / 2), given=(y > 0) & (r < U(x, y)))


def _has_a_boundary(m: Theory) -> Term:
    T = Poset(m, bounded=True, total=True)
    U, g, e = m.function(T.sort, T.sort, T.sort), m.function(T.sort, T.sort), m.constant(T.sort)
    x, y, low = m.constant(T.sort), m.constant(T.sort), T.bottom
    m.assume(
        m.every([T.sort] * 2, lambda a, b: U(a, b) == U(b, a)),
        m.every([T.sort] * 3, lambda a, b, c: U(U(a, b), c) == U(a, U(b, c))),
        T.each(lambda a: m.all(U(a, a) == a, U(e, a) == a, T.increases(lambda b: U(a, b), T))),
        # g(a) is the last b with U(a, b) <= e, which left-continuity provides, or 0 if none is.
        T.each(lambda a: m.any(T.le(U(a, low), e), g(a) == low)),
        m.every(
            [T.sort] * 2,
            lambda a, b: m.implies(T.le(U(a, low), e), T.le(U(a, b), e) == T.le(b, g(a))),
        ),
    )
    least, greatest = m.choose(T.le(x, y), x, y), m.choose(T.le(x, y), y, x)
    return m.all(
        g(e) == e,
        m.implies(T.le(x, y), T.le(g(y), g(x))),
        m.choose(T.le(x, g(low)), T.le(x, g(g(x))), g(x) == low),
        U(x, y) == m.choose(m.all(T.le(y, g(x)), T.le(x, g(low))), least, greatest),
    )


def _residuum_formula(m: Algebra, x: Grade, y: Grade, z: Grade) -> Iterator[Sides]:
    """On the boundary itself U may be either the minimum or the maximum."""
    g, printed = _boundary(m), _from_boundary(m).I(x, y)
    least = m.choose(z <= g(x), m.min(x, z), m.max(x, z))
    greatest = m.choose(z < g(x), m.min(x, z), m.max(x, z))
    yield at_most(greatest, y, given=z < printed)
    yield at_most(z, printed, given=least <= y)


BOUNDARY_MAKES_UNINORM = Proposition(
    "such a g gives a left-continuous idempotent uninorm",
    [about(_from_boundary, "uninorm conjunction_idempotence"), _is_left_continuous],
    _is_boundary,
    IDEMPOTENT,
)
UNINORM_HAS_BOUNDARY = Deduction("every such uninorm comes from such a g", _has_a_boundary)
IDEMPOTENT_RESIDUUM = Proposition(
    "the formula is the supremum of the z with U(x, z) <= y", _residuum_formula, logics=IDEMPOTENT
)
AS_PRINTED = Proposition(
    "the reference's idempotent uninorms follow both formulas",
    lambda m, x, y: [
        equal(m.C(x, y), _from_boundary(m).C(x, y)),
        equal(m.I(x, y), _from_boundary(m).I(x, y)),
    ],
    logics=IDEMPOTENT,
    reach="samples",
)
IDEMPOTENT_DUALITY = Proposition(
    "for the idempotent uninorm with g = N, I(a, s) = N(U(a, N(s)))",
    about(lambda m: _from_boundary(m, m.N), "connective_duality"),
    "strong_negation",
    BY_NEGATION,
)
