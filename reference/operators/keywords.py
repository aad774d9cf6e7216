"""Refusing a keyword that an operator lacks, with the one that other libraries' users mean."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, TypeVar, cast

from fuzzymorph.reference.docstrings import argument_names
from fuzzymorph.reference.errors import InputError, shorten, unknown_name

_Function = TypeVar("_Function", bound=Callable[..., object])

# Our keywords, with their names in scipy, scikit-image and OpenCV.
_SYNONYMS = {
    "element": ("structure", "footprint", "selem", "kernel"),
    "heights": ("structure", "element"),
    "hit": ("structure1", "element"),
    "miss": ("structure2",),
    "image": ("input", "src"),
    "marker": ("seed", "image"),
    "border": ("mode", "borderType"),
    "cval": ("border_value", "borderValue"),
    "origin": ("anchor", "offset"),
    "out": ("output", "dst"),
    "size": ("iterations",),
    "sizes": ("iterations",),
}
_RECONSTRUCTIONS = (
    "call reconstruction to reconstruct by dilation, and reconstruction_by_erosion by erosion"
)


class UnknownKeyword(InputError, TypeError):
    """It is also a TypeError, which is what Python raises for such a call."""


def _refusal(operator: str, keyword: str, known: Sequence[str]) -> UnknownKeyword:
    meant = [name for name in known if keyword in _SYNONYMS.get(name, ())]
    if keyword == "method" and operator.startswith("reconstruction"):
        remedy = _RECONSTRUCTIONS
    elif meant:
        remedy = f"use {meant[0]!r}"
    else:
        remedy = str(unknown_name("keyword", keyword, known)).rpartition(": ")[2]
    return UnknownKeyword(f"{operator} takes no keyword {shorten(keyword)}: {remedy}")


def checks_keywords(function: _Function) -> _Function:
    """Make the operator refuse any keyword that its signature does not name."""
    names = argument_names(function)
    known = frozenset(names)

    @wraps(function)
    def checked(*arguments: Any, **keywords: Any) -> object:
        if keywords and not known.issuperset(keywords):
            unknown = next(keyword for keyword in keywords if keyword not in known)
            raise _refusal(function.__name__, unknown, names)
        return function(*arguments, **keywords)

    return cast(_Function, checked)


def operator_decorator(fill: Callable[[Any], Any]) -> Callable[[_Function], _Function]:
    """A decorator that fills an operator's docstring, and refuses the keywords not listed there."""
    return lambda function: checks_keywords(fill(function))
