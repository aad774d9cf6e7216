"""Real reports of small subjects, for the tests of every format."""

import copy
import json
import tempfile
from functools import cache
from pathlib import Path

from fuzzymorph import reference
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.formats.known_failures import known_failures_of

UNSAFE = '<script>alert(1)</script> & "q" ]]> | *b* [x](y) ``` \x1b[2J\x00\ud800 é'


class Correct:
    logics = ("godel",)
    dtypes = ("uint8",)
    ndims = (1,)

    def dilation(self, image, element, logic):
        return reference.dilation(image, element, logic)

    def erosion(self, image, element, logic):
        return reference.erosion(image, element, logic)


class Unreflected(Correct):
    def dilation(self, image, element, logic):
        origin = (len(element) - 1 - len(element) // 2,)
        return reference.dilation(image, element[::-1], logic, origin=origin)


class Unwilling(Correct):
    def dilation(self, image, element, logic):
        raise NotImplementedError

    erosion = dilation


@cache
def _report(subject, as_known):
    if not as_known:
        return certify(subject, level="quick")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "known.json")
        path.write_text(json.dumps(known_failures_of(_report(Unreflected, False))))
        return certify(subject, level="quick", known_failures=path)


def report_of(subject, *, as_known=False):
    """A private copy. With `as_known`, the failures of `Unreflected` are the known ones."""
    return copy.deepcopy(_report(subject, as_known))


def unsafe_report():
    """A failing report with awkward text wherever a subject's words can land."""
    report = report_of(Unreflected)
    report["subject"] = {"name": UNSAFE, "versions": {UNSAFE: UNSAFE}}
    report["summary"] = report["diagnosis"]["summary"] = UNSAFE
    report["not_covered"] = report["notes"] = report["diagnosis"]["faults"] = [UNSAFE]
    report["diagnosis"]["causes"][0]["summary"] = UNSAFE
    for failure in report["failures"]:
        failure["message"] = UNSAFE
        failure["snippet"] = f"{UNSAFE}\n```\n# not a heading"
    return report
