"""The released cases stay as they were, since users store their ids and their snippets."""

import hashlib
import json

import pytest

from fuzzymorph import cli
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.subjects import in_process

pytestmark = pytest.mark.no_cover

# As a report of the first release holds it, for a fault that only large images show.
STORED_SNIPPET = """import numpy as np
from fuzzymorph.conformance import replay
from fuzzymorph.conformance.cases.plan import frozen_image

image = frozen_image('large.wide:godel:uint8:dilation')
element = [[1.0, 1.0, 1.0]]
def reproduce(subject):
    replay(subject, 'dilation', image, element, 'godel')
"""


@pytest.mark.parametrize(
    ("level", "expected"),
    [("quick", "c875e44ba15b7b80"), ("standard", "7e3e85ef8b2c8dff"), ("deep", "dc65213cb044ca55")],
)
def test_the_cases_of_fast_under_every_logic(level, expected):
    claims = in_process("fast").claims
    planner, digest = Planner(claims, select(claims, level=level, suite=1)), hashlib.sha256()
    seen = set()
    cases = planner.value_cases() + planner.shared_cases() + planner.newer_cases()
    for case in sorted(cases, key=lambda case: case.id):
        digest.update(case.id.encode())
        if (inputs := case.id.replace(case.logic, "")) not in seen:
            seen.add(inputs)
            digest.update(str((case.image.shape, case.element.tolist(), case.options)).encode())
            digest.update(case.image.astype(case.image.dtype.newbyteorder("<")).tobytes())
    assert digest.hexdigest()[:16] == expected


def test_the_exported_cases_and_their_answers(tmp_path):
    assert cli.main(["vectors", "--suite", "1", "--out", str(tmp_path)]) == 0
    cases = json.loads((tmp_path / "vectors.json").read_text("utf-8"))["cases"]
    digest = hashlib.sha256(json.dumps(cases, sort_keys=True).encode())
    assert digest.hexdigest()[:16] == "51c313bb541f2064"


def test_a_stored_snippet_still_runs():
    class Unchanged:
        def dilation(self, image, element, logic):
            return image.copy()

    scope = {}
    exec(STORED_SNIPPET, scope)
    scope["reproduce"]("fast")
    with pytest.raises(AssertionError, match="the dilation under godel"):
        scope["reproduce"](Unchanged)
