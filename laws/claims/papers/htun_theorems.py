"""What Htun and Aye state about the generalised Łukasiewicz operator of a function λ."""

from collections.abc import Iterator
from functools import partial

from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import Statement, about
from fuzzymorph.laws.language.algebra import Algebra, Grade, Redefined
from fuzzymorph.laws.language.clauses import at_most, equal, iff, less
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import REAL, Term

EXAMPLE = "generalised_lukasiewicz(htun)"
_BENT = "piecewise([[0, 1], [1/4, 7/8], [3/4, 1/8], [1, 0]])"
LAMBDAS = (
    "lukasiewicz",
    EXAMPLE,
    *(f"generalised_lukasiewicz({curve})" for curve in (_BENT, "one_minus_power(2)")),
)


def lam(m: Algebra, p: Grade) -> Grade:
    """λ. Any function will do in a proof; this one is λ for the reference's logics."""
    return m.I(p, m.zero)


def L(m: Algebra, a: Grade, b: Grade) -> Grade:
    """The generalised Łukasiewicz operator of λ."""
    return m.min(m.one, lam(m, a) + lam(m, 1 - b))


def of_operator(statement: Statement) -> Statement:
    """A statement about an implication, said of L."""
    return about(lambda m: Redefined(m, implication=partial(L, m)), statement)


def _ends(m: Algebra) -> list[Sides]:
    return [equal(lam(m, m.zero), m.one), equal(lam(m, m.one), m.zero)]


def about_lambda(text: str, conclusion: Statement, *premises: Statement) -> Proposition:
    """A proposition about any λ from 1 to 0."""
    return Proposition(text, conclusion, [_ends, *premises], LAMBDAS)


def orders(m: Algebra, p: Grade, q: Grade) -> Sides:
    """Condition (4) of theorem 2."""
    return iff(p <= q, lam(m, p) + lam(m, 1 - q) >= 1)


ORDERING_AXIOM = of_operator("ordering_property")
MONOTONY_AXIOM = of_operator("implication_decreasing_in_weight implication_increasing_in_value")
# Conditions (1) to (5) of section IV.B.
INCLUSION_CONDITIONS = (
    "lambda_decreasing lambda_injective_above_half lambda_single_zero lambda_covering"
)


def _edges(m: Algebra, a: Grade, b: Grade) -> Iterator[Sides]:
    yield from (equal(L(m, m.zero, b), m.one), equal(L(m, a, m.zero), lam(m, a)))
    yield from (equal(L(m, a, m.one), m.one), equal(L(m, m.one, b), lam(m, 1 - b)))


def _balanced(m: Algebra, p: Grade) -> Sides:
    return equal(lam(m, p) + lam(m, 1 - p), m.one)


def _is_standard(m: Algebra, p: Grade) -> Sides:
    return equal(lam(m, p), 1 - p)


def _continuous_at(m: Theory, lam: Function, p: Term, margin: Term) -> Term:
    """Assume that λ stays within the margin near p, and return how near."""
    radius = m.constant(REAL)
    q = m.variable(REAL)
    near = q.in_unit_interval() & (abs(q - p) < radius)
    m.assume(radius > 0, m.for_all([q], near.implies(abs(lam(q) - lam(p)) < margin)))
    return radius


def _stays_continuous(m: Theory) -> Term:
    lam, margin = m.graded(REAL), m.constant(REAL)
    a, b, c, d = (m.grade() for _ in range(4))
    m.assume(margin > 0)
    radius = m.min(*(_continuous_at(m, lam, p, margin / 2) for p in (a, 1 - b)))
    here, there = (m.min(1, lam(x) + lam(1 - y)) for x, y in ((a, b), (c, d)))
    return m.implies(m.all(abs(c - a) < radius, abs(d - b) < radius), abs(there - here) < margin)


def _continuity_balances(m: Theory) -> Term:
    """If the sum at p were above 1, it would be so for a q just below p, against (4)."""
    lam, p = m.graded(REAL), m.grade()
    excess = lam(p) + lam(1 - p) - 1
    radius = _continuous_at(m, lam, 1 - p, m.choose(excess > 0, excess, 1))
    q = p - m.min(p, radius / 2)
    m.assume(lam(0) == 1, lam(1) == 0)
    m.assume(*((p <= x) == (lam(p) + lam(1 - x) >= 1) for x in (p, q)))
    return excess == 0


def _continued(m: Algebra) -> Algebra:
    """The logic whose λ is this one's up to 1/2, and 1 - λ(1 - p) beyond."""
    return Redefined(
        m, implication=lambda p, zero: m.choose(2 * p <= 1, lam(m, p), 1 - lam(m, 1 - p))
    )


def _is_half_a_curve(m: Algebra, p: Grade, q: Grade) -> Iterator[Sides]:
    yield less(lam(m, q), lam(m, p), given=(p < q) & (2 * q <= 1))
    yield at_most(m.one, 2 * lam(m, p), given=2 * p <= 1)


EDGES = about_lambda("the values of L on the four edges of the square", _edges)
CONTINUITY = Deduction("if λ is continuous, so is L", _stays_continuous)
EQUIVALENCES = [
    Deduction("a continuous λ with (4) has λ(p) + λ(1 - p) = 1", _continuity_balances),
    Proposition(
        "with SM.5, exchange gives L(1, b) = b",
        "left_neutrality",
        "exchange_principle ordering_property",
        LAMBDAS,
        steps=lambda m, s: [equal(m.I(1, m.I(m.I(1, s), s)), 1), equal(m.I(1, m.I(s, s)), 1)],
    ),
    about_lambda(
        "L(1, b) = b gives λ(p) = 1 - p",
        lambda m, b: equal(lam(m, 1 - b), b),
        of_operator("left_neutrality"),
    ),
    about_lambda(
        "L(a, L(b, a)) = 1 gives λ(p) = 1 - p",
        _is_standard,
        of_operator("weakening"),
        orders,
        _balanced,
    ),
    about_lambda(
        "λ(p) = 1 - p gives the other three",
        of_operator("exchange_principle left_neutrality weakening"),
        _is_standard,
    ),
]
HALF_A_CURVE = about_lambda(
    "the three conditions", about(_continued, ["lambda_decreasing", orders]), _is_half_a_curve
)
