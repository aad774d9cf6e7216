"""docs/libraries.md, from the reports and their direct calls."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from textwrap import shorten
from typing import Any

import jinja2

from fuzzymorph.conformance import Report
from fuzzymorph.conformance.formats.report_types import ArrayEntry, FailureEntry, LawWitness
from fuzzymorph.conformance.law_checks.catalogue import name_of
from fuzzymorph.conformance.subjects.calls import OPERATORS
from fuzzymorph.reports.text import markdown
from libraries.catalogue import Library
from libraries.confirmation import Check
from libraries.direct import array_of

_MOST_VALUES = 16  # of a result that is written out
_ENDINGS = {"SIGSEGV": "a segmentation fault", "SIGALRM": "a hang", "SIGABRT": "an abort"}


@dataclass(frozen=True)
class Findings:
    """One subject's report, and what the direct calls made of its witnesses."""

    library: Library
    report: Report
    checks: list[Check]

    @property
    def name(self) -> str:
        return self.report["subject"]["name"]

    @property
    def is_conforming(self) -> bool:
        return self.name.endswith(":conforming")

    @property
    def version(self) -> str:
        versions = {name.lower(): x for name, x in self.report["subject"]["versions"].items()}
        return versions[self.library.title.lower()]

    @property
    def operators(self) -> list[str]:
        """Those of which some case was answered."""
        answered = (
            g for g in self.report["groups"] if g["counts"]["passed"] + g["counts"]["failed"]
        )
        names = {group["operator"] for group in answered}
        return [name for name in self.report["run"]["operators"] if name in names]

    @property
    def causes(self) -> list[str]:
        """The faults in words. Of several that have no name, the table says more than words do."""
        diagnosis = self.report["diagnosis"]
        wrong = [cause for cause in diagnosis.get("causes", []) if cause["category"] == "wrong"]
        named = [cause["summary"] for cause in wrong if cause["id"] != "unexplained"]
        if len(wrong) - len(named) > 1:
            return [*named, "Some wrong values have no named cause: the table has examples."]
        return [cause["summary"] for cause in wrong] or diagnosis["faults"]

    def contradictions(self) -> Iterator[str]:
        for check in self.checks:
            if check["status"] == "contradicted":
                if check["section"] == "laws":
                    law = self.report["laws"][check["place"]]
                    yield f"{self.name} under {law['logic']}: {law['reason']}"
                else:
                    failure = self.report["failures"][check["place"]]
                    direct = f"{check['call']} gave {check['reply']}"
                    yield f"{self.name} {failure['id']}: {failure['message']} {direct[:600]}"

    def _confirmed(self, section: str) -> list[Check]:
        return [c for c in self.checks if (c["section"], c["status"]) == (section, "confirmed")]

    def faults(self) -> list[tuple[str, str, str]]:
        """The call, its result and the right one: for each cause, and each other sort of fault."""
        failures = self.report["failures"]
        shown = {cause["failure"] for cause in self.report["diagnosis"].get("causes", [])}
        wrong = [
            c for c in self._confirmed("failures") if failures[c["place"]]["category"] == "wrong"
        ]
        chosen = [check for check in wrong if check["place"] in shown]
        for check in sorted(wrong, key=lambda check: len(check["call"])):
            if _sort(failures[check["place"]]) not in [_sort(failures[c["place"]]) for c in chosen]:
                chosen.append(check)
        return [_fault_row(check, failures[check["place"]]) for check in chosen]

    def broken_laws(self) -> list[tuple[str, str, str]]:
        """Each law's name, its false clause, and the smallest inputs."""
        rows: dict[str, tuple[str, str, str]] = {}
        entries = [self.report["laws"][check["place"]] for check in self._confirmed("laws")]
        for entry in entries:
            assert entry["witness"]
            clause = entry["reason"].partition(" is false")[0]
            inputs = _inputs(entry["witness"], clause)
            if entry["symmetric_witness"] and entry["law"] == "opening_anti_extensivity":
                inputs += f"; with a symmetric G, {_inputs(entry['symmetric_witness'], clause)}"
            row = name_of(entry["law"]), clause, inputs
            rows[entry["law"]] = min(row, rows.get(entry["law"], row), key=lambda x: len(x[2]))
        return list(rows.values())


def _sort(failure: FailureEntry) -> tuple[str, str]:
    """Failures of one kind in related operators need only one example."""
    name = failure["operator"]
    words = ("additive", "top_hat", "gradient", "geodesic", "reconstruction")
    kin = "basic" if name in OPERATORS else next((word for word in words if word in name), name)
    return failure["kind"], kin if failure["kind"] == "values" else ""


def _fault_row(check: Check, failure: FailureEntry) -> tuple[str, str, str]:
    reply, witness = check["reply"], failure["witness"]
    if "signal" in reply:
        return (
            check["call"],
            _ENDINGS.get(reply["signal"], reply["signal"]),
            "an answer or an error",
        )
    expected = _values(witness["expected"], witness["wrong_pixels"])
    if "error" in reply:
        return (
            check["call"],
            markdown(f"{reply['error']}: {shorten(reply['message'], 60)}"),
            expected,
        )
    got = _values(
        {"shape": witness["expected"]["shape"], "data": _flat(reply["value"])},
        witness["wrong_pixels"],
    )
    remarks = {"stray_print": ", and prints a line", "unrepeatable": ", which varies"}
    return check["call"], got + remarks.get(failure["kind"], ""), expected


def _flat(values: Any) -> list[Any]:
    return [x for each in values for x in _flat(each)] if isinstance(values, list) else [values + 0]


def _values(entry: ArrayEntry, wrong_pixels: Sequence[int] = ()) -> str:
    array = array_of(entry, object)
    if wrong_pixels and math.prod(entry["shape"]) > _MOST_VALUES:
        return f"`{array.flat[wrong_pixels[0]]}` at flat index {wrong_pixels[0]}"
    return f"`{array.tolist()}`"


def _inputs(witness: LawWitness, clause: str) -> str:
    used = {name: array for name, array in witness["inputs"].items() if name in clause}
    arrays = (
        f"{name} = {_values(array).replace('.0,', ',').replace('.0]', ']')}"
        for name, array in used.items()
    )
    return f"{', '.join(arrays)}, in {witness['dtype']}"


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def render(findings: Sequence[Findings]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"markdown": markdown, "code": _code, "number": "{:,}".format}
    subjects = dict.fromkeys(name for each in findings for name in each.library.subjects)
    return environment.get_template("page.md.jinja").render(
        findings=findings,
        not_run=[name for name in subjects if name not in {each.name for each in findings}],
        usual=[each for each in findings if not each.is_conforming],
        statuses=Counter(check["status"] for each in findings for check in each.checks),
    )
