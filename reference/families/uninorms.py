"""Conjunctive uninorms with their residua: representable, idempotent, and the class U_min."""

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families.constructions import require_tnorm, unchecked
from fuzzymorph.reference.families.curves import Curve, standard
from fuzzymorph.reference.formulas.functions import ONE, Binary, Value, maximum, minimum, sqrt
from fuzzymorph.reference.formulas.solving import fixed_point_of, residuum_of
from fuzzymorph.reference.logics.catalogue import Parameter, family, number
from fuzzymorph.reference.logics.definition import (
    Definition,
    generated_uninorm,
    representable_uninorm,
    residuated_pair,
)
from fuzzymorph.reference.logics.logic import Logic

_SOURCE = "González, Ruiz and Torrens"
_NEUTRAL = number("e", "(0, 1)", default="1/2")


@family(
    "logic",
    "h^-1(h(a) + h(t)) with h(x) = ln((1 - e) x / (e (1 - x))); N = h^-1(-h)",
    f"{_SOURCE}, definition 5",
    _NEUTRAL,
    examples=["", "1/4"],
    extremes=["1e-6"],
)
def uninorm_logit(e: Value) -> Definition:
    # Adding logarithms of odds is multiplying odds, so no logarithm is needed.
    def from_odds(favour: Value, against: Value) -> Value:
        return favour / (favour + against)

    return representable_uninorm(
        lambda a, t: from_odds((1 - e) * a * t, e * (1 - a) * (1 - t)),
        lambda a, s: from_odds(e * (1 - a) * s, (1 - e) * a * (1 - s)),
        lambda t: from_odds(e * e * (1 - t), (1 - e) * (1 - e) * t),
        neutral=e,
    )


@family(
    "logic",
    "h^-1(h(a) + h(t)) with h(x) = (x - e) / (x (1 - x)); N = h^-1(-h)",
    f"{_SOURCE} 5",
    _NEUTRAL,
    examples=["", "3/4"],
)
def uninorm_rational(e: Value) -> Definition:
    def inverse(y: Value) -> Value:
        # The root in (0, 1) of y x^2 + (1 - y) x = e, in the form that does not cancel.
        root = sqrt((1 - y) * (1 - y) + 4 * e * y)
        return 2 * e / (1 - y + root) if y < 1 else (y - 1 + root) / (2 * y)

    return generated_uninorm(lambda x: (x - e) / (x * (1 - x)), inverse)


def _neutral_of(curve: Curve) -> Value:
    g = curve.function
    if not curve.is_nonincreasing():
        raise InputError("uninorm_idempotent: g must never rise")
    e = curve.fixed_point or fixed_point_of(g)
    if not 0 < e < 1 or g(e) != e:
        raise InputError("uninorm_idempotent: g needs a fixed point e with 0 < e < 1")
    return e


def _check_commutes(curve: Curve) -> None:
    g = curve.function
    for x in curve.samples:
        if x <= g(curve.samples[0]):
            if g(g(x)) < x:
                raise InputError(
                    f"uninorm_idempotent: g(g(x)) < x at x = {x}, so it cannot commute"
                )
        elif g(x) != 0:
            raise InputError(f"uninorm_idempotent: g must be 0 beyond g(0), but is not at {x}")


@family(
    "logic",
    "min(a, t) if t <= g(a) and a <= g(0), else max(a, t). Give g, or a strong negation that is "
    "both g and N; by default that is 1 - x",
    f"{_SOURCE}, theorems 2.3 and 2.4",
    Parameter("negation", "curve", default="standard"),
    Parameter("g", "curve", optional=True),
    examples=[
        "",
        "sugeno(3)",
        "yager(2)",
        "g=piecewise([[0, 1], [1/2, 1], [1/2, 3/4], [3/4, 3/4], [3/4, 1/2], [1, 1/2]])",
    ],
)
def uninorm_idempotent(negation: Curve | None = None, g: Curve | None = None) -> Definition:
    negation = negation or standard()
    strong = negation.as_negation()
    curve = g or negation
    boundary, neutral = curve.function, _neutral_of(curve)
    if g is not None:
        _check_commutes(g)
    g_at_zero = boundary(curve.samples[0])

    def conjunction(a: Value, t: Value) -> Value:
        lower = t <= boundary(a) and (g_at_zero == 1 or a <= g_at_zero)
        return minimum(a, t) if lower else maximum(a, t)

    def residuum(a: Value, s: Value) -> Value:
        return minimum(boundary(a), s) if s < a else maximum(boundary(a), s)

    return residuated_pair(
        conjunction, residuum, negation=strong, neutral=neutral, ignores_zero=g_at_zero == 1
    )


def _conorm_with_residuum(dual: Logic) -> tuple[Binary, Binary]:
    """The dual conorm S of a t-norm, and sup {t : S(a, t) <= s} for a <= s < 1."""
    definition = dual.definition

    def conorm(a: Value, t: Value) -> Value:
        return 1 - definition.conjunction(1 - a, 1 - t)

    if dual.construction == "godel":
        return maximum, lambda a, s: s
    if definition.archimedean:
        # Where it is positive, such a t-norm is continuous and strictly increasing.
        residuum = definition.find_residuum()
        return conorm, lambda a, s: 1 - residuum(1 - a, 1 - s)
    return conorm, residuum_of(conorm, definition.monotone)


@family(
    "logic",
    "the t-norm scaled to [0, e]^2, the dual conorm of `conorm` on [e, 1]^2, min elsewhere; "
    "not left-continuous, so not adjoint to its residuum",
    f"{_SOURCE} 2",
    _NEUTRAL,
    Parameter("tnorm", "logic", default="godel"),
    Parameter("conorm", "logic", default="godel"),
    aliases=["u_min"],
    examples=["", "1/2, product, product", "1/3, lukasiewicz, lukasiewicz"],
)
def uninorm_min(e: Value, tnorm: Logic, conorm: Logic) -> Definition:
    low = require_tnorm(tnorm, "uninorm_min")
    require_tnorm(conorm, "uninorm_min")
    low_residuum = low.find_residuum()
    high, high_residuum = _conorm_with_residuum(conorm)

    def scaled_high(connective: Binary, a: Value, t: Value) -> Value:
        return e + (1 - e) * connective((a - e) / (1 - e), (t - e) / (1 - e))

    def conjunction(a: Value, t: Value) -> Value:
        if a < e:
            return e * low.conjunction(a / e, t / e) if t < e else a
        return t if t < e else scaled_high(high, a, t)

    def residuum(a: Value, s: Value) -> Value:
        if a < e:
            return ONE if a <= s else e * low_residuum(a / e, s / e)
        if s < a:
            return minimum(s, e)
        return ONE if s == 1 else scaled_high(high_residuum, a, s)

    made = residuated_pair(
        conjunction,
        residuum,
        neutral=e,
        monotone=tnorm.monotone and conorm.monotone,
        ignores_zero=tnorm.ignores_zero,
    )
    return made if low.tnorm and conorm.definition.tnorm else unchecked(made)
