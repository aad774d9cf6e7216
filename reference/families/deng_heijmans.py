"""The adjoint pairs of Deng and Heijmans that are not t-norms."""

from fuzzymorph.reference.families import implications
from fuzzymorph.reference.formulas.functions import (
    HALF,
    ONE,
    PI,
    ZERO,
    Value,
    atan,
    exp,
    log,
    maximum,
    minimum,
    tan,
)
from fuzzymorph.reference.logics.catalogue import Parameter, family, number
from fuzzymorph.reference.logics.definition import (
    Definition,
    Generator,
    generated_uninorm,
    residuated_pair,
)

_SOURCE = "Deng and Heijmans"


@family("logic", "t if a + t > 1, else 0; I = max(1 - a, s)", f"{_SOURCE} 4.1")
def kleene_dienes() -> Definition:
    return residuated_pair(
        lambda a, t: t if a + t > 1 else ZERO, implications.kleene_dienes().function
    )


@family("logic", "(a + t - 1)/a if a + t > 1, else 0; I = 1 - a + a s", f"{_SOURCE} 4.1")
def reichenbach() -> Definition:
    return residuated_pair(
        lambda a, t: (a + t - 1) / a if a + t > 1 else ZERO, implications.reichenbach().function
    )


@family(
    "logic",
    "0 if a = 0; else t / (r + (1 - r)(a + t - a t)) for r > 1, and "
    "((1 - r) a t + r t) / (r + (1 - r)(1 - t + a t)) for r <= 1. Not the Hamacher t-norm",
    f"{_SOURCE} 4.1",
    number("r", "[0, inf)"),
    examples=["0", "1/2", "2"],
    extremes=["1e9"],
)
def deng_heijmans_hamacher(r: Value) -> Definition:
    # Both printed formulas scale the odds x / (1 - x) by a + r (1 - a), one up and one down.
    def odds_divided(a: Value, x: Value) -> Value:
        return x / (x + (a + r * (1 - a)) * (1 - x))

    def odds_multiplied(a: Value, x: Value) -> Value:
        scaled = (a + r * (1 - a)) * x
        return scaled / (scaled + (1 - x))

    lower, upper = (odds_divided, odds_multiplied) if r > 1 else (odds_multiplied, odds_divided)
    return residuated_pair(
        lambda a, t: ZERO if a == 0 else lower(a, t), lambda a, s: ONE if a == 0 else upper(a, s)
    )


@family(
    "logic",
    "0 if t = 0, else min(1, a + t); I = 1 if s = 1, else max(0, s - a). "
    "Adjoint, but C(0, 1) = 1: weights are heights",
    f"{_SOURCE} 5.5",
)
def truncated() -> Definition:
    return residuated_pair(
        lambda a, t: ZERO if t == 0 else minimum(ONE, a + t),
        lambda a, s: ONE if s == 1 else maximum(ZERO, s - a),
        ignores_zero=False,
    )


@family("theta", "1/2 + atan(x)/pi", f"{_SOURCE} 5.4")
def arctan() -> Generator:
    return Generator("uninorm", lambda u: tan(PI * (u - HALF)), lambda x: HALF + atan(x) / PI)


@family("theta", "1 / (1 + exp(-x))", "the same pair as uninorm_logit")
def logistic() -> Generator:
    return Generator("uninorm", lambda u: log(u / (1 - u)), lambda x: 1 / (1 + exp(-x)))


@family("theta", "1/2 + x / (2 + 2|x|)", "keeps rationals rational")
def softsign() -> Generator:
    return Generator(
        "uninorm",
        lambda u: (u - HALF) / (u if u < HALF else 1 - u),
        lambda x: HALF / (1 - x) if x < 0 else 1 - HALF / (1 + x),
    )


@family(
    "logic",
    "theta(theta^-1(a) + theta^-1(t)), with -inf + inf = -inf",
    f"{_SOURCE} 5.4",
    Parameter("theta", "theta", default="arctan"),
    examples=["", "softsign"],
)
def additive(theta: Generator) -> Definition:
    return generated_uninorm(theta.forward, theta.inverse)
