"""Where the laws are tried under one logic: the subject's dtypes, dimensions and elements."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fuzzymorph.conformance.cases.case import Case, top_of, top_options
from fuzzymorph.conformance.formats.profile import DEFINITION, Profile
from fuzzymorph.conformance.subjects.accepted_elements import AcceptedElements
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array


@dataclass(frozen=True)
class Domain:
    """A dtype with its top. If `is_bare`, operators are put together from bare connectives."""

    dtype: str
    is_bare: bool = False
    given_top: int | None = None

    @classmethod
    def usual(cls, dtype: str, is_bare: bool = False) -> "Domain":
        return cls(dtype, is_bare, top_options(dtype).get("top"))

    @classmethod
    def of(cls, case: Case) -> "Domain":
        return cls(case.dtype, case.operator in CONNECTIVES, case.options.get("top"))

    @property
    def options(self) -> dict[str, int]:
        return {} if self.given_top is None else {"top": self.given_top}

    @property
    def top(self) -> int:
        return top_of(self.dtype, self.options)

    @property
    def is_float(self) -> bool:
        return self.dtype.startswith("float")

    @property
    def tolerance(self) -> float:
        return DEFINITION.tolerance.of(self.dtype)

    def as_image(self, grades: Array) -> Array:
        """Numbers in [0, 1] at the nearest values of the domain."""
        if self.is_float:
            return grades.astype(self.dtype)
        # As a float, a wide top may round up beyond its dtype.
        image: Array = np.rint(np.where(grades < 1, grades, 0) * float(self.top)).astype(self.dtype)
        image[grades >= 1] = self.top
        return image

    def as_weights(self, array: Array) -> Array:
        """An image as an element. Weights stay as they are."""
        return array.astype(np.float64) if array.dtype.kind == "f" else array / float(self.top)


@dataclass(frozen=True)
class Scope:
    """What the subject answers under one logic.

    `functions` has those of each dtype, under whether they are bare connectives. `definition` is
    the definition about the subject's own origin.
    """

    logic: str
    functions: Mapping[tuple[str, bool], frozenset[str]]
    ndims: tuple[int, ...]
    is_flat_only: bool
    elements: AcceptedElements
    definition: Profile

    @property
    def domains(self) -> list[Domain]:
        return [Domain.usual(*key) for key in self.functions]

    @property
    def even_origin(self) -> str:
        return self.definition.erosion.even_origin

    @property
    def has_usual_origin(self) -> bool:
        return self.even_origin == DEFINITION.erosion.even_origin

    def functions_on(self, domain: Domain) -> frozenset[str]:
        return self.functions.get((domain.dtype, domain.is_bare), frozenset())

    def takes_weights(self, domain: Domain) -> bool:
        """Whether an element may hold other weights than 0 and 1."""
        return domain.is_bare or not (
            self.is_flat_only or (domain.top == 1 and not domain.is_float)
        )

    def accepts(self, element: Array, domain: Domain) -> bool:
        """Whether the subject takes the element as it is."""
        nearest = self.accepted(element, domain)
        return nearest is not None and np.array_equal(nearest, element)

    def accepted(self, element: Array, domain: Domain) -> Array | None:
        """The element, or else the most similar one that the subject takes, if there is any."""
        if domain.is_bare:
            return element
        if self.is_flat_only:
            element = np.ceil(element)
        group = self.logic, domain.dtype, min(self.functions_on(domain))
        return self.elements.nearest(element, group) if element.any() else None
