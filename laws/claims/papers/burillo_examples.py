"""Burillo, Frago and Fuentes's 18 implications, and what they print about single ones."""

from collections.abc import Iterable
from fractions import Fraction

from fuzzymorph import reference
from fuzzymorph.laws.claims.checks import Fails, Laws
from fuzzymorph.laws.claims.claim import Claim, corrected
from fuzzymorph.laws.claims.facts import inside
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term
from fuzzymorph.laws.claims.theorem import Theorem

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


def _scale_values(values: dict[int, tuple[Term, Term]]) -> list[Theorem]:
    def differ(weight: Term, value: Term) -> Statement:
        def statement(m: Model, L: Pair) -> Term:
            return m.ne(L.i(weight, value / 2), L.i(weight, value) / 2)

        return statement

    text = "row {}: I(B, A/2) differs from I(B, A)/2 at B = {}, A = {}"
    return [
        Theorem(text.format(row, *point), differ(*point), "", rows([row]), "finite")
        for row, point in values.items()
    ]


def _not_scale_invariant(operator: str, numbers: Iterable[int]) -> list[Fails]:
    def invariant(m: Model, L: Pair, a: Term, t: Term, k: Term) -> Term:
        connective = L.i if operator == "erosion" else L.c
        return m.implies(inside(m, k), m.eq(connective(a, k * t), k * connective(a, t)))

    return [
        Fails(
            f"row {row}: on one pixel, {operator} does not commute with some factor k in (0, 1)",
            Theorem(f"row {row}: it commutes with all", invariant, "", rows([row]), "listed"),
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


def _window(row: int, operator: str, text: str, printed: Statement) -> Theorem:
    """`printed(m, α, lo, hi, value)` is true of a window whose extreme values are lo and hi."""

    def statement(m: Model, L: Pair, alpha: Term, p: Term, q: Term) -> Term:
        if operator == "erosion":
            value = m.min(L.i(alpha, p), L.i(alpha, q))
        else:
            value = m.max(L.c(alpha, p), L.c(alpha, q))
        return m.implies(inside(m, alpha), printed(m, alpha, m.min(p, q), m.max(p, q), value))

    # b^a is beyond the solver.
    return Theorem(text, statement, "", rows([row]), "samples" if row == 18 else "listed")


def _formula(row: int, operator: str, text: str, formula: Statement) -> Theorem:
    def printed(m: Model, alpha: Term, lo: Term, hi: Term, value: Term) -> Term:
        return m.eq(value, formula(m, alpha, lo, hi))

    return _window(row, operator, f"the {operator} is {text}", printed)


def _claim(name: str, *checks: Theorem, instead: Theorem | None = None, remark: str = "") -> Claim:
    statement = f"For a flat weight α in (0, 1), {'; '.join(check.text for check in checks)}."
    correction = (
        corrected(f"{instead.text[0].upper()}{instead.text[1:]}.", instead) if instead else None
    )
    where = f"section 4, {name}"
    return Claim(where, statement, checks, correction=correction, remark=remark or None)


def _zadeh_bounds(m: Model, alpha: Term, lo: Term, hi: Term, value: Term) -> Term:
    return m.all(m.implies(2 * alpha > 1, value <= alpha), m.any(2 * alpha > 1, value == 1 - alpha))


def _zadeh_dilation(m: Model, alpha: Term, lo: Term, hi: Term) -> Term:
    return m.when(2 * alpha <= 1, alpha, m.when(hi < 1 - alpha, 1 - alpha, m.min(alpha, lo)))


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
            lambda m, alpha, lo, hi: m.when(alpha + hi <= 1, 0, alpha + hi),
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
            lambda m, alpha, lo, hi: m.when(alpha <= lo, 1, lo),
        ),
        _formula(
            5,
            "dilation",
            "0 if α <= 1 - hi, else hi",
            lambda m, alpha, lo, hi: m.when(alpha <= 1 - hi, 0, hi),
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
            lambda m, alpha, lo, hi: m.when(alpha < lo, alpha, 1 - hi),
        ),
        instead=_formula(10, "dilation", "min(α, hi)", lambda m, alpha, lo, hi: m.min(alpha, hi)),
    ),
    _claim(
        "Gaines",
        _formula(
            11,
            "erosion",
            "1 if α <= lo, else lo/α",
            lambda m, alpha, lo, hi: m.when(alpha <= lo, 1, m.quotient(lo, alpha)),
        ),
        _formula(
            11,
            "dilation",
            "0 if hi <= 1 - α, else 1 - (1 - hi)/α",
            lambda m, alpha, lo, hi: m.when(hi <= 1 - alpha, 0, 1 - m.quotient(1 - hi, alpha)),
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
            lambda m, alpha, lo, hi, value: m.all(
                m.eq(value, reference.power(lo, alpha)), m.le(lo, value), m.ne(lo, value)
            ),
        ),
        instead=_window(
            18,
            "erosion",
            "the erosion is lo^α, which is above lo only if 0 < lo < 1",
            lambda m, alpha, lo, hi, value: m.all(
                m.eq(value, reference.power(lo, alpha)), m.iff(lo < value, inside(m, lo))
            ),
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
