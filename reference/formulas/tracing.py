"""Traces a definition into a `Formula`, by running it on symbolic values down every branch.

Proofs and compiled code start from the formula, so they describe what the reference runs.
"""

from __future__ import annotations

import math
import numbers
import traceback
from collections.abc import Callable
from contextvars import ContextVar
from fractions import Fraction
from typing import Any, Literal, NoReturn

from fuzzymorph.reference.formulas.nodes import ConditionOp, Formula, StrictOp
from fuzzymorph.reference.reals import Real
from fuzzymorph.reference.reals.rounding import simplest_fraction

MOST_PATHS = 600
_LONGEST_PATH = 200
# Python derives != from ==, so no branch tests "ne".
Comparison = Literal["lt", "le", "eq"]


class Untraceable(Exception):
    """The definition does something that no formula expresses. The message says what."""

    # The module, file and line of each call that led to it, innermost first.
    calls: tuple[tuple[str, str, int], ...] = ()


class NeedsFloat(Untraceable):
    """The definition turns its argument into a float, and so would round."""


TOO_MANY_BRANCHES = "branches too often: replace a loop or a search by its closed form"

STEPS = "rounds a grade: write the steps as comparisons, or use reference.table_logic"
ROUNDS = (
    "hands a grade to code that needs a float: write that step with arithmetic, comparisons and "
    "the elementary functions of math or numpy"
)


class Path:
    """One run of a definition: the branches prescribed, and the decisions and requirements seen."""

    def __init__(self, prescribed: list[bool]) -> None:
        self.prescribed = prescribed
        self.decisions: dict[Formula, bool] = {}
        self.requirements: list[tuple[int, Formula]] = []
        self.stopped: Untraceable | None = None

    def branch(self, condition: Formula, then: Formula, otherwise: Formula) -> Formula:
        return then if then is otherwise else Formula("if", (condition, then, otherwise))

    def decide(self, op: Comparison, left: Formula, right: Formula) -> bool:
        if left is right:
            return op != "lt"
        if op != "eq":
            opposite = Formula("le" if op == "lt" else "lt", (right, left))
            if opposite in self.decisions:
                return not self.decisions[opposite]
        condition = Formula(op, (left, right))
        if condition not in self.decisions:
            taken = len(self.decisions)
            if taken >= _LONGEST_PATH:
                stop(Untraceable(TOO_MANY_BRANCHES))
            self.decisions[condition] = self.prescribed[taken : taken + 1] != [False]
        return self.decisions[condition]


_path: ContextVar[Path] = ContextVar("traced_path")


def stop(error: Untraceable) -> NoReturn:
    """End the tracing. The path remembers why, in case the definition catches the error."""
    error.calls = tuple(
        (frame.f_globals.get("__name__", ""), frame.f_code.co_filename, line)
        for frame, line in traceback.walk_stack(None)
    )
    if (path := _path.get(None)) is not None:
        path.stopped = path.stopped or error
    raise error


def as_formula(value: Any) -> Formula:
    """A float in a definition stands for the simplest fraction that rounds to it."""
    if isinstance(value, Symbolic):
        return value.formula
    if isinstance(value, numbers.Rational):
        value = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, float) and math.isfinite(value):
        value = simplest_fraction(float(value))
    elif not isinstance(value, Real):
        stop(Untraceable(f"uses a {type(value).__name__} where a finite number is needed"))
    return Formula("const", (value,))


def node(op: StrictOp, *operands: Any) -> Symbolic:
    return Symbolic(Formula(op, tuple(map(as_formula, operands))))


def require(op: ConditionOp, left: Any, right: Any) -> None:
    """Note that the definition raises at this point unless the comparison holds."""
    path = _path.get()
    condition = node(op, left, right).formula
    if all(condition is not known for _, known in path.requirements):
        path.requirements.append((len(path.decisions), condition))


def _quotient(x: Any, y: Any) -> Symbolic:
    if isinstance(y, Symbolic):
        require("ne", y, 0)
    elif y == 0:
        raise ZeroDivisionError("division by zero")
    return node("div", x, y)


def symbolic_power(x: Any, y: Any) -> Symbolic:
    exponent = y if isinstance(y, Symbolic) else as_formula(y).args[0]
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        if exponent < 0:
            require("ne", x, 0)
    elif isinstance(x, Symbolic) or x <= 0:
        require("lt" if exponent < 0 else "le", 0, x)
    return node("pow", x, y)


def _arithmetic(
    build: Callable[[Any, Any], Symbolic],
) -> tuple[Callable[..., Symbolic], Callable[..., Symbolic]]:
    return (lambda x, y: build(x, y)), (lambda x, y: build(y, x))


def _decide(op: Comparison, left: Any, right: Any) -> bool:
    return _path.get().decide(op, as_formula(left), as_formula(right))


class Symbolic:
    """Stands in for a number. Arithmetic builds a formula, and each comparison is a branch."""

    __slots__ = ("formula",)

    def __init__(self, formula: Formula) -> None:
        self.formula = formula

    __add__, __radd__ = _arithmetic(lambda x, y: node("add", x, y))
    __sub__, __rsub__ = _arithmetic(lambda x, y: node("sub", x, y))
    __mul__, __rmul__ = _arithmetic(lambda x, y: node("mul", x, y))
    __truediv__, __rtruediv__ = _arithmetic(_quotient)
    __pow__, __rpow__ = _arithmetic(symbolic_power)

    def __neg__(self) -> Symbolic:
        return node("sub", 0, self)

    def __abs__(self) -> Symbolic:
        return node("max", self, -self)

    def __lt__(self, other: Any) -> bool:
        return _decide("lt", self, other)

    def __le__(self, other: Any) -> bool:
        return _decide("le", self, other)

    def __gt__(self, other: Any) -> bool:
        return _decide("lt", other, self)

    def __ge__(self, other: Any) -> bool:
        return _decide("le", other, self)

    def __eq__(self, other: object) -> bool:
        # Families compare their parameter with infinity, which a symbolic one never is.
        if isinstance(other, float) and math.isinf(other):
            return False
        return _decide("eq", self, other)

    def __bool__(self) -> bool:
        return not _decide("eq", self, 0)

    def __float__(self) -> float:
        stop(NeedsFloat(ROUNDS))

    def __hash__(self) -> int:
        stop(Untraceable("looks a grade up in a dict or set: compare it, or use functools.cache"))

    def _steps(self, *_: object) -> Any:
        stop(Untraceable(STEPS))

    __floor__ = __ceil__ = __round__ = __int__ = __trunc__ = _steps
    __mod__ = __rmod__ = __floordiv__ = __rfloordiv__ = __divmod__ = _steps


def trace_or_raise(
    function: Callable[..., Any], *names: str, new_path: Callable[[list[bool]], Path] = Path
) -> Formula:
    variables = [Symbolic(Formula("var", (name,))) for name in names]
    paths = 0

    def explore(prescribed: list[bool]) -> Formula:
        """The formula for all runs that start with these decisions."""
        nonlocal paths
        paths += 1
        if paths > MOST_PATHS:
            raise Untraceable(TOO_MANY_BRANCHES)
        path = new_path(prescribed)
        token = _path.set(path)
        try:
            tree = as_formula(function(*variables))
        except ArithmeticError:
            tree = Formula("undefined")
        finally:
            _path.reset(token)
            if path.stopped:
                raise path.stopped
        conditions, taken = list(path.decisions), list(path.decisions.values())
        for depth in range(len(conditions), len(prescribed) - 1, -1):
            if depth < len(conditions):
                tree = path.branch(conditions[depth], tree, explore([*taken[:depth], False]))
            for met_at, condition in reversed(path.requirements):
                if met_at == depth:
                    tree = Formula("require", (condition, tree))
        return tree

    return explore([])


def trace(function: Callable[..., Any], *names: str) -> Formula | None:
    """The formula of a definition in these variables, or None if it has none."""
    try:
        return trace_or_raise(function, *names)
    except (Untraceable, TypeError, AttributeError):
        return None
