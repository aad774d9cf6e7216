"""Repeating a report's witnesses by direct calls of the library."""

from dataclasses import replace
from typing import Any, Literal, TypedDict

import numpy as np

from fuzzymorph.conformance import Report
from fuzzymorph.conformance.formats.report_types import (
    ArrayEntry,
    FailureEntry,
)
from libraries.direct import Direct, TooLarge, array_of
from libraries.direct_calls import Question
from libraries.direct_laws import is_broken_again

# These come from reading or writing stray memory, so another process may not show them.
# In Fortran order, mahotas's hit-or-miss leaves pixels of its result unwritten.
_ERRATIC = ("crash", "unrepeatable", "stray_print", "layout")

Status = Literal["confirmed", "erratic", "too_large", "contradicted"]


class Check(TypedDict):
    """What the direct call of one witness showed. `place` is the witness's index in its list."""

    section: Literal["failures", "laws"]
    place: int
    status: Status
    call: str
    reply: dict[str, Any]


def confirm(report: Report, direct: Direct) -> list[Check]:
    """A check for every failure and every broken law."""
    variant = report["subject"]["name"].partition(":")[2] or "default"
    is_erratic = any(failure["kind"] == "unrepeatable" for failure in report["failures"])
    checks = []
    for place, failure in enumerate(report["failures"]):
        check = Check(section="failures", place=place, status="too_large", call="", reply={})
        try:
            question = replace(question_of(failure), variant=variant)
            check["call"], check["reply"] = (
                direct.library.direct_call(question),
                direct.ask(question),
            )
            recurs = _recurs(failure, question, check["reply"], direct)
            # SimpleITK reads stray memory where a side is 1, or a thread's share is that thin.
            is_thin = 1 in question.image.shape + question.element.shape
            may_vary = failure["kind"] in _ERRATIC or (is_erratic and is_thin)
            check["status"] = "confirmed" if recurs else "erratic" if may_vary else "contradicted"
        except TooLarge:
            pass
        checks.append(check)
    for place, entry in enumerate(report["laws"]):
        if entry["status"] == "broken" and (witness := entry["witness"]):
            check = Check(section="laws", place=place, status="too_large", call="", reply={})
            try:
                witnesses = filter(None, (witness, entry["symmetric_witness"]))
                recurs = all(is_broken_again(entry, each, direct, variant) for each in witnesses)
                check["status"] = (
                    "confirmed" if recurs else "erratic" if is_erratic else "contradicted"
                )
            except TooLarge:
                pass
            checks.append(check)
    return checks


def question_of(failure: FailureEntry) -> Question:
    witness, dtype = failure["witness"], failure["dtype"]
    others = {
        name: array_of(entry, float if name == "miss" else dtype)
        for name, entry in witness.get("others", {}).items()
    }
    image, element = array_of(witness["image"], dtype), array_of(witness["element"], float)
    options = dict(witness["options"])
    return Question(failure["operator"], failure["logic"], image, element, others, options)


def _recurs(
    failure: FailureEntry, question: Question, reply: dict[str, Any], direct: Direct
) -> bool:
    witness = failure["witness"]
    match failure["kind"]:
        case "crash":
            return reply.get("signal") not in (None, "SIGALRM")
        case "hang":
            return bool(reply.get("signal") == "SIGALRM")
        case "error":
            return "error" in reply and f"{reply['error']}:" in failure["message"]
        case "stray_print":
            return bool(reply.get("printed"))
        case "unrepeatable":
            return "value" in reply and not _gives(reply, witness["expected"], question)
        case "layout":
            plain = {name: x for name, x in question.options.items() if name != "layout"}
            return reply != direct.ask(replace(question, options=plain))
    return witness["got"] is not None and _gives(reply, witness["got"], question)


def _gives(reply: dict[str, Any], entry: ArrayEntry, question: Question) -> bool:
    """Whether the values are these, as they are or as memberships. Objects keep every bit."""
    if "value" not in reply:
        return False
    values, reported = np.array(reply["value"], object).ravel(), array_of(entry, object).ravel()
    if values.shape != reported.shape:
        return False
    is_clipped = question.image.dtype.kind == "f" and not question.is_additive
    return all(
        x == y or (x != x and y != y) or (is_clipped and min(max(x, 0), 1) == y)
        for x, y in zip(values, reported, strict=True)
    )
