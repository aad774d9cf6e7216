"""What the two precisions of ball have in common."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Self

from fuzzymorph.fast.kernels.balls.lanes import Value
from fuzzymorph.fast.kernels.balls.series import Series
from fuzzymorph.reference.reals import Number

Fields = tuple[float, ...]


class Ball(ABC):
    """A vector of balls. Its methods emit the code that computes their result.

    The first field leads the midpoint and has its sign, and the last is the radius.
    """

    FIELDS: ClassVar[int]

    def __init__(self, *fields: Value) -> None:
        self.fields = fields
        self.lead, self.radius = fields[0], fields[-1]

    def _with(self, fields: Sequence[Value]) -> Self:
        return type(self)(*fields)

    @classmethod
    @abstractmethod
    def of(cls, value: Value) -> Self:
        """The exact value of a float64 of at most 2^53."""

    @classmethod
    @abstractmethod
    def around(cls, number: Number | None, spread: float = 0) -> Fields:
        """The fields of a ball that holds all within `spread` of a number. None is unknown."""

    def constant(self, number: Number) -> Self:
        return self._with([self.lead.like(field) for field in self.around(number)])

    def where(self, condition: Value, other: Self) -> Self:
        pairs = zip(self.fields, other.fields, strict=True)
        return self._with([own.where(condition, theirs) for own, theirs in pairs])

    def known_where(self, condition: Value) -> Self:
        return self._with([*self.fields[:-1], self.radius.where(condition, math.nan)])

    def rough(self) -> Self:
        """The same ball, whose arithmetic need not notice that a result is exact."""
        return self

    @property
    def is_zero(self) -> Value:
        return (abs(self.lead) + self.radius).equals(0)

    @property
    @abstractmethod
    def excludes_zero(self) -> Value: ...

    @property
    @abstractmethod
    def approximately(self) -> Value:
        """A float64 near the midpoint. It only steers choices, and no bound depends on it."""

    @abstractmethod
    def __neg__(self) -> Self: ...

    @abstractmethod
    def __add__(self, other: Any) -> Self: ...

    def __sub__(self, other: Self) -> Self:
        return self + -other

    @abstractmethod
    def __mul__(self, other: Any) -> Self: ...

    @abstractmethod
    def __truediv__(self, other: Any) -> Self: ...

    @abstractmethod
    def sqrt(self) -> Self: ...

    @abstractmethod
    def summed(self, series: Series) -> Self:
        """A power series at this ball. It is unknown beyond the series' limit."""

    def compared(self, other: Self) -> tuple[Value, Value]:
        """A number with the sign of self - other, and where that is sure."""
        difference = self - other
        return difference.lead, difference.excludes_zero | difference.is_zero

    @abstractmethod
    def rounded(self, lane: Any, up: bool) -> tuple[Value, Value]:
        """A value that is not negative, rounded to a type of float, and where that is sure."""

    def level(self, up: bool) -> tuple[Value, Value]:
        """The same for rounding to a whole number, which is given as a float64."""
        low, high = (end.intrinsic("ceil" if up else "floor") for end in self.ends(up))
        return low, low.equals(high)

    @abstractmethod
    def ends(self, up: bool) -> tuple[Value, Value]:
        """Two float64 between which the value lies, once it is rounded up or down to a float64.

        Only their parts above 0 mean anything. Both are NaN if the ball is unknown.
        """
