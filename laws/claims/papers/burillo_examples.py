"""Burillo, Frago and Fuentes's 18 implications, and what they print about single ones."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from fuzzymorph import reference
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, corrected
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import LawFunction
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.clauses import at_most, equal, iff, inside, less
from fuzzymorph.laws.language.law import Sides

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
SCALE_CLAIMS = [
    Claim(
        "theorem 2, erosions",
        "With none of the 18 implications does erosion commute with scaling the grey values.",
        _not_scale_invariant("erosion", EVERY_ROW),
    ),
    Claim(
        "theorem 2, dilations",
        "Nor does dilation, with any of the 18.",
        _not_scale_invariant("dilation", EVERY_ROW),
        correction=corrected(
            "It does with row 13, whose dilation is the sup-product, and with no other row.",
            Laws("row 13 is invariant", "dilation_scale_invariance", rows([13])),
            *_not_scale_invariant("dilation", (row for row in EVERY_ROW if row != 13)),
        ),
        remark="The theorem names both operators, but its formula and proof treat only erosion.",
    ),
    Claim(
        "theorem 2, the values in its proof",
        "Halving shows the failure at the constant images that the proof lists for each row.",
        _scale_values(_OFFERED),
        correction=corrected(
            "For rows 7 and 9 the listed values make both sides 0. Take A = B = 1/2 there.",
            *_scale_values(_OFFERED | dict.fromkeys((7, 9), (_HALF, _HALF))),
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
    name: str, *checks: Proposition, instead: Proposition | None = None, remark: str = ""
) -> Claim:
    statement = f"For a flat weight α in (0, 1), {'; '.join(check.text for check in checks)}."
    correction = (
        corrected(f"{instead.text[0].upper()}{instead.text[1:]}.", instead) if instead else None
    )
    where = f"section 4, {name}"
    return Claim(where, statement, checks, correction=correction, remark=remark or None)


def _zadeh_bounds(m: Algebra, alpha: Grade, lo: Grade, hi: Grade, value: Grade) -> list[Sides]:
    return [at_most(value, alpha, 2 * alpha > 1), equal(value, 1 - alpha, 2 * alpha <= 1)]


def _zadeh_dilation(m: Algebra, alpha: Grade, lo: Grade, hi: Grade) -> Grade:
    return m.choose(2 * alpha <= 1, alpha, m.choose(hi < 1 - alpha, 1 - alpha, m.min(alpha, lo)))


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
            "α up to α = 1/2, and beyond that 1 - α if hi < 1 - α, else min(α, lo)",
            _zadeh_dilation,
        ),
        instead=_formula(
            1,
            "dilation",
            "min(α, max(1 - α, hi))",
            lambda m, alpha, lo, hi: m.min(alpha, m.max(1 - alpha, hi)),
        ),
        remark="The extracted text is damaged here, and the formula may be the erosion's.",
    ),
    _claim(
        "Łukasiewicz's dilation",
        _formula(
            2,
            "dilation",
            "0 if α + hi <= 1, else α + hi",
            lambda m, alpha, lo, hi: m.choose(alpha + hi <= 1, 0, alpha + hi),
        ),
        instead=_formula(
            2,
            "dilation",
            "max(0, α + hi - 1)",
            lambda m, alpha, lo, hi: m.max(0, alpha + hi - 1),
        ),
        remark="The extraction may have lost the - 1, as it lost the line on the erosion.",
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
    _claim(
        "Yager's erosion",
        _window(
            18,
            "erosion",
            "the erosion is lo^α, and strictly above lo",
            lambda m, alpha, lo, hi, value: [
                equal(value, reference.power(lo, alpha)),
                less(lo, value),
            ],
        ),
        instead=_window(
            18,
            "erosion",
            "the erosion is lo^α, which is above lo only if 0 < lo < 1",
            lambda m, alpha, lo, hi, value: [
                equal(value, reference.power(lo, alpha)),
                iff(lo < value, inside(lo)),
            ],
        ),
    ),
    _claim(
        "Yager's dilation",
        _formula(
            18,
            "dilation",
            "1 - (1 - hi)^α",
            lambda m, alpha, lo, hi: 1 - reference.power(1 - hi, alpha),
        ),
        remark="The extraction shows α as a factor. It is read as the exponent.",
    ),
]
