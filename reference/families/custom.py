"""Users' own logics: from Python functions, from a generator, or from a table."""

from __future__ import annotations

import math
import uuid
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from typing import Any, Literal, TypeAlias

from fuzzymorph.reference.annotations import ArrayLike
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.families.curves import GRID, Curve
from fuzzymorph.reference.families.tables import levels_of
from fuzzymorph.reference.formulas.functions import ONE, ZERO, Value, evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.solving import inverse_of, residuum_of
from fuzzymorph.reference.formulas.tracing import (
    NeedsFloat,
    Symbolic,
    Untraceable,
    require,
    trace_or_raise,
)
from fuzzymorph.reference.logics.building import Resolved, build, register_custom
from fuzzymorph.reference.logics.catalogue import find
from fuzzymorph.reference.logics.definition import (
    Definition,
    generated_tnorm,
    generated_uninorm,
    negated_connective,
    standard_negation,
)
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.logics.names import NameCall, parse
from fuzzymorph.reference.reals import Number, Real
from fuzzymorph.reference.reals.values import exact

UnaryFunction: TypeAlias = Callable[[Number], Number | float]
BinaryFunction: TypeAlias = Callable[[Number, Number], Number | float]

_USE_EXACT = "use fuzzymorph.reference's sqrt, exp, log and power, which are exact"
_PROBES = (ZERO, Fraction(2, 7), Fraction(9, 11), ONE)


def _checked_name(name: str, kind: str) -> str:
    node = parse(name) if isinstance(name, str) else None
    if not isinstance(node, NameCall) or node != NameCall(node.name):
        raise InputError(f"{shorten(name)} cannot be a name: use letters, digits and underscores")
    if find(kind, node.name) or (kind == "logic" and find("implication", node.name)):
        raise InputError(f"{node.name} is a built-in name: choose another")
    return node.name


def _guarded(function: Callable[..., Any]) -> Callable[..., Value]:
    """Wrap a user's function so that any error or non-finite result is an ArithmeticError."""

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

    # Calling it now reports a mistake, such as a wrong number of arguments, where it was made.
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
    register_custom("logic", name, Resolved(NameCall(name), made, (made,), made.users_own))
    return made


def custom_logic(
    name: str,
    conjunction: BinaryFunction | None = None,
    implication: BinaryFunction | None = None,
    negation: UnaryFunction | None = None,
) -> Logic:
    """A logic from Python functions, known by `name` from then on in this process.

    The functions take and return memberships. Write them with arithmetic, comparisons and the exact
    `sqrt`, `exp`, `log` and `power` of `reference`, since those of `math` round.

    Parameters
    ----------
    name : str
        Letters, digits and underscores, and no built-in name. A later definition of the same
        name replaces this one.
    conjunction : callable, optional
        C(a, t), where a is the weight. By default N(I(a, N(t))).
    implication : callable, optional
        I(a, s). By default the residuum of the conjunction. One of the two must be given.
    negation : callable, optional
        N(t). By default 1 - t.

    Returns
    -------
    Logic
        The new logic.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> squared = reference.custom_logic("squared_weight", lambda a, t: a * a * t)
    >>> squared.implication(0.5, 0.125)
    Fraction(1, 2)
    """
    name = _checked_name(name, "logic")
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
    generator: UnaryFunction,
    inverse: UnaryFunction | None = None,
    kind: Literal["tnorm", "uninorm"] = "tnorm",
) -> Logic:
    """The t-norm or conjunctive uninorm of an additive generator, with its residuum.

    Parameters
    ----------
    name : str
        Letters, digits and underscores, and no built-in name. A later definition of the same
        name replaces this one.
    generator : callable
        A function on [0, 1]. A t-norm's falls strictly to 0 at 1. A uninorm's rises strictly
        from minus to plus infinity.
    inverse : callable, optional
        The generator's inverse. By default it is solved for.
    kind : {"tnorm", "uninorm"}, optional
        What the generator generates.

    Returns
    -------
    Logic
        The new logic, known by `name` from then on in this process.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> generated = reference.generated_logic("minus_log", lambda t: -reference.log(t))
    >>> generated.conjunction(0.5, 0.25)
    Fraction(1, 8)
    """
    name = _checked_name(name, "logic")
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


def table_logic(conjunction: ArrayLike, implication: ArrayLike | None = None) -> Logic:
    """A logic from tables on the chain 0..top.

    Parameters
    ----------
    conjunction : array_like
        A square table of levels 0..top, with row a and column t. It has 2 to 256 rows.
    implication : array_like, optional
        A table of the same size. By default the residuum.

    Returns
    -------
    Logic
        The logic, whose name holds the tables.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.table_logic([[0, 0, 0], [0, 0, 1], [0, 1, 2]]).chain_implication(0.5, 0, 2)
    1
    """
    given = {"conjunction": conjunction, "implication": implication}
    keywords = tuple(
        (what, tuple(tuple(map(Fraction, row)) for row in levels_of(rows, what)))
        for what, rows in given.items()
        if rows is not None
    )
    made: Logic = build("logic", NameCall("table", (), keywords)).value
    return made


def custom_curve(name: str, function: UnaryFunction) -> None:
    """Name a function on [0, 1], for use as a negation, sigma, lambda or g in a logic's name.

    Parameters
    ----------
    name : str
        Letters, digits and underscores, and no built-in name. A later definition of the same
        name replaces this one.
    function : callable
        A function from [0, 1] to [0, 1], written like those of `custom_logic`.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.custom_curve("falling_square", lambda t: 1 - t * t)
    >>> reference.logic("generalised_lukasiewicz(falling_square)").conjunction(1, 0.5)
    Fraction(1, 4)
    """
    name = _checked_name(name, "curve")
    curve = Curve(_in_unit_interval(function, "curve", "t"))
    register_custom("curve", name, Resolved(NameCall(name), curve, (), (uuid.uuid4(),)))
