"""The particular logics and elements that Deng and Heijmans print, written as they print them."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import cast

from fuzzymorph import reference
from fuzzymorph.laws.claims.checks import Deduction, FamilyLaws
from fuzzymorph.laws.claims.hypotheses import (
    representable,
    subtracts,
)
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.clauses import at_most, equal, iff, inside
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Periodic, Signals
from fuzzymorph.laws.proofs.prover import Formulas
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import INTEGER, Term
from fuzzymorph.reference.formulas.functions import Value
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import as_formula, trace

HAMACHER = [f"deng_heijmans_hamacher(r={r})" for r in ("0", "1/2", "2")]
_SOFTSIGN = ["additive(theta=softsign)"]


def _first(r: Value, a: Value, t: Value) -> Value:
    return t / (r + (1 - r) * (a + t - a * t))


def _second(r: Value, a: Value, t: Value) -> Value:
    return ((1 - r) * a * t + r * t) / (r + (1 - r) * (1 - t + a * t))


def _hamacher(high: bool) -> tuple[Callable[..., Value], Callable[..., Value]]:
    """C and I as functions of r, a and t: for r > 1 if `high`, and else for 0 <= r <= 1."""
    c, i = (_first, _second) if high else (_second, _first)
    return lambda r, a, t: c(r, a, t) if a > 0 else 0, lambda r, a, t: i(r, a, t) if a > 0 else 1


def _hamacher_formulas(high: bool) -> Formulas:
    c, i = (trace(connective, "r", "a", "t") for connective in _hamacher(high))
    r, zero, one = Formula("var", ("r",)), as_formula(0), as_formula(1)
    above, within = [Formula("lt", (one, r))], [Formula("le", (zero, r)), Formula("le", (r, one))]
    return Formulas(
        {"conjunction": c, "implication": i, "negation": trace(lambda t: 1 - t, "t")},
        parameters=("r",),
        assumptions=tuple(above if high else within),
    )


def for_every_r(text: str, laws: str) -> list[FamilyLaws]:
    return [
        FamilyLaws(f"{text}, for every r > 1", laws, _hamacher_formulas(high=True)),
        FamilyLaws(f"{text}, for every r in [0, 1]", laws, _hamacher_formulas(high=False)),
    ]


def _follows_the_print(m: Periodic, a: Grade, t: Grade) -> list[Sides]:
    r = m.logic.parameters["r"]
    c, i = _hamacher(r > 1)
    return [equal(m.C(a, t), c(r, a, t)), equal(m.I(a, t), i(r, a, t))]


HAMACHER_AS_PRINTED = Proposition(
    "the reference follows the printed formulas", _follows_the_print, "", HAMACHER, "samples"
)


def classical(direction: int) -> Proposition:
    """With θ increasing (1) or decreasing (-1). Two terms stand for any finite number."""

    def statement(m: Signals, a: Grade, s: Grade, b: Grade, t: Grade) -> Iterator[Sides]:
        def height(grade: Grade) -> Grade:
            return direction * m.generator(grade)

        dilated, eroded = m.max(m.C(a, s), m.C(b, t)), m.min(m.I(a, s), m.I(b, t))
        added = m.max(height(s) + height(a), height(t) + height(b))
        subtracted = m.min(height(s) - height(a), height(t) - height(b))
        yield equal(height(dilated), added, given=inside(a, s, b, t))
        yield equal(height(eroded), subtracted, given=inside(a, s, b, t))

    text = (
        f"with θ {'increasing' if direction > 0 else 'decreasing'}, θ^-1(max(C(a, s), C(b, t))) is "
        "the larger of the two sums of heights, and likewise for erosion"
    )
    if direction > 0:
        return Proposition(text, statement, [representable, subtracts], _SOFTSIGN, tries=200)
    return Proposition(text, statement, logics=_SOFTSIGN, reach="samples", tries=200)


def _levels(m: Theory) -> list[Term]:
    """Any top, and any three levels of its chain."""
    top, *levels = (m.constant(INTEGER) for _ in range(4))
    m.assume(top >= 1, *(m.all(level >= 0, level <= top) for level in levels))
    return [top, *levels]


def _finite_lukasiewicz(m: Theory) -> Term:
    top, i, j, k = _levels(m)

    def c(a: Grade, t: Grade) -> Term:
        return m.max(0, a + t - top)

    def imp(a: Grade, s: Grade) -> Term:
        return m.min(top, s - a + top)

    return m.all(
        m.all(c(i, 0) == 0, c(0, i) == 0, c(top, top) == top),
        m.all(imp(0, i) == top, imp(i, top) == top, imp(top, 0) == 0),
        m.implies(j <= k, m.all(c(i, j) <= c(i, k), c(j, i) <= c(k, i))),
        m.implies(j <= k, m.all(imp(i, j) <= imp(i, k), imp(k, i) <= imp(j, i))),
        (c(i, j) <= k) == (j <= imp(i, k)),
        imp(i, j) == top - c(i, top - j),
    )


def _truncated(m: Theory) -> Term:
    top, i, j, k = _levels(m)

    def c(a: Grade, t: Grade) -> Term:
        return m.choose(t == 0, 0, m.min(top, a + t))

    def imp(a: Grade, s: Grade) -> Term:
        return m.choose(s == top, top, m.max(0, s - a))

    zero = i - i
    corners = m.all(c(top, zero) == 0, c(zero, top) == top, imp(zero, zero) == 0)
    return m.all((c(i, j) <= k) == (j <= imp(i, k)), corners)


FINITE_LUKASIEWICZ = Deduction("all of this, for every N", _finite_lukasiewicz)
TRUNCATED = Deduction("the adjunction and these corners, for every N", _truncated)


def elements(m: Algebra) -> Iterator[Sides]:
    weights = cast(list[list[Fraction]], reference.element("deng_heijmans_cone").tolist())
    cut = cast(list[list[bool]], reference.alpha_cut(weights, Fraction(1, 2)))
    for i, j in product(range(-3, 4), repeat=2):
        far, near = max(abs(i), abs(j)), min(abs(i), abs(j))
        knights = min(near, far - near)
        chamfer = 11 * knights + 7 * (near - knights) + 5 * (far - near - knights)
        weight, cone = weights[3 + i][3 + j], max(0, 1 - reference.sqrt(i * i + j * j) / 4)
        yield equal(weight, max(0, 1 - Fraction(chamfer, 20)))
        yield at_most(abs(weight - cone), Fraction(1, 100))
        yield iff(cut[3 + i][3 + j], abs(i) + abs(j) <= 2)
