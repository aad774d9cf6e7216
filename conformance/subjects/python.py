"""What a Python subject's signatures allow, and requests in the form that its process takes."""

import difflib
import inspect
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np

from fuzzymorph.conformance.standalone.histories import HISTORIES
from fuzzymorph.conformance.standalone.layouts import LAYOUTS
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS, Call, Request
from fuzzymorph.conformance.subjects.signatures import OPTIONS, SIGNATURES
from fuzzymorph.reference.errors import InputError, unknown_name

FUNCTIONS = [*SIGNATURES, *CONNECTIVES]

Parameters = list[tuple[str, str, bool]] | None


def describe(inspected: dict[str, Any]) -> dict[str, Any]:
    """A Python subject's capabilities, in the form that a command would send."""
    signatures = {name: _rebuilt(given) for name, given in inspected["parameters"].items()}
    not_judged = {name: why for name, own in signatures.items() if (why := _misfit(name, own))}
    for name in OPERATORS:
        if name in not_judged:
            raise InputError(f"the subject's {name} must take (image, element, logic)")
    fitting = {name: own for name, own in signatures.items() if name not in not_judged}
    operators = {name: own for name, own in fitting.items() if name in SIGNATURES}
    declared: dict[str, Any] = inspected["declared"]
    options = declared["options"]
    if not isinstance(options, list):
        by_name = options if isinstance(options, dict) else {}
        options = {name: by_name.get(name, _named(name, own)) for name, own in operators.items()}
    else:
        options = {name: _declared(name, own, options) for name, own in operators.items()}
    return declared | {
        "operators": list(operators),
        "connectives": [name for name in CONNECTIVES if name in fitting],
        "options": options,
        "not_judged": not_judged | {name: _unknown(name) for name in inspected["others"]},
        "logic_by_keyword": [name for name, own in operators.items() if _is_keyword("logic", own)],
    }


def as_message(request: Request, logic_by_keyword: Collection[str]) -> dict[str, Any]:
    """A request in built-in types and arrays, for `standalone.calling.perform`."""
    if not isinstance(request, Call):
        points = np.asarray(request.arguments, request.dtype)
        return {"function": request.connective, "logic": request.logic, "points": points}
    if request.layout not in LAYOUTS:
        raise unknown_name("layout", request.layout, LAYOUTS)
    if request.out == "image" and request.layout in ("readonly", "broadcast"):
        raise InputError(f"an image in the layout {request.layout} cannot receive the output")
    if request.history not in (None, *HISTORIES):
        raise unknown_name("history", request.history, HISTORIES)
    if request.history and (request.out or request.layout in ("readonly", "broadcast")):
        raise InputError("a history needs arrays that can be edited, and no output array")
    signature = SIGNATURES[request.operator]
    return {
        "function": request.operator,
        "inputs": list(request.inputs.items()),
        "logic": request.logic if signature.has_logic else None,
        "logic_by_keyword": request.operator in logic_by_keyword,
        "keywords": request.options,
        "layout": request.layout,
        "history": request.history,
        "shape": request.shape,
        "saturates": signature.is_additive,
    }


def _rebuilt(parameters: Parameters) -> inspect.Signature | None:
    if parameters is None:
        return None
    new = inspect.Parameter
    return inspect.Signature(
        [
            new(name, getattr(new, kind), default=None if has_default else new.empty)
            for name, kind, has_default in parameters
        ]
    )


def _is_keyword(name: str, signature: inspect.Signature | None) -> bool:
    parameter = signature.parameters.get(name) if signature else None
    return parameter is not None and parameter.kind is parameter.KEYWORD_ONLY


def _binds(signature: inspect.Signature, count: int, keywords: Iterable[str] = ()) -> bool:
    try:
        signature.bind(*range(count), **dict.fromkeys(keywords))
    except TypeError:
        return False
    return True


def _call_shape(name: str, signature: inspect.Signature) -> tuple[list[str], list[str]]:
    """The arguments that every call passes by position, and those that it passes by keyword."""
    expected = SIGNATURES[name]
    keywords = [option for option in expected.own_options if option in signature.parameters]
    if expected.has_logic and _is_keyword("logic", signature):
        return list(expected.inputs), [*keywords, "logic"]
    return expected.leading, keywords


def _misfit(name: str, signature: inspect.Signature | None) -> str | None:
    """Why a function cannot be the operator whose name it bears."""
    if signature is None or name in CONNECTIVES.keys() - {"disjunction"}:
        return None
    if name == "disjunction":
        fits = _binds(signature, 2) or _binds(signature, 3) or _binds(signature, 2, ["logic"])
        return None if fits else "it must take (a, t) or (a, t, logic)"
    positional, keywords = _call_shape(name, signature)
    if _binds(signature, len(positional), keywords) and (
        name in OPERATORS or not _is_a_namesake(signature, positional)
    ):
        return None
    return f"it must take ({', '.join(SIGNATURES[name].leading)})"


def _is_a_namesake(signature: inspect.Signature, positional: list[str]) -> bool:
    """Whether our arguments would land on parameters that are meant for something else.

    A file may import numpy's `gradient` or scikit-image's `reconstruction`, and both would bind.
    """
    parameters = list(signature.parameters.values())
    renamed = False
    for ours, theirs in zip(positional, parameters, strict=False):
        if theirs.kind is theirs.VAR_POSITIONAL:
            return renamed
        if theirs.name != ours and theirs.default is not theirs.empty:
            return True
        renamed |= theirs.name != ours
    return False


def _named(name: str, signature: inspect.Signature | None) -> list[str]:
    """The operator's keywords that the function names among its parameters."""
    if signature is None:
        return []
    taken = list(signature.parameters)[: len(_call_shape(name, signature)[0])]
    return [o for o in SIGNATURES[name].defaults if o in signature.parameters and o not in taken]


def _declared(name: str, signature: inspect.Signature | None, options: list[Any]) -> list[Any]:
    """One list for the whole subject holds for a derived operator only where that can take it."""
    if name in OPERATORS or signature is None:
        return options
    positional, keywords = _call_shape(name, signature)
    own = [option for option in _named(name, signature) if option not in OPTIONS]
    return own + [o for o in options if _binds(signature, len(positional), [*keywords, str(o)])]


def _unknown(name: str) -> str:
    near = difflib.get_close_matches(name, FUNCTIONS, n=1, cutoff=0.7)
    return "no operator has that name" + (f" (is it {near[0]}?)" if near else "")
