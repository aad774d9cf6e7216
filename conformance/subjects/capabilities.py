"""The operators, logics, dtypes and options that a subject declares, read and checked."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS, OPTIONS, Call, Request
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.operators.arguments import BORDERS

DTYPES = tuple(NATURAL_TOPS)
# These have no top of their own, so only a subject that takes `top` can be given them.
WIDE_DTYPES = ("int8", "int16", "int32", "int64", "uint32", "uint64")

Item = TypeVar("Item")


@dataclass(frozen=True)
class Capabilities:
    """A subject's own account of itself. None means that it names no limit."""

    operators: tuple[str, ...]
    connectives: tuple[str, ...]
    options: Mapping[str, tuple[str, ...]]
    logics: tuple[str, ...] | None
    dtypes: tuple[str, ...] | None
    ndims: tuple[int, ...] | None
    borders: tuple[str, ...] | None
    flat_only: bool | tuple[str, ...]
    layouts: bool

    def takes(self, operator: str, option: str) -> bool:
        """Whether `operator` can be given origin, border, cval, top or out."""
        return option in self.options.get(operator, ())

    def is_flat_only(self, logic: str) -> bool:
        """Whether, under this logic, every weight must be 0 or 1."""
        return self.flat_only if isinstance(self.flat_only, bool) else logic in self.flat_only

    def refusal(self, request: Request) -> str | None:
        """Why a request lies outside the capabilities, or None if it lies within them."""
        if self.logics is not None and request.logic not in self.logics:
            return f"does not claim the logic {request.logic}"
        if isinstance(request, Call):
            return self._operator_refusal(request)
        return None if request.connective in self.connectives else f"has no {request.connective}"

    def _operator_refusal(self, call: Call) -> str | None:
        if call.operator not in self.operators:
            return f"has no {call.operator}"
        if self.dtypes is not None and call.image.dtype.name not in self.dtypes:
            return f"does not claim {call.image.dtype.name}"
        if self.ndims is not None and call.image.ndim not in self.ndims:
            return f"does not claim {call.image.ndim}-D images"
        for option in call.options:
            if not self.takes(call.operator, option):
                return f"takes no {option} argument"
        if self.borders is not None and call.border not in (None, *self.borders):
            return f"does not claim the border {call.border}"
        if call.layout != "c" and not self.layouts:
            return "receives values, not memory layouts"
        if self.is_flat_only(call.logic) and not is_flat(call.element):
            return "claims flat elements only"
        return None


def is_flat(element: Any) -> bool:
    """Whether every weight is 0 or 1."""
    return bool(((element == 0) | (element == 1)).all())


def read_capabilities(description: Mapping[str, Any], *, layouts: bool) -> Capabilities:
    """Check a subject's description of itself."""

    def listed(key: str, read: Callable[[Any], Item]) -> tuple[Item, ...] | None:
        return _items(key, description.get(key), read)

    operators = listed("operators", _one_of("operator", OPERATORS)) or ()
    connectives = listed("connectives", _one_of("connective", CONNECTIVES)) or ()
    if not operators and not connectives:
        raise InputError(f"the subject has none of {', '.join([*OPERATORS, *CONNECTIVES])}")
    options = description.get("options")
    by_operator = options if isinstance(options, dict) else dict.fromkeys(operators, options)
    flat_only = description.get("flat_only")
    capabilities = Capabilities(
        operators=operators,
        connectives=connectives,
        options={
            name: _items("options", by_operator.get(name), _one_of("option", OPTIONS)) or ()
            for name in operators
        },
        logics=listed("logics", _logic),
        dtypes=listed("dtypes", _dtype),
        ndims=listed("ndims", _ndim),
        borders=listed("borders", _one_of("border", BORDERS)),
        flat_only=flat_only
        if isinstance(flat_only, bool)
        else listed("flat_only", _logic) or False,
        layouts=layouts,
    )
    for key in ("logics", "dtypes", "ndims"):
        if getattr(capabilities, key) == ():
            raise InputError(f"the subject's {key} is empty: name some, or leave it out")
    return capabilities


def _items(key: str, value: Any, read: Callable[[Any], Item]) -> tuple[Item, ...] | None:
    if value is None:
        return None
    if not isinstance(value, list):
        raise InputError(f"the subject's {key} must be a list, not {shorten(value)}")
    try:
        return tuple(dict.fromkeys(map(read, value)))
    except InputError as error:
        raise InputError(f"in the subject's {key}: {error}") from error


def _one_of(kind: str, known: Collection[str]) -> Callable[[Any], str]:
    def read(name: Any) -> str:
        if not isinstance(name, str) or name not in known:
            raise unknown_name(kind, name, known)
        return name

    return read


def _logic(name: Any) -> str:
    return str(reference.logic(str(name)))


def _dtype(name: Any) -> str:
    if isinstance(name, str) and name in np.sctypeDict:
        name = np.dtype(name).name
    return _one_of("dtype", DTYPES + WIDE_DTYPES)(name)


def _ndim(value: Any) -> int:
    if type(value) is not int or value < 1:
        raise InputError(f"{shorten(value)} is not a number of dimensions")
    return value
