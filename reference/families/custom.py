"""Users' own logics: from Python functions, from a generator, or from a table."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from typing import Any, Literal, TypeAlias

from fuzzymorph.reference.annotations import ArrayLike
from fuzzymorph.reference.callables.checking import is_close
from fuzzymorph.reference.callables.function import UserFunction
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.families.curves import GRID, Curve
from fuzzymorph.reference.families.tables import levels_of
from fuzzymorph.reference.formulas.functions import ONE, ZERO, Value, maximum, minimum
from fuzzymorph.reference.formulas.solving import inverse_of, residuum_of
from fuzzymorph.reference.formulas.tracing import require
from fuzzymorph.reference.logics.building import Resolved, build, register_custom
from fuzzymorph.reference.logics.catalogue import find
from fuzzymorph.reference.logics.definition import (
    Definition,
    generated_tnorm,
    generated_uninorm,
    negated_connective,
    standard_negation,
)
from fuzzymorph.reference.logics.logic import Logic, UsersOwn
from fuzzymorph.reference.logics.names import NameCall, parse
from fuzzymorph.reference.reals import Real
from fuzzymorph.reference.reals.constants import ROUNDING

UnaryFunction: TypeAlias = Callable[[Any], Any]
BinaryFunction: TypeAlias = Callable[[Any, Any], Any]

_PROBES = (ZERO, Fraction(2, 7), Fraction(9, 11), ONE)


def _checked_name(name: str, kind: str) -> str:
    node = parse(name) if isinstance(name, str) else None
    if not isinstance(node, NameCall) or node != NameCall(node.name):
        raise InputError(f"{shorten(name)} cannot be a name: use letters, digits and underscores")
    if find(kind, node.name) or (kind == "logic" and find("implication", node.name)):
        raise InputError(f"{node.name} is a built-in name: choose another")
    return node.name


def _in_unit_interval(function: UserFunction) -> Callable[..., Value]:
    def checked(*point: Value) -> Value:
        result = function(*point)
        # Rounding may carry a result just past an end, which is no fault of the function.
        slack = ROUNDING if function.is_approximate else ZERO
        if not isinstance(result, Fraction | Real):
            require("le", -slack, result)
            require("le", result, 1 + slack)
        elif not -slack <= result <= 1 + slack:
            raise ArithmeticError(f"the result {shorten(result)} is outside [0, 1]")
        return minimum(ONE, maximum(ZERO, result)) if slack else result

    # Calling it now reports a mistake, such as a wrong number of arguments, where it was made.
    names = function.grades
    if all(_value_or_none(checked, *x) is None for x in product(_PROBES, repeat=len(names))):
        try:
            checked(*[_PROBES[1]] * len(names))
        except ArithmeticError as error:
            reason = function.error_at(*[_PROBES[1]] * len(names)) or error
            raise InputError(
                f"the {function.what}({', '.join(names)}) has no values: {reason}"
            ) from error
    return checked


def _value_or_none(function: Callable[..., Value], *point: Value) -> Value:
    try:
        return function(*point)
    except ArithmeticError:
        return None


def _is_about(value: Value, expected: Value, *functions: UserFunction) -> bool:
    """Whether they are equal, as far as these functions' rounding lets one tell."""
    if value is not None and any(function.is_approximate for function in functions):
        return is_close(float(expected), value)
    return bool(value == expected)


def _registered(
    name: str, definition: Definition, construction: str, functions: Iterable[UserFunction]
) -> Logic:
    made = Logic(name, definition, construction, users_own=(UsersOwn(tuple(functions)),))
    register_custom("logic", name, Resolved(NameCall(name), made, (made,), made.users_own))
    return made


def custom_logic(
    name: str,
    conjunction: BinaryFunction | None = None,
    implication: BinaryFunction | None = None,
    negation: UnaryFunction | None = None,
) -> Logic:
    """A logic from Python functions, known by `name` from then on in this process.

    The functions take and return memberships. Write them as you would for floats, with `math` or
    numpy if you like. Each is traced into an exact formula; the logic's `notes` say how its floats
    were read, or which line could not be traced.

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
    given = [
        UserFunction(function, what, *variables)
        for what, function, variables in (
            ("conjunction", conjunction, "at"),
            ("implication", implication, "at"),
            ("negation", negation, "t"),
        )
        if function is not None
    ]
    exact = {function.what: _in_unit_interval(function) for function in given}
    negate = exact.get("negation", standard_negation)
    if conjunction is None and implication is None:
        raise InputError("a logic needs a conjunction or an implication")
    conjoin = exact.get("conjunction") or negated_connective(exact["implication"], negate)
    residuum = residuum_of(conjoin, monotone=False)
    definition = Definition(conjoin, exact.get("implication", residuum), negate, residuum)
    return _registered(name, definition, "custom", given)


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
    given = [forward := UserFunction(generator, "generator", "t")]
    if inverse is not None:
        given.append(UserFunction(inverse, "inverse", "t", unbounded=True))
    backward = inverse_of(forward, rising) if inverse is None else given[1]
    at_zero, *inside, at_one = (_value_or_none(forward, x) for x in GRID)
    if any(value is None for value in inside):
        raise InputError("the generator must be finite inside (0, 1)")
    finite = [value for value in (at_zero, *inside, at_one) if value is not None]
    turns = any((x > y) == rising and not is_close(x, y) for x, y in pairwise(forward.samples()))
    if turns or not all(x < y if rising else x > y for x, y in pairwise(finite)):
        raise InputError(f"a {kind}'s generator must {'rise' if rising else 'fall'} strictly")
    if rising and len(finite) > len(inside):
        raise InputError("a uninorm's generator must be infinite at 0 and 1")
    if not rising and not _is_about(at_one, ZERO, forward):
        raise InputError("a tnorm's generator must be 0 at 1")
    for x, y in list(zip(GRID[1:], inside, strict=False))[::5]:
        if not _is_about(_value_or_none(backward, y), x, *given):
            raise InputError(f"the inverse does not undo the generator at {x}")
    made = (
        generated_uninorm(forward, backward)
        if rising
        else generated_tnorm(forward, backward, at_zero)
    )
    # The generator was only sampled, so nothing that rests on its monotonicity is known.
    return _registered(name, replace(made, monotone=False, tnorm=False), "generated", given)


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
    given = UserFunction(function, "curve", "t")
    curve = Curve(_in_unit_interval(given), approximate=given.is_approximate)
    register_custom("curve", name, Resolved(NameCall(name), curve, (), (UsersOwn((given,)),)))
