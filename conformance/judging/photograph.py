"""Cases on a real photograph, with Deng and Heijmans's cone."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case, top_of, top_options
from fuzzymorph.conformance.cases.selection import Selection
from fuzzymorph.conformance.cases.templates import in_supported_dimensions
from fuzzymorph.conformance.formats.report_types import IdempotenceEntry
from fuzzymorph.conformance.judging.judge import LOSS_BUDGET, Judge, Result, assess
from fuzzymorph.conformance.subjects.calls import OPERATORS, Array
from fuzzymorph.conformance.subjects.capabilities import Capabilities
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError

CONE, FLAT = "deng_heijmans_cone", "deng_heijmans_flat"
# The logics that get the photograph in every dtype. The others get it in one.
IN_EVERY_DTYPE = (
    *("godel", "lukasiewicz", "product"),
    *("nilpotent_minimum", "kleene_dienes", "uninorm_idempotent"),
)
# Where there are too many logics, these go first: they cover jumps, roots and logarithms.
FAVOURED = (
    *IN_EVERY_DTYPE,
    *("drastic", "reichenbach", "hamacher(gamma=1/2)"),
    *("yager(p=2)", "frank(base=2)", "uninorm_logit"),
)


def grey_levels(photograph: ArrayLike) -> Array:
    """The photograph in 256 levels: each grey costs an exact evaluation per weight."""
    image = np.asarray(photograph)
    if image.ndim != 2 or image.size == 0 or image.dtype.name not in NATURAL_TOPS:
        raise InputError(
            f"a photograph is a 2-D array of {', '.join(NATURAL_TOPS)}, "
            f"not {image.dtype.name} of the shape {image.shape}"
        )
    memberships = image / NATURAL_TOPS[image.dtype.name]
    if not ((memberships >= 0) & (memberships <= 1)).all():
        raise InputError("a photograph of floats must hold values in [0, 1]")
    levels: Array = np.rint(memberships * 255).astype(np.uint8)
    return levels


@cache
def _weights(name: str) -> Array:
    return np.array(reference.element(name).tolist(), np.float64)


def _converted(levels: Array, dtype: str) -> Array:
    scaled = levels / 255 * top_of(dtype, top_options(dtype))
    converted: Array = (scaled if dtype.startswith("float") else np.rint(scaled)).astype(dtype)
    return converted


def first_dtype(selection: Selection) -> str:
    """The dtype in which every logic gets the photograph."""
    return min(selection.dtypes, key=lambda dtype: (dtype != "uint8", dtype == "bool"))


def photographed(selection: Selection) -> list[str]:
    """The logics that get the photograph."""
    logics = sorted(selection.logics, key=lambda logic: logic not in FAVOURED)
    return logics if selection.level.name == "deep" else logics[: len(FAVOURED)]


def photograph_cases(
    levels: Array,
    capabilities: Capabilities,
    selection: Selection,
    declined: Collection[tuple[str, str]],
) -> Iterator[Case]:
    """Each operator under each logic. A subject of flat elements gets the cone's upper half."""
    logics = photographed(selection)
    images = {dtype: _converted(levels, dtype) for dtype in selection.dtypes}
    for logic, dtype, operator in selection.groups():
        is_due = logic in (logics if dtype == first_dtype(selection) else IN_EVERY_DTYPE)
        if is_due and operator in OPERATORS and (logic, dtype) not in declined:
            name = "flat" if capabilities.is_flat_only(logic) else "cone"
            weights = _weights(FLAT if name == "flat" else CONE)
            input_name = f"photograph.{name}"
            case = Case(operator, images[dtype], weights, logic, top_options(dtype), input_name)
            if logic not in selection.newer_logics:
                case = replace(case, suite=1)
            yield in_supported_dimensions(case, capabilities.ndims)


def open_again(judge: Judge, result: Result) -> tuple[IdempotenceEntry | None, list[Result]]:
    """Whether a second opening changes no bit, and its result if that needs judging."""
    case, opened = result.case, result.got
    if case.operator != "opening" or opened is None or judge.losses >= LOSS_BUDGET:
        return None, []
    if not ((opened >= 0) & (opened <= case.top)).all():
        return None, []
    again = replace(case, image=opened.astype(case.dtype), input_name=f"{case.input_name}-again")
    outcome = judge.ask(again)
    idempotent = outcome.value is not None and np.array_equal(outcome.value, opened)
    entry: IdempotenceEntry = {"logic": case.logic, "dtype": case.dtype, "idempotent": idempotent}
    # Many logics have no idempotent opening, so a changed image is judged as a case of its own.
    is_judged = not idempotent and not case.dtype.startswith("float")
    return entry, [assess(again, outcome, judge.profile)] if is_judged or outcome.findings else []
