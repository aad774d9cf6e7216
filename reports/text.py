"""Escaping a subject's own text (names, messages, prints) for terminals, XML and Markdown."""

import re
from collections.abc import Mapping
from typing import TypeVar, cast

from fuzzymorph.reference.errors import escaped

_MARKDOWN_SYNTAX = re.compile(r"[\\`*<&|~$@#!]|(?<=\])[(:\[]|(?<![^\W_])_|_(?![^\W_])|^[-+>]")

Json = TypeVar("Json")


def printable(value: Json) -> Json:
    """JSON data with each control character in its strings spelled out as an escape."""
    shown: object = value
    if isinstance(value, str):
        shown = escaped(value)
    elif isinstance(value, Mapping):
        shown = {printable(key): printable(item) for key, item in value.items()}
    elif isinstance(value, list):
        shown = [printable(item) for item in value]
    return cast(Json, shown)


def markdown(value: object) -> str:
    """Text on one line, with nothing left that Markdown would act on."""
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", " ".join(str(value).split()))


def fenced(code: str, language: str) -> str:
    """A Markdown code block that its content cannot close."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
    return f"{fence}{language}\n{code.rstrip()}\n{fence}"
