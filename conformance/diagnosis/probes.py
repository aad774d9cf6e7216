"""Further calls of the subject, which confirm a hint before it is given."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.diagnosis.pixels import is_close, reach
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.judge import LOSS_BUDGET, Judge, Result, assess

_STEPS = {"float32": 2.0**-22, "float64": 2.0**-44}  # from a tie to its neighbours
_TRIED = 3
_MOST_AXES = 3


class Probes:
    """Answers are judged by `profile`. Without a judge, as for a file, nothing is confirmed."""

    def __init__(self, judge: Judge | None, profile: Profile) -> None:
        self._judge, self._profile = judge, profile

    def _ask(self, case: Case) -> Result | None:
        judge = self._judge
        if judge is None or judge.losses >= LOSS_BUDGET or judge.is_risky(case):
            return None
        result = assess(case, judge.ask(case), self._profile)
        return None if result.got is None else result

    def _at(self, case: Case, values: Sequence[float]) -> Result | None:
        """A one-cell case on these values alone."""
        image = np.array(values, case.dtype).reshape((1,) * (case.image.ndim - 1) + (-1,))
        options = {name: value for name, value in case.options.items() if name == "top"}
        return self._ask(replace(case, image=image, options=options))

    def fails_alone(self, case: Case, value: float) -> bool:
        """Whether one value is wrong wherever it stands, so that the connective is to blame."""
        result = self._at(case, [value])
        return result is not None and "values" in result.findings

    def side_taken(self, case: Case, value: float) -> int:
        """-1 or 1 if at this tie the subject takes the branch below or above it, else 0.

        It must be right on both sides, however near: a shifted argument is no wrong comparison.
        """
        step = _STEPS.get(case.dtype, 1)
        if not step <= value <= case.top - step:
            return 0
        result = self._at(case, [value - step, value, value + step])
        if result is None or result.got is None:
            return 0
        got, expected = result.got.ravel(), result.compared(self._profile).expected.ravel()
        if is_close(got, expected, case).tolist() != [True, False, True]:
            return 0
        below, _, above = is_close(got, got[1], case).tolist()
        return int(above) - int(below)

    def border_is_to_blame(self, results: Sequence[Result]) -> bool:
        """Whether the same pixels come out right once a frame has moved the border away."""
        for result in results[:_TRIED]:
            margins = [2 * margin + 1 for margin in reach(result.case)]
            framed = np.pad(result.case.image, [(m, m) for m in margins], "edge")
            answer = self._ask(replace(result.case, image=framed))
            inner = tuple(slice(margin, -margin) for margin in margins)
            if answer is None or answer.compared(self._profile).wrong[inner].any():
                return False
        return bool(results)

    def memory_of_calls(self, like: Case) -> str | None:
        """What an answer takes from an earlier call of the same shapes, after a right first one."""
        if self._judge is None or like.image.ndim > _MOST_AXES:
            return None
        # The shapes change with the count of calls, so that a second diagnosis meets new ones.
        lead, extra = (3,) * (like.image.ndim - 1), self._judge.calls % 8
        noise = np.random.default_rng(0).random((2, *lead, 37 + extra))
        image, other = np.where(noise < 1 / 2, like.top, 0).astype(like.dtype)
        element, moved = elements = np.zeros((2, *lead, 13 + 2 * (extra % 2)))
        middle = element.size // 2
        elements.reshape(2, -1)[[0, 0, 1, 1], [middle, middle + 1, middle, middle - 3]] = 1
        options = {name: value for name, value in like.options.items() if name == "top"}
        case = replace(like, image=image, element=element, options=options)
        if (first := self._ask(case)) is None or "values" in first.findings:
            return None
        changes = {"element": replace(case, element=moved), "image": replace(case, image=other)}
        for name, changed in changes.items():
            answer = self._ask(changed)
            if answer and "values" in answer.findings and np.all(answer.got == first.got):
                return f"an answer uses the {name} of an earlier call"
        if all(self._is_wrong(case) for _ in range(2)):
            return "a right answer turns wrong after other calls"
        return None

    def restart_mends(self, results: Sequence[Result]) -> bool:
        """Whether an answer that stays wrong is right, twice over, as a process's first."""
        for case in (result.case for result in results[:_TRIED]):
            if self._judge and all(self._is_wrong(case) for _ in range(2)):
                return all(self._is_right_afresh(self._judge, case) for _ in range(2))
        return False

    def _is_wrong(self, case: Case) -> bool:
        return (result := self._ask(case)) is not None and "values" in result.findings

    def _is_right_afresh(self, judge: Judge, case: Case) -> bool:
        judge.subject.close()
        return (result := self._ask(case)) is not None and "values" not in result.findings
