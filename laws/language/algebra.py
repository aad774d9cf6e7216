"""What a law of connectives may use. Exact numbers, whole tables and z3 terms all provide it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, Literal

from fuzzymorph.laws.language.law import NotApplicable, Undecidable

LARGEST_EXHAUSTED_TOP = 255
Connective = Literal["conjunction", "implication", "negation"]
CONNECTIVES: tuple[Connective, ...] = ("conjunction", "implication", "negation")
# A number, an array of levels or a solver's term.
Grade = Any
# What a comparison of grades gives. Combine conditions with & and |, never with `and` or `if`.
Condition = Any


class Algebra(ABC):
    """The connectives of one logic on one domain: [0, 1], or the levels 0..top."""

    top: int | None = None
    zero: Grade
    one: Grade

    @abstractmethod
    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        """The value of a connective."""

    @abstractmethod
    def choose(self, condition: Condition, then: Grade, otherwise: Grade) -> Grade:
        """One of two grades, as a comparison of grades decides."""

    @abstractmethod
    def known_neutral(self) -> Grade | None:
        """The grade e for which C(e, t) = t is expected, if there is one."""

    def C(self, a: Grade, t: Grade) -> Grade:
        """The conjunction of a weight and a value."""
        return self.apply("conjunction", a, t)

    def I(self, a: Grade, s: Grade) -> Grade:  # noqa: E743
        """The implication from a weight to a value."""
        return self.apply("implication", a, s)

    def N(self, t: Grade) -> Grade:
        """The negation."""
        return self.apply("negation", t)

    def min(self, first: Grade, second: Grade) -> Grade:
        return self.choose(first <= second, first, second)

    def max(self, first: Grade, second: Grade) -> Grade:
        return self.choose(first <= second, second, first)

    def neutral(self) -> Grade:
        """The logic's neutral element."""
        e = self.known_neutral()
        if e is None:
            raise NotApplicable("no neutral element is known in this domain")
        return e

    def neutral_or_one(self) -> Grade:
        """The weight that should leave a pixel as it is."""
        e = self.known_neutral()
        return self.one if e is None else e

    def top_level(self) -> int:
        """The highest level of a chain."""
        if self.top is None:
            raise NotApplicable("the law is about finite chains")
        return self.top

    def levels(self) -> Sequence[int]:
        """Every grade of a chain."""
        if self.top_level() > LARGEST_EXHAUSTED_TOP:
            raise Undecidable(f"every level would have to be tried, and {self.top} is too many")
        return range(self.top_level() + 1)

    def require_chain(self, longest: int, reason: str) -> None:
        """Let a law apply only to the chains up to 0..longest."""
        if self.top_level() > longest:
            raise NotApplicable(reason)

    def least(self, function: Callable[[Grade], Grade]) -> Grade:
        """The least value of a function over the levels of a chain."""
        return reduce(self.min, map(function, self.levels()))

    def greatest(self, function: Callable[[Grade], Grade]) -> Grade:
        """The greatest value of a function over the levels of a chain."""
        return reduce(self.max, map(function, self.levels()))

    def times(self, factor: Grade, grade: Grade) -> Grade:
        """The ordinary product."""
        if self.top is not None:
            raise NotApplicable("a chain is not closed under multiplication")
        return grade * factor

    def quotient(self, numerator: Grade, denominator: Grade) -> Grade:
        """The ordinary quotient, reading a denominator of 0 as 1: `choose` computes both grades."""
        if self.top is not None:
            raise NotApplicable("a chain is not closed under division")
        return numerator / self.choose(denominator == 0, self.one, denominator)

    def limit(self, connective: Connective, a: Grade, t: Grade, moving: str, side: int) -> Grade:
        """The limit at (a, t) as the variable "a" or "t" comes from below (-1) or above (1)."""
        raise NotApplicable("continuity says nothing on a finite chain")


class Redefined(Algebra):
    """Another algebra's grades, with some of its connectives replaced by functions of them."""

    def __init__(self, base: Algebra, **connectives: Callable[..., Grade]) -> None:
        self.base, self.connectives = base, connectives
        self.top, self.zero, self.one = base.top, base.zero, base.one

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if connective in self.connectives:
            return self.connectives[connective](*grades)
        return self.base.apply(connective, *grades)

    def choose(self, condition: Condition, then: Grade, otherwise: Grade) -> Grade:
        return self.base.choose(condition, then, otherwise)

    def quotient(self, numerator: Grade, denominator: Grade) -> Grade:
        return self.base.quotient(numerator, denominator)

    def known_neutral(self) -> Grade | None:
        return self.base.known_neutral()
