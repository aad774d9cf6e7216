"""Implications on their own: Burillo, Frago and Fuentes's 18, and the usual constructions."""

from collections.abc import Callable

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families import tnorms
from fuzzymorph.reference.families.curves import Curve
from fuzzymorph.reference.formulas.functions import (
    ONE,
    ZERO,
    Binary,
    Value,
    maximum,
    minimum,
    power,
)
from fuzzymorph.reference.logics.catalogue import Parameter, family
from fuzzymorph.reference.logics.definition import Implication, negated_connective
from fuzzymorph.reference.logics.logic import Logic

_Factory = Callable[[], Implication]
_BURILLO = "Burillo, Frago and Fuentes"
_NEGATION = Parameter("negation", "curve", default="standard")


def _row(row: int, formula: str, *aliases: str) -> Callable[[_Factory], _Factory]:
    return family("implication", formula, f"{_BURILLO}, annexe A, row {row}", aliases=aliases)


def _with_contrapositive(forward: _Factory, backward: _Factory) -> Implication:
    first, second = forward().function, backward().function
    return _non_monotone(lambda a, s: minimum(first(a, s), second(1 - a, 1 - s)))


def _non_monotone(function: Binary) -> Implication:
    return Implication(function, monotone=False, ignores_zero=False)


@_row(1, "max(1 - a, min(a, s))")
def zadeh() -> Implication:
    return Implication(lambda a, s: maximum(1 - a, minimum(a, s)))


@_row(2, "min(1, 1 - a + s)")
def lukasiewicz() -> Implication:
    return Implication(tnorms.lukasiewicz().implication)


@_row(3, "min(a, s)")
def mamdani() -> Implication:
    return Implication(minimum, ignores_zero=False)


@_row(4, "1 if a <= s, else 0", "standard_strict")
def rescher() -> Implication:
    return Implication(lambda a, s: ONE if a <= s else ZERO)


@_row(5, "1 if a <= s, else s", "standard_star")
def godel() -> Implication:
    return Implication(tnorms.godel().implication)


@_row(6, "min(rescher(a, s), godel(1 - a, 1 - s))", "standard_strict_star")
def strict_star() -> Implication:
    return _with_contrapositive(rescher, godel)


@_row(7, "min(godel(a, s), rescher(1 - a, 1 - s))", "standard_star_strict")
def star_strict() -> Implication:
    return _with_contrapositive(godel, rescher)


@_row(8, "min(godel(a, s), godel(1 - a, 1 - s))", "standard_star_star")
def star_star() -> Implication:
    return _with_contrapositive(godel, godel)


@_row(9, "min(rescher(a, s), rescher(1 - a, 1 - s))", "standard_strict_strict")
def strict_strict() -> Implication:
    return _with_contrapositive(rescher, rescher)


@_row(10, "max(1 - a, s)")
def kleene_dienes() -> Implication:
    return Implication(lambda a, s: maximum(1 - a, s))


# The paper calls this one Gaines, a name that others give to row 4. So it is not an alias.
@_row(11, "1 if a <= s, else s/a")
def goguen() -> Implication:
    return Implication(tnorms.product().implication)


@_row(12, "1 if a <= s, else min(s/a, (1 - a)/(1 - s))")
def modified_gaines() -> Implication:
    return Implication(lambda a, s: ONE if a <= s else minimum(s / a, (1 - a) / (1 - s)))


@_row(13, "1 - a + a s", "kleene_dienes_lukasiewicz")
def reichenbach() -> Implication:
    return Implication(lambda a, s: 1 - a + a * s)


@_row(14, "min(max(1 - a, s), max(a, 1 - a), max(s, 1 - s))")
def willmott() -> Implication:
    def implication(a: Value, s: Value) -> Value:
        return minimum(maximum(1 - a, s), minimum(maximum(a, 1 - a), maximum(s, 1 - s)))

    return _non_monotone(implication)


@_row(15, "1 if a < 1 or s = 1, else 0", "standard_sharp")
def sharp() -> Implication:
    return Implication(lambda a, s: ONE if a < 1 or s == 1 else ZERO)


@_row(16, "1 if a <= s, else min(1 - a, s)")
def wu1() -> Implication:
    return Implication(lambda a, s: ONE if a <= s else minimum(1 - a, s))


@_row(17, "0 if a < s, else s")
def wu2() -> Implication:
    return _non_monotone(lambda a, s: ZERO if a < s else s)


@_row(18, "s^a, with 0^0 = 1")
def yager() -> Implication:
    return Implication(lambda a, s: ONE if a == 0 else power(s, a))


@family("implication", "1 if a < 1, else s", "the residuum of drastic")
def weber() -> Implication:
    return Implication(tnorms.drastic().implication)


@family("implication", "1 if a <= s, else max(1 - a, s)", "the residuum of nilpotent_minimum")
def fodor() -> Implication:
    return Implication(tnorms.nilpotent_minimum().implication)


@family("implication", "1 if a = 0 or s = 1, else 0", "below every fuzzy implication")
def least() -> Implication:
    return Implication(lambda a, s: ONE if a == 0 or s == 1 else ZERO)


@family("implication", "0 if a = 1 and s = 0, else 1", "above every fuzzy implication")
def greatest() -> Implication:
    return Implication(lambda a, s: ZERO if a == 1 and s == 0 else ONE)


@family(
    "implication",
    "S(N(a), s), where S is the N-dual of the t-norm",
    f"{_BURILLO} 1",
    Parameter("tnorm", "logic"),
    _NEGATION,
    examples=["einstein"],
)
def s_implication(tnorm: Logic, negation: Curve) -> Implication:
    function = negated_connective(tnorm.definition.conjunction, negation.as_negation())
    return Implication(function, tnorm.monotone and bool(negation.direction), tnorm.ignores_zero)


@family(
    "implication",
    "sup {t : C(a, t) <= s}",
    f"{_BURILLO} 1",
    Parameter("conjunction", "logic"),
    examples=["einstein"],
)
def r_implication(conjunction: Logic) -> Implication:
    # Solving for a supremum of suprema takes time exponential in their depth.
    nested = "residuated(" in conjunction.name or "r_implication(" in conjunction.name
    if nested and conjunction.definition.residuum is None:
        raise InputError("a derived residuum inside another is past the limit of one level")
    return Implication(conjunction.definition.find_residuum(), True, conjunction.ignores_zero)


@family(
    "implication",
    "S(N(a), T(a, s)), where S is the N-dual of the t-norm T",
    f"{_BURILLO} 1",
    Parameter("tnorm", "logic"),
    _NEGATION,
    examples=["product"],
)
def ql_implication(tnorm: Logic, negation: Curve) -> Implication:
    outer, conjunction = s_implication(tnorm, negation), tnorm.definition.conjunction
    return Implication(
        lambda a, s: outer.function(a, conjunction(a, s)), outer.monotone, outer.ignores_zero
    )
