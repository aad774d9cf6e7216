"""Parses and prints names such as `dual(conjunction=yager(p=2))`. Nothing is evaluated."""

import math
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from fuzzymorph.reference.errors import InputError, shorten

MOST_CHARACTERS = 400_000
MOST_DEPTH = 12
MOST_CALLS = 64
MOST_DIGITS = 40

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>[-+]?(?:inf(?:inity)?\b|{_DECIMAL}(?:\s*/\s*{_DECIMAL})?))"
    r"|(?P<word>[a-z_]\w*(?:(?:-| +)[a-z_]\w*)*)|(?P<mark>\S))"
)
_PLAIN_LETTERS = str.maketrans(
    {"ł": "l", "∞": "inf", "α": "alpha", "γ": "gamma", "θ": "theta", "λ": "lambda", "σ": "sigma"}
    | {"⁄": "/"}
    | dict.fromkeys("‐–—−", "-")
)


@dataclass(frozen=True)
class NameCall:
    """A name with its arguments. A bare name is a call without any."""

    name: str
    positional: tuple["NameNode", ...] = ()
    keywords: tuple[tuple[str, "NameNode"], ...] = ()


# A node of a name's syntax tree: a call, a number or a list. The only floats are the infinities.
NameNode: TypeAlias = NameCall | Fraction | float | tuple["NameNode", ...]


def _normalised(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN_LETTERS))
    kept = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return kept.translate(_PLAIN_LETTERS)


def _number(text: str) -> Fraction | float:
    if "inf" in text:
        return -math.inf if text.startswith("-") else math.inf
    if text.isdigit() and len(text) <= MOST_DIGITS:
        return Fraction(int(text))
    parts = [part.strip() for part in text.split("/")]
    for part in parts:
        if len(part) > 2 * MOST_DIGITS or abs(int(part.partition("e")[2] or 0)) > MOST_DIGITS:
            raise InputError(
                f"the number {shorten(text)} is past the limit of {MOST_DIGITS} digits"
            )
    numerator, denominator = Fraction(parts[0]), Fraction(parts[1] if parts[1:] else 1)
    if denominator == 0:
        raise InputError(f"the number {shorten(text)} divides by zero")
    value = numerator / denominator
    if max(abs(value.numerator), value.denominator) > 10**MOST_DIGITS:
        raise InputError(f"the number {shorten(text)} is past the limit of {MOST_DIGITS} digits")
    return value


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        matches = _TOKEN.finditer(_normalised(text).strip())
        self.tokens = [(found.lastgroup, found.group().strip()) for found in matches]
        self.tokens += [("end", "")] * 2
        self.position = 0
        self.calls = 0

    def error(self, expected: str) -> InputError:
        kind, found = self.tokens[self.position]
        found = "the end" if kind == "end" else shorten(found)
        return InputError(f"cannot read {shorten(self.text)}: expected {expected}, found {found}")

    def takes(self, mark: str) -> bool:
        found = self.tokens[self.position] == ("mark", mark)
        self.position += found
        return found

    def word(self) -> str:
        self.position += 1
        return re.sub("[- ]+", "_", self.tokens[self.position - 1][1])

    def node(self, depth: int) -> NameNode:
        if depth > MOST_DEPTH:
            raise InputError(f"the name is nested past the limit of {MOST_DEPTH} levels")
        kind, text = self.tokens[self.position]
        if kind == "number":
            self.position += 1
            return _number(text)
        if self.takes("["):
            items: list[NameNode] = []
            while not self.closes("]", first=not items):
                items.append(self.node(depth + 1))
            return tuple(items)
        if kind != "word":
            raise self.error("a name, a number or a list")
        self.calls += 1
        if self.calls > MOST_CALLS:
            raise InputError(f"the name has more than the limit of {MOST_CALLS} parts")
        name = self.word()
        return self.arguments(name, depth) if self.takes("(") else NameCall(name)

    def closes(self, bracket: str, first: bool) -> bool:
        separated = first or self.takes(",")
        if self.takes(bracket):
            return True
        if not separated:
            raise self.error(f"',' or '{bracket}'")
        return False

    def arguments(self, name: str, depth: int) -> NameCall:
        positional: list[NameNode] = []
        keywords: list[tuple[str, NameNode]] = []
        while not self.closes(")", first=not positional and not keywords):
            here, following = self.tokens[self.position : self.position + 2]
            if here[0] == "word" and following == ("mark", "="):
                keyword = self.word()
                self.position += 1
                keywords.append((keyword, self.node(depth + 1)))
            elif keywords:
                raise self.error("a keyword")
            else:
                positional.append(self.node(depth + 1))
        return NameCall(name, tuple(positional), tuple(keywords))


def parse(text: str) -> NameNode:
    """The syntax tree of a name. Case, hyphens, spaces and diacritics do not matter."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the name is longer than the limit of {MOST_CHARACTERS:,} characters")
    parser = _Parser(text)
    node = parser.node(0)
    if parser.tokens[parser.position][0] != "end":
        raise parser.error("the end")
    return node


def spell(node: NameNode) -> str:
    """A syntax tree as text, which `parse` reads back."""
    if isinstance(node, tuple):
        return f"[{', '.join(map(spell, node))}]"
    if not isinstance(node, NameCall):
        return str(node)
    arguments = [*map(spell, node.positional), *(f"{k}={spell(v)}" for k, v in node.keywords)]
    return f"{node.name}({', '.join(arguments)})" if arguments else node.name
