"""Translating formulas into programs of ball arithmetic."""

import math
from fractions import Fraction
from typing import NamedTuple, assert_never

from fuzzymorph.fast.kernels.balls.programs import Program, StepOp
from fuzzymorph.fast.maps.expressions import IntervalFormula
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.reals import Number

_LARGEST_DIVISOR = 1 << 24
_ONE = Formula("const", (functions.ONE,))
_TESTS: dict[str, StepOp] = {"lt": "if_lt", "le": "if_le", "eq": "if_eq", "ne": "if_eq"}


class Scaled(NamedTuple):
    """An entry of a program over a whole number.

    Dividing last keeps sums and products of levels and of constants like 1/3 exact. So the results
    that are exactly a float or a level, which are common, are seen to be so.
    """

    place: int
    divisor: int = 1


class Translation:
    """Builds a program in which each pixel stands for its value over `top`."""

    def __init__(self, top: int = 1, spread: float = 0) -> None:
        self.program, self._top = Program(), top
        pixel = self.program.input("t")
        if spread:
            pixel = self.program.step("add", pixel, self.program.constant(0, spread))
        self._pixel = Scaled(pixel, top)

    def finished(self, value: Scaled, checks_range: bool) -> Program:
        """The program for the value times `top`. If checked, it is unknown outside [0, 1]."""
        if checks_range:
            zero, one, unknown = map(self.constant, (Fraction(0), Fraction(1), None))
            value = self._choice(
                "le", zero, value, self._choice("le", value, one, value, unknown), unknown
            )
        shared = math.gcd(self._top, value.divisor)
        scaled = self.program.times(value.place, self._top // shared)
        self.program.result = self.program.over(scaled, value.divisor // shared)
        return self.program

    def constant(self, number: Number | None) -> Scaled:
        odd = 1
        if isinstance(number, Fraction):
            odd = number.denominator // (number.denominator & -number.denominator)
        if number is None or odd == 1 or odd > _LARGEST_DIVISOR:
            return Scaled(self.program.constant(number))
        return Scaled(self.program.constant(number * odd), odd)

    def _plain(self, x: Scaled) -> int:
        return self.program.over(*x)

    def _alike(self, *values: Scaled) -> tuple[list[int], int]:
        """The values over one divisor."""
        divisor = math.lcm(*(x.divisor for x in values))
        return [self.program.times(x.place, divisor // x.divisor) for x in values], divisor

    def _linear(self, op: StepOp, *operands: Scaled) -> Scaled:
        places, divisor = self._alike(*operands)
        return Scaled(self.program.step(op, *places), divisor)

    def _product(self, x: Scaled, y: Scaled) -> Scaled:
        return Scaled(self.program.step("mul", x.place, y.place), x.divisor * y.divisor)

    def _quotient(self, x: Scaled, y: Scaled) -> Scaled:
        return Scaled(self.program.step("div", *self._alike(x, y)[0]))

    def _function(self, op: StepOp, x: Scaled) -> Scaled:
        return Scaled(self.program.step(op, self._plain(x)))

    def _choice(self, relation: str, x: Scaled, y: Scaled, then: Scaled, other: Scaled) -> Scaled:
        options, divisor = self._alike(*((other, then) if relation == "ne" else (then, other)))
        sides = self._alike(x, y)[0]
        return Scaled(self.program.step(_TESTS[relation], *sides, *options), divisor)

    def _algebraic_power(self, x: Scaled, exponent: Number) -> Scaled | None:
        if isinstance(exponent, Fraction) and exponent in (1, 2, 3, 4):
            place, divisor = x.place, x.divisor ** int(exponent)
        else:
            place, divisor = self._plain(x), 1
        power = self.program.algebraic_power(place, exponent)
        return None if power is None else Scaled(power, divisor)

    def _power(self, x: Scaled, y: Scaled) -> Scaled:
        zero, one, unknown = map(self.constant, (Fraction(0), Fraction(1), None))
        power = self._function("exp", self._product(y, self._function("log", x)))
        at_zero = self._choice("lt", zero, y, zero, unknown)
        return self._choice("eq", y, one, x, self._choice("eq", x, zero, at_zero, power))


class TracedTranslation(Translation):
    """For a formula as it was traced. Its `a` is a second image, unless a weight is given."""

    def __init__(self, top: int = 1, spread: float = 0, weight: Number | None = None) -> None:
        super().__init__(top, spread)
        self._fixed = {} if weight is None else {"a": weight}
        self._known: dict[Formula, Scaled] = {}

    def _folded(self, node: Formula) -> Number | None:
        """The exact value of a part that no pixel changes. None if it varies or is undefined."""
        try:
            is_fixed = node.variables <= self._fixed.keys()
            return functions.evaluate(node, self._fixed) if is_fixed else None
        except ArithmeticError:
            return None

    def of(self, node: Formula) -> Scaled:
        if node not in self._known:
            is_fixed = node.variables <= self._fixed.keys()
            self._known[node] = self.constant(self._folded(node)) if is_fixed else self._step(node)
        return self._known[node]

    def _sides(self, x: Formula, y: Formula) -> tuple[Scaled, Scaled]:
        """Two values that compare as these do."""
        return self.of(x), self.of(y)

    def _step(self, node: Formula) -> Scaled:
        op, args = node.op, node.args
        match op:
            case "var":
                return self._pixel if args[0] == "t" else Scaled(self.program.input("a"), self._top)
            case "if" | "require":
                condition, then, other = (*args, Formula("undefined"))[:3]
                if (holds := self._folded(condition)) is not None:
                    return self.of(then if holds else other)
                sides = self._sides(*condition.args)
                return self._choice(condition.op, *sides, self.of(then), self.of(other))
            case "min" | "max":
                x, y = map(self.of, args)
                return self._choice("le", x, y, *((x, y) if op == "min" else (y, x)))
            case "add" | "sub":
                return self._linear(op, *map(self.of, args))
            case "mul":
                return self._product(*map(self.of, args))
            case "div":
                divisor = self._folded(args[1])
                if isinstance(divisor, Fraction) and 0 < abs(divisor.numerator) <= _LARGEST_DIVISOR:
                    return self._product(self.of(args[0]), self.constant(1 / divisor))
                return self._quotient(*map(self.of, args))
            case "pow":
                base, exponent = self.of(args[0]), self._folded(args[1])
                power = None if exponent is None else self._algebraic_power(base, exponent)
                return power or self._power(base, self.of(args[1]))
            case "exp" | "log" | "tan" | "atan":
                return self._function(op, self.of(args[0]))
            case "const" | "undefined" | "lt" | "le" | "eq" | "ne":
                raise AssertionError(f"{node} is not a value that depends on a pixel")
            case _:
                assert_never(op)


class ThoroughTranslation(TracedTranslation):
    """Also tries the forms that keep the digits of a value near 1, such as expm1 and log1p."""

    def _excess(self, node: Formula) -> Scaled | None:
        """The value minus 1, where a form is known that does not cancel."""
        op, args = node.op, node.args
        if op == "add" and _ONE in args:
            return self.of(args[args[0] is _ONE])
        if op == "sub" and args[0] is _ONE:
            return self._linear("neg", self.of(args[1]))
        if op == "exp":
            return self._function("expm1", self.of(args[0]))
        if op == "pow":
            logarithm = self.of(Formula("log", args[:1]))
            return self._function("expm1", self._product(self.of(args[1]), logarithm))
        if op == "div" and _ONE in args:
            return self._quotient(self.of(Formula("sub", args)), self.of(args[1]))
        return None

    def _sides(self, x: Formula, y: Formula) -> tuple[Scaled, Scaled]:
        if _ONE in (x, y):
            return self.of(Formula("sub", (x, y))), self.constant(functions.ZERO)
        return super()._sides(x, y)

    def _step(self, node: Formula) -> Scaled:
        plain, op, args = super()._step(node), node.op, node.args
        other = None
        if op == "sub" and args[1] is _ONE:
            other = self._excess(args[0])
        elif op == "sub" and args[0] is _ONE and (excess := self._excess(args[1])):
            other = self._linear("neg", excess)
        elif op == "log" and (excess := self._excess(args[0])):
            other = self._function("log1p", excess)
        return plain if other is None else self._linear("tighter", plain, other)


class LeafTranslation(Translation):
    """For a region's folded expression. If thorough, it tries both forms of each value."""

    def __init__(self, spread: float = 0, thorough: bool = False) -> None:
        super().__init__(spread=spread)
        self._thorough = thorough
        self._known: dict[IntervalFormula, Scaled] = {}

    def of(self, node: IntervalFormula) -> Scaled:
        if node not in self._known:
            value, other = self._step(node), self._near_a_pole(node) if self._thorough else None
            self._known[node] = value if other is None else self._linear("tighter", value, other)
        return self._known[node]

    def _near_a_pole(self, node: IntervalFormula) -> Scaled | None:
        """A form of tan(x + b) or of c atan(x) + b in which a right angle cancels exactly."""
        zero, minus_one, unknown = map(self.constant, (Fraction(0), Fraction(-1), None))
        total = node.args[0] if node.op == "tan" else node
        if total.op != "add" or total.args[1].op != "const":
            return None
        x, (b,) = total.args[0], total.args[1].args
        if node.op == "tan":
            angle = self._linear("add", self.of(x), self.constant(b + functions.PI / 2))
            return self._quotient(minus_one, self._function("tan", angle))
        if x.op != "mul" or [part.op for part in x.args] != ["const", "atan"]:
            return None
        (c,), slope = x.args[0].args, self.of(x.args[1].args[0])
        angle = self._function("atan", self._quotient(minus_one, slope))
        rest = self.constant(b - c * functions.PI / 2)
        value = self._linear("add", self._product(self.constant(c), angle), rest)
        return self._choice("lt", slope, zero, value, unknown)

    def _as_power(self, exponent: IntervalFormula) -> Scaled | None:
        """exp(p log x) by products and roots, where p allows."""
        if exponent.op != "mul" or exponent.args[0].op != "const":
            return None
        factor, logarithm = exponent.args
        if logarithm.op != "both" or logarithm.args[0].op != "log":
            return None
        return self._algebraic_power(self.of(logarithm.args[0].args[0]), factor.args[0])

    def _step(self, node: IntervalFormula) -> Scaled:
        op, args = node.op, node.args
        match op:
            case "pixel":
                return self._pixel
            case "const":
                return self.constant(args[0])
            case "both":
                if not self._thorough:
                    return self.of(args[0])
                return self._linear("tighter", *map(self.of, args))
            case "neg" | "add":
                return self._linear(op, *map(self.of, args))
            case "mul":
                return self._product(*map(self.of, args))
            case "div":
                return self._quotient(*map(self.of, args))
            case "exp" | "expm1" | "log" | "log1p" | "tan" | "atan":
                power = self._as_power(args[0]) if op == "exp" else None
                return power or self._function(op, self.of(args[0]))
            case _:
                assert_never(op)
