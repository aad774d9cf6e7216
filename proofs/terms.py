"""The terms that laws compute when they run on symbols, and their text in Coq."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import reduce
from typing import NoReturn, TypeAlias

Operand: TypeAlias = "Term | bool | int | Fraction"
_INFIX = {"+", "-", "*", "/", "<=", "<", "=", "/\\", "\\/", "->", "<->"}
BINDERS = {"forall": ",", "exists": ",", "fun": " =>"}


class Unstatable(Exception):
    """A law does something to which the model gives no meaning."""


class Sort(Enum):
    """What a term stands for. The value is its type in Coq."""

    GRADE = "grade"
    REAL = "R"
    CONDITION = "Prop"
    IMAGE = "image"
    ELEMENT = "element"
    POINT = "point"
    LIMIT = "limit"  # may only be equated with a grade
    OTHER = "_"


@dataclass(frozen=True, eq=False)
class Term:
    """A name of the model, applied to terms. A binder's arguments are its variable and its body."""

    sort: Sort
    head: str
    args: "tuple[Term, ...]" = ()

    def __str__(self) -> str:
        if self.head in BINDERS:
            bound, body = self.args
            return f"({self.head} {bound} : {bound.sort.value}{BINDERS[self.head]} {body})"
        if self.head in _INFIX:
            return f"({self.args[0]} {self.head} {self.args[1]})"
        return f"({self.head} {' '.join(map(str, self.args))})" if self.args else self.head

    def parts(self) -> "Iterator[Term]":
        """This term and every term within it."""
        yield self
        for arg in self.args:
            yield from arg.parts()

    def __bool__(self) -> NoReturn:
        raise Unstatable("it branches on a grade")

    def __add__(self, other: Operand) -> "Term":
        return _on_reals(Sort.REAL, "+", self, other)

    def __radd__(self, other: Operand) -> "Term":
        return _on_reals(Sort.REAL, "+", other, self)

    def __sub__(self, other: Operand) -> "Term":
        if self is ONE and lift(other).sort is Sort.GRADE:
            return Term(Sort.GRADE, "mirror", (lift(other),))
        return _on_reals(Sort.REAL, "-", self, other)

    def __rsub__(self, other: Operand) -> "Term":
        return _on_reals(Sort.REAL, "-", other, self)

    def __mul__(self, other: Operand) -> "Term":
        return _on_reals(Sort.REAL, "*", self, other)

    def __rmul__(self, other: Operand) -> "Term":
        return _on_reals(Sort.REAL, "*", other, self)

    def __truediv__(self, other: Operand) -> "Term":
        return _on_reals(Sort.REAL, "/", self, other)

    def __abs__(self) -> "Term":
        return choose(self < 0, 0 - self, real(self))

    def __le__(self, other: Operand) -> "Term":
        return _on_reals(Sort.CONDITION, "<=", self, other)

    def __lt__(self, other: Operand) -> "Term":
        return _on_reals(Sort.CONDITION, "<", self, other)

    def __ge__(self, other: Operand) -> "Term":
        return lift(other) <= self

    def __gt__(self, other: Operand) -> "Term":
        return lift(other) < self

    def __eq__(self, other: Operand) -> "Term":  # type: ignore[override]
        right = lift(other)
        if self.sort is right.sort is Sort.CONDITION:
            return _on_conditions("<->", self, right)
        if self.sort is right.sort and self.sort in (Sort.GRADE, Sort.IMAGE):
            return Term(Sort.CONDITION, "=", (self, right))
        if self.sort is Sort.LIMIT:
            return Term(Sort.CONDITION, "tends", (*self.args, grade(right)))
        return _on_reals(Sort.CONDITION, "=", self, right)

    def __ne__(self, other: Operand) -> "Term":  # type: ignore[override]
        return (self == other).implies(False)

    def __and__(self, other: Operand) -> "Term":
        return _on_conditions("/\\", self, other)

    def __or__(self, other: Operand) -> "Term":
        return _on_conditions("\\/", self, other)

    __rand__, __ror__ = __and__, __or__

    def implies(self, other: Operand) -> "Term":
        return lift(other) if self is TRUE else _on_conditions("->", self, other)


ZERO, ONE = Term(Sort.GRADE, "zero"), Term(Sort.GRADE, "one")
TRUE, FALSE = Term(Sort.CONDITION, "True"), Term(Sort.CONDITION, "False")


def variable(name: str, sort: Sort) -> Term:
    """The prime keeps it apart from every name of the model."""
    return Term(sort, f"{name}'")


def lift(value: Operand) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, bool):
        return TRUE if value else FALSE
    if not isinstance(value, int | Fraction):
        raise Unstatable(f"it uses {value!r}, which is no exact number")
    return Term(Sort.REAL, str(value) if str(value).isdigit() else f"({value})")


def of_sort(sort: Sort, value: Operand) -> Term:
    term = lift(value)
    if term.sort is not sort:
        raise Unstatable(f"it uses {term} as {sort.name.lower()}")
    return term


def real(value: Operand) -> Term:
    term = lift(value)
    return Term(Sort.REAL, "real", (term,)) if term.sort is Sort.GRADE else of_sort(Sort.REAL, term)


def grade(value: Operand) -> Term:
    term = lift(value)
    return term if term.sort is Sort.GRADE else Term(Sort.GRADE, "grade_of", (real(term),))


def choose(condition: Operand, then: Operand, otherwise: Operand) -> Term:
    branches = lift(then), lift(otherwise)
    if any(branch.sort is not Sort.GRADE for branch in branches):
        branches = real(then), real(otherwise)
    return Term(branches[0].sort, "choose", (of_sort(Sort.CONDITION, condition), *branches))


def every(conditions: Sequence[Term]) -> Term:
    """The conjunction, nested to the right as Coq's tactics expect."""
    return reduce(lambda rest, first: first & rest, reversed(conditions or [TRUE]))


def for_all(variables: Sequence[Term], given: Sequence[Term], body: Term) -> Term:
    for condition in reversed(given):
        body = condition.implies(body)
    for bound in reversed(variables):
        body = Term(Sort.CONDITION, "forall", (bound, body))
    return body


def _on_reals(sort: Sort, sign: str, left: Operand, right: Operand) -> Term:
    return Term(sort, sign, (real(left), real(right)))


def _on_conditions(sign: str, *sides: Operand) -> Term:
    return Term(Sort.CONDITION, sign, tuple(of_sort(Sort.CONDITION, side) for side in sides))
