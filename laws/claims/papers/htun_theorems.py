"""What Htun and Aye state about the generalised Łukasiewicz operator of a function λ."""

from collections.abc import Callable

from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.claims.facts import decreasing
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term
from fuzzymorph.laws.claims.models.symbolic import REAL, Symbolic
from fuzzymorph.laws.claims.theorem import Theorem

EXAMPLE = "generalised_lukasiewicz(htun)"
_BENT = "piecewise([[0, 1], [1/4, 7/8], [3/4, 1/8], [1, 0]])"
LAMBDAS = (
    "lukasiewicz",
    EXAMPLE,
    *(f"generalised_lukasiewicz({curve})" for curve in (_BENT, "one_minus_power(2)")),
)
# A statement in terms of λ and its operator: (m, λ, L) -> truth.
About = Callable[[Model, Statement, Statement], Term]


def _operator(m: Model, lam: Statement) -> Statement:
    return lambda a, b: m.min(1, lam(a) + lam(1 - b))


def about_lambda(text: str, conclusion: About, *premises: About) -> Theorem:
    """A theorem about any λ from 1 to 0. In the reference's logics, λ is I(., 0)."""

    def read(about: About) -> Statement:
        def statement(m: Model, L: Pair) -> Term:
            def lam(p: Term) -> Term:
                return L.i(p, 0)

            return about(m, lam, _operator(m, lam))

        return statement

    def assuming(m: Model, L: Pair) -> Term:
        return m.all(m.eq(L.i(0, 0), 1), m.eq(L.i(1, 0), 0), *(read(p)(m, L) for p in premises))

    return Theorem(text, read(conclusion), logics=LAMBDAS, assuming=assuming)


def falls(m: Model, lam: Statement, L: Statement) -> Term:
    return decreasing(m, lam)


def orders(m: Model, lam: Statement, L: Statement) -> Term:
    """Condition (4) of theorem 2."""
    return m.forall(lambda p, q: m.iff(p <= q, lam(p) + lam(1 - q) >= 1))


def ordering_axiom(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(lambda a, b: m.iff(L(a, b) == 1, a <= b))


def monotony_axiom(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(
        lambda a, b, c: m.implies(a <= b, m.all(m.le(L(b, c), L(a, c)), m.le(L(c, a), L(c, b))))
    )


def inclusion_conditions(m: Model, lam: Statement, L: Statement) -> Term:
    """Conditions (1) to (5) of section IV.B."""
    return m.all(
        decreasing(m, lam),
        m.forall(lambda p, q: m.implies(m.all(lam(p) == lam(q), 2 * lam(p) >= 1), p == q)),
        m.forall(lambda p: m.all(m.implies(lam(p) == 0, p == 1), lam(p) + lam(1 - p) >= 1)),
    )


def edges(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(
        lambda a, b: m.all(
            m.eq(L(0, b), 1), m.eq(L(a, 0), lam(a)), m.eq(L(a, 1), 1), m.eq(L(1, b), lam(1 - b))
        )
    )


def _balanced(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(lambda p: m.eq(lam(p) + lam(1 - p), 1))


def _is_standard(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(lambda p: m.eq(lam(p), 1 - p))


def _exchanges(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(lambda a, b, c: m.eq(L(a, L(b, c)), L(b, L(a, c))))


def _neutral(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(lambda b: m.eq(L(1, b), b))


def _weakens(m: Model, lam: Statement, L: Statement) -> Term:
    return m.forall(lambda a, b: m.eq(L(a, L(b, a)), 1))


def _continuous_at(m: Symbolic, lam: Statement, p: Term, margin: Term) -> Term:
    """Assume that λ stays within the margin near p, and return how near."""
    radius = m.constant(REAL)
    near = m.forall(lambda q: m.implies(abs(q - p) < radius, abs(lam(q) - lam(p)) < margin))
    m.axioms.append(m.all(radius > 0, near))
    return radius


def _stays_continuous(m: Symbolic) -> Term:
    lam, margin = m.graded(REAL), m.constant(REAL)
    a, b, c, d = (m.variable("grade") for _ in range(4))
    m.axioms.append(margin > 0)
    radius = m.min(*(_continuous_at(m, lam, p, margin / 2) for p in (a, 1 - b)))
    L = _operator(m, lam)
    return m.implies(
        m.all(abs(c - a) < radius, abs(d - b) < radius), abs(L(c, d) - L(a, b)) < margin
    )


def _continuity_balances(m: Symbolic) -> Term:
    """If the sum at p were above 1, it would be so for a q just below p, against (4)."""
    lam, p = m.graded(REAL), m.variable("grade")
    excess = lam(p) + lam(1 - p) - 1
    radius = _continuous_at(m, lam, 1 - p, m.when(excess > 0, excess, 1))
    q = p - m.min(p, radius / 2)
    m.axioms += [lam(0) == 1, lam(1) == 0]
    m.axioms += [(p <= x) == (lam(p) + lam(1 - x) >= 1) for x in (p, q)]
    return excess == 0


def _from_half_a_curve(m: Model, g: Statement, L: Statement) -> Term:
    def lam(p: Term) -> Term:
        return m.when(2 * p <= 1, g(p), 1 - g(1 - p))

    ends = m.all(m.eq(lam(0), 1), m.eq(lam(1), 0))
    return m.all(ends, orders(m, lam, L), decreasing(m, lam))


def _is_half_a_curve(m: Model, g: Statement, L: Statement) -> Term:
    return m.all(
        m.forall(lambda p, q: m.implies(m.all(p < q, 2 * q <= 1), g(q) < g(p))),
        m.forall(lambda p: m.implies(2 * p <= 1, 2 * g(p) >= 1)),
    )


EDGES = about_lambda("the values of L on the four edges of the square", edges)
CONTINUITY = Deduction("if λ is continuous, so is L", _stays_continuous)
EQUIVALENCES = [
    Deduction("a continuous λ with (4) has λ(p) + λ(1 - p) = 1", _continuity_balances),
    Theorem(
        "with SM.5, exchange gives L(1, b) = b",
        lambda m, L, b: m.eq(L.i(1, b), b),
        logics=LAMBDAS,
        assuming=lambda m, L: m.all(_exchanges(m, L.n, L.i), ordering_axiom(m, L.n, L.i)),
        steps=lambda m, L, b: [L.i(1, L.i(L.i(1, b), b)) == 1, L.i(1, L.i(b, b)) == 1],
    ),
    about_lambda("L(1, b) = b gives λ(p) = 1 - p", _is_standard, _neutral),
    about_lambda("L(a, L(b, a)) = 1 gives λ(p) = 1 - p", _is_standard, _weakens, orders, _balanced),
    about_lambda(
        "λ(p) = 1 - p gives the other three",
        lambda *terms: terms[0].all(*(law(*terms) for law in (_exchanges, _neutral, _weakens))),
        _is_standard,
    ),
]
HALF_A_CURVE = about_lambda("the three conditions", _from_half_a_curve, _is_half_a_curve)
