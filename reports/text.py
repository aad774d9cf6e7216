"""A subject's own words (names, messages, prints), made safe to show."""

import re
from typing import Any

# XML forbids most of these, UTF-8 cannot encode the surrogates, and terminals obey the rest.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MARKDOWN_SYNTAX = re.compile(r"[\\`*<&|~$@#!]|(?<=\])[(:\[]|(?<![^\W_])_|_(?![^\W_])|^[-+>]")


def printable(value: Any) -> Any:
    """JSON data with each control character in its strings spelled out as an escape."""
    if isinstance(value, str):
        return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], value)
    if isinstance(value, dict):
        return {printable(key): printable(item) for key, item in value.items()}
    return [printable(item) for item in value] if isinstance(value, list) else value


def markdown(value: object) -> str:
    """Text on one line, with nothing left that Markdown would act on."""
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", " ".join(str(value).split()))


def fenced(code: str, language: str) -> str:
    """A Markdown code block that its content cannot close."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
    return f"{fence}{language}\n{code.rstrip()}\n{fence}"
