"""An early estimate of how long a slow subject will take over its cases."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import median

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.judging.judge import Result

# In seconds.
PATIENCE = 2  # a run that lasts this long is timed
WORTH_SAYING = 45
_LONGEST_TRIAL = 0.2
_SLOW_CALL = 1

_WORKS = (100, 10_000, 100_000, 1_000_000, 4_000_000)
_TRIALS = 3


class Forecast:
    """Times a few of the `planned` cases once a run has proved not to be brief.

    `ask` calls the subject, and says whether it answered.
    """

    def __init__(
        self,
        planned: Sequence[Case],
        ask: Callable[[Case], bool],
        clock: Callable[[], float] = time.perf_counter,
    ) -> None:
        self._planned, self._ask, self._clock = planned, ask, clock
        self._start: float | None = clock()

    def watching(self, results: Iterable[Result]) -> Iterator[Result]:
        """The results. The estimate goes to standard error between two of them."""
        for result in results:
            is_due = self._start is not None and self._clock() - self._start > PATIENCE
            if is_due and result.got is not None:
                self._start = None
                if sentence := self.sentence(result.case):
                    print(f"\r{sentence}" if sys.stderr.isatty() else sentence, file=sys.stderr)
            yield result

    def sentence(self, answered: Case) -> str:
        """The estimate, from cases like one that was answered. A short time is not mentioned."""
        works, seconds = self._trials(answered)
        planned = np.array([case.work for case in self._planned])
        slope = (seconds[-1] - seconds[0]) / (works[-1] - works[0]) if len(works) > 1 else 0
        each = np.interp(planned, works, seconds) + max(0, slope) * (planned - works[-1]).clip(0)
        if (total := float(each.sum())) < WORTH_SAYING:
            return ""
        return (
            f"Estimate: at this subject's pace, its {len(planned):,} cases will take "
            f"{'about' if len(works) > 1 else 'at least'} {_duration(total)}. For a shorter run, "
            "narrow it by --level, --suite, --logic or --dtype."
        )

    def _trials(self, answered: Case) -> tuple[list[float], list[float]]:
        """Ever larger amounts of work, and the seconds that each takes."""
        alike = [case for case in self._planned if case.group[:2] == answered.group[:2]]
        works: list[float] = [answered.work]
        seconds = [self._timed(answered) or 0]
        for work in _WORKS:
            if seconds[0] > _SLOW_CALL or seconds[-1] - seconds[0] > _LONGEST_TRIAL:
                break
            near = [case for case in alike if works[-1] < work / 2 < case.work <= work]
            sample = near[:: max(1, len(near) // _TRIALS)][:_TRIALS]
            timed = [(case.work, each) for case in sample if (each := self._timed(case))]
            if timed:
                works.append(median(work for work, _ in timed))
                seconds.append(median(each for _, each in timed))
        return works, seconds

    def _timed(self, case: Case) -> float | None:
        """The lesser of two times, since a first call may compile."""
        times = []
        for _ in range(2):
            start = self._clock()
            if not self._ask(case):
                return None
            times.append(self._clock() - start)
        return min(times)


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{round(seconds, -1):.0f} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 7200 else f"{seconds / 3600:.0f} hours"
