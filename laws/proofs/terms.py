"""SMT-LIB terms that Python's operators build, and the script that holds them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NoReturn

_CONDITIONS = {"<", "<=", "=", "and", "or", "not", "=>"}
REAL, INTEGER, TRUTH = "Real", "Int", "Bool"


def _operator(symbol: str, swapped: bool = False) -> Callable[[Term, Any], Term]:
    def method(self: Term, other: Any) -> Term:
        return self.script.call(symbol, *((other, self) if swapped else (self, other)))

    return method


@dataclass(eq=False, repr=False)
class Term:
    """A number, a condition or a member of another sort.

    `number` is its value, if it is a literal. Otherwise it may be `symbol` applied to `operands`.
    `free` names the variables in it that a quantifier has yet to bind.
    """

    script: Script
    text: str
    number: Fraction | None = None
    sort: str = REAL
    symbol: str | None = None
    operands: tuple[Term, ...] = ()
    free: frozenset[str] = frozenset()

    __add__, __radd__ = _operator("+"), _operator("+", swapped=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", swapped=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", swapped=True)
    __lt__, __gt__ = _operator("<"), _operator("<", swapped=True)
    __le__, __ge__ = _operator("<="), _operator("<=", swapped=True)
    __and__ = __rand__ = _operator("and")
    __or__ = __ror__ = _operator("or")
    implies = _operator("=>")

    def __eq__(self, other: object) -> Term:  # type: ignore[override]
        return self.script.call("=", self, other)

    def __ne__(self, other: object) -> Term:  # type: ignore[override]
        return ~(self == other)

    def __neg__(self) -> Term:
        return self.script.call("-", self)

    def __abs__(self) -> Term:
        return self.script.choose(self >= 0, self, -self)

    def __truediv__(self, divisor: Fraction | int) -> Term:
        """By a number only: a term might be 0."""
        if not isinstance(divisor, Fraction | int) or divisor == 0:
            raise TypeError("a term can be divided only by an exact number other than 0")
        return self * (1 / Fraction(divisor))

    def __invert__(self) -> Term:
        return self.script.call("not", self)

    def __bool__(self) -> NoReturn:
        raise TypeError("a term has no truth value: combine conditions with & and |")

    def __array__(self, *arguments: object, **options: object) -> NoReturn:
        # A term may stand for a whole image, which numpy would treat as one number.
        raise TypeError("a term is not an array")

    def in_unit_interval(self) -> Term:
        return (self >= 0) & (self <= 1)


class Script:
    """Declarations and assumptions. A term is defined once, however often it is built."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._names: dict[str, Term] = {}
        self.true, self.false = Term(self, "true", sort=TRUTH), Term(self, "false", sort=TRUTH)

    def term(self, value: Term | Fraction | int, sort: str = REAL) -> Term:
        """The term for a value. `sort` says whether a whole number is a real or an integer."""
        if isinstance(value, Term):
            return value
        if isinstance(value, bool):
            return self.true if value else self.false
        if not isinstance(value, Fraction | int):
            raise TypeError(f"{value!r} is not exact")
        if sort == INTEGER and isinstance(value, int):
            text = str(abs(value))
        else:
            text, sort = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)", REAL
        return Term(self, text if value >= 0 else f"(- {text})", Fraction(value), sort)

    def call(self, symbol: str, *operands: Any, sort: str | None = None) -> Term:
        """A symbol applied to operands. Unless it compares, its sort is by default the last's."""
        whole = any(isinstance(x, Term) and x.sort == INTEGER for x in operands)
        terms = tuple(self.term(operand, INTEGER if whole else REAL) for operand in operands)
        texts = [term.text for term in terms]
        if symbol == "and" and "true" in texts:
            return terms[texts[0] == "true"]
        text = f"({symbol} {' '.join(texts)})"
        sort = sort or (TRUTH if symbol in _CONDITIONS else terms[-1].sort)
        if free := frozenset().union(*(term.free for term in terms)):
            # A name would be defined outside the quantifier, so this term is spelled out.
            return Term(self, text, None, sort, symbol, terms, free)
        if text not in self._names:
            name = f"x{len(self._names)}"
            self.lines.append(f"(define-fun {name} () {sort} {text})")
            self._names[text] = Term(self, name, None, sort, symbol, terms)
        return self._names[text]

    def choose(self, condition: Term, then: Any, otherwise: Any) -> Term:
        """If-then-else of two terms of one sort."""
        if self.term(then).text == self.term(otherwise).text:
            return self.term(then)
        return self.call("ite", condition, then, otherwise)

    def cases(self, *branches: tuple[Term, Any], otherwise: Any) -> Term:
        """The value of the first branch whose condition holds."""
        for condition, value in reversed(branches):
            otherwise = self.choose(condition, value, otherwise)
        return self.term(otherwise)

    def unknown(self, *key: object) -> tuple[Term, bool]:
        """The real variable that stands for `key`, and whether it is new."""
        label = " ".join(part.text if isinstance(part, Term) else str(part) for part in key)
        new = label not in self._names
        if new:
            self._names[label] = Term(self, f"x{len(self._names)}")
            self.lines.append(f"(declare-const {self._names[label].text} Real)")
        return self._names[label], new

    def assume(self, *conditions: Term) -> None:
        self.lines += [f"(assert {condition.text})" for condition in conditions]

    def denying(self, goal: Term) -> str:
        """A problem that has no solution exactly when the goal follows from the assumptions."""
        return "\n".join([*self.lines, f"(assert (not {goal.text}))"])
