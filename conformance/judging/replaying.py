"""`replay`, which judges a single call, and the snippets in a report that use it."""

from typing import Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import REPEATS, Case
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


class CaseOptions(TypedDict, total=False):
    """The keywords of `Call` that a case may set."""

    origin: tuple[int, ...]
    border: str
    cval: float
    top: int
    out: Literal["separate", "image"]
    layout: str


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
        `origin`, `border`, `cval`, `top`, `out` and `layout`, as `subjects.Call` takes them.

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
    for option in options.keys() - {*OPTIONS, "layout"}:
        raise unknown_name("option", option, [*OPTIONS, "layout"])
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
    if 0 < case.image.size <= MOST_VALUES_SHOWN:  # on a larger one the reference takes seconds
        shared = {key: case.options[key] for key in case.options.keys() - {"out", "layout"}}
        # The reference is asked only to refuse what is not a valid call.
        pixels = np.nan_to_num(case.image, nan=0, posinf=2, neginf=2)
        reference.dilation(pixels, case.element, "godel", **shared)


def snippet(case: Case, original: Case, opener: str | None, profile: Profile) -> str | None:
    """Python that fails as the case does. A large image is loaded by `original`'s id."""
    imports = "import numpy as np\nfrom fuzzymorph.conformance import replay\n"
    if case.image.size <= MOST_VALUES_SHOWN:
        image = _array_source(case.image)
    elif original.family == "photograph":
        return None
    else:
        case, image = original, f"frozen_image({original.id!r})"
        imports += "from fuzzymorph.conformance.cases.plan import frozen_image\n"
    keywords = dict(case.options) | ({} if profile == DEFINITION else {"profile": profile.brief()})
    arguments = "".join(f", {name}={value!r}" for name, value in keywords.items())
    if opener:
        imports += f"from fuzzymorph.conformance.subjects import {opener.partition('(')[0]}\n"
    return (
        f"{imports}\nimage = {image}\nelement = {case.element.tolist()}\n"
        f"{f'with {opener} as subject' if opener else 'def reproduce(subject)'}:\n"
        f"    replay(subject, {case.operator!r}, image, element, {case.logic!r}{arguments})\n"
    )


def _array_source(array: Array) -> str:
    if array.size == 0:
        return f"np.zeros({array.shape}, {array.dtype.name!r})"
    values = (array.astype(np.uint8) if array.dtype == bool else array).tolist()
    return f"np.array({str(values).replace('nan', 'np.nan')}, {array.dtype.name!r})"
