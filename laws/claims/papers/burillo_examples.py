"""Burillo, Frago and Fuentes's 18 implications, and what they print about single ones."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from fuzzymorph import reference
from fuzzymorph.laws.claims.checks import Deduction, Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, corrected, damaged, error, misprint
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.results import FaultJson
from fuzzymorph.laws.claims.statements import LawFunction
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.clauses import at_most, equal, iff, inside, less
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import REAL, Term

_ANNEXE = """
    zadeh lukasiewicz mamdani rescher godel strict_star star_strict star_star strict_strict
    kleene_dienes goguen modified_gaines reichenbach willmott sharp wu1 wu2 yager
"""
EVERY_ROW = range(1, 19)
ELEVEN = (1, 2, 4, 5, 10, 11, 12, 13, 15, 16, 18)
_HALF = Fraction(1, 2)


def rows(numbers: Iterable[int]) -> list[str]:
    """The logics of these rows of the annexe."""
    return [f"dual(implication={_ANNEXE.split()[number - 1]})" for number in numbers]


def _scale_values(values: dict[int, tuple[Fraction, Fraction]]) -> list[Proposition]:
    def differ(weight: Fraction, value: Fraction) -> LawFunction:
        def statement(m: Algebra) -> Sides:
            return less(*sorted([m.I(weight, value / 2), m.I(weight, value) / 2]))

        return statement

    text = "row {}: I(B, A/2) differs from I(B, A)/2 at B = {}, A = {}"
    return [
        Proposition(text.format(row, *point), differ(*point), "", rows([row]), "finite")
        for row, point in values.items()
    ]


def _not_scale_invariant(operator: str, numbers: Iterable[int]) -> list[Fails]:
    def invariant(m: Algebra, a: Grade, t: Grade, k: Grade) -> Sides:
        connective = m.I if operator == "erosion" else m.C
        return equal(connective(a, k * t), k * connective(a, t), given=inside(k))

    return [
        Fails(
            f"row {row}: on one pixel, {operator} does not commute with some factor k in (0, 1)",
            Proposition(f"row {row}: it commutes with all", invariant, "", rows([row]), "listed"),
        )
        for row in numbers
    ]


_OFFERED = {
    **dict.fromkeys((*ELEVEN, 6, 7, 8, 9), (Fraction(0), Fraction(1))),
    3: (Fraction(1, 5), _HALF),
    14: (_HALF, Fraction(1, 3)),
    17: (_HALF, Fraction(1)),
}
_EROSIONS_DO_NOT_SCALE = _not_scale_invariant("erosion", EVERY_ROW)
SCALE_CLAIMS = [
    Claim(
        "theorem 2, erosions",
        "With none of the 18 implications does erosion commute with scaling the grey values.",
        _EROSIONS_DO_NOT_SCALE,
        assumes="It fails for some image and element, as in the proof, not for all.",
    ),
    Claim(
        "theorem 2, dilations",
        "With none of the 18 do erosion and dilation both commute with scaling.",
        _EROSIONS_DO_NOT_SCALE,
        remark="Dilation by itself commutes with scaling for row 13, the sup-product, and for no "
        "other.",
        also=[
            Laws("row 13's dilation is invariant", "dilation_scale_invariance", rows([13])),
            *_not_scale_invariant("dilation", (row for row in EVERY_ROW if row != 13)),
        ],
        assumes="The theorem names the two operators as a pair: its formula, its proof and the "
        "sentence before it speak of erosion alone.",
    ),
    Claim(
        "theorem 2, the values in its proof",
        "Halving shows the failure at the constant images that the proof lists for each row.",
        _scale_values(_OFFERED),
        correction=corrected(
            "For rows 7 and 9 the listed values make both sides 0. Take A = B = 1/2 there.",
            *_scale_values(_OFFERED | dict.fromkeys((7, 9), (_HALF, _HALF))),
        ),
        fault=error(
            "One choice of values is offered for rows 6 to 9, and works for two of them. The "
            "theorem stands."
        ),
    ),
]


def _window(row: int, operator: str, text: str, printed: Callable[..., list[Sides]]) -> Proposition:
    """`printed(m, α, lo, hi, value)` gives the clauses for a window with extremes lo and hi."""

    def statement(m: Algebra, alpha: Grade, p: Grade, q: Grade) -> list[Sides]:
        if operator == "erosion":
            value = m.min(m.I(alpha, p), m.I(alpha, q))
        else:
            value = m.max(m.C(alpha, p), m.C(alpha, q))
        clauses = printed(m, alpha, m.min(p, q), m.max(p, q), value)
        return [sides._replace(given=inside(alpha) & sides.given) for sides in clauses]

    # b^a is beyond the solver.
    return Proposition(text, statement, "", rows([row]), "samples" if row == 18 else "listed")


def _formula(row: int, operator: str, text: str, formula: Callable[..., Grade]) -> Proposition:
    def printed(m: Algebra, alpha: Grade, lo: Grade, hi: Grade, value: Grade) -> list[Sides]:
        return [equal(value, formula(m, alpha, lo, hi))]

    return _window(row, operator, f"the {operator} is {text}", printed)


def _claim(
    name: str,
    *checks: Proposition,
    instead: Proposition | None = None,
    fault: FaultJson | None = None,
) -> Claim:
    statement = f"For a flat weight α in (0, 1), {'; '.join(check.text for check in checks)}."
    correction = (
        corrected(f"{instead.text[0].upper()}{instead.text[1:]}.", instead) if instead else None
    )
    return Claim(f"section 4, {name}", statement, checks, correction=correction, fault=fault)


def _yager_window(m: Theory) -> Term:
    """Of x^a, only this is used: x^1 = x, it rises with x, fixes 0 and 1, and else falls with a."""
    power = m.function(REAL, REAL, REAL)
    alpha, p, q = (m.grade() for _ in range(3))
    lo, hi = m.min(p, q), m.max(p, q)
    m.assume(inside(alpha), power(lo, 1) == lo, power(0, alpha) == 0, power(1, alpha) == 1)
    m.assume(m.implies(inside(lo), power(lo, 1) < power(lo, alpha)))
    for x, y in ((p, q), (q, p), (1 - p, 1 - q), (1 - q, 1 - p)):
        m.assume(m.implies(x <= y, power(x, alpha) <= power(y, alpha)))
    erosion = m.min(power(p, alpha), power(q, alpha))
    dilation = m.max(1 - power(1 - p, alpha), 1 - power(1 - q, alpha))
    return m.all(
        erosion == power(lo, alpha),
        lo <= erosion,
        m.iff(lo < erosion, inside(lo)),
        dilation == 1 - power(1 - hi, alpha),
    )


_YAGER_WINDOW = Deduction("both of Yager's formulas, from the order of powers", _yager_window)


def _zadeh_bounds(m: Algebra, alpha: Grade, lo: Grade, hi: Grade, value: Grade) -> list[Sides]:
    return [at_most(value, alpha, 2 * alpha > 1), equal(value, 1 - alpha, 2 * alpha <= 1)]


FORMULA_CLAIMS = [
    _claim(
        "Zadeh's erosion",
        _window(1, "erosion", "the erosion is 1 - α up to α = 1/2, then at most α", _zadeh_bounds),
    ),
    _claim(
        "Zadeh's dilation",
        _formula(
            1,
            "dilation",
            "min(α, max(1 - α, hi))",
            lambda m, alpha, lo, hi: m.min(alpha, m.max(1 - alpha, hi)),
        ),
        fault=damaged(
            "These lines are garbled in our text: the condition has no quantifier, and the "
            "second case has an infimum. It is read with a condition on every pixel, and with "
            "the supremum of min(α, A)."
        ),
    ),
    _claim(
        "Łukasiewicz's dilation",
        _formula(
            2, "dilation", "max(0, α + hi - 1)", lambda m, alpha, lo, hi: m.max(0, alpha + hi - 1)
        ),
        fault=damaged(
            "Our text has lost the line on the erosion, and gives the dilation as 0 if α + hi "
            "<= 1, else α + hi. That condition calls for α + hi - 1."
        ),
    ),
    _claim(
        "Gödel",
        _formula(
            5,
            "erosion",
            "1 if α <= lo, else lo",
            lambda m, alpha, lo, hi: m.choose(alpha <= lo, 1, lo),
        ),
        _formula(
            5,
            "dilation",
            "0 if α <= 1 - hi, else hi",
            lambda m, alpha, lo, hi: m.choose(alpha <= 1 - hi, 0, hi),
        ),
    ),
    _claim(
        "Kleene-Dienes erosion",
        _formula(10, "erosion", "max(1 - α, lo)", lambda m, alpha, lo, hi: m.max(1 - alpha, lo)),
    ),
    _claim(
        "Kleene-Dienes dilation",
        _formula(
            10,
            "dilation",
            "α if α < lo, else 1 - hi",
            lambda m, alpha, lo, hi: m.choose(alpha < lo, alpha, 1 - hi),
        ),
        instead=_formula(10, "dilation", "min(α, hi)", lambda m, alpha, lo, hi: m.min(alpha, hi)),
        fault=error(
            "No single slip explains it: both the condition and the second value must change. "
            "Nothing else in the paper rests on it."
        ),
    ),
    _claim(
        "Gaines",
        _formula(
            11,
            "erosion",
            "1 if α <= lo, else lo/α",
            lambda m, alpha, lo, hi: m.choose(alpha <= lo, 1, m.quotient(lo, alpha)),
        ),
        _formula(
            11,
            "dilation",
            "0 if hi <= 1 - α, else 1 - (1 - hi)/α",
            lambda m, alpha, lo, hi: m.choose(hi <= 1 - alpha, 0, 1 - m.quotient(1 - hi, alpha)),
        ),
    ),
    _claim(
        "Kleene-Dienes-Łukasiewicz",
        _formula(13, "erosion", "1 - α + α lo", lambda m, alpha, lo, hi: 1 - alpha + alpha * lo),
        _formula(13, "dilation", "α hi", lambda m, alpha, lo, hi: alpha * hi),
    ),
    Claim(
        "section 4, Yager's erosion",
        "For a flat weight α in (0, 1), the erosion is lo^α, and strictly above lo.",
        [
            _window(
                18,
                "erosion",
                "the erosion is lo^α, and strictly above lo",
                lambda m, alpha, lo, hi, value: [
                    equal(value, reference.power(lo, alpha)),
                    less(lo, value),
                ],
            )
        ],
        correction=corrected(
            "The erosion is lo^α, and at least lo: strictly above it unless lo is 0 or 1.",
            _YAGER_WINDOW,
            also=[
                _window(
                    18,
                    "erosion",
                    "the reference's erosion agrees",
                    lambda m, alpha, lo, hi, value: [
                        equal(value, reference.power(lo, alpha)),
                        iff(lo < value, inside(lo)),
                    ],
                )
            ],
        ),
        fault=misprint("The sign is > for >=, which matters only at black and white."),
    ),
    Claim(
        "section 4, Yager's dilation",
        "For a flat weight α in (0, 1), the dilation is 1 - (1 - hi)^α.",
        [_YAGER_WINDOW],
        also=[
            _formula(
                18,
                "dilation",
                "1 - (1 - hi)^α in the reference",
                lambda m, alpha, lo, hi: 1 - reference.power(1 - hi, alpha),
            )
        ],
        fault=damaged("Our text has α on the line, as a factor. In row 18 it is the exponent."),
    ),
]
