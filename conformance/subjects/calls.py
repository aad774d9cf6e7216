"""What can be asked of a subject, and what can come of it."""

from dataclasses import dataclass
from typing import Any, Literal

from numpy.typing import NDArray

from fuzzymorph.reference.operators import catalogue

Array = NDArray[Any]
Status = Literal["value", "unsupported", "error", "crash", "hang", "flood", "malformed"]

OPERATORS = tuple(name for name, spec in catalogue.OPERATORS.items() if spec.certified)
CONNECTIVES = {"conjunction": 2, "implication": 2, "negation": 1}  # with their arities
OPTIONS = ("origin", "border", "cval", "top", "out")


@dataclass(frozen=True, eq=False)
class Call:
    """One application of an operator. An option left at None is not passed to the subject.

    `layout` says how the subject's copies of the image and the element lie in memory. `out` is
    "separate" for an output array of its own, or "image" for output into the input.
    """

    operator: str
    image: Array
    element: Array
    logic: str
    origin: tuple[int, ...] | None = None
    border: str | None = None
    cval: float | None = None
    top: int | None = None
    layout: str = "c"
    out: Literal["separate", "image"] | None = None

    @property
    def options(self) -> dict[str, Any]:
        """The options that are set."""
        return {name: value for name in OPTIONS if (value := getattr(self, name)) is not None}

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of a well-formed answer."""
        return self.image.shape


@dataclass(frozen=True, eq=False)
class ConnectiveCall:
    """A bare connective at many points: `arguments` has one float64 row per point."""

    connective: str
    logic: str
    arguments: Array

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of a well-formed answer."""
        return (len(self.arguments),)


Request = Call | ConnectiveCall


@dataclass(frozen=True, eq=False)
class Outcome:
    """What came of a call. `value` is set exactly when `status` is "value".

    `printed` is what the subject wrote to standard output. `changed` names the inputs that it
    wrote to. `logged` is its standard error, where warnings belong, and is never a fault.
    """

    status: Status
    value: Array | None = None
    message: str = ""
    printed: str = ""
    logged: str = ""
    changed: tuple[str, ...] = ()

    @property
    def findings(self) -> dict[str, str]:
        """Each misbehaviour seen without knowing the right answer: its kind, and a sentence."""
        found = {}
        if self.status not in ("value", "unsupported"):
            found[str(self.status)] = self.message
        if self.printed and self.status in ("value", "unsupported", "error"):
            found["stray_print"] = f"printed {self.printed[:200]!r} to standard output"
        if self.changed:
            found["changed_input"] = f"changed its {' and its '.join(self.changed)}"
        return found


class Malformed(Exception):
    """A subject's answer cannot be read as an answer to the call."""
