"""What a law of connectives may use. Exact numbers, whole tables and z3 terms all provide it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Literal

from fuzzymorph.laws.language.law import NotApplicable, Undecidable

LARGEST_EXHAUSTED_TOP = 255
Connective = Literal["conjunction", "implication", "negation"]
CONNECTIVES: tuple[Connective, ...] = ("conjunction", "implication", "negation")
# A number, an array of levels or a term. Combine comparisons of grades with & and |.
Grade = Any


class Algebra(ABC):
    """The connectives of one logic on one domain: [0, 1], or the levels 0..top."""

    top: int | None = None
    zero: Grade
    one: Grade

    @abstractmethod
    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        """The value of a connective."""

    @abstractmethod
    def choose(self, condition: Any, then: Grade, otherwise: Grade) -> Grade:
        """One of two grades, as a comparison of grades decides."""

    @abstractmethod
    def known_neutral(self) -> Grade | None:
        """The grade e for which C(e, t) = t is expected, if there is one."""

    def C(self, a: Grade, t: Grade) -> Grade:
        return self.apply("conjunction", a, t)

    def I(self, a: Grade, s: Grade) -> Grade:  # noqa: E743
        return self.apply("implication", a, s)

    def N(self, t: Grade) -> Grade:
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
        if self.top is None:
            raise NotApplicable("the law is about finite chains")
        return self.top

    def levels(self) -> Sequence[int]:
        """Every grade of a chain."""
        if self.top_level() > LARGEST_EXHAUSTED_TOP:
            raise Undecidable(f"every level would have to be tried, and {self.top} is too many")
        return range(self.top_level() + 1)

    def times(self, factor: Grade, grade: Grade) -> Grade:
        """The ordinary product."""
        if self.top is not None:
            raise NotApplicable("a chain is not closed under multiplication")
        return grade * factor

    def limit(self, connective: Connective, a: Grade, t: Grade, moving: str, side: int) -> Grade:
        """The limit at (a, t) as the variable "a" or "t" comes from below (-1) or above (1)."""
        raise NotApplicable("continuity says nothing on a finite chain")
