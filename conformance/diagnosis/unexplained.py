"""The wrong answers that still lack a cause, and how a cause claims its share of them."""

from collections.abc import Callable, Sequence

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.diagnosis.pixels import SMALL_WORK
from fuzzymorph.conformance.diagnosis.probes import Probes
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF, Profile
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array

Test = Callable[[Result], bool]
_ROLES = {"dilation": "conjunction", "erosion": "implication"}
_MOST_TESTED = 400


def role_of(case: Case) -> str | None:
    """The connective of which the case is a plain table, if it is one."""
    if case.operator in CONNECTIVES:
        return case.operator
    is_table = case.is_basic and case.element.size == 1 and case.image.size > 0
    is_table = is_table and not (case.may_refuse and np.isnan(case.image).any())
    return _ROLES.get(case.operator) if is_table else None


def uses_connective(case: Case, shown: Case) -> bool:
    """Whether a case that is no table is built on the connective that `shown` has wrong."""
    if role_of(case) or case.logic != shown.logic or not uses_stage(case, shown):
        return False
    is_alike = case.dtype.startswith("float") == shown.dtype.startswith("float")
    # Few tables have the weight 0, so only a full box is known to be free of the fault.
    is_box = bool((case.element == 1).all())
    return is_alike and (not is_box or shown.element.item() == 1)


def uses_stage(case: Case, shown: Case) -> bool:
    """Whether the two cases have the dilation or the erosion in common."""
    one, other = (
        STAGES_OF.get(c.operator.removeprefix("additive_"), OUTWARD) for c in (case, shown)
    )
    return not set(one).isdisjoint(other)


def uses_dtype(case: Case, shown: Case) -> bool:
    """Whether the case is of the same kind of number, and has the same stage."""
    is_alike = (case.dtype, case.is_additive) == (shown.dtype, shown.is_additive)
    return is_alike and uses_stage(case, shown)


class Unexplained:
    """`left` holds the answers that `profile` does not explain, the smallest first."""

    def __init__(
        self,
        misfits: Sequence[Result],
        answered: Sequence[Result],
        profile: Profile,
        probes: Probes,
    ) -> None:
        self.left = sorted(misfits, key=lambda r: (r.case.may_refuse, r.case.work))
        self.answered, self.profile, self.probes = answered, profile, probes

    def small(self) -> list[Result]:
        """Those that are cheap to test, spread over the operators."""
        small = [result for result in self.left if result.case.work <= SMALL_WORK]
        return small[:: 1 + len(small) // _MOST_TESTED]

    def wrong(self, result: Result) -> Array:
        return result.compared(self.profile).wrong

    def wrong_values(self, result: Result) -> tuple[Array, Array]:
        """What the subject gave at the wrong pixels, and what is right there."""
        comparison = result.compared(self.profile)
        assert result.got is not None
        return result.got[comparison.wrong], comparison.expected[comparison.wrong]

    def claim(
        self,
        kind: str,
        sentence: str,
        shown: Sequence[Result],
        test: Test,
        follows: Callable[[Case, Case], bool] | None = None,
    ) -> Cause:
        """A cause with the answers that show it, and those that `follows` ties to one of them.

        An answer that could show it and does not is left for another cause.
        """
        own = set(shown)
        examples = {(r.case.group, r.case.element.flat[0]): r.case for r in shown}.values()

        def belongs(result: Result) -> bool:
            if result.case.work <= SMALL_WORK and test(result):
                return True
            return bool(follows and any(follows(result.case, case) for case in examples))

        others = [result for result in self.left if result not in own and belongs(result)]
        own.update(others)
        self.left = [result for result in self.left if result not in own]
        return Cause(
            kind, "wrong", sentence, (*shown, *others), frozenset(shown), test, None, belongs
        )
