"""A test case: one operator with its image, element, logic and options."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array, Call, ConnectiveCall, Request
from fuzzymorph.reference.dtypes import NATURAL_TOPS

REPEATS = 4  # calls made for a case that tests whether the answer stays the same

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
    holds the second arguments.
    """

    operator: str
    image: Array
    element: Array
    logic: str
    options: Mapping[str, Any] = field(default_factory=dict)
    input_name: str = "given"
    repeats: int = 1
    suite: int = LATEST_SUITE  # the first that gives the subject this case

    @property
    def dtype(self) -> str:
        return _DTYPE_NAMES[self.image.dtype.char]

    @property
    def top(self) -> int:
        return top_of(self.dtype, self.options)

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
        has_nan = self.image.dtype.kind == "f" and bool(np.isnan(self.image).any())
        return has_nan or self.image.size == 0 or not self.element.any()

    def without(self, option: str) -> "Case":
        """The same case with one option left at the subject's default."""
        return replace(self, options={k: v for k, v in self.options.items() if k != option})

    def request(self) -> Request:
        """The case as a subject receives it."""
        if self.operator not in CONNECTIVES:
            return Call(self.operator, self.image, self.element, self.logic, **self.options)
        columns = [np.full(self.image.size, self.element.item()), self.image.ravel()]
        arguments = np.column_stack(columns[-CONNECTIVES[self.operator] :])
        return ConnectiveCall(self.operator, self.logic, arguments)


# numpy works out `dtype.name` anew each time, which would be a third of the cost of a small case.
_DTYPE_NAMES = {code: np.dtype(code).name for code in np.typecodes["All"]}
