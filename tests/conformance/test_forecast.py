"""A slow subject gets an early estimate. The clock here is a made-up one."""

import numpy as np
import pytest

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.runs.forecast import Forecast

CASES = [
    Case("dilation", np.zeros(pixels, np.uint8), np.ones(10), "godel")
    for pixels in [4] * 1000 + [900, 9000, 90_000] * 100
]


@pytest.mark.parametrize(
    ("per_call", "per_term", "words"),
    [
        (0.2, 0, "about 4 minutes"),  # 1,300 calls
        (0.003, 6e-6, "about 10 minutes"),  # 10^8 terms
        (12, 0, "at least 4 hours"),
        (0.003, 1e-9, None),
    ],
)
def test_the_estimate(per_call, per_term, words, capsys):
    now = 0

    def ask(case):
        nonlocal now
        now += per_call + per_term * case.work
        return True

    results = (Result(case, "passed", got=case.image) for case in CASES if ask(case))
    said = []
    for _ in Forecast(CASES, ask, lambda: now).watching(results):
        said += [(now, line) for line in capsys.readouterr().err.splitlines()]
    assert [words in line for _, line in said] == [True] * (words is not None)
    assert all(time < now / 20 for time, _ in said)
