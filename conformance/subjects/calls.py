"""The requests that are sent to a subject, and the outcomes that come back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.conformance.subjects.signatures import OPTIONS, SIGNATURES
from fuzzymorph.reference.operators import catalogue

Array = NDArray[Any]
Status = Literal["value", "unsupported", "error", "crash", "hang", "flood", "malformed"]

OPERATORS = tuple(name for name, spec in catalogue.OPERATORS.items() if spec.basic)
DERIVED = tuple(name for name in SIGNATURES if name not in OPERATORS)
# With their arities.
CONNECTIVES = {"conjunction": 2, "implication": 2, "negation": 1, "disjunction": 2}


@dataclass(frozen=True, eq=False)
class Call:
    """One application of an operator. An option left at None is not passed to the subject.

    Parameters
    ----------
    operator : str
        Its name, such as ``"dilation"``.
    image : ndarray
        Memberships, in the dtype to test. Of two images, the first.
    element : ndarray
        Weights in [0, 1], or heights. An operator that has no element is not given it.
    logic : str
        A logic's canonical name. An operator that has no logic is not given it.
    origin, border, cval, top : optional
        As for `fuzzymorph.reference.dilation`.
    layout : str
        How the subject's copies of the image and the element lie in memory: "c", "fortran",
        "permuted", "strided", "reversed", "crop", "rows", "readonly", "broadcast" or "swapped".
    out : {"separate", "image"}, optional
        Whether the subject writes into an array of its own, or into the image.
    iterations, axes : optional
        As for `fuzzymorph.reference.dilation`.
    others : mapping, optional
        The operator's further arguments by the reference's names, such as `mask` or `size`.
    history : {"kept_result", "edited_element", "edited_image", "edited_result"}, optional
        Whether the result is kept through later calls, or that array of an earlier call is edited
        in place before this one.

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
    iterations: int | None = None
    axes: tuple[int, ...] | None = None
    others: Mapping[str, Any] = field(default_factory=dict)
    history: str | None = None

    @property
    def inputs(self) -> dict[str, object]:
        """The arguments that come before the logic, in order, by the reference's names."""
        signature = SIGNATURES[self.operator]
        given = {**self.others, next(iter(signature.inputs)): self.image}
        if name := signature.element_name:
            given[name] = element = np.asarray(self.element, np.float64)
            # Float heights would make plain code add 64-bit integers in doubles.
            on_integers = signature.is_additive and self.image.dtype.kind == "i"
            if on_integers and np.isfinite(element).all() and not (element % 1).any():
                given[name] = element.astype(np.int64)
        return {name: given[name] for name in signature.inputs}

    @property
    def options(self) -> dict[str, tuple[int, ...] | str | float]:
        """The keyword arguments that are set."""
        common = {name: value for name in OPTIONS if (value := getattr(self, name)) is not None}
        if not self.others:
            return common
        inputs = SIGNATURES[self.operator].inputs
        return common | {name: value for name, value in self.others.items() if name not in inputs}

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of a well-formed answer. A single number or truth value counts as (1,)."""
        signature = SIGNATURES[self.operator]
        if signature.result == "stack":
            sizes = self.others.get("sizes", signature.defaults["sizes"])
            return (np.size(sizes), *self.image.shape)
        return (1,) if signature.result in ("truth", "degree") else self.image.shape


@dataclass(frozen=True, eq=False)
class ConnectiveCall:
    """A bare connective at many points.

    Parameters
    ----------
    connective : {"conjunction", "disjunction", "implication", "negation"}
        The function to call.
    logic : str
        A logic's canonical name.
    arguments : ndarray
        One row for each point, with the weight first, in float64 or float32.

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
    def dtype(self) -> np.dtype[np.floating]:
        """The type of the arguments and of the answer."""
        is_narrow = np.asarray(self.arguments).dtype == np.float32
        return np.dtype(np.float32 if is_narrow else np.float64)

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
    shared : str
        How a result that was kept shares its memory, if it does.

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
    shared: str = ""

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
        if self.shared:
            found["shared_memory"] = self.shared
        return found
