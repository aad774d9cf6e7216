"""Calling a subject's function on copies of its inputs, and noticing if it writes to them."""

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from fuzzymorph.conformance.standalone import histories
from fuzzymorph.conformance.standalone.arrays import Array, Malformed, as_answer
from fuzzymorph.conformance.standalone.importing import explain
from fuzzymorph.conformance.standalone.inspection import signature_of
from fuzzymorph.conformance.standalone.layouts import lay_out

if TYPE_CHECKING:
    from collections.abc import Callable


def perform(target: Any, request: "dict[str, Any]") -> "dict[str, Any]":
    """The fields of the `Outcome` of a request, which `subjects.python.as_message` made."""
    function = getattr(target, request["function"])
    if "points" in request:
        return _apply_connective(function, request, getattr(target, "vectorised", False) is True)
    return _apply_operator(function, request)


def _attempt(compute: "Callable[[], Array]") -> "dict[str, Any]":
    try:
        return {"status": "value", "value": compute()}
    except NotImplementedError as error:
        message = str(error)[:500] or "raised NotImplementedError"
        return {"status": "unsupported", "message": message}
    except Malformed as error:
        return {"status": "malformed", "message": str(error)}
    except (Exception, SystemExit) as error:
        return {"status": "error", "message": f"raised {explain(error)}"}


def _apply_operator(function: Any, call: "dict[str, Any]") -> "dict[str, Any]":
    originals = {name: value for name, value in call["inputs"] if isinstance(value, np.ndarray)}
    copies = {name: lay_out(array, call["layout"]) for name, array in originals.items()}
    inputs = [copies.get(name, value) for name, value in call["inputs"]]
    image_name, image = call["inputs"][0]
    keywords = dict(call["keywords"])
    if keywords.get("out") == "image":
        keywords["out"] = copies.pop(image_name)
    elif "out" in keywords:
        # An array of zeros would hide code that skips pixels or assumes a cleared output.
        stale = (np.arange(image.size) % 2 == 0).reshape(image.shape)
        keywords["out"] = stale.astype(image.dtype)
    if call["logic_by_keyword"]:
        keywords["logic"] = call["logic"]
    elif call["logic"] is not None:
        inputs.append(call["logic"])

    invoke, results = partial(function, *inputs, **keywords), []

    def compute() -> Array:
        if call["history"]:
            histories.prepare(call["history"], invoke, copies)
        results.append(keywords.get("out", invoke()))
        return as_answer(results[0], call["shape"], image.dtype, call["saturates"])

    outcome = _attempt(compute)
    changed = tuple(name for name, copy in copies.items() if not _same(copy, originals[name]))
    if call["history"] == "kept_result" and outcome["status"] == "value":
        outcome["shared"] = histories.sharing(results[0], invoke, copies)
    return {**outcome, "changed": changed}


def _apply_connective(function: Any, call: "dict[str, Any]", vectorised: bool) -> "dict[str, Any]":
    points = call["points"]
    bound, shape = _with_logic(function, call["logic"], points.shape[1]), points.shape[:1]
    if vectorised:
        columns = points.T.copy()
        outcome = _attempt(lambda: as_answer(bound(*columns), shape, points.dtype))
        return outcome if _same(columns.T, points) else {**outcome, "changed": ("arguments",)}
    values: list[Any] = []

    def compute() -> Array:
        for point in points.tolist():
            values.append(bound(*point))
        return as_answer(values, shape, points.dtype)

    outcome = _attempt(compute)
    if outcome["status"] == "error" and len(values) < len(points):
        outcome["message"] += f" at ({', '.join(map(repr, points[len(values)].tolist()))})"
    return outcome


def _with_logic(function: Any, logic: str, arity: int) -> Any:
    signature = signature_of(function)
    if signature is None:
        return function
    if "logic" in signature.parameters:
        return partial(function, logic=logic)
    # A further parameter with a default, such as p=2, is the norm's own and not the logic's name.
    try:
        signature.bind(*range(arity))
    except TypeError:
        return lambda *point: function(*point, logic)
    return function


def _same(given: Array, original: Array) -> bool:
    if given.shape != original.shape:
        return False
    equal = given == original
    return bool(np.all(equal) or np.all(equal | ((given != given) & (original != original))))
