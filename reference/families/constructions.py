"""Logics made from other logics, from an implication, or from a curve."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families import implications
from fuzzymorph.reference.families.curves import Curve
from fuzzymorph.reference.formulas.functions import (
    ONE,
    ZERO,
    Binary,
    Unary,
    Value,
    maximum,
    minimum,
)
from fuzzymorph.reference.logics.catalogue import REGISTRY, Parameter, family
from fuzzymorph.reference.logics.definition import (
    Definition,
    Implication,
    negated_connective,
    tnorm,
)
from fuzzymorph.reference.logics.logic import Logic

_DENG = "Deng and Heijmans"
_FIRST, _SECOND = Parameter("first", "logic"), Parameter("second", "logic")
_LOGIC, _SIGMA = Parameter("logic", "logic"), Parameter("sigma", "curve")
# By default it is the negation of the logic that gives the conjunction.
_NEGATION = Parameter("negation", "curve", optional=True)


def require_tnorm(logic: Logic, construction: str) -> Definition:
    """The definition of a t-norm. A custom logic is accepted unchecked, since laws can test it."""
    if not logic.definition.tnorm and not logic.users_own:
        raise InputError(f"{construction} needs t-norms, and {logic} is not known to be one")
    return logic.definition


def unchecked(definition: Definition) -> Definition:
    """Without the facts that hold only if a user's parts are t-norms."""
    return replace(definition, tnorm=False, monotone=False, neutral=None, residuum=None)


def _made_from(
    conjunction: Binary, implication: Binary, negation: Unary, *parts: Logic | Implication | Curve
) -> Definition:
    """Each construction here keeps monotonicity and the role of zero weights, if its parts do."""
    connectives = [part for part in parts if not isinstance(part, Curve)]
    curves_known = all(part.direction for part in parts if isinstance(part, Curve))
    return Definition(
        conjunction,
        implication,
        negation,
        monotone=curves_known and all(part.monotone for part in connectives),
        ignores_zero=all(part.ignores_zero for part in connectives),
    )


def _negation(given: Curve | None, logic: Logic | None) -> tuple[Unary, Curve]:
    """The negation to use, and a curve that says whether it is known to decrease."""
    if given is not None:
        return given.as_negation(), given
    own = Definition.negation if logic is None else logic.definition.negation
    return own, Curve(own, None if logic is not None and logic.users_own else "down")


@family(
    "logic",
    "max(C1, C2); I = min(I1, I2)",
    f"{_DENG} 4.3",
    _FIRST,
    _SECOND,
    examples=["product, nilpotent_minimum"],
)
def join(first: Logic, second: Logic) -> Definition:
    one, two = first.definition, second.definition
    return _made_from(
        lambda a, t: maximum(one.conjunction(a, t), two.conjunction(a, t)),
        lambda a, s: minimum(one.implication(a, s), two.implication(a, s)),
        one.negation,
        first,
        second,
    )


@family(
    "logic",
    "C2(a, C1(a, t)); I = I1(a, I2(a, s))",
    f"{_DENG} 4.4",
    _FIRST,
    _SECOND,
    examples=["product, lukasiewicz"],
)
def composition(first: Logic, second: Logic) -> Definition:
    one, two = first.definition, second.definition
    return _made_from(
        lambda a, t: two.conjunction(a, one.conjunction(a, t)),
        lambda a, s: one.implication(a, two.implication(a, s)),
        one.negation,
        first,
        second,
    )


@family(
    "logic",
    "C(sigma(a), sigma(t)); I = sigma^-1(I(sigma(a), s))",
    f"{_DENG} 4.5",
    _LOGIC,
    _SIGMA,
    examples=["lukasiewicz, power(2)"],
)
def rescaled(logic: Logic, sigma: Curve) -> Definition:
    inner, (forward, inverse) = logic.definition, sigma.as_scale()
    return _made_from(
        lambda a, t: inner.conjunction(forward(a), forward(t)),
        lambda a, s: inverse(inner.implication(forward(a), s)),
        inner.negation,
        logic,
        sigma,
    )


@family(
    "logic",
    "sigma(C(sigma^-1(a), sigma^-1(t))), and I and N alike",
    f"{_DENG} 4.10",
    _LOGIC,
    _SIGMA,
    examples=["nilpotent_minimum, piecewise([[0, 0], [1/2, 1/4], [1, 1]])"],
)
def conjugate(logic: Logic, sigma: Curve) -> Definition:
    inner, (forward, inverse) = logic.definition, sigma.as_scale()
    made = _made_from(
        lambda a, t: forward(inner.conjunction(inverse(a), inverse(t))),
        lambda a, s: forward(inner.implication(inverse(a), inverse(s))),
        lambda t: forward(inner.negation(inverse(t))),
        logic,
        sigma,
    )
    neutral = None if inner.neutral is None else forward(inner.neutral)
    return replace(made, neutral=neutral, tnorm=inner.tnorm and made.monotone)


@family(
    "logic",
    "N(I(a, N(t))); I = N(C(a, N(s)))",
    f"{_DENG} 6.3",
    _LOGIC,
    _NEGATION,
    examples=["einstein"],
)
def negated(logic: Logic, negation: Curve | None = None) -> Definition:
    inner, (negate, curve) = logic.definition, _negation(negation, logic)
    return _made_from(
        negated_connective(inner.implication, negate),
        negated_connective(inner.conjunction, negate),
        negate,
        logic,
        curve,
    )


@family(
    "logic",
    "the conjunction of one logic with any implication",
    "González, Ruiz and Torrens, definition 7",
    Parameter("conjunction", "logic"),
    Parameter("implication", "implication"),
    _NEGATION,
    examples=["product, godel"],
)
def pair(conjunction: Logic, implication: Implication, negation: Curve | None = None) -> Definition:
    inner = conjunction.definition
    return replace(
        inner,
        implication=implication.function,
        negation=_negation(negation, conjunction)[0],
        monotone=inner.monotone and implication.monotone,
        ignores_zero=inner.ignores_zero and implication.ignores_zero,
        generator=None,
        native_top=None,
    )


@family(
    "logic",
    "give C or I, and the other is N(H(a, N(t))). Dual always, adjoint seldom",
    "Burillo, Frago and Fuentes 1; Maragos, Tzouvaras and Stamou (8)",
    Parameter("conjunction", "logic", optional=True),
    Parameter("implication", "implication", optional=True),
    _NEGATION,
    examples=[
        *(f"conjunction={name}" for name in ("godel", "product", "drastic", "yager(2)")),
        "conjunction=godel, negation=sugeno(1)",
        *(
            f"implication={known.name}({arguments})"
            for known in REGISTRY["implication"].values()
            for arguments in known.examples
        ),
    ],
)
def dual(
    conjunction: Logic | None = None,
    implication: Implication | None = None,
    negation: Curve | None = None,
) -> Definition:
    negate, curve = _negation(negation, conjunction)
    if implication is not None and conjunction is None:
        derived = negated_connective(implication.function, negate)
        return _made_from(derived, implication.function, negate, implication, curve)
    if conjunction is None or implication is not None:
        raise InputError("dual takes either conjunction=... or implication=...; pair takes both")
    function = negated_connective(conjunction.definition.conjunction, negate)
    monotone = conjunction.monotone and bool(curve.direction)
    return pair(conjunction, Implication(function, monotone, conjunction.ignores_zero), negation)


@family(
    "logic",
    "the conjunction of a logic, with I = sup {t : C(a, t) <= s}",
    "Maragos, Tzouvaras and Stamou (6)",
    Parameter("conjunction", "logic"),
    examples=["dual(conjunction=product)"],
)
def residuated(conjunction: Logic) -> Definition:
    return pair(conjunction, implications.r_implication(conjunction))


@family(
    "logic",
    "each t-norm of [[low, high, tnorm], ...] scaled to its square, and min elsewhere",
    "the ordinal sum of t-norms",
    Parameter("summands", "summands"),
    examples=["[[0, 1/2, product], [1/2, 1, lukasiewicz]]", "[[1/4, 3/4, nilpotent_minimum]]"],
)
def ordinal_sum(summands: tuple[tuple[Fraction, Fraction, Logic], ...]) -> Definition:
    if not all(0 <= low < high <= 1 for low, high, _ in summands):
        raise InputError("ordinal_sum: each summand needs 0 <= low < high <= 1")
    if any(left[1] > right[0] for left, right in pairwise(summands)):
        raise InputError("ordinal_sum: the summands' intervals overlap")
    parts = [(low, high, require_tnorm(logic, "ordinal_sum")) for low, high, logic in summands]
    residua = [(low, high, part.find_residuum()) for low, high, part in parts]

    def scaled(connective: Binary, low: Fraction, high: Fraction, a: Value, t: Value) -> Value:
        width = high - low
        return low + width * connective((a - low) / width, (t - low) / width)

    def conjunction(a: Value, t: Value) -> Value:
        for low, high, part in parts:
            if low < a <= high:
                if low < t <= high:
                    return scaled(part.conjunction, low, high, a, t)
                break
        return minimum(a, t)

    def below(a: Value, s: Value) -> Value:
        for low, high, residuum in residua:
            if low < a <= high:
                return scaled(residuum, low, high, a, s) if low <= s else s
        return s

    made = tnorm(conjunction, below)
    return made if all(part.tnorm and part.monotone for *_, part in parts) else unchecked(made)


@family(
    "logic",
    "max(0, 1 - lambda(a) - lambda(t)); I = min(1, lambda(a) + lambda(1 - s))",
    "Htun and Aye, definition 5",
    Parameter("lambda", "curve", default="htun"),
    aliases=["generalized_lukasiewicz", "htun"],
    examples=["", "one_minus_power(2)", "sugeno(1)"],
)
def generalised_lukasiewicz(lambda_: Curve) -> Definition:
    function = lambda_.function
    if function(ZERO) != 1 or function(ONE) != 0:
        raise InputError("generalised_lukasiewicz needs lambda(0) = 1 and lambda(1) = 0")
    return Definition(
        lambda a, t: maximum(ZERO, 1 - function(a) - function(t)),
        lambda a, s: minimum(ONE, function(a) + function(1 - s)),
        monotone=lambda_.direction == "down",
        ignores_zero=True,
    )
