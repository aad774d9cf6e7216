"""The t-norms and their residua. A parameter at the end of its range gives the limit t-norm."""

from fractions import Fraction
from math import inf

from fuzzymorph.reference.formulas.functions import (
    ONE,
    ZERO,
    Value,
    exp,
    log,
    maximum,
    minimum,
    power,
)
from fuzzymorph.reference.logics.catalogue import family, number
from fuzzymorph.reference.logics.definition import (
    Definition,
    generated_tnorm,
    residuated_pair,
    tnorm,
)

_R_SETS = "as in the R package sets"
_DENG = "Deng and Heijmans 4.1"
_EXPONENT = number("p", "[0, inf]", exponent=True)
_LIMITS = "; p = 0 is drastic, inf is godel"


@family("logic", "min(a, t)", _DENG, aliases=["minimum", "godel_brouwer", "goedel"])
def godel() -> Definition:
    return tnorm(minimum, lambda a, s: s)


@family("logic", "a t", "Maragos, Tzouvaras and Stamou 3", aliases=["goguen"])
def product() -> Definition:
    return tnorm(lambda a, t: a * t, lambda a, s: s / a, archimedean=True)


@family("logic", "max(0, a + t - 1)", f"{_DENG}, 5.5", aliases=["finite_lukasiewicz"])
def lukasiewicz() -> Definition:
    def residuum(a: Value, s: Value) -> Value:
        return minimum(ONE, 1 - a + s)

    return residuated_pair(
        lambda a, t: maximum(ZERO, a + t - 1), residuum, neutral=ONE, tnorm=True, archimedean=True
    )


@family("logic", "min(a, t) if a + t > 1, else 0", _R_SETS)
def nilpotent_minimum() -> Definition:
    return tnorm(lambda a, t: minimum(a, t) if a + t > 1 else ZERO, lambda a, s: maximum(1 - a, s))


@family("logic", "min(a, t) if a = 1 or t = 1, else 0; not adjoint to its residuum", _R_SETS)
def drastic() -> Definition:
    def conjunction(a: Value, t: Value) -> Value:
        if a == 1:
            return t
        return a if t == 1 else ZERO

    def residuum(a: Value, s: Value) -> Value:
        return s if a == 1 else ONE

    return residuated_pair(conjunction, residuum, neutral=ONE, tnorm=True)


@family(
    "logic",
    "a t / (gamma + (1 - gamma)(a + t - a t)); gamma = 1 is product, inf is drastic",
    _R_SETS,
    number("gamma", "[0, inf]"),
    examples=["0", "1/2", "3", "inf"],
    extremes=["1e-9", "1e9"],
)
def hamacher(gamma: Value) -> Definition:
    if gamma == inf:
        return drastic()

    # Both are written as sums of terms of one sign, which floats evaluate accurately.
    def conjunction(a: Value, t: Value) -> Value:
        return ZERO if a == 0 else a * t / (a + (1 - a) * t + gamma * (1 - a) * (1 - t))

    def below(a: Value, s: Value) -> Value:
        above = s * (a + gamma * (1 - a))
        return above / (above + (a - s))

    return tnorm(conjunction, below, archimedean=True)


@family("logic", "a t / (1 + (1 - a)(1 - t)), which is hamacher(gamma=2)", "the Einstein product")
def einstein() -> Definition:
    return hamacher(Fraction(2))


@family(
    "logic",
    "max(0, 1 - ((1 - a)^p + (1 - t)^p)^(1/p))" + _LIMITS,
    "Maragos, Tzouvaras and Stamou 3",
    _EXPONENT,
    examples=["1/2", "3/2", "2", "3", "inf"],
    extremes=["1/100", "200"],
)
def yager(p: Value) -> Definition:
    if p == 0 or p == inf:
        return drastic() if p == 0 else godel()
    return generated_tnorm(lambda x: power(1 - x, p), lambda y: 1 - power(y, 1 / p), ONE)


@family(
    "logic",
    "log_base(1 + (base^a - 1)(base^t - 1) / (base - 1)); "
    "base = 0 is godel, 1 is product, inf is lukasiewicz",
    _R_SETS,
    number("base", "[0, inf]"),
    examples=["1/2", "1", "2", "10"],
    extremes=["1e-6", "1.000001", "1e9"],
)
def frank(base: Value) -> Definition:
    for limit, definition in ((0, godel), (1, product), (inf, lukasiewicz)):
        if base == limit:
            return definition()
    return generated_tnorm(
        lambda x: -log((power(base, x) - 1) / (base - 1)),
        lambda y: log(1 + (base - 1) * exp(-y)) / log(base),
    )


@family(
    "logic",
    "max(0, a^p + t^p - 1)^(1/p); p = -inf is godel, 0 is product, inf is drastic",
    _R_SETS,
    number("p", "[-inf, inf]", exponent=True),
    examples=["-2", "-1/2", "1/2", "2"],
    extremes=["-200", "1/1000", "200"],
)
def schweizer_sklar(p: Value) -> Definition:
    for limit, definition in ((-inf, godel), (0, product), (inf, drastic)):
        if p == limit:
            return definition()
    if p < 0:
        return generated_tnorm(lambda x: power(x, p) - 1, lambda y: power(1 + y, 1 / p))
    return generated_tnorm(lambda x: 1 - power(x, p), lambda y: power(1 - y, 1 / p), ONE)


@family(
    "logic",
    "1 / (1 + ((1/a - 1)^p + (1/t - 1)^p)^(1/p))" + _LIMITS,
    _R_SETS,
    _EXPONENT,
    examples=["1/2", "1", "2"],
    extremes=["1/100", "200"],
)
def dombi(p: Value) -> Definition:
    if p == 0 or p == inf:
        return drastic() if p == 0 else godel()
    return generated_tnorm(lambda x: power(1 / x - 1, p), lambda y: 1 / (1 + power(y, 1 / p)))


@family(
    "logic",
    "exp(-((-ln a)^p + (-ln t)^p)^(1/p))" + _LIMITS,
    _R_SETS,
    _EXPONENT,
    examples=["1/2", "2"],
    extremes=["1/100", "200"],
)
def aczel_alsina(p: Value) -> Definition:
    if p == 0 or p == inf:
        return drastic() if p == 0 else godel()
    return generated_tnorm(lambda x: power(-log(x), p), lambda y: exp(-power(y, 1 / p)))


@family(
    "logic",
    "max(0, (a + t - 1 + p a t) / (1 + p)); p = -1 is drastic, inf is product",
    _R_SETS,
    number("p", "[-1, inf]"),
    examples=["-1/2", "1", "5"],
    extremes=["-0.999999", "1e9"],
)
def sugeno_weber(p: Value) -> Definition:
    if p == -1 or p == inf:
        return drastic() if p == -1 else product()
    return tnorm(
        lambda a, t: maximum(ZERO, (a + t - 1 + p * a * t) / (1 + p)),
        lambda a, s: (1 - a + (1 + p) * s) / (1 + p * a),
        archimedean=True,
    )


@family(
    "logic",
    "max(0, (1 + p)(a + t - 1) - p a t); p = -1 is product, inf is drastic",
    _R_SETS,
    number("p", "[-1, inf]"),
    examples=["-1/2", "2"],
    extremes=["1e9"],
)
def yu(p: Value) -> Definition:
    if p == inf:
        return drastic()
    return tnorm(
        lambda a, t: maximum(ZERO, a * t - (1 + p) * (1 - a) * (1 - t)),
        lambda a, s: (s + (1 + p) * (1 - a)) / (a + (1 + p) * (1 - a)),
        archimedean=True,
    )


@family(
    "logic",
    "a t / max(a, t, alpha); alpha = 0 is godel, 1 is product",
    _R_SETS,
    number("alpha", "[0, 1]"),
    examples=["1/2", "4/5"],
)
def dubois_prade(alpha: Value) -> Definition:
    return tnorm(
        lambda a, t: a * t / alpha if a < alpha and t < alpha else minimum(a, t),
        lambda a, s: alpha * s / a if a < alpha else s,
    )


@family(
    "logic",
    "max(0, a + t - p) if a, t <= p, else min(a, t); p = 0 is godel, 1 is lukasiewicz",
    "Mayor and Torrens's family",
    number("p", "[0, 1]"),
    examples=["1/2", "3/4"],
)
def mayor_torrens(p: Value) -> Definition:
    return tnorm(
        lambda a, t: maximum(ZERO, a + t - p) if a <= p and t <= p else minimum(a, t),
        lambda a, s: p - a + s if a <= p else s,
    )
