"""The limit (11) of Maragos, Tzouvaras and Stamou, for an affine f and h(y) = 1 - y²."""

from fractions import Fraction
from typing import cast

from fuzzymorph import reference
from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.claims.outcome import Check, Outcome, undecided
from fuzzymorph.laws.claims.proposition import witness_json
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import REAL, Term
from fuzzymorph.laws.verdicts.witness import Witness

_LEVEL, _SLOPE, _SCALE, _STEPS = Fraction(1, 2), Fraction(1, 4), Fraction(1, 10), 40


def _setting(m: Theory) -> list[Term]:
    """f(x), |∇f|, the scale s, and a point y of the element, counted uphill."""
    level, slope, s, y = (m.constant(REAL) for _ in range(4))
    m.assume(level > 0, level < 1, slope >= 0, s > 0, y >= -1, y <= 1)
    return [level, slope, s, y]


def _product_limit(m: Theory) -> Term:
    level, slope, s, y = _setting(m)
    return 4 * level * ((level + slope * s * y) * (1 - y * y) - level) <= slope * slope * s * s


def _minimum_limit(m: Theory) -> Term:
    level, slope, s, y = _setting(m)
    k = m.constant(REAL)  # ∂₁ min is 1 where h(y) > f(x), so K is the last such y
    m.assume(k > 0, k * k == 1 - level)

    def gain(at: Term) -> Term:
        return m.min(level + slope * s * at, 1 - at * at) - level

    near = k - slope * s
    return m.all(gain(y) <= slope * s * k, m.implies(near >= 0, gain(near) >= slope * s * near))


_PRODUCT_LIMIT = Deduction(
    "for the product, the quotient is at most s |∇f|² / (4 f)", _product_limit
)
TRUE_LIMITS = [
    _PRODUCT_LIMIT,
    Deduction(
        "for the minimum, it lies between (K - s |∇f|) |∇f| and K |∇f|, with K² = 1 - f",
        _minimum_limit,
    ),
]


class _LimitAsPrinted(Check):
    """A proved bound that shrinks with s, and is already below the printed limit at one s."""

    text = (
        "for the product, f = 1/2 + x/4 and h = 1 - y², the quotient at x = 0 tends to K |∇f|. It "
        "is proved to be at most s/32, and the witness sets a lower bound of K |∇f| against that"
    )

    def run(self) -> Outcome:
        points = [Fraction(step, _STEPS) for step in range(-_STEPS, _STEPS + 1)]
        weights = [1 - y * y for y in points]
        signal = [_LEVEL + _SLOPE * _SCALE * y for y in points]
        dilated = cast(list[Fraction], reference.dilation(signal, weights, "product"))
        computed = (dilated[_STEPS] - _LEVEL) / _SCALE
        bound = _SCALE * _SLOPE**2 / (4 * _LEVEL)
        printed = _SLOPE * max(y * weight for y, weight in zip(points, weights, strict=True))
        if not (_PRODUCT_LIMIT.outcome.certain and computed <= bound < printed):
            return undecided("the bound on the quotient does not settle it")
        inputs = {"s": _SCALE, "quotient": computed}
        witness = witness_json(
            Witness("(11)", inputs, self.text, printed, "<=", bound), ["product"]
        )
        return Outcome("refuted", "witness", "z3 bounds the quotient, which tends to 0", witness)


LIMIT_AS_PRINTED = _LimitAsPrinted()
