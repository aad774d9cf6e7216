"""`InputError`, the one error for bad input, and helpers that write its messages."""

import difflib
from collections.abc import Iterable
from importlib import import_module
from types import ModuleType


class InputError(ValueError):
    """Input that fuzzymorph cannot accept. The message names the cause.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> try:
    ...     reference.logic("godle")
    ... except reference.InputError as error:
    ...     print(error)
    unknown logic 'godle': did you mean 'godel'?
    """


def shorten(value: object, limit: int = 60) -> str:
    """A value as it can be quoted in a one-line message."""
    try:
        text = repr(value) if isinstance(value, str) else str(value)
    except ValueError:  # Python refuses to print integers of thousands of digits
        return "a very long number"
    return text if len(text) <= limit else text[: limit - 3] + "..."


def unknown_name(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest match if there is one."""
    choices = sorted(known)
    near = difflib.get_close_matches(str(name)[:100], choices, n=1)
    hint = f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(choices)}"
    return InputError(f"unknown {kind} {shorten(name)}: {hint}")


def import_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise InputError(
            f'{module} cannot be imported ({error}): run pip install ".[{extra}]" '
            "in a clone of fuzzymorph"
        ) from error
