"""Programs of ball arithmetic: straight lists of steps from the inputs `a` and `t` to a result."""

from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from fuzzymorph.reference.reals import Number

# if_lt(x, y, u, v) is u where x < y and v elsewhere. `tighter` takes two forms of one value.
StepOp: TypeAlias = Literal[
    "neg", "add", "sub", "mul", "div", "sqrt", "exp", "expm1", "log", "log1p", "tan", "atan",
    "if_lt", "if_le", "if_eq", "tighter",
]  # fmt: skip


class Step(NamedTuple):
    op: StepOp
    operands: tuple[int, ...]  # the places of earlier entries


class Constant(NamedTuple):
    number: Number | None  # None is unknown
    spread: float = 0  # the ball holds all that is so near the number


Entry: TypeAlias = Literal["a", "t"] | Constant | Step
_LARGEST_BY_SQUARING = 1 << 12


class Program:
    """Each method adds an entry, unless the same one is there already, and returns its place."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.result = -1
        self._places: dict[object, int] = {}

    def _place(self, entry: Entry, key: object) -> int:
        if key not in self._places:
            self._places[key] = len(self.entries)
            self.entries.append(entry)
        return self._places[key]

    def input(self, name: Literal["a", "t"]) -> int:
        return self._place(name, name)

    def constant(self, number: Number | int | None, spread: float = 0) -> int:
        number = Fraction(number) if isinstance(number, int) else number
        # Comparing two irrational numbers could take long, so they are told apart by their form.
        return self._place(Constant(number, spread), (getattr(number, "form", number), spread))

    def step(self, op: StepOp, *operands: int) -> int:
        return self._place(Step(op, operands), Step(op, operands))

    def times(self, x: int, factor: int) -> int:
        return x if factor == 1 else self.step("mul", x, self.constant(factor))

    def over(self, x: int, divisor: int) -> int:
        return x if divisor == 1 else self.step("div", x, self.constant(divisor))

    def algebraic_power(self, x: int, exponent: Number) -> int | None:
        """The power by products and square roots, if the exponent is a small multiple of 1/4."""
        if not isinstance(exponent, Fraction) or exponent.denominator not in (1, 2, 4):
            return None
        if not 0 < abs(exponent.numerator) <= _LARGEST_BY_SQUARING:
            return None
        for _ in range(exponent.denominator // 2):
            x = self.step("sqrt", x)
        power = x
        for digit in bin(abs(exponent.numerator))[3:]:
            power = self.step("mul", power, power)
            power = self.step("mul", power, x) if digit == "1" else power
        return power if exponent > 0 else self.step("div", self.constant(1), power)

    def needed(self) -> list[int]:
        """The places that the result depends on, in order."""
        found = {self.result}
        for place in range(self.result, -1, -1):
            if place in found and isinstance(entry := self.entries[place], Step):
                found.update(entry.operands)
        return sorted(found)
