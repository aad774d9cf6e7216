"""SMT-LIB terms that Python's operators build, and the script that holds them."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn

_CONDITIONS = {"<", "<=", "=", "and", "or", "not", "=>"}


def _operator(symbol: str, swapped: bool = False) -> Callable[[Term, Any], Term]:
    def method(self: Term, other: Any) -> Term:
        return self.script.call(symbol, *((other, self) if swapped else (self, other)))

    return method


class Term:
    """A real number or a condition. `number` is its value, if it is a literal."""

    def __init__(self, script: Script, text: str, number: Fraction | None = None) -> None:
        self.script, self.text, self.number = script, text, number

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

    def __invert__(self) -> Term:
        return self.script.call("not", self)

    def __bool__(self) -> NoReturn:
        raise TypeError("a term has no truth value: combine conditions with & and |")

    def in_unit_interval(self) -> Term:
        return (self >= 0) & (self <= 1)


class Script:
    """Declarations and assumptions. A term is defined once, however often it is built."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._names: dict[str, Term] = {}
        self.true, self.false = Term(self, "true"), Term(self, "false")

    def term(self, value: Term | Fraction | int) -> Term:
        if isinstance(value, Term):
            return value
        if isinstance(value, bool):
            return self.true if value else self.false
        if not isinstance(value, Fraction | int):
            raise TypeError(f"{value!r} is not exact")
        text = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
        return Term(self, text if value >= 0 else f"(- {text})", Fraction(value))

    def call(self, symbol: str, *operands: Any, condition: bool = False) -> Term:
        texts = [self.term(operand).text for operand in operands]
        if symbol == "and" and "true" in texts:
            return self.term(operands[texts[0] == "true"])
        text = f"({symbol} {' '.join(texts)})"
        if text not in self._names:
            name = f"x{len(self._names)}"
            sort = "Bool" if condition or symbol in _CONDITIONS else "Real"
            self.lines.append(f"(define-fun {name} () {sort} {text})")
            self._names[text] = Term(self, name)
        return self._names[text]

    def choose(self, condition: Term, then: Any, otherwise: Any, truth: bool = False) -> Term:
        """If-then-else of two numbers or, with `truth`, of two conditions."""
        if self.term(then).text == self.term(otherwise).text:
            return self.term(then)
        return self.call("ite", condition, then, otherwise, condition=truth)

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

    def assume(self, condition: Term) -> None:
        self.lines.append(f"(assert {condition.text})")

    def denying(self, claim: Term) -> str:
        """A problem that has no solution exactly when the claim follows from the assumptions."""
        return "\n".join([*self.lines, f"(assert (not {claim.text}))"])
