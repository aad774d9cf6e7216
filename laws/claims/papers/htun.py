"""Htun and Aye, Fuzzy Mathematical Morphology approach in Image Processing."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from fuzzymorph.laws.claims import lemmas
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, Paper, corrected, error, misprint
from fuzzymorph.laws.claims.papers import htun_theorems as theorems
from fuzzymorph.laws.claims.papers.htun_theorems import L, about_lambda, lam, of_operator
from fuzzymorph.laws.claims.proposition import VARIED, Proposition
from fuzzymorph.laws.language.algebra import Algebra
from fuzzymorph.laws.language.clauses import equal, iff, inside
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Periodic

_LUKASIEWICZ = ["lukasiewicz"]
_FOUR_CORNERS = list(product((0, 1), repeat=2))


def _truth_tables(m: Periodic) -> Iterator[Sides]:
    printed = [(0, 0, 1, 1), (0, 1, 1, 1), (0, 1, 0, 0), (1, 1, 0, 1)]
    for (p, q), row in zip(_FOUR_CORNERS, printed, strict=True):
        yield from map(equal, row, (p and q, p or q, 1 - p, (1 - p) or q))
        yield from map(equal, row, (m.C(p, q), m.logic.disjunction(p, q), m.N(p), m.I(p, q)))


def _table_6(erosions_of_zero: tuple[int, int]) -> Proposition:
    def statement(m: Algebra) -> Iterator[Sides]:
        for A, B in _FOUR_CORNERS:
            yield equal(m.I(B, A), Fraction(1 if A else erosions_of_zero[B]))
            yield equal(m.C(B, A), Fraction(A * B))

    text = "for B = 0 and 1, the erosion of A = 0 is {} and {}; the rest is Boolean"
    return Proposition(text.format(*erosions_of_zero), statement, reach="finite")


def _table_7(capped: bool) -> Proposition:
    return about_lambda(
        f"inside the square, the erosion is λ(b) + λ(1 - a){', capped at 1' if capped else ''}",
        lambda m, a, b: equal(
            L(m, b, a), m.min(lam(m, b) + lam(m, 1 - a), 1 if capped else 2), given=inside(a, b)
        ),
    )


def _printed_dilation(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> FuzzySet:
    return m.pointwise(lambda t: 1 - t, m.erosion(A, B))


_ORDERING = about_lambda("(4) gives SM.5", theorems.ORDERING_AXIOM, theorems.orders)

CLAIMS = [
    Claim(
        "tables 1 to 4",
        "The corners of a conjunctor, disjunctor, negator and implicator are Boolean logic's.",
        [Proposition("the four tables", _truth_tables, logics=VARIED, reach="finite")],
    ),
    Claim(
        "(10) to (13)",
        "Erosion by min(1, 1 + A - B) and dilation by max(0, A + B - 1) compose to an opening and "
        "a closing.",
        [
            Proposition(
                "these are Łukasiewicz's connectives",
                lambda m, a, b: [
                    equal(m.I(b, a), m.min(1, 1 + a - b)),
                    equal(m.C(b, a), m.max(0, a + b - 1)),
                ],
                logics=_LUKASIEWICZ,
                reach="listed",
            ),
            Laws(
                "which make an opening and a closing",
                "monotonicity idempotence opening_anti_extensivity closing_extensivity",
                _LUKASIEWICZ,
            ),
        ],
        remark="The signs ∘ and • are swapped in (12) and (13), perhaps by the extraction.",
    ),
    Claim(
        "(15)",
        "The dilation sup C(B, A) equals 1 - inf C(B, A).",
        [
            Proposition(
                "on one pixel, C(b, a) = 1 - C(b, a)",
                lambda m, a, b: equal(m.C(b, a), 1 - m.C(b, a)),
                "conjunction_axioms",
            )
        ],
        correction=corrected(
            "The dilation is sup C(B, A). That is 1 - inf I(B, 1 - A) over the same window, if "
            "C(a, t) = 1 - I(a, 1 - t).",
            lemmas.DUALITY,
        ),
        fault=misprint(
            "The first line is the definition, and (16) and (17) use only that. The second is "
            "the usual duality, with C for I and the complement left out."
        ),
    ),
    Claim(
        "definition 5",
        "Any λ from 1 to 0 makes L(a, b) = min(1, λ(a) + λ(1 - b)) extend Boolean implication.",
        [theorems.EDGES],
        also=[Laws("the reference follows the formula", "lambda_form", theorems.LAMBDAS)],
    ),
    Claim(
        "list SM.1 to SM.7",
        "Łukasiewicz's implication satisfies the axioms of Smets and Magrez.",
        [Laws("it does", "smets_magrez", _LUKASIEWICZ)],
    ),
    Claim(
        "theorem 1 and table 5",
        "L(0, b) = L(a, 1) = 1, L(a, 0) = λ(a) and L(1, b) = λ(1 - b). L is 1 just where "
        "λ(a) + λ(1 - b) >= 1, and 0 just where both terms are 0.",
        [
            theorems.EDGES,
            about_lambda(
                "where L is 1, and where it is 0",
                lambda m, a, b: [
                    iff(L(m, a, b) == 1, lam(m, a) + lam(m, 1 - b) >= 1),
                    iff(L(m, a, b) == 0, (lam(m, a) == 0) & (lam(m, 1 - b) == 0)),
                ],
            ),
        ],
    ),
    Claim(
        "theorem 2",
        "L has contraposition, monotonicity, the ordering property and continuity exactly when λ "
        "is continuous, never rises, and has λ(p) + λ(1 - q) >= 1 just for p <= q.",
        [
            about_lambda(
                "SM.2 always holds", lambda m, a, b: equal(L(m, a, b), L(m, 1 - b, 1 - a))
            ),
            about_lambda("(2) gives SM.4", theorems.MONOTONY_AXIOM, "lambda_decreasing"),
            _ORDERING,
            about_lambda("SM.5 gives (4)", theorems.orders, theorems.ORDERING_AXIOM),
            theorems.CONTINUITY,
            theorems.EDGES,
        ],
        remark="The converses for monotonicity and continuity follow from λ(a) = L(a, 0). The "
        "theorem's f is only a name for λ(1 - p).",
    ),
    Claim(
        "theorem 3",
        "For such a λ these are equivalent: exchange, L(1, b) = b, L(a, L(b, a)) = 1, and "
        "λ(p) = 1 - p.",
        theorems.EQUIVALENCES,
    ),
    Claim(
        "(19), condition 1",
        "If λ meets conditions (1) to (5) of section IV.B, then R(A, B) = 1 exactly when A <= B.",
        [
            about_lambda(
                "on one pixel, L(a, s) = 1 iff a <= s",
                theorems.ORDERING_AXIOM,
                theorems.INCLUSION_CONDITIONS,
            )
        ],
        correction=corrected(
            "It does under condition (4) of theorem 2, which λ(p) + λ(1 - p) >= 1 does not imply.",
            _ORDERING,
            Proposition(
                "and then R(A, B) = 1 iff A <= B",
                lambda m, A, B: iff(m.one <= m.inclusion(A, B), m.within(A, B)),
                "ordering_property",
            ),
        ),
        fault=error(
            "The five conditions are listed in full, and give only that A <= B implies R = 1. "
            "The paper's own λ of (24) has the stronger property."
        ),
    ),
    Claim(
        "(19), condition 2",
        "For such a λ, R(A, B) = 0 exactly when some pixel is 1 in A and 0 in B.",
        [
            about_lambda(
                "L(a, b) = 0 iff a = 1 and b = 0",
                of_operator("lowest_falsity"),
                theorems.INCLUSION_CONDITIONS,
            )
        ],
        remark="On infinitely many, the infimum can be 0 without being reached.",
        assumes="There are finitely many pixels.",
    ),
    Claim(
        "(21)",
        "The dilation defined as 1 - R(B, A) is the binary dilation on sets, as sections V and "
        "VI say.",
        [
            Proposition(
                "on sets, 1 - erosion(X, S) is the Minkowski sum",
                lambda m, X, S: equal(_printed_dilation(m, X, S), m.minkowski_sum(X, S)),
                logics=_LUKASIEWICZ,
                reach="samples",
            )
        ],
        correction=corrected(
            "Complement the image too, and reflect the element: the dilation is 1 minus the "
            "erosion of 1 - A by -B, if C(a, t) = 1 - I(a, 1 - t).",
            lemmas.DUALITY,
        ),
        fault=error(
            "Equation (23) and table 7 follow the printed formula, so it is neither a slip nor "
            "the extraction's. It is counted once, here."
        ),
    ),
    Claim(
        "(22), (23)",
        "The Łukasiewicz opening and closing are defined as the composites of (20) and (21).",
        also=[
            Laws("with the corrected dilation, λ = 1 - p is adjoint", "adjunction", _LUKASIEWICZ),
            Fails(
                "for the paper's λ, an opening can exceed the image",
                Laws("it cannot", "opening_anti_extensivity", [theorems.EXAMPLE]),
            ),
        ],
        reason="These are definitions, and the paper claims no law for them.",
        remark="With (21) corrected they are an algebraic opening and closing for λ = 1 - p, "
        "though not for the λ of (24).",
    ),
    Claim(
        "table 6",
        "The erosion of A = 0 is 0 by B = 0 and 1 by B = 1; the other entries are Boolean.",
        [_table_6((0, 1))],
        correction=corrected(
            "The erosion of A = 0 is 1 by B = 0 and 0 by B = 1.", _table_6((1, 0))
        ),
        fault=misprint(
            "Two entries of one cell are swapped. Table 4 and the first row of table 7 have "
            "them right."
        ),
    ),
    Claim(
        "table 7",
        "The erosion is λ(B), 1, 1 and λ(1 - A) on the edges, and λ(B) + λ(1 - A) inside.",
        [_table_7(capped=False), theorems.EDGES],
        correction=corrected(
            "Inside, the sum is capped at 1.", _table_7(capped=True), theorems.EDGES
        ),
        remark="Its column of dilations follows (21), and is not counted again.",
        fault=misprint("The table leaves out the cap at 1, which (18) and (20) have."),
    ),
    Claim(
        "(24)",
        "A strictly falling g from [0, 1/2] to [1/2, 1] with g(0) = 1, continued as 1 - g(1 - p), "
        "is a λ that never rises and meets condition (4) of theorem 2.",
        [theorems.HALF_A_CURVE],
        also=[
            Laws("the example has the ordering property", "ordering_property", [theorems.EXAMPLE]),
            Fails(
                "the example is not continuous",
                Laws("it is", "implication_continuity", [theorems.EXAMPLE]),
            ),
        ],
        remark="Unless g(1/2) = 1/2, this λ jumps, so theorems 2 and 3 do not apply to it. The "
        "paper's example jumps from 3/4 to 1/4.",
    ),
    Claim(
        "examples 1 to 4",
        "A smaller element gives a clearer picture.",
        reason="This is a judgement of pictures, of photographs that we do not have.",
    ),
]

PAPER = Paper(
    "Htun and Aye",
    "Fuzzy Mathematical Morphology approach in Image Processing",
    "Its formulas leave out the shift of the element, which is understood. A witness names a "
    "logic whose I(p, 0) is the λ in question. In (19), a misplaced bracket is read as in (18).",
    CLAIMS,
)
