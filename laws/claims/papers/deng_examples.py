"""The particular logics and elements that Deng and Heijmans print, written as they print them."""

from fractions import Fraction
from itertools import product
from typing import cast

from fuzzymorph import reference
from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.claims.facts import has, inside
from fuzzymorph.laws.claims.models.language import Model, Pair, Term
from fuzzymorph.laws.claims.models.symbolic import PIXEL, REAL, Symbolic
from fuzzymorph.laws.claims.theorem import Theorem

HAMACHER = [f"deng_heijmans_hamacher(r={r})" for r in ("0", "1/2", "2")]
_SOFTSIGN = ["additive(theta=softsign)"]


def hamacher(m: Model, r: Term, high: bool) -> Pair:
    """The branch for r > 1 if `high`, and else the one for 0 <= r <= 1."""

    def first(a: Term, t: Term) -> Term:
        return m.quotient(t, r + (1 - r) * (a + t - a * t))

    def second(a: Term, t: Term) -> Term:
        return m.quotient((1 - r) * a * t + r * t, r + (1 - r) * (1 - t + a * t))

    c, i = (first, second) if high else (second, first)
    return Pair(
        lambda a, t: m.when(a > 0, c(a, t), 0),
        lambda a, s: m.when(a > 0, i(a, s), 1),
        lambda t: 1 - t,
    )


def for_every_r(text: str, facts: str) -> list[Deduction]:
    def build(m: Symbolic, high: bool) -> Term:
        r = m.constant(REAL)
        m.axioms.append(r > 1 if high else m.all(r >= 0, r <= 1))
        m.arithmetic = True
        return has(m, hamacher(m, r, high), facts)

    return [
        Deduction(f"{text}, for every r > 1", lambda m: build(m, high=True)),
        Deduction(f"{text}, for every r in [0, 1]", lambda m: build(m, high=False)),
    ]


def _follows_the_print(m: Model, L: Pair, a: Term, t: Term) -> Term:
    r = L.logic.parameters["r"]
    printed = hamacher(m, r, r > 1)
    return m.all(m.eq(L.c(a, t), printed.c(a, t)), m.eq(L.i(a, t), printed.i(a, t)))


HAMACHER_AS_PRINTED = Theorem(
    "the reference follows the printed formulas", _follows_the_print, "", HAMACHER, "samples"
)


def classical(direction: int) -> Theorem:
    """With θ increasing (1) or decreasing (-1). Two terms stand for any finite number."""

    def statement(m: Model, L: Pair, a: Term, s: Term, b: Term, t: Term) -> Term:
        def height(grade: Term) -> Term:
            return direction * L.h(grade)

        dilated, eroded = m.max(L.c(a, s), L.c(b, t)), m.min(L.i(a, s), L.i(b, t))
        added = m.max(height(s) + height(a), height(t) + height(b))
        subtracted = m.min(height(s) - height(a), height(t) - height(b))
        agree = m.all(m.eq(height(dilated), added), m.eq(height(eroded), subtracted))
        return m.implies(inside(m, a, s, b, t), agree)

    text = (
        f"with θ {'increasing' if direction > 0 else 'decreasing'}, θ^-1(max(C(a, s), C(b, t))) is "
        "the larger of the two sums of heights, and likewise for erosion"
    )
    if direction > 0:
        return Theorem(text, statement, "representable subtracts", _SOFTSIGN, tries=200)
    return Theorem(text, statement, logics=_SOFTSIGN, reach="samples", tries=200)


def _levels(m: Symbolic) -> list[Term]:
    """Any top, and any three levels of its chain."""
    top, *levels = (m.constant(PIXEL) for _ in range(4))
    m.axioms += [top >= 1, *(m.all(level >= 0, level <= top) for level in levels)]
    return [top, *levels]


def _finite_lukasiewicz(m: Symbolic) -> Term:
    top, i, j, k = _levels(m)

    def c(a: Term, t: Term) -> Term:
        return m.max(0, a + t - top)

    def imp(a: Term, s: Term) -> Term:
        return m.min(top, s - a + top)

    return m.all(
        m.all(c(i, 0) == 0, c(0, i) == 0, c(top, top) == top),
        m.all(imp(0, i) == top, imp(i, top) == top, imp(top, 0) == 0),
        m.implies(j <= k, m.all(c(i, j) <= c(i, k), c(j, i) <= c(k, i))),
        m.implies(j <= k, m.all(imp(i, j) <= imp(i, k), imp(k, i) <= imp(j, i))),
        (c(i, j) <= k) == (j <= imp(i, k)),
        imp(i, j) == top - c(i, top - j),
    )


def _truncated(m: Symbolic) -> Term:
    top, i, j, k = _levels(m)

    def c(a: Term, t: Term) -> Term:
        return m.when(t == 0, 0, m.min(top, a + t))

    def imp(a: Term, s: Term) -> Term:
        return m.when(s == top, top, m.max(0, s - a))

    zero = i - i
    corners = m.all(c(top, zero) == 0, c(zero, top) == top, imp(zero, zero) == 0)
    return m.all((c(i, j) <= k) == (j <= imp(i, k)), corners)


FINITE_LUKASIEWICZ = Deduction("all of this, for every N", _finite_lukasiewicz)
TRUNCATED = Deduction("the adjunction and these corners, for every N", _truncated)


def elements(m: Model) -> Term:
    weights = cast(list[list[Fraction]], reference.element("deng_heijmans_cone").tolist())
    cut = cast(list[list[bool]], reference.alpha_cut(weights, Fraction(1, 2)))
    truths = []
    for i, j in product(range(-3, 4), repeat=2):
        far, near = max(abs(i), abs(j)), min(abs(i), abs(j))
        knights = min(near, far - near)
        chamfer = 11 * knights + 7 * (near - knights) + 5 * (far - near - knights)
        weight, cone = weights[3 + i][3 + j], max(0, 1 - reference.sqrt(i * i + j * j) / 4)
        truths += [
            m.eq(weight, max(0, 1 - Fraction(chamfer, 20))),
            m.le(abs(weight - cone), Fraction(1, 100)),
            m.iff(cut[3 + i][3 + j], abs(i) + abs(j) <= 2),
        ]
    return m.all(*truths)
