"""`InputError`, the one error for bad input, and helpers that write its messages."""

import difflib
import re
from collections.abc import Iterable
from importlib import import_module
from types import ModuleType

# XML forbids most of these, UTF-8 cannot encode the surrogates, and terminals obey the rest.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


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


def escaped(text: str) -> str:
    """Text with each control character spelled out as an escape."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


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
        is_absent = isinstance(error, ModuleNotFoundError)
        raise InputError(
            f"{module} cannot be imported, since it is {'missing' if is_absent else 'broken'}: "
            f'run pip install{"" if is_absent else " --force-reinstall"} ".[{extra}]" '
            "in a clone of fuzzymorph"
        ) from error
