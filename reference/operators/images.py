"""An image as the reference holds it: a shape, a domain and a flat list of exact values."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fuzzymorph.reference.annotations import Pixels
from fuzzymorph.reference.arrays import unwrapped
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import ONE, ZERO
from fuzzymorph.reference.operators.arguments import Domain, domain_of
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.values import Shape, dtype_name, flatten, membership, nest


@dataclass(frozen=True)
class Image:
    shape: Shape
    domain: Domain
    values: list[Any]
    is_bool: bool = False

    @property
    def ends(self) -> tuple[Any, Any]:
        """The bottom and the top."""
        return (ZERO, ONE) if self.domain.top is None else (0, self.domain.top)

    def with_values(self, values: Iterable[Any]) -> "Image":
        return Image(self.shape, self.domain, list(values), self.is_bool)

    def combined(self, other: "Image", operation: Callable[[Any, Any], Any]) -> "Image":
        return self.with_values(map(operation, self.values, other.values))

    def memberships(self) -> list[Number]:
        top = self.domain.top
        return self.values if top is None else [Fraction(level, top) for level in self.values]

    def tolist(self) -> Pixels:
        return nest(self.shape, list(map(bool, self.values)) if self.is_bool else self.values)


def _dtype_of_list(types: set[type], top: int | None) -> str | None:
    if top is None and types == {bool}:
        return "bool"
    return "float64" if top is None and float in types and types <= {float, int, bool} else None


def read_image(data: Any, top: int | None, what: str = "the image") -> Image:
    data = unwrapped(data, what)
    shape, entries = flatten(data, what)
    types = set(map(type, entries))
    dtype = dtype_name(data)
    if dtype in (None, "object"):
        dtype = _dtype_of_list(types, top)
    domain = domain_of(dtype, top)
    pixel = f"a value of {what}"
    if domain.top is None:
        hint = ": give top= for integer levels" if types == {int} else ""
        values: list[Any] = [membership(entry, pixel, hint) for entry in entries]
    elif types == {int} and min(entries) >= 0 and max(entries) <= domain.top:
        values = entries
    else:
        values = [domain.value(entry, pixel) for entry in entries]
    return Image(shape, domain, values, dtype == "bool")


def read_pair(first: Any, second: Any, top: int | None, *names: str) -> tuple[Image, Image]:
    """Two images of one shape and one scale of values."""
    one, two = read_image(first, top, names[0]), read_image(second, top, names[1])
    if one.shape != two.shape:
        raise InputError(f"{names[0]} has shape {one.shape} but {names[1]} has {two.shape}")
    if one.domain.top != two.domain.top:
        scales = (f"0..{i.domain.top}" if i.domain.top else "[0, 1]" for i in (one, two))
        raise InputError(f"{names[0]} and {names[1]} differ in scale: {' and '.join(scales)}")
    return one, two
