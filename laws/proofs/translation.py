"""From a formula to terms: its value, whether it is defined, and its one-sided limits."""

from collections.abc import Mapping
from typing import NamedTuple, assert_never

from fuzzymorph import reference
from fuzzymorph.laws.proofs.functions import Functions
from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.reference.formulas.functions import OPERATIONS
from fuzzymorph.reference.formulas.nodes import Formula, StrictOp
from fuzzymorph.reference.formulas.tracing import as_formula

_ARGUMENTS = {"a", "t"}


class Partial(NamedTuple):
    """`value` means something only where `defined` holds."""

    value: Term
    defined: Term


class Translation:
    """Formulas at one point."""

    def __init__(self, functions: Functions, point: Mapping[str, Term]) -> None:
        self.functions, self.script, self.point = functions, functions.script, point
        self._done: dict[Formula, Partial] = {}

    def of(self, formula: Formula) -> Partial:
        if formula not in self._done:
            self._done[formula] = self._translate(formula)
        return self._done[formula]

    def _translate(self, formula: Formula) -> Partial:
        script = self.script
        match formula.op:
            case "var":
                return Partial(self.point[formula.args[0]], script.true)
            case "const":
                return Partial(self.functions.constant(formula.args[0]), script.true)
            case "undefined":
                return Partial(script.term(0), script.false)
            case "require":
                condition, inner = map(self.of, formula.args)
                return Partial(inner.value, condition.defined & condition.value & inner.defined)
            case "if":
                condition, then, otherwise = map(self.of, formula.args)
                defined = script.choose(condition.value, then.defined, otherwise.defined)
                value = script.choose(condition.value, then.value, otherwise.value)
                return Partial(value, condition.defined & defined)
            case op:
                operands = [self.of(arg) for arg in formula.args]
                value, defined = self._operate(op, formula, *(x.value for x in operands))
                for operand in operands:
                    defined &= operand.defined
                return Partial(value, defined)

    def _operate(self, op: StrictOp, formula: Formula, *operands: Term) -> Partial:
        """An operation's own domain is checked, whether or not the tracer has noted it."""
        functions, always = self.functions, self.script.true
        x, y = operands[0], operands[-1]
        match op:
            case "add" | "sub" | "mul" | "lt" | "le" | "eq" | "ne":
                return Partial(OPERATIONS[op](x, y), always)
            case "div":
                return Partial(functions.quotient(x, y), y != 0)
            case "pow":
                return self._power(formula, x, y)
            case "min":
                return Partial(self.script.choose(x <= y, x, y), always)
            case "max":
                return Partial(self.script.choose(x <= y, y, x), always)
            case "exp":
                return Partial(functions.exp(x), always)
            case "atan":
                return Partial(functions.atan(x), always)
            case "log":
                positive = x > 0
                return Partial(functions.log(x), positive)
            case "tan":
                principal = functions.is_principal(x)
                return Partial(functions.tan(x), principal)
            case _:
                assert_never(op)

    def _power(self, formula: Formula, x: Term, y: Term) -> Partial:
        base, exponent = formula.args
        if y.number is not None and y.number.denominator == 1:
            return Partial(self.functions.power(x, y), (x != 0) | (y >= 0))
        if base.variables & _ARGUMENTS or not exponent.variables & _ARGUMENTS:
            return Partial(self.functions.power(x, y), (x > 0) | ((x == 0) & self._zero_base(y)))
        # A fixed base is an exponential, which a logarithm can then undo.
        if base.op == "const" and base.args[0] > 0:
            logarithm = self.functions.constant(reference.log(base.args[0]))
            self.functions.on_exponential(logarithm, x, self.script.true)
        else:
            logarithm = self.functions.log(x)
        return Partial(self.functions.exp(y * logarithm), x > 0)

    def _zero_base(self, exponent: Term) -> Term:
        return exponent >= 0


class Limit(Translation):
    """What formulas tend to at a point, along points that branch as the point `near` does.

    Any approach to the point holds endlessly many points that all branch alike. Take `near` to be
    one of them: then `consistent` is true, and the limit is `value` if that is `defined`.
    """

    def __init__(self, near: Translation, point: Mapping[str, Term]) -> None:
        super().__init__(near.functions, point)
        self.near = near
        self.consistent = self.script.true

    def _translate(self, formula: Formula) -> Partial:
        match formula.op:
            case "require":
                return self.of(formula.args[1])
            case "div":
                # A numerator that is 0 all along counts as one more branch.
                value, defined = super()._translate(formula)
                vanishes = self.of(Formula("eq", (formula.args[0], as_formula(0)))).value
                return Partial(self.script.choose(vanishes, 0, value), vanishes | defined)
            case "lt" | "le" | "eq" | "ne":
                return self._branch(formula)
            case "var" | "const" | "undefined" | "if":
                return super()._translate(formula)
            case "add" | "sub" | "mul" | "pow" | "min" | "max" | "exp" | "log" | "tan" | "atan":
                return super()._translate(formula)  # continuous wherever they are defined
            case _:
                assert_never(formula.op)

    def _branch(self, formula: Formula) -> Partial:
        left, right = map(self.of, formula.args)
        taken = self.near.of(formula).value
        # In the limit a strict inequality may become an equality, but it cannot reverse.
        if formula.op == "eq":
            kept = taken.implies(left.value == right.value)
        else:
            low, high = left.value <= right.value, left.value >= right.value
            kept = self.script.choose(taken, low, high)
        self.consistent &= (left.defined & right.defined).implies(kept)
        return Partial(taken, self.script.true)

    def _zero_base(self, exponent: Term) -> Term:
        return exponent > 0  # 0^0 has a value, but is no limit
