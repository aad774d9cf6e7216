"""`Logic`: a conjunction, an implication and a negation, evaluated exactly."""

import math
from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from typing import Any

from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.formulas.formula import Formula, Symbolic, trace
from fuzzymorph.reference.formulas.functions import Value
from fuzzymorph.reference.logics.definition import Definition
from fuzzymorph.reference.reals import Number, Real, assumed_ties
from fuzzymorph.reference.reals.rounding import nearest_level
from fuzzymorph.reference.reals.ties import record_tie
from fuzzymorph.reference.reals.values import membership

_VARIABLES = {"conjunction": ("a", "t"), "implication": ("a", "t"), "negation": ("t",)}


class Undefined(InputError, ArithmeticError):
    """A user's connective raises at these arguments, or leaves [0, 1]."""


@lru_cache(maxsize=1 << 17)
def _remembered(
    function: Callable[..., Number], *ratios: tuple[int, int]
) -> tuple[Number, tuple[str, ...]]:
    with assumed_ties() as ties:
        return function(*(Fraction(*ratio) for ratio in ratios)), tuple(ties)


class Logic:
    """Get one from `reference.logic`. Results are Fractions, or `Real`s where irrational.

    `str(logic)` is the canonical name. `construction` is the family's name, `parameters` its
    arguments, and `parts` the logics among them. For the other attributes see `Definition`.
    """

    def __init__(
        self,
        name: str,
        definition: Definition,
        construction: str,
        parameters: Mapping[str, Any] | None = None,
        parts: tuple["Logic", ...] = (),
        users_own: tuple[Hashable, ...] = (),
    ) -> None:
        self.name = name
        self.definition = definition
        self.construction = construction
        self.parameters = dict(parameters or {})
        self.parts = parts
        # Two users' definitions may bear one name, so they are told apart by identity.
        self.users_own = users_own
        self.monotone = definition.monotone
        self.ignores_zero = definition.ignores_zero
        self.neutral = definition.neutral
        self.generator = definition.generator
        self.native_top = definition.native_top
        self._formulas: dict[str, Formula | None] = {}

    def _apply(self, connective: str, *arguments: Any) -> Value:
        function = getattr(self.definition, connective)
        if any(isinstance(argument, Symbolic) for argument in arguments):
            return function(*arguments)
        exact = [membership(value, f"an argument of the {connective}") for value in arguments]
        try:
            ratios = [x.as_integer_ratio() for x in exact if not isinstance(x, Real)]
            if len(ratios) < len(exact):
                return function(*exact)
            result, ties = _remembered(function, *ratios)
        except ArithmeticError as error:
            at = ", ".join(map(shorten, exact))
            raise Undefined(f"the {connective} of {self} fails at ({at}): {error}") from error
        for tie in ties:
            record_tie(tie)
        return result

    def conjunction(self, a: Value, t: Value) -> Value:
        """C(a, t), where a is the element's weight."""
        return self._apply("conjunction", a, t)

    def implication(self, a: Value, s: Value) -> Value:
        """I(a, s), where a is the element's weight."""
        return self._apply("implication", a, s)

    def negation(self, t: Value) -> Value:
        return self._apply("negation", t)

    def disjunction(self, a: Value, t: Value) -> Value:
        """N(C(N(a), N(t))): for a t-norm, its dual conorm."""
        return self.negation(self.conjunction(self.negation(a), self.negation(t)))

    def chain_conjunction(self, a: Value, level: int, top: int) -> int:
        """The conjunction on the chain 0..top, rounded up."""
        value: Number = self.conjunction(a, Fraction(level, top))
        return math.ceil(value * top)

    def chain_implication(self, a: Value, level: int, top: int) -> int:
        """The implication on the chain 0..top, rounded down."""
        value: Number = self.implication(a, Fraction(level, top))
        return math.floor(value * top)

    def chain_disjunction(self, a: Value, level: int, top: int) -> int:
        """The disjunction on the chain 0..top, rounded down like an erosion."""
        value: Number = self.disjunction(a, Fraction(level, top))
        return math.floor(value * top)

    def chain_negation(self, level: int, top: int) -> int:
        """The negation on the chain 0..top, rounded to nearest."""
        return nearest_level(self.negation(Fraction(level, top)), top)

    def formula(self, connective: str) -> Formula | None:
        """A connective's formula in a and t (the negation's in t), or None if it has none."""
        if connective not in _VARIABLES:
            raise unknown_name("connective", connective, _VARIABLES)
        if connective not in self._formulas:
            function = getattr(self.definition, connective)
            self._formulas[connective] = trace(function, *_VARIABLES[connective])
        return self._formulas[connective]

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"logic({self.name!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Logic):
            return NotImplemented
        return (self.name, self.users_own) == (other.name, other.users_own)

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        if not self.users_own:
            return import_module("fuzzymorph.reference").logic, (self.name,)
        own = self.name, self.definition, self.construction, self.parameters
        return Logic, (*own, self.parts, self.users_own)
