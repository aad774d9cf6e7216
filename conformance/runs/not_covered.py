"""What a run did not cover, in sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.diagnosis.wording import counted
from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.judging.judge import TOO_HEAVY, Result
from fuzzymorph.conformance.subjects.calls import OPERATORS

_REASONS_SHOWN = 8


def gaps_in_capabilities(planner: Planner) -> Iterator[str]:
    """What lies outside the subject's capabilities, the selection or the level."""
    capabilities, selection = planner.capabilities, planner.selection
    for kind, usual, chosen in (
        ("Operators", OPERATORS, capabilities.operators),
        ("Claimed logics", capabilities.logics or (), selection.logics),
    ):
        if missing := [name for name in usual if name not in chosen]:
            more = f" and {len(missing) - 12} more" if len(missing) > 12 else ""
            yield f"{kind} not judged: {', '.join(missing[:12])}{more}."
    for reason, count in sorted(planner.left_out.items()):
        yield f"{counted(count, 'case')} left out: the subject {reason}."
    share = selection.logics_per_input
    if selection.operators and len(selection.logics) > share:
        yield (
            f"Every logic got the cases about values. Each other input went to at most {share} "
            f"of the {len(selection.logics)} logics."
        )
    if selection.level.name == "quick":
        yield (
            "Large images, most large elements, combinations of factors and Hypothesis's search, "
            "which the quick level omits."
        )
    if selection.suite < LATEST_SUITE:
        yield f"The cases of suite {LATEST_SUITE}."
    if selection.operators and (extreme := len(selection.extreme_logics)):
        yield f"Under the {extreme} logics with extreme parameters, all but the cases about values."
    yield "Other logics, and operators that the subject does not define."


def too_heavy(results: Sequence[Result]) -> Iterator[str]:
    """The cases for which the subject lacked time or memory. A fault looks the same."""
    if cases := [result.case for result in results if result.reason == TOO_HEAVY]:
        first = cases[0]
        image, element = ("×".join(map(str, x.shape)) for x in (first.image, first.element))
        yield (
            f"{counted(len(cases), 'large case')}: the subject ran out of time or memory on "
            f"{first.id} (a {image} image, a {element} element), and got none as large after it. "
            "That is not counted as a fault, but an endless loop looks the same: try a longer "
            "--timeout."
        )


def gaps_in_results(results: Sequence[Result]) -> Iterator[str]:
    """The cases that were planned and got no verdict."""
    for status in ("not_run", "unsupported"):
        reasons = Counter(result.reason for result in results if result.status == status)
        del reasons[TOO_HEAVY]  # it has a sentence of its own
        for reason, count in reasons.most_common(_REASONS_SHOWN):
            yield f"{counted(count, 'case')} {status.replace('_', ' ')}: {reason}"
        if rest := sum(count for _, count in reasons.most_common()[_REASONS_SHOWN:]):
            yield f"{counted(rest, 'case')} {status.replace('_', ' ')} for other reasons."
