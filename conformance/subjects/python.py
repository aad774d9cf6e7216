"""Describe and call a Python object's functions, in whichever process holds it."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.calls import (
    CONNECTIVES,
    OPERATORS,
    OPTIONS,
    Array,
    Call,
    ConnectiveCall,
    Malformed,
    Outcome,
    Request,
)
from fuzzymorph.conformance.subjects.layouts import lay_out
from fuzzymorph.conformance.subjects.loading import explain
from fuzzymorph.reference.errors import InputError, shorten

_DECLARED = ("logics", "dtypes", "ndims", "borders", "flat_only")


def describe(target: Any) -> dict[str, Any]:
    """A Python subject's capabilities as plain data, in the form that a command would send."""
    operators = [name for name in OPERATORS if callable(getattr(target, name, None))]
    for name in operators:
        if not _accepts(getattr(target, name), 3):
            raise InputError(f"the subject's {name} must take (image, element, logic)")
    declared = _plain(getattr(target, "options", None))
    return {
        "operators": operators,
        "connectives": [name for name in CONNECTIVES if callable(getattr(target, name, None))],
        "options": declared
        if isinstance(declared, list)
        else {name: _options(getattr(target, name)) for name in operators},
        **{key: _plain(getattr(target, key, None)) for key in _DECLARED},
    }


def perform(target: Any, request: Request) -> Outcome:
    """Run one request on copies of its arrays, and notice if the subject writes to them."""
    if isinstance(request, Call):
        return _apply_operator(getattr(target, request.operator), request)
    function = getattr(target, request.connective)
    return _apply_connective(function, request, getattr(target, "vectorised", False) is True)


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, type):
        return value.__name__
    if isinstance(value, set | frozenset):
        return sorted(map(_plain, value), key=str)
    return [_plain(item) for item in value] if isinstance(value, Iterable) else str(value)


def _signature(function: Callable[..., Any]) -> inspect.Signature | None:
    try:
        return inspect.signature(function)
    except ValueError:  # compiled functions may have none
        return None


def _accepts(function: Callable[..., Any], count: int) -> bool:
    try:
        if signature := _signature(function):
            signature.bind(*range(count))
    except TypeError:
        return False
    return True


def _options(function: Callable[..., Any]) -> list[str]:
    signature = _signature(function)
    return [name for name in OPTIONS if signature and name in signature.parameters]


def _attempt(compute: Callable[[], Array]) -> Outcome:
    try:
        return Outcome("value", compute())
    except NotImplementedError as error:
        return Outcome("unsupported", message=str(error)[:500] or "raised NotImplementedError")
    except Malformed as error:
        return Outcome("malformed", message=str(error))
    except (Exception, SystemExit) as error:
        return Outcome("error", message=f"raised {explain(error)}")


def _apply_operator(function: Callable[..., Any], call: Call) -> Outcome:
    weights = np.asarray(call.element, np.float64)
    image, element = lay_out(call.image, call.layout), lay_out(weights, call.layout)
    options: dict[str, object] = dict(call.options)
    if call.out == "image":
        if not image.flags.writeable:
            raise InputError(f"an image in the layout {call.layout} cannot receive the output")
        options["out"] = image
    elif call.out:
        # An array of zeros would hide code that skips pixels or assumes a cleared output.
        stale = (np.arange(image.size) % 2 == 0).reshape(image.shape)
        options["out"] = stale.astype(call.image.dtype)

    def compute() -> Array:
        result = function(image, element, call.logic, **options)
        return _as_answer(options.get("out", result), call.shape, call.image.dtype)

    outcome = _attempt(compute)
    watched = {"image": (image, call.image), "element": (element, weights)}
    if call.out == "image":
        del watched["image"]
    changed = tuple(name for name, pair in watched.items() if not _same(*pair))
    return replace(outcome, changed=changed) if changed else outcome


def _apply_connective(
    function: Callable[..., Any], call: ConnectiveCall, vectorised: bool
) -> Outcome:
    points = np.asarray(call.arguments, np.float64)
    bound = _with_logic(function, call)
    float64 = np.dtype(np.float64)
    if vectorised:
        columns = points.T.copy()
        outcome = _attempt(lambda: _as_answer(bound(*columns), call.shape, float64))
        return outcome if _same(columns.T, points) else replace(outcome, changed=("arguments",))
    values: list[Any] = []

    def compute() -> Array:
        for point in points.tolist():
            values.append(bound(*point))
        return _as_answer(values, call.shape, float64)

    outcome = _attempt(compute)
    if outcome.status == "error":
        point = ", ".join(map(repr, points[len(values)].tolist()))
        return replace(outcome, message=f"{outcome.message} at ({point})")
    return outcome


def _with_logic(function: Callable[..., Any], call: ConnectiveCall) -> Callable[..., Any]:
    signature = _signature(function)
    if signature and "logic" in signature.parameters:
        return partial(function, logic=call.logic)
    # A further parameter with a default, such as p=2, is the norm's own and not the logic's name.
    if _accepts(function, CONNECTIVES[call.connective]):
        return function
    return lambda *point: function(*point, call.logic)


def _same(given: Array, original: Array) -> bool:
    return bool(np.array_equal(given, original) or np.array_equal(given, original, equal_nan=True))


def _as_answer(result: Any, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Array:
    """A plain, private array in native byte order. A returned array keeps its dtype."""
    if result is None:
        raise Malformed("returned None")
    try:
        array = np.array(result, order="C")
        if array.dtype == object:  # Fractions and other exact numbers
            array = np.array([float(item) for item in array.flat]).reshape(array.shape)
    except (TypeError, ValueError, OverflowError) as error:
        raise Malformed(f"returned {shorten(result)}, which is not an array of numbers") from error
    if array.dtype.kind not in "biuf":
        raise Malformed(f"returned {shorten(result)}, which is not an array of real numbers")
    if not hasattr(result, "dtype") and array.size == 0 == np.prod(shape):
        array = array.reshape(shape)  # nested lists cannot spell the shape (0, 3)
    if array.shape != shape:
        raise Malformed(f"returned the shape {array.shape} in place of {shape}")
    if getattr(result, "dtype", object) == np.dtype(object):
        return narrow(array, dtype)
    return array.astype(array.dtype.newbyteorder("="), copy=False)


def narrow(numbers: Array, dtype: np.dtype[Any]) -> Array:
    """Untyped numbers in the image's dtype. Integers that do not fit it stay as they are."""
    with np.errstate(all="ignore"):
        cast = numbers.astype(dtype.newbyteorder("="))
    return cast if dtype.kind == "f" or np.array_equal(cast, numbers) else numbers
