"""Hypothesis's search for a failure that the frozen cases miss."""

from collections.abc import Sequence
from dataclasses import replace

from hypothesis import strategies as st

from fuzzymorph.conformance import strategies
from fuzzymorph.conformance.cases.case import Case, Group, top_options
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.judge import LOSS_COSTS, Judge, Result
from fuzzymorph.conformance.judging.substitution import with_accepted_element
from fuzzymorph.conformance.subjects.calls import CONNECTIVES
from fuzzymorph.conformance.subjects.capabilities import Capabilities
from fuzzymorph.laws.search.exploration import search
from fuzzymorph.reference.operators.arguments import BORDERS

INPUT_NAME = "explored.hypothesis"
# This many calls after the first failure, examples count as passing, so that shrinking ends.
SHRINKING_CALLS = 150


@st.composite
def _cases(draw: st.DrawFn, capabilities: Capabilities, groups: Sequence[Group]) -> Case:
    logic, dtype, operator = draw(st.sampled_from(groups))
    options: dict[str, object] = dict(top_options(dtype))
    top = top_options(dtype).get("top")
    if operator in CONNECTIVES:
        image = draw(strategies.images(dtype, ndim=1))
        return Case(
            operator, image, draw(strategies.elements(ndim=1, max_side=1)), logic, {}, INPUT_NAME
        )
    ndim = draw(st.sampled_from(capabilities.ndims or (1, 2, 3)))
    image_side, element_side = {1: (12, 7), 2: (6, 4)}.get(ndim, (3, 3))
    image = draw(strategies.images(dtype, ndim=ndim, max_side=image_side, top=top))
    flat = capabilities.is_flat_only(logic) or draw(st.booleans())
    element = draw(strategies.elements(ndim=ndim, max_side=element_side, flat=flat))
    if capabilities.takes(operator, "origin") and draw(st.booleans()):
        options["origin"] = tuple(draw(st.integers(0, side - 1)) for side in element.shape)
    if capabilities.takes(operator, "border") and draw(st.booleans()):
        options["border"] = draw(st.sampled_from(capabilities.borders or BORDERS))
    return Case(operator, image, element, logic, options, INPUT_NAME)


def explore(
    judge: Judge, groups: Sequence[Group], closest: Profile, examples: int, seed: int
) -> tuple[int, list[Result]]:
    """How many examples were judged, and the smallest failure that `closest` cannot explain."""
    judged = 0
    found: list[Result] = []
    last_call = float("inf")

    def fails(case: Case) -> bool:
        nonlocal judged, last_call
        if judge.calls >= last_call or judge.is_risky(case):
            return False
        if other := with_accepted_element(case, judge.elements):
            case = replace(other, input_name=INPUT_NAME)
        result = judge.check(case)
        judged += result.status != "unsupported" and not found
        if result.status != "failed" or (result.kind == "values" and result.fits(closest)):
            return False
        last_call = min(
            last_call, 0 if result.kind in LOSS_COSTS else judge.calls + SHRINKING_CALLS
        )
        found.append(result)
        return True

    search(_cases(judge.subject.claims, groups), fails, examples, seed)
    return judged, sorted(found, key=lambda r: r.case.image.size + r.case.element.size)[:1]
