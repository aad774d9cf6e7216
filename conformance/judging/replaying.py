"""`replay`, which judges a single call, and the snippets in a report that use it."""

from typing import Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import HANDLING, REPEATS, Case
from fuzzymorph.conformance.formats.documents import MOST_VALUES_SHOWN
from fuzzymorph.conformance.formats.profile import (
    DEFINITION,
    STAGES_OF,
    Profile,
    ProfileSource,
    load_profile,
)
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.signatures import OPTIONS
from fuzzymorph.conformance.subjects.targets import Target, opened
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, unknown_name

_MOST_TERMS_CHECKED = 100_000  # with more, the reference takes seconds
_MOST_VALUES_LISTED = 256  # a larger array is written by its few exceptions, if it can be


class CaseOptions(TypedDict, total=False):
    """The keywords of `Call` that a case may set."""

    origin: tuple[int, ...]
    border: str
    cval: float
    top: int
    out: Literal["separate", "image"]
    layout: str
    history: str


def replay(
    subject: Target,
    operator: str,
    image: ArrayLike,
    element: ArrayLike,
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
        Memberships, in the dtype to test. For a bare connective, its second arguments.
    element : array_like
        Weights in [0, 1]. For a bare connective, one weight: its first argument.
    logic : str
        The name of a logic.
    profile : path or dict, optional
        The conventions to judge by. The default is the definition.
    **options
        `origin`, `border`, `cval`, `top`, `out`, `layout` and `history`, as in `subjects.Call`.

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
    if operator not in STAGES_OF:
        raise unknown_name("operator", operator, STAGES_OF)
    for option in options.keys() - {*OPTIONS, *HANDLING}:
        raise unknown_name("option", option, [*OPTIONS, *HANDLING])
    name = str(reference.logic(logic))
    arrays = np.asarray(image), np.asarray(element, np.float64)
    case = Case(operator, *arrays, name, options, repeats=REPEATS)
    _check_input(case)
    with opened(subject) as implementation:
        result = Judge(implementation, load_profile(profile)).check(case)
    if result.status != "passed":
        problem = "; ".join(result.findings.values()) or f"is unsupported: {result.reason}"
        raise AssertionError(f"the {operator} under {name} {problem}")


def _check_input(case: Case) -> None:
    if case.dtype not in NATURAL_TOPS and "top" not in case.options:
        raise InputError(
            f"an image of {case.dtype} needs top=, or one of {', '.join(NATURAL_TOPS)}"
        )
    if 0 < case.image.size <= MOST_VALUES_SHOWN and case.work <= _MOST_TERMS_CHECKED:
        shared = {key: case.options[key] for key in case.options.keys() - {"out", *HANDLING}}
        # The reference is asked only to refuse what is not a valid call.
        pixels = np.nan_to_num(case.image, nan=0, posinf=2, neginf=2)
        reference.dilation(pixels, case.element, "godel", **shared)


def snippet(case: Case, original: Case, opener: str | None, profile: Profile) -> str | None:
    """Python that fails as the case does. Large arrays are loaded by `original`'s id."""
    imports = "import numpy as np\nfrom fuzzymorph.conformance import replay\n"
    image, element = _image_source(case.image), _element_source(case.element)
    if image is None or element is None:
        if original.family == "photograph":
            return None
        case, image, loaders = original, f"frozen_image({original.id!r})", "frozen_image"
        element = _element_source(case.element)
        if element is None and "~" not in original.input_name:
            element, loaders = f"frozen_element({original.id!r})", f"frozen_element, {loaders}"
        imports += f"from fuzzymorph.conformance.cases.plan import {loaders}\n"
    keywords = dict(case.options) | ({} if profile == DEFINITION else {"profile": profile.brief()})
    arguments = "".join(f", {name}={value!r}" for name, value in keywords.items())
    if opener:
        imports += f"from fuzzymorph.conformance.subjects import {opener.partition('(')[0]}\n"
    return (
        f"{imports}\nimage = {image}\nelement = {element or case.element.tolist()}\n"
        f"{f'with {opener} as subject' if opener else 'def reproduce(subject)'}:\n"
        f"    replay(subject, {case.operator!r}, image, element, {case.logic!r}{arguments})\n"
    )


def _element_source(element: Array) -> str | None:
    is_listed = element.size <= MOST_VALUES_SHOWN
    return _sparse_source("element", element) or (str(element.tolist()) if is_listed else None)


def _image_source(image: Array) -> str | None:
    is_listed = image.size <= MOST_VALUES_SHOWN
    return _sparse_source("image", image) or (_array_source(image) if is_listed else None)


def _sparse_source(name: str, array: Array) -> str | None:
    """A large array that is mostly one value, as that value and a line for the exceptions."""
    if array.size <= _MOST_VALUES_LISTED:
        return None
    ground = np.sort(array, axis=None)[array.size // 2]
    places = np.flatnonzero((array != ground) | (np.signbit(array) != np.signbit(ground)))
    if len(places) > _MOST_VALUES_LISTED // 4 or not np.isfinite(ground):
        return None
    source = f"np.full({array.shape}, {ground.item()!r}, {array.dtype.name!r})"
    exceptions = f"\n{name}.flat[{places.tolist()}] = {_array_source(array.flat[places])}"
    return source + (exceptions if len(places) else "")


def _array_source(array: Array) -> str:
    if array.size == 0:
        return f"np.zeros({array.shape}, {array.dtype.name!r})"
    values = (array.astype(np.uint8) if array.dtype == bool else array).tolist()
    return f"np.array({str(values).replace('nan', 'np.nan')}, {array.dtype.name!r})"
