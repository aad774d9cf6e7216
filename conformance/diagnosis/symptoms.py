"""Misbehaviour that shows without the right answer, and what some failed cases have in common."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from fuzzymorph.conformance.cases.case import NO_LOGIC, Case
from fuzzymorph.conformance.cases.families import FAULT_OF_FAMILY
from fuzzymorph.conformance.diagnosis.state import KEEPS_STATE
from fuzzymorph.conformance.diagnosis.wording import counted
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result

_MISBEHAVIOURS = {
    "crash": "It crashes",
    "hang": "It hangs, or needs a longer --timeout,",
    "flood": "It floods its output",
    "malformed": "Its reply is malformed",
    "error": "It raises an error",
    "unrepeatable": "Its answer changes from call to call",
    "layout": "Its answer depends on the order of the pixels in memory",
    "changed_input": "It changes its input",
    "shared_memory": "Its result shares memory with an input or with a later result",
    "rounding": "It claims exact_floats, but does not give the exact value rounded outward",
    "stray_print": "It prints to standard output",
}
_BYTE_ORDER = "Its answer depends on the byte order"
_TRAITS: dict[str, Callable[[Case], str]] = {
    "under {}": lambda case: case.logic,
    "on {}": lambda case: case.dtype,
    "in the {}": lambda case: case.operator,
    "on {} images": lambda case: f"{case.image.ndim}-D",
}


def misbehaviours(wrong: Sequence[Result], judged: Sequence[Result]) -> Iterator[Cause]:
    """A cause for each kind of fault among `wrong` that is not about the values alone."""
    alike = defaultdict(list)
    for kind in _MISBEHAVIOURS:
        for result in wrong:
            if kind in result.findings:
                alike[_named(kind, result)].append(result)
    for (name, sentence), some in alike.items():
        own = tuple(some)
        yield Cause(name, "wrong", f"{sentence} {extent(own, judged)}", own, frozenset(own))


def _named(kind: str, result: Result) -> tuple[str, str]:
    if kind == "layout" and result.case.options["layout"] == "swapped":
        return kind, _BYTE_ORDER
    if kind == "unrepeatable" and "earlier call" in result.findings[kind]:
        return "state", f"{KEEPS_STATE}: it misses an edit in place"
    return kind, _MISBEHAVIOURS[kind]


def extent(some: Sequence[Result], answered: Sequence[Result], *, with_family: bool = True) -> str:
    """How many cases these are, and the logic, dtype or operator that sets them apart."""
    traits = []
    for phrase, trait in _TRAITS.items():
        seen, tried = ({trait(result.case) for result in part} for part in (some, answered))
        # Most cases are 2-D, so "only on 2-D images" would say nothing.
        if len(seen) <= 2 and len(seen) < len(tried) and seen.isdisjoint(("2-D", NO_LOGIC)):
            traits.append(phrase.format(" and ".join(sorted(seen))))
    text = f"in {counted(len(some), 'case')}" + (f", only {', '.join(traits)}" if traits else "")
    # Tables of a connective are thin too, which says nothing of the subject.
    thin = sum(1 in r.case.image.shape and (r.case.element.size > 1 or r.got is None) for r in some)
    if 2 * thin >= len(some) > 1:
        text += f", {thin} of them on images one pixel thick"
    families = {result.case.family for result in some}
    is_one_kind = with_family and len(families) == 1 < len(some)
    return f"{text}; they test for {FAULT_OF_FAMILY[families.pop()]}" if is_one_kind else text
