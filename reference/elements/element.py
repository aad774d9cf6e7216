"""`Element`: a structuring element, which holds memberships whatever the image's type."""

import math
from fractions import Fraction
from itertools import product
from typing import Any

from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.logics.building import named
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.rounding import simplest_fraction, to_float
from fuzzymorph.reference.reals.values import (
    Shape,
    dtype_name,
    exact,
    flatten,
    membership,
    nest,
    whole_number,
)

MOST_CELLS = 1 << 20


def check_size(shape: Shape) -> None:
    if math.prod(shape) > MOST_CELLS:
        size = shorten("x".join(map(str, shape)))
        raise InputError(f"an element of {size} is past the limit of {MOST_CELLS:,} cells")


def meant_weight(value: Any, float_type: str | None = None) -> Number:
    """A float weight means the simplest fraction that rounds to it."""
    if isinstance(value, float):
        narrow = float_type in ("float16", "float32")
        return simplest_fraction(value, str(float_type) if narrow else "float64")
    return exact(value, "a weight")


class Element:
    """An array of weights in [0, 1]. With `top`, the entries are levels 0..top of it."""

    def __init__(self, matrix: Any, top: int | None = None) -> None:
        if isinstance(matrix, Element):
            matrix = matrix.tolist()
        check_size(getattr(matrix, "shape", ()))
        self.shape, entries = flatten(matrix, "the element")
        check_size(self.shape)
        if not entries:
            raise InputError("the element is empty: it needs at least one cell")
        given = [exact(entry, "a weight of the element") for entry in entries]
        meant = [meant_weight(entry, dtype_name(matrix)) for entry in entries]
        if top is None:
            scale = shorten(math.ceil(max(given)))
            hint = f": to scale levels, write reference.Element(matrix, top={scale})"
        else:
            top = whole_number(top, "the element's top", least=1)
            given = meant = [weight / top for weight in meant]
            entries, hint = given, f" once divided by top={top}"
        for entry, weight in zip(entries, given, strict=True):
            membership(entry, "a weight of the element", hint if weight > 0 else "")
        self.weights: tuple[Number, ...] = tuple(meant)
        self._given = tuple(given)
        self._rounded: dict[str, tuple[Number, ...]] = {}

    @property
    def ndim(self) -> int:
        return len(self.shape)

    def weights_for(self, float_type: str | None) -> tuple[Number, ...]:
        """The weights in row-major order, rounded to the dtype of a float image."""
        if float_type is None:
            return self.weights
        if float_type not in self._rounded:
            rounded = {w: Fraction(to_float(w, float_type)) for w in set(self._given)}
            self._rounded[float_type] = tuple(rounded[weight] for weight in self._given)
        return self._rounded[float_type]

    def tolist(self) -> list[Any]:
        """The exact weights as nested lists."""
        return nest(self.shape, self.weights)

    def reflected(self) -> "Element":
        """Mirrored on every axis. An origin o becomes n - 1 - o, so mind that of an even size."""
        return Element(nest(self.shape, self.weights[::-1]))

    def scaled(self, scale: int) -> "Element":
        """Maragos's h(y / scale), interpolated linearly. An origin o becomes o * scale."""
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


def element(description: Any) -> Element:
    """An element from its name, such as `cone(radius=3)`, or from a matrix of weights."""
    if isinstance(description, str):
        found: Element = named("element", description)
        return found
    return description if isinstance(description, Element) else Element(description)
