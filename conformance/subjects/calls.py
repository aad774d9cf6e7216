"""The requests that are sent to a subject, and the outcomes that come back."""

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

    Parameters
    ----------
    operator : str
        Its name, such as ``"dilation"``.
    image : ndarray
        Memberships, in the dtype to test.
    element : ndarray
        Weights in [0, 1], with as many dimensions as the image.
    logic : str
        A logic's canonical name.
    origin, border, cval, top : optional
        As for `fuzzymorph.reference.dilation`.
    layout : {"c", "fortran", "strided", "reversed", "readonly", "broadcast", "swapped"}
        How the subject's copies of the image and the element lie in memory.
    out : {"separate", "image"}, optional
        Whether the subject writes into an array of its own, or into the image.

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph.conformance.subjects import Call
    >>> Call("erosion", np.zeros(5), np.ones(3), "godel", border="wrap").options
    {'border': 'wrap'}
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
    def options(self) -> dict[str, tuple[int, ...] | str | float]:
        """The options that are set."""
        return {name: value for name in OPTIONS if (value := getattr(self, name)) is not None}

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of a well-formed answer."""
        return self.image.shape


@dataclass(frozen=True, eq=False)
class ConnectiveCall:
    """A bare connective at many points.

    Parameters
    ----------
    connective : {"conjunction", "implication", "negation"}
        The function to call.
    logic : str
        A logic's canonical name.
    arguments : ndarray
        One float64 row for each point, with the weight first.

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph.conformance.subjects import ConnectiveCall
    >>> ConnectiveCall("conjunction", "godel", np.array([[0.5, 1], [0.25, 0], [1, 1]])).shape
    (3,)
    """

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
    """What came of a call.

    Parameters
    ----------
    status : {"value", "unsupported", "error", "crash", "hang", "flood", "malformed"}
        How the call ended.
    value : ndarray, optional
        The answer. It is set exactly when `status` is "value".
    message : str
        Why there is no answer.
    printed : str
        What the subject wrote to standard output.
    logged : str
        What it wrote to standard error, where warnings belong. This is never a fault.
    changed : tuple of str
        The inputs that it wrote to.

    Examples
    --------
    >>> from fuzzymorph.conformance.subjects import Outcome
    >>> Outcome("crash", message="exited with code 7").findings
    {'crash': 'exited with code 7'}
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
