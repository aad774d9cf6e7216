"""A Python subject's functions and declarations, as plain data."""

import inspect
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

_DECLARED = (
    "logics",
    "dtypes",
    "additive_dtypes",
    "ndims",
    "borders",
    "flat_only",
    "exact_floats",
    "options",
)


def inspect_subject(target: Any, names: "list[str]") -> "dict[str, Any]":
    """The parameters of the functions with these names, the declarations, and other functions."""
    functions = {name: getattr(target, name, None) for name in names}
    return {
        "parameters": {name: _parameters(f) for name, f in functions.items() if callable(f)},
        "declared": {key: _plain(declaration(target, key)) for key in _DECLARED},
        "others": [name for name in _own_functions(target) if name not in names],
    }


def declaration(target: Any, key: str) -> Any:
    """What the subject declares under this name, or None. A submodule declares nothing."""
    value = getattr(target, key, None)
    return None if inspect.ismodule(value) else value


def signature_of(function: Any) -> "inspect.Signature | None":
    """A function's signature. A compiled one may have none."""
    try:
        return inspect.signature(function)
    except (TypeError, ValueError):
        return None


def _parameters(function: Any) -> "list[tuple[str, str, bool]] | None":
    """Each parameter's name and kind, and whether it has a default."""
    signature = signature_of(function)
    if signature is None:
        return None
    return [(p.name, p.kind.name, p.default is not p.empty) for p in signature.parameters.values()]


def _own_functions(target: Any) -> "list[str]":
    """The public functions that the subject defines, and does not merely import."""
    is_module = inspect.ismodule(target)
    holder = target if is_module else type(target)
    home = (target.__name__ if is_module else holder.__module__).partition(".")[0]
    return [
        name
        for name, member in inspect.getmembers(holder, inspect.isfunction)
        if not name.startswith("_")
        and home != "fuzzymorph"
        and str(member.__module__).partition(".")[0] == home
    ]


def _plain(value: Any) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    if value is None or type(value) in (bool, int, str):
        return value
    if isinstance(value, str):  # a subclass, which the judge could not unpickle
        return "".join(value)
    if isinstance(value, int):
        return int(value)
    if isinstance(value, type):
        return value.__name__
    if isinstance(value, (set, frozenset)):
        return sorted(map(_plain, value), key=str)
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, Iterable) else str(value)
