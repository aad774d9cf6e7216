"""The operators, logics, dtypes and options that a subject declares, read and checked."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from fuzzymorph.conformance.subjects.calls import CONNECTIVES, DERIVED, OPERATORS, Call, Request
from fuzzymorph.conformance.subjects.logic_ranges import family_of, members, read_logic
from fuzzymorph.conformance.subjects.signatures import OPTIONS, SIGNATURES
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.operators.arguments import BORDERS

DTYPES = tuple(NATURAL_TOPS)
# These have no top of their own, so only a subject that takes `top` can be given them.
WIDE_DTYPES = ("int8", "int16", "int32", "int64", "uint32", "uint64")
_MOST_DIMENSIONS = 8
ADDITIVE_DTYPES = ("int16", "int32", "int64", "float32", "float64")
_KEYWORDS = {*OPTIONS, *(name for each in SIGNATURES.values() for name in each.defaults)}

Item = TypeVar("Item")


@dataclass(frozen=True)
class Capabilities:
    """A subject's own account of itself. None means that it names no limit.

    `operators` are among the four basic ones, and `derived` are all the others. `families` are
    claimed at every parameter, and `logics` has a few members of each. `not_judged` gives the
    reason for each function that cannot be called.
    """

    operators: tuple[str, ...]
    connectives: tuple[str, ...]
    options: Mapping[str, tuple[str, ...]]
    logics: tuple[str, ...] | None
    dtypes: tuple[str, ...] | None
    ndims: tuple[int, ...] | None
    borders: tuple[str, ...] | None
    flat_only: bool | tuple[str, ...]
    layouts: bool
    derived: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    additive_dtypes: tuple[str, ...] | None = None
    not_judged: Mapping[str, str] = field(default_factory=dict)
    exact_floats: bool = False

    def takes(self, operator: str, option: str) -> bool:
        """Whether `operator` can be given a keyword such as origin, out or size."""
        return option in self.options.get(operator, ())

    def is_flat_only(self, logic: str) -> bool:
        """Whether, under this logic, every weight must be 0 or 1."""
        if isinstance(self.flat_only, bool):
            return self.flat_only
        return logic in self.flat_only or family_of(logic) in self.flat_only

    def claims_logic(self, logic: str) -> bool:
        """Whether the subject names this logic or its family, or names no logics at all."""
        return self.logics is None or logic in self.logics or family_of(logic) in self.families

    def refusal(self, request: Request) -> str | None:
        """Why a request lies outside the capabilities, or None if it lies within them."""
        signature = SIGNATURES.get(request.operator) if isinstance(request, Call) else None
        if (signature is None or signature.has_logic) and not self.claims_logic(request.logic):
            return f"does not claim the logic {request.logic}"
        if isinstance(request, Call):
            return self._operator_refusal(request)
        return None if request.connective in self.connectives else f"has no {request.connective}"

    def _operator_refusal(self, call: Call) -> str | None:
        if call.operator not in self.operators and call.operator not in self.derived:
            return f"has no {call.operator}"
        signature = SIGNATURES[call.operator]
        dtypes = self.additive_dtypes if signature.is_additive else self.dtypes
        if dtypes is not None and call.image.dtype.name not in dtypes:
            return f"does not claim {call.image.dtype.name}"
        if self.ndims is not None and call.image.ndim not in self.ndims:
            return f"does not claim {call.image.ndim}-D images"
        for option in call.options:
            if not self.takes(call.operator, option):
                return f"takes no {option} argument"
        if self.borders is not None and call.border not in (None, *self.borders):
            return f"does not claim the border {call.border}"
        if (call.layout != "c" or call.history) and not self.layouts:
            return "receives values, not memory layouts"
        if signature.has_logic and self.is_flat_only(call.logic):
            further = (call.others[n] for n in call.others if signature.inputs.get(n) == "element")
            if not all(map(is_flat, (call.element, *further))):
                return "claims flat elements only"
        return None


def is_flat(element: Any) -> bool:
    """Whether every weight is 0 or 1."""
    return bool(((element == 0) | (element == 1)).all())


def read_capabilities(description: Mapping[str, Any], *, layouts: bool) -> Capabilities:
    """Check a subject's description of itself."""

    def listed(key: str, read: Callable[[Any], Item]) -> tuple[Item, ...] | None:
        return _items(key, description.get(key), read)

    operators = listed("operators", _one_of("operator", SIGNATURES)) or ()
    connectives = listed("connectives", _one_of("connective", CONNECTIVES)) or ()
    not_judged = description.get("not_judged", {})
    if not operators and not connectives:
        why = "".join(f"; {name} is not judged: {not_judged[name]}" for name in [*not_judged][:3])
        names = ", ".join([*OPERATORS, *CONNECTIVES])
        raise InputError(f"the subject has none of {names} and no derived operator{why}")
    logics, dtypes = listed("logics", read_logic), listed("dtypes", _dtype)
    additive_dtypes = listed("additive_dtypes", _dtype)
    options = description.get("options")
    by_operator = options if isinstance(options, dict) else dict.fromkeys(operators, options)
    flat_only = description.get("flat_only")
    exact_floats = description.get("exact_floats")
    if not isinstance(exact_floats, bool | None):
        raise InputError(
            f"the subject's exact_floats must be true or false, not {shorten(exact_floats)}"
        )
    capabilities = Capabilities(
        operators=tuple(name for name in operators if name in OPERATORS),
        derived=tuple(name for name in operators if name in DERIVED),
        connectives=connectives,
        options={name: _options(name, by_operator.get(name)) for name in operators},
        logics=logics and tuple(dict.fromkeys(each for name in logics for each in members(name))),
        families=tuple(name for name in logics or () if members(name) != [name]),
        dtypes=dtypes,
        additive_dtypes=dtypes if additive_dtypes is None else additive_dtypes,
        not_judged=not_judged,
        ndims=listed("ndims", _ndim),
        borders=listed("borders", _one_of("border", BORDERS)),
        flat_only=flat_only
        if isinstance(flat_only, bool)
        else listed("flat_only", read_logic) or False,
        layouts=layouts,
        exact_floats=bool(exact_floats),
    )
    for key in ("logics", "dtypes", "additive_dtypes", "ndims"):
        if getattr(capabilities, key) == ():
            raise InputError(f"the subject's {key} is empty: name some, or leave it out")
    # The cases are stacked up to the fewest dimensions claimed, and double with each one.
    if capabilities.ndims and min(capabilities.ndims) > _MOST_DIMENSIONS:
        raise InputError(
            f"there are no cases in {min(capabilities.ndims)} dimensions: "
            f"include a number from 1 to {_MOST_DIMENSIONS}"
        )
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


def _options(operator: str, given: Any) -> tuple[str, ...]:
    """Those of the given keywords that mean something to the operator."""
    names = _items("options", given, _one_of("option", _KEYWORDS)) or ()
    return tuple(name for name in names if name in SIGNATURES[operator].defaults)


def _dtype(name: Any) -> str:
    if isinstance(name, str) and name in np.sctypeDict:
        name = np.dtype(name).name
    return _one_of("dtype", DTYPES + WIDE_DTYPES)(name)


def _ndim(value: Any) -> int:
    if type(value) is not int or value < 1:
        raise InputError(f"{shorten(value)} is not a number of dimensions")
    return value
