"""The one registry of everything that has a name: logics, implications, curves and elements."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from keyword import iskeyword
from typing import Any, TypeVar

from fuzzymorph.reference.errors import InputError, unknown_name
from fuzzymorph.reference.logics.names import Call, Term, parse, spell

LARGEST_EXPONENT = 1000
Define = TypeVar("Define", bound=Callable[..., Any])


@dataclass(frozen=True)
class Parameter:
    """`kind` is number, numbers (nested lists of them), summands, or a kind of the registry."""

    name: str
    kind: str = "number"
    low: Fraction | float = -math.inf
    high: Fraction | float = math.inf
    low_open: bool = False
    high_open: bool = False
    whole: bool = False
    # Exact powers grow with their exponent, so its size is limited.
    exponent: bool = False
    default: str | None = None
    optional: bool = False

    @property
    def keyword(self) -> str:
        """Its name in `Family.define`."""
        return self.name + "_" * iskeyword(self.name)

    @property
    def range(self) -> str:
        if self.kind != "number":
            return self.kind
        return f"{'[('[self.low_open]}{self.low}, {self.high}{'])'[self.high_open]}"

    def admits(self, value: Any) -> bool:
        above = value > self.low if self.low_open else value >= self.low
        return bool(above and (value < self.high if self.high_open else value <= self.high))

    def checked(self, value: Term, family: str) -> Any:
        said = f"{family}: {self.name} = {spell(value)[:60]}"
        if not isinstance(value, Fraction | float):
            raise InputError(f"{said} is not a number")
        if not self.admits(value):
            raise InputError(f"{said} is outside {self.range}")
        if self.whole:
            if value % 1:
                raise InputError(f"{said} is not a whole number")
            return int(value)
        size = abs(float(value))
        if (
            self.exponent
            and 0 < size < math.inf
            and not (1 / LARGEST_EXPONENT <= size <= LARGEST_EXPONENT)
        ):
            raise InputError(
                f"{said} is past the limit: exponents lie between 1/{LARGEST_EXPONENT} and "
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
    name: str
    parameters: tuple[Parameter, ...]
    formula: str
    source: str
    define: Callable[..., Any]
    aliases: tuple[str, ...]
    # Argument lists, as text.
    examples: tuple[str, ...]
    extremes: tuple[str, ...]

    @property
    def signature(self) -> str:
        names = [p.name + (f"={p.default}" if p.default else "") for p in self.parameters]
        return f"{self.name}({', '.join(names)})" if names else self.name

    def bind(self, call: Call) -> dict[Parameter, Term]:
        """The call's arguments by parameter, in the family's order, with defaults filled in."""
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
) -> Callable[[Define], Define]:
    """Register the decorated function, under its own name, as the definition of a family."""

    def register(define: Define) -> Define:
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
