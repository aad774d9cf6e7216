"""A test case: one operator with its image, element, logic and options."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.subjects.calls import (
    CONNECTIVES,
    DERIVED,
    Array,
    Call,
    ConnectiveCall,
    Request,
)
from fuzzymorph.conformance.subjects.signatures import OPTIONS, SIGNATURES
from fuzzymorph.reference.dtypes import NATURAL_TOPS

REPEATS = 4  # calls made for a case that tests whether the answer stays the same

HANDLING = ("layout", "history")  # options that are no arguments of the subject
NO_LOGIC = "none"  # in the ids of operators that take no logic

Group = tuple[str, str, str]  # logic, dtype, operator


def top_options(dtype: str) -> dict[str, int]:
    """The `top` to pass with an integer type that implies none."""
    return {} if dtype in NATURAL_TOPS else {"top": 120 if dtype == "int8" else 4095}


def top_of(dtype: str, options: Mapping[str, Any]) -> int:
    """The value that stands for full membership."""
    return int(options["top"]) if "top" in options else NATURAL_TOPS[dtype]


@dataclass(frozen=True, eq=False)
class Case:
    """An operator with its inputs. `options` are the keywords of `Call`.

    A bare connective is a case too: its element is one cell, the first argument, and its image
    holds the second arguments. An operator's further arrays, such as a mask, are in `others`, and
    one that takes no element has a single cell in its place.
    """

    operator: str
    image: Array
    element: Array
    logic: str
    options: Mapping[str, Any] = field(default_factory=dict)
    input_name: str = "given"
    repeats: int = 1
    suite: int = LATEST_SUITE  # the first that gives the subject this case
    others: Mapping[str, Array] = field(default_factory=dict)

    @property
    def dtype(self) -> str:
        return _DTYPE_NAMES[self.image.dtype.char]

    @property
    def top(self) -> int:
        return 1 if self.is_additive else top_of(self.dtype, self.options)

    @property
    def is_additive(self) -> bool:
        """Whether the image holds any real numbers, and the element heights."""
        return self.operator in SIGNATURES and SIGNATURES[self.operator].is_additive

    @property
    def is_invalid(self) -> bool:
        """Whether the image is 0-D or the origin is no index. Then only a crash is a fault."""
        origin, shape = self.options.get("origin"), self.element.shape
        if origin is None or self.image.ndim == 0:
            return self.image.ndim == 0
        return len(origin) != len(shape) or not all(
            0 <= index < side for index, side in zip(origin, shape, strict=True)
        )

    @property
    def is_basic(self) -> bool:
        """Whether this is a dilation, an erosion or a pair of them, with all axes in use."""
        if "iterations" in self.options or "axes" in self.options or self.is_invalid:
            return False
        return self.operator not in DERIVED and self.operator != "disjunction"

    @property
    def family(self) -> str:
        return self.input_name.partition(".")[0]

    @property
    def group(self) -> Group:
        return self.logic, self.dtype, self.operator

    @property
    def id(self) -> str:
        return ":".join((self.input_name, *self.group))

    @cached_property
    def may_refuse(self) -> bool:
        """Whether a subject is free to reject the input: a NaN, no pixel, or no weight."""
        if self.operator in CONNECTIVES:
            return False
        if self.is_invalid or self._has_odd_partner():
            return True
        if self.is_additive and self._strains_its_dtype():
            return True
        has_nan = self.image.dtype.kind == "f" and bool(np.isnan(self.image).any())
        return has_nan or self.image.size == 0 or not (self.is_additive or self._has_weight())

    def _has_weight(self) -> bool:
        """On a float32 image a weight means its rounded value, which may be 0."""
        weights = self.element.astype(np.float32) if self.dtype == "float32" else self.element
        return bool(weights.any())

    def _has_odd_partner(self) -> bool:
        """Whether a marker lies beyond its mask, or a pattern has nothing to miss."""
        if (mask := self.others.get("mask")) is not None:
            return bool(
                (self.image < mask if "erosion" in self.operator else self.image > mask).any()
            )
        return "miss" in self.others and not self.others["miss"].any()

    def _strains_its_dtype(self) -> bool:
        """Whether a sum may overflow or outgrow a double, or an infinity be needed."""
        heights = self.element[np.isfinite(self.element)]
        if self.image.size == 0 or heights.size == 0:
            return True
        reach = 2 * float(np.abs(heights).max())
        least, most = float(self.image.min()) - reach, float(self.image.max()) + reach
        if self.image.dtype.kind == "f":
            return max(-least, most) >= float(np.finfo(self.dtype).max)
        limits = np.iinfo(self.dtype)
        fits = max(limits.min, -(2**53)) <= least and most <= min(limits.max, 2**53)
        return not fits or heights.size < self.element.size

    @property
    def work(self) -> int:
        """The number of terms, which is what a plain implementation's time follows."""
        stages = 2 if self.operator in ("opening", "closing") else 1
        return self.image.size * self.element.size * stages

    def without(self, option: str) -> "Case":
        """The same case with one option left at the subject's default."""
        return replace(self, options={k: v for k, v in self.options.items() if k != option})

    def request(self) -> Request:
        """The case as a subject receives it."""
        if self.operator not in CONNECTIVES:
            own = {k: v for k, v in self.options.items() if k not in (*OPTIONS, *HANDLING)}
            common = {k: v for k, v in self.options.items() if k not in own}
            arrays = self.image, self.element
            return Call(self.operator, *arrays, self.logic, **common, others={**own, **self.others})
        columns = [np.full(self.image.size, self.element.item()), self.image.ravel()]
        arguments = np.column_stack(columns[-CONNECTIVES[self.operator] :])
        float_type = np.float32 if self.dtype == "float32" else np.float64
        return ConnectiveCall(self.operator, self.logic, arguments.astype(float_type))


# numpy works out `dtype.name` anew each time, which would be a third of the cost of a small case.
_DTYPE_NAMES = {code: np.dtype(code).name for code in np.typecodes["All"]}
