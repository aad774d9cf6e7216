"""`Logic`: a conjunction, an implication and a negation, evaluated exactly."""

from __future__ import annotations

import math
import uuid
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from typing import Any

from fuzzymorph.reference.annotations import Scalar
from fuzzymorph.reference.callables.function import UserFunction
from fuzzymorph.reference.docstrings import docstring_filler
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import Symbolic, trace
from fuzzymorph.reference.logics.definition import Definition
from fuzzymorph.reference.reals import Number, Real, assumed_ties
from fuzzymorph.reference.reals.rounding import nearest_level
from fuzzymorph.reference.reals.ties import record_tie, unrecorded_ties
from fuzzymorph.reference.reals.uncertain import current_replay, replaying
from fuzzymorph.reference.reals.values import membership

_VARIABLES = {"conjunction": ("a", "t"), "implication": ("a", "t"), "negation": ("t",)}
_documented = docstring_filler(
    {
        "a": """number
            The element's weight, in [0, 1].""",
        **dict.fromkeys(
            "ts",
            """number
            The pixel's membership, in [0, 1].""",
        ),
        "level": """int
            The pixel's level, from 0 to `top`.""",
        "top": """int
            The level that means full membership.""",
        "returns_membership": """
            Returns
            -------
            Fraction or Real
                The exact value, in [0, 1].""",
        "returns_level": """
            Returns
            -------
            int
                A level from 0 to `top`.""",
    }
)


class Undefined(InputError, ArithmeticError):
    """A user's connective raises at these arguments, or leaves [0, 1]."""


@dataclass(frozen=True)
class UsersOwn:
    """The functions of one custom definition. It differs from any other, even of the same name."""

    functions: tuple[UserFunction, ...] = field(compare=False)
    token: uuid.UUID = field(default_factory=uuid.uuid4)

    def __deepcopy__(self, _: object) -> UsersOwn:
        return self  # a callable object need not be copyable


@lru_cache(maxsize=1 << 17)
def _cached(
    function: Callable[..., Number], *ratios: tuple[int, int]
) -> tuple[Number, tuple[str, ...]]:
    with assumed_ties() as ties:
        return function(*(Fraction(*ratio) for ratio in ratios)), tuple(ties)


class Logic:
    """A conjunction, an implication and a negation, evaluated exactly.

    Get one from `reference.logic`. Its methods take a float at its exact binary value.

    Parameters
    ----------
    name : str
        The canonical name, which `str(logic)` gives.
    definition : Definition
        The connectives and their known properties.
    construction : str
        The family's name.
    parameters : mapping, optional
        The family's arguments by name.
    parts : tuple of Logic, optional
        The logics among those arguments.
    users_own : tuple, optional
        One entry for each custom definition in the logic. Empty for a built-in one.

    Attributes
    ----------
    monotone : bool
        Whether C(a, .) and I(a, .) are known never to decrease.
    ignores_zero : bool
        Whether C(0, t) = 0 and I(0, s) = 1 are known to hold.
    neutral : Fraction, Real or None
        The conjunction's neutral element, if one is known.
    generator : Generator or None
        The additive generator, if the logic is defined by one.
    native_top : int or None
        The top of the chain, if the logic is defined by a table.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.logic("uninorm_logit(e=1/4)").neutral
    Fraction(1, 4)
    """

    def __init__(
        self,
        name: str,
        definition: Definition,
        construction: str,
        parameters: Mapping[str, Any] | None = None,
        parts: tuple[Logic, ...] = (),
        users_own: tuple[UsersOwn, ...] = (),
    ) -> None:
        self.name = name
        self.definition = definition
        self.construction = construction
        self.parameters = dict(parameters or {})
        self.parts = parts
        self.users_own = users_own
        self.users_functions = [function for own in users_own for function in own.functions]
        self.monotone = definition.monotone
        self.ignores_zero = definition.ignores_zero
        self.neutral: Number | None = definition.neutral
        self.generator = definition.generator
        self.native_top = definition.native_top
        self._formulas: dict[str, Formula | None] = {}

    def _apply(self, connective: str, *arguments: Any) -> Number:
        function: Callable[..., Number] = getattr(self.definition, connective)
        if any(isinstance(argument, Symbolic) for argument in arguments):
            return function(*arguments)
        exact = [membership(value, f"an argument of the {connective}") for value in arguments]
        try:
            ratios = [x.as_integer_ratio() for x in exact if not isinstance(x, Real)]
            if len(ratios) < len(exact) or (self.users_own and current_replay.get()):
                return function(*exact)
            result, ties = _cached(function, *ratios)
        except ArithmeticError as error:
            at = ", ".join(map(shorten, exact))
            # An overflow is a limit of our numbers, and says nothing about the connective.
            kind = InputError if isinstance(error, OverflowError) else Undefined
            raise kind(f"the {connective} of {self} fails at ({at}): {error}") from error
        for tie in ties:
            record_tie(tie)
        return result

    @_documented
    def conjunction(self, a: Scalar, t: Scalar) -> Number:
        """The conjunction C(a, t).

        %(parameters)s

        %(returns_membership)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").conjunction(0.5, 0.25)
        Fraction(1, 8)
        """
        return self._apply("conjunction", a, t)

    @_documented
    def implication(self, a: Scalar, s: Scalar) -> Number:
        """The implication I(a, s).

        %(parameters)s

        %(returns_membership)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").implication(0.5, 0.25)
        Fraction(1, 2)
        """
        return self._apply("implication", a, s)

    @_documented
    def negation(self, t: Scalar) -> Number:
        """The negation N(t).

        %(parameters)s

        %(returns_membership)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").negation(0.25)
        Fraction(3, 4)
        """
        return self._apply("negation", t)

    @_documented
    def disjunction(self, a: Scalar, t: Scalar) -> Number:
        """N(C(N(a), N(t))): for a t-norm, its dual conorm.

        %(parameters)s

        %(returns_membership)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").disjunction(0.5, 0.25)
        Fraction(5, 8)
        """
        return self.negation(self.conjunction(self.negation(a), self.negation(t)))

    @_documented
    def chain_conjunction(self, a: Scalar, level: int, top: int) -> int:
        """The conjunction on the chain 0..top, rounded up.

        %(parameters)s

        %(returns_level)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").chain_conjunction(0.5, 3, 10)
        2
        """
        value: Number = self.conjunction(a, Fraction(level, top))
        return math.ceil(value * top)

    @_documented
    def chain_implication(self, a: Scalar, level: int, top: int) -> int:
        """The implication on the chain 0..top, rounded down.

        %(parameters)s

        %(returns_level)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").chain_implication(0.75, 2, 10)
        2
        """
        value: Number = self.implication(a, Fraction(level, top))
        return math.floor(value * top)

    @_documented
    def chain_disjunction(self, a: Scalar, level: int, top: int) -> int:
        """The disjunction on the chain 0..top, rounded down like an erosion.

        %(parameters)s

        %(returns_level)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").chain_disjunction(0.5, 3, 10)
        6
        """
        value: Number = self.disjunction(a, Fraction(level, top))
        return math.floor(value * top)

    @_documented
    def chain_negation(self, level: int, top: int) -> int:
        """The negation on the chain 0..top, rounded to nearest.

        %(parameters)s

        %(returns_level)s

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").chain_negation(3, 10)
        7
        """
        return nearest_level(self.negation(Fraction(level, top)), top)

    def formula(self, connective: str) -> Formula | None:
        """A connective's formula, traced from its definition.

        Parameters
        ----------
        connective : {"conjunction", "implication", "negation"}
            The connective to trace.

        Returns
        -------
        Formula or None
            A formula in a and t, or in t alone for the negation. None if the definition cannot be
            traced.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.logic("product").formula("conjunction")
        mul(a, t)
        """
        if connective not in _VARIABLES:
            raise unknown_name("connective", connective, _VARIABLES)
        if connective not in self._formulas:
            function = getattr(self.definition, connective)
            with replaying(None), unrecorded_ties(), assumed_ties() as ties:
                traced = trace(function, *_VARIABLES[connective])
            # An assumed tie between two constants would be hidden in the formula.
            self._formulas[connective] = None if ties else traced
        return self._formulas[connective]

    @property
    def notes(self) -> list[str]:
        """How a user's functions were read, and which line kept one from having a formula."""
        notes = (note for function in self.users_functions for note in function.notes())
        return list(dict.fromkeys(notes))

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
