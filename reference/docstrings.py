"""Fills shared text into docstrings, so that a common parameter is described once."""

import inspect
import re
import textwrap
from collections.abc import Callable, Mapping
from typing import TypeVar, get_args

_Function = TypeVar("_Function", bound=Callable[..., object])
_PLACEHOLDER = re.compile(r"^%\((\w+)\)s$", re.MULTILINE)


def argument_names(function: Callable[..., object]) -> list[str]:
    """The names that a caller may pass. `**options: Unpack[Options]` stands for its keys."""
    names: list[str] = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind is parameter.VAR_KEYWORD:
            (keywords,) = get_args(inspect.get_annotations(function, eval_str=True)[parameter.name])
            names += keywords.__annotations__
        elif parameter.name != "self":
            names.append(parameter.name)
    return names


def docstring_filler(texts: Mapping[str, str]) -> Callable[[_Function], _Function]:
    """A decorator that replaces each line `%(key)s` of a docstring by `texts[key]`.

    The line `%(parameters)s` becomes a numpy-style section with one entry for each argument, in the
    order of the signature. An entry is the type on one line and then the description. The key
    `function.argument` takes precedence over `argument`. A missing key raises KeyError.
    """

    def fill(function: _Function) -> _Function:
        def text(key: str) -> str:
            return inspect.cleandoc(texts.get(f"{function.__name__}.{key}") or texts[key])

        def entry(name: str) -> str:
            type_name, _, description = text(name).partition("\n")
            return f"{name} : {type_name}\n{textwrap.indent(description, '    ')}"

        def replacement(found: re.Match[str]) -> str:
            if found[1] != "parameters":
                return text(found[1])
            return "\n".join(["Parameters", "----------", *map(entry, argument_names(function))])

        if function.__doc__:  # python -OO strips docstrings
            function.__doc__ = _PLACEHOLDER.sub(replacement, inspect.cleandoc(function.__doc__))
        return function

    return fill
