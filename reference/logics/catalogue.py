"""The one registry of everything that has a name: logics, implications, curves and elements."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from keyword import iskeyword
from typing import Any, TypeVar

from fuzzymorph.reference.errors import InputError, unknown_name
from fuzzymorph.reference.logics.names import NameCall, NameNode, parse, spell
from fuzzymorph.reference.reals import Number

# The cost of an exact power grows with its exponent.
LARGEST_EXPONENT = 1000
_Function = TypeVar("_Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Parameter:
    """One parameter of a family.

    Parameters
    ----------
    name : str
        Its keyword in a name.
    kind : str, optional
        "number", "numbers" (nested lists of them), "summands", or what its argument names:
        "logic", "implication", "curve" or "theta".
    low, high : Fraction or float, optional
        The ends of a number's range.
    low_open, high_open : bool, optional
        Whether that end is excluded.
    whole : bool, optional
        Whether it must be a whole number.
    exponent : bool, optional
        Whether it is an exponent, whose size is limited to between 1/1000 and 1000.
    default : str, optional
        The default argument, as it is written in a name.
    optional : bool, optional
        Whether it may be left out although it has no default.

    Examples
    --------
    >>> from fuzzymorph.reference.families import FAMILIES
    >>> FAMILIES["yager"].parameters[0].range
    '[0, inf]'
    """

    name: str
    kind: str = "number"
    low: Fraction | float = -math.inf
    high: Fraction | float = math.inf
    low_open: bool = False
    high_open: bool = False
    whole: bool = False
    exponent: bool = False
    default: str | None = None
    optional: bool = False

    @property
    def keyword(self) -> str:
        """Its name in `Family.define`."""
        return self.name + "_" * iskeyword(self.name)

    @property
    def range(self) -> str:
        """The interval of a number, such as "(0, inf]", or else the kind."""
        if self.kind != "number":
            return self.kind
        return f"{'[('[self.low_open]}{self.low}, {self.high}{'])'[self.high_open]}"

    def admits(self, value: Number | float) -> bool:
        """Whether a number lies in the range.

        Parameters
        ----------
        value : number
            The number, which may be infinite.

        Returns
        -------
        bool
            True if it does. `checked` applies the other conditions too.

        Examples
        --------
        >>> from fuzzymorph.reference.families import FAMILIES
        >>> FAMILIES["yager"].parameters[0].admits(-1)
        False
        """
        above = value > self.low if self.low_open else value >= self.low
        return bool(above and (value < self.high if self.high_open else value <= self.high))

    def checked(self, value: NameNode, family: str) -> Fraction | float:
        """A numeric argument, checked against every condition of the parameter.

        Parameters
        ----------
        value : Fraction or float
            The argument as parsed from a name. The only floats are the infinities.
        family : str
            The family's name, for the message of the InputError that a bad value raises.

        Returns
        -------
        Fraction, int or float
            The value, as an int if the parameter is whole.

        Examples
        --------
        >>> from fractions import Fraction
        >>> from fuzzymorph.reference.families import FAMILIES
        >>> FAMILIES["yager"].parameters[0].checked(Fraction(2), "yager")
        Fraction(2, 1)
        """
        prefix = f"{family}: {self.name} = {spell(value)[:60]}"
        if not isinstance(value, Fraction | float):
            raise InputError(f"{prefix} is not a number")
        if not self.admits(value):
            raise InputError(f"{prefix} is outside {self.range}")
        if self.whole:
            if value % 1:
                raise InputError(f"{prefix} is not a whole number")
            return int(value)
        size = abs(float(value))
        if (
            self.exponent
            and 0 < size < math.inf
            and not (1 / LARGEST_EXPONENT <= size <= LARGEST_EXPONENT)
        ):
            raise InputError(
                f"{prefix} is past the limit: exponents lie between 1/{LARGEST_EXPONENT} and "
                f"{LARGEST_EXPONENT} in size"
            )
        return value


def number(name: str, interval: str, **options: Any) -> Parameter:
    """A numeric parameter whose range is written like `(0, inf]`."""
    low, high = (
        float(end) if "inf" in end else Fraction(end) for end in interval[1:-1].split(", ")
    )
    return Parameter(name, "number", low, high, interval[0] == "(", interval[-1] == ")", **options)


@dataclass(frozen=True)
class Family:
    """A named family of logics, implications, curves or elements.

    Parameters
    ----------
    name : str
        The canonical name.
    parameters : tuple of Parameter
        In the order of positional arguments.
    formula, source : str
        The definition in words, and where it comes from.
    define : callable
        Makes a member from its checked arguments.
    aliases : tuple of str
        Other names for the family.
    examples, extremes : tuple of str
        Argument lists, as text: typical ones, and ones at which float formulas go wrong.

    Examples
    --------
    >>> from fuzzymorph.reference.families import FAMILIES
    >>> FAMILIES["yager"].signature
    'yager(p)'
    """

    name: str
    parameters: tuple[Parameter, ...]
    formula: str
    source: str
    define: Callable[..., Any]
    aliases: tuple[str, ...]
    examples: tuple[str, ...]
    extremes: tuple[str, ...]

    @property
    def signature(self) -> str:
        """The name with its parameters and their defaults."""
        names = [p.name + (f"={p.default}" if p.default else "") for p in self.parameters]
        return f"{self.name}({', '.join(names)})" if names else self.name

    def bind(self, call: NameCall) -> dict[Parameter, NameNode]:
        """Match a call's arguments to the family's parameters.

        Parameters
        ----------
        call : NameCall
            A parsed name.

        Returns
        -------
        dict
            The argument of each Parameter, in the family's order, with defaults filled in.

        Examples
        --------
        >>> from fuzzymorph.reference.families import FAMILIES
        >>> from fuzzymorph.reference.logics.names import parse
        >>> bound = FAMILIES["yager"].bind(parse("yager(2)"))
        >>> {parameter.name: value for parameter, value in bound.items()}
        {'p': Fraction(2, 1)}
        """
        names = [parameter.name for parameter in self.parameters]
        if len(call.positional) > len(names) or (call.keywords and not names):
            raise InputError(f"too many arguments: write {self.signature}")
        given = dict(zip(names, call.positional, strict=False))
        for keyword, value in call.keywords:
            if keyword not in names:
                raise unknown_name(f"parameter of {self.name},", keyword, names)
            if keyword in given:
                raise InputError(f"{self.name}: {keyword} is given twice")
            given[keyword] = value
        bound = {}
        for parameter in self.parameters:
            if parameter.name in given:
                bound[parameter] = given[parameter.name]
            elif parameter.default is not None:
                bound[parameter] = parse(parameter.default)
            elif not parameter.optional:
                raise InputError(
                    f"{self.name} needs its parameter {parameter.name} ({parameter.range}): "
                    f"write {self.signature}"
                )
        return bound


REGISTRY: defaultdict[str, dict[str, Family]] = defaultdict(dict)


def family(
    kind: str,
    formula: str,
    source: str,
    *parameters: Parameter,
    name: str | None = None,
    aliases: Sequence[str] = (),
    examples: Sequence[str] = ("",),
    extremes: Sequence[str] = (),
) -> Callable[[_Function], _Function]:
    """Register the decorated function, under its own name, as the definition of a family."""

    def register(define: _Function) -> _Function:
        own = name or define.__name__
        texts = tuple(aliases), tuple(examples), tuple(extremes)
        REGISTRY[kind][own] = Family(own, parameters, formula, source, define, *texts)
        return define

    return register


def find(kind: str, name: str) -> Family | None:
    wanted = name.replace("_", "")
    for candidate in REGISTRY[kind].values():
        if any(wanted == known.replace("_", "") for known in (candidate.name, *candidate.aliases)):
            return candidate
    return None
