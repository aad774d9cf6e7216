"""Repeating a report's witnesses by direct calls of the library."""

import json
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal, TypedDict

import numpy as np

from fuzzymorph.conformance import Report
from fuzzymorph.conformance.formats.report_types import (
    ArrayEntry,
    FailureEntry,
    LawEntry,
    LawWitness,
)
from fuzzymorph.conformance.law_checks.catalogue import elements_of, laws_for
from fuzzymorph.conformance.subjects.adapters.arguments import top_of
from fuzzymorph.conformance.subjects.calls import Array
from libraries.catalogue import Library
from libraries.direct_calls import Question

_EVALUATOR = Path(__file__).with_name("evaluator.py")
_LAYOUTS = "from fuzzymorph.conformance.standalone.layouts import lay_out"
# These come from reading or writing stray memory, so another process may not show them.
_ERRATIC = ("crash", "unrepeatable", "stray_print")

Status = Literal["confirmed", "erratic", "too_large", "contradicted"]


class Check(TypedDict):
    """What the direct call of one witness showed. `place` is the witness's index in its list."""

    section: Literal["failures", "laws"]
    place: int
    status: Status
    call: str
    reply: dict[str, Any]


class TooLarge(Exception):
    """A report leaves out the values of a large array."""


@dataclass
class Direct:
    """A library in a process of its own, with no adapter."""

    library: Library
    process: "subprocess.Popen[str]"

    def ask(self, question: Question) -> dict[str, Any]:
        """The keys `value`, `error` or `signal`, as the evaluator gives them."""
        assert self.process.stdin and self.process.stdout
        print(json.dumps(self.library.direct_call(question)), file=self.process.stdin, flush=True)
        if not (line := self.process.stdout.readline()):
            raise RuntimeError(f"{self.process.args!r} ended: is {self.library.title} installed?")
        reply: dict[str, Any] = json.loads(line)
        return reply


@contextmanager
def opened(library: Library, python: str) -> Iterator[Direct]:
    imports = library.imports if library.needs_numpy_1 else f"{library.imports}; {_LAYOUTS}"
    words, pipe = [python, "-P", "-W", "ignore", str(_EVALUATOR), imports], subprocess.PIPE
    with subprocess.Popen(words, stdin=pipe, stdout=pipe, text=True) as process:
        yield Direct(library, process)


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
                recurs = _is_broken_again(entry, witness, _Algebra(direct, entry["logic"], variant))
                check["status"] = (
                    "confirmed" if recurs else "erratic" if is_erratic else "contradicted"
                )
            except TooLarge:
                pass
            checks.append(check)
    return checks


def array_of(entry: ArrayEntry, dtype: Any) -> Array:
    if entry["data"] is None:
        raise TooLarge
    values = [float(value) if isinstance(value, str) else value for value in entry["data"]]
    return np.array(values, dtype).reshape(entry["shape"])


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
            return reply.get("signal", "SIGALRM") != "SIGALRM"
        case "hang":
            return reply.get("signal") == "SIGALRM"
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


class _NoValue(Exception):
    """A direct call ended without an answer."""


@dataclass
class _Algebra:
    """The `m` that a law receives. A side that needs no call of the library is None."""

    direct: Direct
    logic: str
    variant: str
    tolerance = 0

    def __getattr__(self, operator: str) -> Any:
        def operate(image: Array, element: Array, torus: bool = False) -> Array:
            weights = element / top_of(element)
            margins = [(2 * (side // 2) * torus,) * 2 for side in element.shape]
            padded = np.pad(image, margins, "wrap")
            inside = (slice(m, m + n) for (m, _), n in zip(margins, image.shape, strict=True))
            return self._ask(operator, padded, weights)[tuple(inside)]

        return operate

    def _ask(self, operator: str, image: Array, element: Array) -> Array:
        question = Question(operator, self.logic, image, element, variant=self.variant)
        if "value" not in (reply := self.direct.ask(question)):
            raise _NoValue
        values = np.array(reply["value"], image.dtype).reshape(image.shape)
        return values.clip(0, 1) if image.dtype.kind == "f" else values

    def conjunction(self, weight: Array, values: Array) -> Array:
        return self._ask("conjunction", values, weight)

    def disjunction(self, weight: Array, values: Array) -> Array:
        return self._ask("disjunction", values, weight)

    def complement(self, image: Array) -> Array:
        return 1 - image if image.dtype.kind == "f" else ~image

    def minkowski_sum(self, *arrays: Array) -> None:
        return None

    def same(self, *arrays: Array) -> bool:
        return True

    negation, minkowski_difference, within = complement, minkowski_sum, minkowski_sum
    union, reflection = staticmethod(np.maximum), staticmethod(np.flip)


def _is_broken_again(entry: LawEntry, witness: LawWitness, algebra: _Algebra) -> bool:
    """Whether both sides of the broken clause come out as the report has them."""
    law = next(law for law in laws_for(["disjunction"]) if law.id == entry["law"])
    weights = elements_of(law)
    inputs = {
        name: array_of(array, float if name in weights else witness["dtype"])
        for name, array in witness["inputs"].items()
    }
    try:
        sides = next(
            x for x in law.sides(algebra, **inputs) if f"{x[0]} is false" == entry["reason"]
        )
    except _NoValue:
        return False
    pairs = (sides[1], witness["left"]), (sides[3], witness["right"])
    return all(
        side is None or np.array_equal(side, array_of(reported, float).clip(0, top_of(side)))
        for side, reported in pairs
    )
