"""`Real`: an irrational number, kept as a sum of rational multiples of products of atoms."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar, cast

import mpmath

if TYPE_CHECKING:
    from fuzzymorph.reference.reals.enclosure import Interval

AtomKind = Literal["integer", "sum", "log", "exp", "tan", "atan", "pi", "supremum"]


class Atom:
    """What a `Real` is built from: an integer or a sum under a power, or a function's value.

    Atoms of kind integer, sum, exp and pi are positive, and so is the log of an integer.
    """

    __slots__ = ("_hash", "_key", "argument", "depth", "enclosures", "kind")

    def __init__(self, kind: AtomKind, argument: Any = None) -> None:
        self.kind = kind
        self.argument = argument
        self.enclosures: dict[int, Interval] = {}
        nested = isinstance(argument, Real)
        self._key = (kind, argument.form if nested else argument)
        self._hash = hash(self._key)
        self.depth: int = 1 + max(atom.depth for atom in argument.atoms()) if nested else 0

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Atom) and self._key == other._key

    def __reduce__(self) -> tuple[Any, ...]:
        return Atom, (self.kind, self.argument)

    @property
    def positive(self) -> bool:
        return self.kind in ("integer", "sum", "exp", "pi") or self.is_integer_log

    @property
    def is_integer_log(self) -> bool:
        return self.kind == "log" and isinstance(self.argument, int)


Monomial: TypeAlias = frozenset[tuple[Atom, Fraction]]
Terms: TypeAlias = dict[Monomial, Fraction]


_Result = TypeVar("_Result")


def _binary(
    operation: Callable[[Real, Number], _Result],
) -> Callable[[Real, Number | float], _Result]:
    """An operator method that also takes an int or a finite float, at its exact value."""

    def method(self: Real, other: object) -> Any:
        if isinstance(other, Real | Fraction):
            return operation(self, other)
        if isinstance(other, int) or (isinstance(other, float) and math.isfinite(other)):
            return operation(self, Fraction(other))
        return NotImplemented

    return method


class Real:
    """An exact real number. It mixes with `Fraction`, compares exactly and converts to floats.

    Get one from `sqrt`, `power`, `exp`, `log`, `tan` or `atan`. Equal numbers hash alike, within
    the limits that docs/conventions.md gives.

    Parameters
    ----------
    terms : dict
        The rational coefficient of each product of powers of atoms, in normal form.

    Examples
    --------
    >>> from fractions import Fraction
    >>> from fuzzymorph import reference
    >>> x = 1 + reference.sqrt(2)
    >>> x > Fraction(12, 5), x * (x - 2)
    (True, Fraction(1, 1))
    """

    __slots__ = ("_float", "_hash", "enclosures", "terms")

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.enclosures: dict[int, Interval] = {}
        self._float: float | None = None
        self._hash: int | None = None

    @property
    def form(self) -> frozenset[tuple[Monomial, Fraction]]:
        """The terms as a hashable set. Equal forms are equal numbers, but not conversely."""
        return frozenset(self.terms.items())

    def atoms(self) -> set[Atom]:
        """The radicals and function values that the terms are made of.

        Returns
        -------
        set of Atom
            The outermost atoms, without those inside their arguments.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> sorted(atom.kind for atom in (reference.sqrt(2) + reference.log(3)).atoms())
        ['integer', 'log']
        """
        return {atom for monomial in self.terms for atom, _ in monomial}

    __add__ = __radd__ = _binary(lambda x, y: algebra.add(x, y))
    __sub__ = _binary(lambda x, y: algebra.add(x, -y))
    __rsub__ = _binary(lambda x, y: algebra.add(y, -x))
    __mul__ = __rmul__ = _binary(lambda x, y: algebra.multiply(x, y))
    __truediv__ = _binary(lambda x, y: algebra.divide(x, y))
    __rtruediv__ = _binary(lambda x, y: algebra.divide(y, x))
    __pow__ = _binary(lambda x, y: transcendental.power(x, y))
    __rpow__ = _binary(lambda x, y: transcendental.power(y, x))
    __lt__ = _binary(lambda x, y: order.compare(x, y) < 0)
    __le__ = _binary(lambda x, y: order.compare(x, y) <= 0)
    __gt__ = _binary(lambda x, y: order.compare(x, y) > 0)
    __ge__ = _binary(lambda x, y: order.compare(x, y) >= 0)
    __eq__ = cast(
        "Callable[[object, object], bool]", _binary(lambda x, y: order.compare(x, y) == 0)
    )

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hashing.hash_of(self)
        return self._hash

    def __bool__(self) -> bool:
        return order.sign(self) != 0

    def __neg__(self) -> Real:
        return Real({monomial: -factor for monomial, factor in self.terms.items()})

    def __abs__(self) -> Real:
        return -self if order.sign(self) < 0 else self

    def __floor__(self) -> int:
        return order.floor(self)

    def __ceil__(self) -> int:
        return -order.floor(-self)

    def __float__(self) -> float:
        if self._float is None:
            self._float = float(self.to_mpf(53))
        return self._float

    def __reduce__(self) -> tuple[Any, ...]:
        return Real, (self.terms,)

    def to_mpf(self, bits: int = 53) -> mpmath.mpf:
        """The number as one of mpmath's floats.

        Parameters
        ----------
        bits : int, optional
            The precision. mpmath's global precision is neither read nor changed.

        Returns
        -------
        mpmath.mpf
            The value, within one unit in the last of `bits` bits.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> print(reference.sqrt(2).to_mpf(100))
        1.4142135623731
        """
        return order.approximate(self, bits)

    def __str__(self) -> str:
        # Sorted, so that the text does not depend on the order of hashes.
        terms = sorted(
            (bool(monomial), factor < 0, _term_text(monomial, abs(factor)))
            for monomial, factor in self.terms.items()
        )
        text = "".join((" - " if negative else " + ") + term for _, negative, term in terms)
        return ("-" if terms[0][1] else "") + text[3:]

    def __repr__(self) -> str:
        return f"<Real {self} = {float(self):.17g}>"


Number: TypeAlias = Fraction | Real


def _rational_text(value: Fraction | int) -> str:
    # Python refuses to print integers of more than 4,300 digits in decimal.
    if max(value.numerator.bit_length(), value.denominator.bit_length()) < 10_000:
        return str(value)
    return f"{value.numerator:#x}/{value.denominator:#x}"


def _term_text(monomial: Monomial, factor: Fraction) -> str:
    parts = sorted(_power_text(atom, exponent) for atom, exponent in monomial)
    return "*".join(parts if parts and factor == 1 else [_rational_text(factor), *parts])


def _power_text(atom: Atom, exponent: Fraction) -> str:
    inner = atom.argument
    inner = _rational_text(inner) if isinstance(inner, int | Fraction) else str(inner)
    base = {"integer": inner, "sum": f"({inner})", "pi": "pi"}.get(
        atom.kind, f"{atom.kind}({inner})"
    )
    return base if exponent == 1 else f"{base}^({_rational_text(exponent)})"


# Last, because these modules are written in terms of the classes above.
from fuzzymorph.reference.reals import algebra, hashing, order, transcendental  # noqa: E402
