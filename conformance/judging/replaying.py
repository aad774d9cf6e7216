"""`replay`, which judges a single call, such as a counterexample from a report."""

from typing import Any, Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import HANDLING, NO_LOGIC, REPEATS, Case
from fuzzymorph.conformance.expectation.caches import forget_redefined
from fuzzymorph.conformance.formats.documents import MOST_VALUES_SHOWN
from fuzzymorph.conformance.formats.profile import (
    ProfileSource,
    load_profile,
)
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.subjects.calls import DERIVED, Array, Call
from fuzzymorph.conformance.subjects.python import FUNCTIONS
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.conformance.subjects.targets import Target, opened
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, unknown_name

_MOST_TERMS_CHECKED = 100_000  # with more, the reference takes seconds


class CaseOptions(TypedDict, total=False):
    """The keywords of `Call` that a case may set, and derived operators' further arguments."""

    origin: tuple[int, ...]
    border: str
    cval: float
    top: int
    out: Literal["separate", "image"]
    layout: str
    history: str
    iterations: int
    axes: tuple[int, ...]
    mask: ArrayLike
    miss: ArrayLike
    second: ArrayLike
    superset: ArrayLike
    size: int
    sizes: tuple[int, ...]
    first: str
    scale: int
    shift: tuple[int, ...]
    alpha: float
    strict: bool
    method: str
    low: float
    high: float


def replay(
    subject: Target,
    operator: str,
    image: ArrayLike,
    element: ArrayLike | None = None,
    logic: str = "lukasiewicz",
    *,
    profile: ProfileSource | None = None,
    **options: Unpack[CaseOptions],
) -> None:
    """Judge a single call, such as a counterexample from a report.

    Parameters
    ----------
    subject : str, path, module, class, object or Subject
        A name as on the command line, such as ``"scipy"`` or ``"mine.py"``, runs in a process of
        its own. A module, class or object is called in this process. A `Subject` is left open.
    operator : str
        The name of an operator, or of a bare connective.
    image : array_like
        Memberships, in the dtype to test. For a bare connective, its second arguments. Of two
        images, the first.
    element : array_like, optional
        Weights in [0, 1], or heights. For a bare connective, one weight: its first argument.
    logic : str
        The name of a logic, if the operator takes one.
    profile : path or dict, optional
        The conventions to judge by. The default is the definition.
    **options
        `origin`, `border`, `cval`, `top`, `out`, `layout` and `history`, as in `subjects.Call`.
        The operator's other arguments go by the reference's names, such as `mask` or `size`.

    Returns
    -------
    None
        If the answer is right.

    Raises
    ------
    AssertionError
        If the subject fails the call or does not support it.

    Examples
    --------
    >>> from fuzzymorph.conformance import replay
    >>> class Unchanged:
    ...     def dilation(self, image, element, logic):
    ...         return image.copy()
    >>> replay(Unchanged, "dilation", [0.0, 1.0], [1, 1, 1], "godel")
    Traceback (most recent call last):
    AssertionError: the dilation under godel gave 0.0 at [0] in place of 1.0
    """
    if operator not in FUNCTIONS:
        raise unknown_name("operator", operator, FUNCTIONS)
    case = _case(operator, np.asarray(image), element, logic, dict(options))
    _check_input(case)
    forget_redefined([case.logic])
    with opened(subject) as implementation:
        result = Judge(implementation, load_profile(profile)).check(case)
    if result.status != "passed":
        problem = "; ".join(result.findings.values()) or f"is unsupported: {result.reason}"
        under = "" if case.logic == NO_LOGIC else f" under {case.logic}"
        raise AssertionError(f"the {operator}{under} {problem}")


def _case(
    operator: str, image: Array, element: ArrayLike | None, logic: str, options: dict[str, Any]
) -> Case:
    signature = SIGNATURES.get(operator, SIGNATURES["dilation"])
    further = [name for name in list(signature.inputs)[1:] if name != signature.element_name]
    known = [*further, *signature.defaults, *HANDLING]
    for option in options.keys() - set(known):
        raise unknown_name("option", option, known)
    for name in further:
        if name not in options:
            raise InputError(f"the {operator} needs {name}=")
    if element is None and signature.element_name:
        raise InputError(f"the {operator} needs an element")
    dtypes = {"image": image.dtype, "element": np.dtype(np.float64)}
    others = {
        name: np.asarray(options.pop(name), dtypes[kind])
        for name in further
        if (kind := signature.inputs[name]) in dtypes
    }
    weights = (
        np.asarray(element, np.float64) if signature.element_name else np.ones([1] * image.ndim)
    )
    name = str(reference.logic(logic)) if signature.has_logic else NO_LOGIC
    return Case(operator, image, weights, name, options, repeats=REPEATS, others=others)


def _check_input(case: Case) -> None:
    if case.dtype not in NATURAL_TOPS and "top" not in case.options and not case.is_additive:
        raise InputError(
            f"an image of {case.dtype} needs top=, or one of {', '.join(NATURAL_TOPS)}"
        )
    if 0 < case.image.size <= MOST_VALUES_SHOWN and case.work <= _MOST_TERMS_CHECKED:
        shared = {key: case.options[key] for key in case.options.keys() - {"out", *HANDLING}}
        # The reference is asked only to refuse what is not a valid call.
        if case.is_additive:
            reference.additive_dilation(case.image, case.element, **shared)
        elif isinstance(call := case.request(), Call) and case.operator in DERIVED:
            logic = {"logic": "godel"} if case.logic != NO_LOGIC else {}
            getattr(reference, case.operator)(**call.inputs | shared | logic)
        else:
            pixels = np.nan_to_num(case.image, nan=0, posinf=2, neginf=2)
            reference.dilation(pixels, case.element, "godel", **shared)
