"""Users' own logics: from Python functions, from a generator, or from a table."""

import math
import uuid
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from typing import Any, Literal

from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.families.curves import GRID, Curve
from fuzzymorph.reference.families.tables import levels_of
from fuzzymorph.reference.formulas.formula import (
    Formula,
    NeedsFloat,
    Symbolic,
    Untraceable,
    require,
    trace_or_raise,
)
from fuzzymorph.reference.formulas.functions import ONE, ZERO, Binary, Unary, Value, evaluate
from fuzzymorph.reference.formulas.solving import inverse_of, residuum_of
from fuzzymorph.reference.logics.building import Built, build, remember
from fuzzymorph.reference.logics.catalogue import find
from fuzzymorph.reference.logics.definition import (
    Definition,
    generated_tnorm,
    generated_uninorm,
    negated_connective,
    standard_negation,
)
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.logics.names import Call, parse
from fuzzymorph.reference.reals import Real
from fuzzymorph.reference.reals.values import exact

_USE_EXACT = "use fuzzymorph.reference's sqrt, exp, log and power, which are exact"
_PROBES = (ZERO, Fraction(2, 7), Fraction(9, 11), ONE)


def _own_name(name: str, kind: str) -> str:
    term = parse(name) if isinstance(name, str) else None
    if not isinstance(term, Call) or term != Call(term.name):
        raise InputError(f"{shorten(name)} cannot be a name: use letters, digits and underscores")
    if find(kind, term.name) or (kind == "logic" and find("implication", term.name)):
        raise InputError(f"{term.name} is a built-in name: choose another")
    return term.name


def _guarded(function: Callable[..., Any]) -> Callable[..., Value]:
    """Every way in which a user's function has no value becomes an ArithmeticError."""

    def call(*arguments: Value) -> Value:
        try:
            result = function(*arguments)
        except (ArithmeticError, Untraceable):
            raise
        except Exception as error:
            traced = any(isinstance(argument, Symbolic) for argument in arguments)
            if traced and isinstance(error, TypeError | AttributeError):
                raise Untraceable from error
            raise ArithmeticError(f"{type(error).__name__}: {error}") from error
        if isinstance(result, float) and not math.isfinite(result):
            raise ArithmeticError(f"the result is {result}")
        return result

    return call


def _agrees(formula: Formula, function: Callable[..., Value], names: tuple[str, ...]) -> bool:
    """False if the function treats symbolic values differently, as one that tests types does."""
    for point in product(_PROBES, repeat=len(names)):
        try:
            direct = float(function(*point))
        except (ArithmeticError, TypeError):
            continue
        try:
            traced = float(evaluate(formula, dict(zip(names, point, strict=True))))
        except ArithmeticError:
            return False
        if not math.isclose(direct, traced, rel_tol=1e-6, abs_tol=1e-6):
            return False
    return True


def _exactly(function: Any, what: str, *names: str) -> Callable[..., Value]:
    """The function evaluated through its formula, so that `0.5 * a` and `a ** 0.5` are exact."""
    if not callable(function):
        raise InputError(f"the {what} must be a function, not {shorten(function)}")
    guarded = _guarded(function)
    try:
        formula = trace_or_raise(guarded, *names)
        if _agrees(formula, guarded, names):
            return lambda *point: evaluate(formula, dict(zip(names, point, strict=True)))
    except NeedsFloat:
        raise InputError(f"the {what} turns its argument into a float: {_USE_EXACT}") from None
    except Untraceable:
        pass

    def directly(*point: Value) -> Value:
        if any(isinstance(value, Symbolic) for value in point):
            raise Untraceable
        result = guarded(*point)
        if isinstance(result, float) and result not in (0, 1):
            raise InputError(
                f"the {what} gives the float {result}: use Fractions, and {_USE_EXACT}"
            )
        return exact(result, f"the {what}'s result")

    return directly


def _in_unit_interval(function: Any, what: str, *names: str) -> Callable[..., Value]:
    inner = _exactly(function, what, *names)

    def checked(*point: Value) -> Value:
        result = inner(*point)
        if not isinstance(result, Fraction | Real):
            require("le", 0, result)
            require("le", result, 1)
        elif not 0 <= result <= 1:
            raise ArithmeticError(f"the result {shorten(result)} is outside [0, 1]")
        return result

    # Finds a wrong number of arguments, and the like, at once.
    probed = [_value_or_none(checked, *point) for point in product(_PROBES, repeat=len(names))]
    if all(value is None for value in probed):
        try:
            checked(*[_PROBES[1]] * len(names))
        except ArithmeticError as error:
            raise InputError(f"the {what}({', '.join(names)}) has no values: {error}") from error
    return checked


def _value_or_none(function: Callable[..., Value], *point: Value) -> Value:
    try:
        return function(*point)
    except ArithmeticError:
        return None


def _registered(name: str, definition: Definition, construction: str) -> Logic:
    made = Logic(name, definition, construction, users_own=(uuid.uuid4(),))
    remember("logic", name, Built(Call(name), made, (made,), made.users_own))
    return made


def custom_logic(
    name: str,
    conjunction: Binary | None = None,
    implication: Binary | None = None,
    negation: Unary | None = None,
) -> Logic:
    """A logic from Python functions of memberships, known by `name` from then on.

    Without an implication it gets the residuum; without a conjunction, N(I(a, N(t))).
    """
    name = _own_name(name, "logic")
    negate = standard_negation if negation is None else _in_unit_interval(negation, "negation", "t")
    if implication is not None:
        implication = _in_unit_interval(implication, "implication", "a", "t")
    if conjunction is not None:
        conjunction = _in_unit_interval(conjunction, "conjunction", "a", "t")
    elif implication is not None:
        conjunction = negated_connective(implication, negate)
    else:
        raise InputError("a logic needs a conjunction or an implication")
    residuum = residuum_of(conjunction, monotone=False)
    definition = Definition(conjunction, implication or residuum, negate, residuum)
    return _registered(name, definition, "custom")


def generated_logic(
    name: str,
    generator: Unary,
    inverse: Unary | None = None,
    kind: Literal["tnorm", "uninorm"] = "tnorm",
) -> Logic:
    """The t-norm or conjunctive uninorm of an additive generator, with its residuum.

    A t-norm's generator falls to 0 at 1. A uninorm's rises from minus to plus infinity.
    """
    name = _own_name(name, "logic")
    if kind not in ("tnorm", "uninorm"):
        raise unknown_name("kind", kind, ["tnorm", "uninorm"])
    rising = kind == "uninorm"
    forward = _exactly(generator, "generator", "t")
    backward = inverse_of(forward, rising) if inverse is None else _exactly(inverse, "inverse", "t")
    at_zero, *inside, at_one = (_value_or_none(forward, x) for x in GRID)
    if any(value is None for value in inside):
        raise InputError("the generator must be finite inside (0, 1)")
    finite = [value for value in (at_zero, *inside, at_one) if value is not None]
    if not all(x < y if rising else x > y for x, y in pairwise(finite)):
        raise InputError(f"a {kind}'s generator must {'rise' if rising else 'fall'} strictly")
    if rising and len(finite) > len(inside):
        raise InputError("a uninorm's generator must be infinite at 0 and 1")
    if not rising and at_one != 0:
        raise InputError("a tnorm's generator must be 0 at 1")
    for x, y in list(zip(GRID[1:], inside, strict=False))[::5]:
        if _value_or_none(backward, y) != x:
            raise InputError(f"the inverse does not undo the generator at {x}")
    made = (
        generated_uninorm(forward, backward)
        if rising
        else generated_tnorm(forward, backward, at_zero)
    )
    # The generator was only sampled, so nothing that rests on its monotonicity is known.
    return _registered(name, replace(made, monotone=False, tnorm=False), "generated")


def table_logic(conjunction: Any, implication: Any = None) -> Logic:
    """A logic from square tables of levels 0..top, with row a and column t."""
    given = {"conjunction": conjunction, "implication": implication}
    keywords = tuple(
        (what, tuple(tuple(map(Fraction, row)) for row in levels_of(rows, what)))
        for what, rows in given.items()
        if rows is not None
    )
    made: Logic = build("logic", Call("table", (), keywords)).value
    return made


def custom_curve(name: str, function: Unary) -> None:
    """Name a function on [0, 1], for use as a negation, sigma, lambda or g in a logic's name."""
    name = _own_name(name, "curve")
    curve = Curve(_in_unit_interval(function, "curve", "t"))
    remember("curve", name, Built(Call(name), curve, (), (uuid.uuid4(),)))
