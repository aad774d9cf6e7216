"""Parses and evaluates conditions on laws, such as `adjunction and not associativity`."""

import ast
import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.catalogue import law_named
from fuzzymorph.reference.errors import InputError, shorten

FALSE, UNDECIDED, TRUE = range(3)
Truths = NDArray[np.int8]
LONGEST = 2000
DEEPEST = 50
_GRAMMAR = "write law ids joined by and, or, not and parentheses"


@dataclass(frozen=True)
class Condition:
    """A law id, or `and`, `or` or `not` over further conditions."""

    word: str
    parts: tuple["Condition", ...] = ()

    def laws(self) -> list[str]:
        """The ids it mentions, each once."""
        if not self.parts:
            return [self.word]
        return list(dict.fromkeys(law for part in self.parts for law in part.laws()))

    def truth(self, values: Mapping[str, Truths]) -> Truths:
        """The value in Kleene's three-valued logic, for many tables at once."""
        if not self.parts:
            return values[self.word]
        inner = np.array([part.truth(values) for part in self.parts])
        if self.word == "not":
            return np.array(TRUE - inner[0])
        return np.array(inner.min(axis=0) if self.word == "and" else inner.max(axis=0))


def parse_condition(text: str) -> Condition:
    """Read a condition. Python's parser supplies the tree; nothing is compiled or run."""
    if len(text) > LONGEST:
        raise InputError(f"the condition is longer than {LONGEST} characters")
    unreadable = InputError(f"cannot read the condition {shorten(text)}: {_GRAMMAR}")
    if "#" in text:  # Python would drop the rest as a comment
        raise unreadable
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(" ".join(text.lower().replace("-", "_").split()), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise unreadable from None

    def convert(node: ast.expr, depth: int) -> Condition:
        if depth > DEEPEST:
            raise InputError(f"the condition is nested more than {DEEPEST} deep")
        match node:
            case ast.Name(id=name):
                return Condition(law_named(name).id)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Condition("not", (convert(operand, depth + 1),))
            case ast.BoolOp(op=operator, values=values):
                word = "and" if isinstance(operator, ast.And) else "or"
                return Condition(word, tuple(convert(value, depth + 1) for value in values))
        raise unreadable

    return convert(tree.body, 0)
