"""`Element`: a structuring element, which holds memberships whatever the image's type."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import product
from typing import Any, TypeAlias

from fuzzymorph.reference.annotations import ArrayLike, Numbers
from fuzzymorph.reference.arrays import unwrapped
from fuzzymorph.reference.elements.sequences import FootprintSequence, is_sequence
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.logics.building import named
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.rounding import simplest_fraction, to_float
from fuzzymorph.reference.reals.values import (
    Shape,
    dtype_name,
    exact,
    flatten,
    map_distinct,
    membership,
    nest,
    whole_number,
)

MOST_CELLS = 1 << 20


def check_size(shape: Shape) -> None:
    if math.prod(shape) > MOST_CELLS:
        size = shorten("x".join(map(str, shape)))
        raise InputError(f"an element of {size} is past the limit of {MOST_CELLS:,} cells")


def intended_weight(value: Any, float_type: str | None = None) -> Number:
    """A float weight means the simplest fraction that rounds to it."""
    if isinstance(value, float):
        narrow = float_type in ("float16", "float32")
        return simplest_fraction(value, str(float_type) if narrow else "float64")
    return exact(value, "a weight")


class Element:
    """A structuring element: an array of weights in [0, 1].

    Parameters
    ----------
    matrix : array_like or Element
        The weights. A float stands for the simplest fraction that rounds to it. One of
        scikit-image's footprint sequences stands for the flat element that it decomposes.
    top : int, optional
        If given, the entries are levels 0..top, and are divided by it.

    Attributes
    ----------
    shape : tuple of int
        The number of cells along each axis.
    weights : tuple of Fraction or Real
        The weights in row-major order.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.Element([5, 20], top=20)
    Element([Fraction(1, 4), Fraction(1, 1)])
    """

    def __init__(self, matrix: ArrayLike | Element, top: int | None = None) -> None:
        if isinstance(matrix, Element):
            matrix = matrix.tolist()
        elif is_sequence(matrix):
            sequence = FootprintSequence(matrix)
            check_size(sequence.shape)
            matrix = nest(sequence.shape, sequence.cells())
        check_size(getattr(matrix, "shape", ()))
        matrix = unwrapped(matrix, "the element")
        self.shape, entries = flatten(matrix, "the element")
        check_size(self.shape)
        if not entries:
            raise InputError("the element is empty: it needs at least one cell")
        given = [exact(entry, "a weight of the element") for entry in entries]
        dtype = dtype_name(matrix)
        intended = [intended_weight(entry, dtype) for entry in entries]
        if top is None:
            scale = shorten(math.ceil(max(given)))
            hint = f": to scale levels, write reference.Element(matrix, top={scale})"
        else:
            top = whole_number(top, "the element's top", least=1)
            given = intended = [weight / top for weight in intended]
            entries, hint = given, f" once divided by top={top}"
        for entry, weight in zip(entries, given, strict=True):
            membership(entry, "a weight of the element", hint if weight > 0 else "")
        self.weights: tuple[Number, ...] = tuple(intended)
        self._given = tuple(given)
        self._rounded: dict[str, tuple[Number, ...]] = {}

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return len(self.shape)

    def weights_for(self, float_type: str | None) -> tuple[Number, ...]:
        """The weights that apply to an image of this type.

        Parameters
        ----------
        float_type : {"float32", "float64"} or None
            The dtype of a float image, to which the weights are rounded. None for other images.

        Returns
        -------
        tuple of Fraction or Real
            The weights in row-major order.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.Element([0.2]).weights_for("float32")
        (Fraction(13421773, 67108864),)
        """
        if float_type is None:
            return self.weights
        if float_type not in self._rounded:
            rounded = map_distinct(lambda w: Fraction(to_float(w, float_type)), self._given)
            self._rounded[float_type] = tuple(rounded)
        return self._rounded[float_type]

    def tolist(self) -> Numbers:
        """The exact weights as nested lists.

        Returns
        -------
        list
            Nested lists of Fraction or Real in the element's shape.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.Element([[0.2, 1]]).tolist()
        [[Fraction(1, 5), Fraction(1, 1)]]
        """
        return nest(self.shape, self.weights)

    def reflected(self) -> Element:
        """The element mirrored on every axis.

        Returns
        -------
        Element
            Its cell n - 1 - o is the cell o of this one. On an axis of even length that moves the
            default origin, so pass `origin` to the operator.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.Element([0.5, 1]).reflected()
        Element([Fraction(1, 1), Fraction(1, 2)])
        """
        return Element(nest(self.shape, self.weights[::-1]))

    def scaled(self, scale: int) -> Element:
        """The element stretched to Maragos's h(y / scale), interpolated linearly.

        Parameters
        ----------
        scale : int
            The factor, at least 1.

        Returns
        -------
        Element
            It has (n - 1) * scale + 1 cells on an axis of n. An origin o becomes o * scale.

        Examples
        --------
        >>> from fuzzymorph import reference
        >>> reference.Element([0, 1]).scaled(2)
        Element([Fraction(0, 1), Fraction(1, 2), Fraction(1, 1)])
        """
        scale = whole_number(scale, "the scale", least=1)
        if scale == 1:
            return self
        shape = tuple((length - 1) * scale + 1 for length in self.shape)
        check_size(shape)
        weight_at = dict(zip(product(*map(range, self.shape)), self.weights, strict=True))

        def neighbours(position: int) -> list[tuple[int, Fraction]]:
            index, rest = divmod(position, scale)
            share = Fraction(rest, scale)
            return [(index, 1 - share), (index + 1, share)] if rest else [(index, Fraction(1))]

        weights = [
            sum(
                weight_at[tuple(i for i, _ in corner)] * math.prod(share for _, share in corner)
                for corner in product(*map(neighbours, cell))
            )
            for cell in product(*map(range, shape))
        ]
        return Element(nest(shape, weights))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            return NotImplemented
        mine, theirs = ((e.shape, e.weights, e._given) for e in (self, other))
        return mine == theirs

    def __hash__(self) -> int:
        return hash((self.shape, self.weights))

    def __repr__(self) -> str:
        return f"Element({self.tolist()})"


ElementLike: TypeAlias = str | Element | ArrayLike


def element(description: ElementLike) -> Element:
    """A structuring element from its name or its weights.

    Parameters
    ----------
    description : str, Element or array_like
        A name such as "cone(radius=3)", or an array of weights in [0, 1].

    Returns
    -------
    Element
        The element. One that is given is returned as it is.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.element("disk(radius=2)").shape
    (5, 5)
    """
    if isinstance(description, str):
        found: Element = named("element", description)
        return found
    return description if isinstance(description, Element) else Element(description)
