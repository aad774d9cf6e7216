"""Timing by ratios within one run, and the Markdown tables that show them."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

Call = Callable[[], object]
_SHORTEST_TURN = 0.02  # seconds; quicker calls are repeated


class Comparison(NamedTuple):
    ours: float  # median seconds
    theirs: float
    ratio: float  # the median of ours / theirs, round by round


def seconds(call: Call) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def _turn(call: Call) -> float:
    times = [seconds(call)]
    while sum(times) < _SHORTEST_TURN:
        times.append(seconds(call))
    return statistics.median(times)


def median_seconds(call: Call, rounds: int = 5) -> float:
    call()
    return statistics.median(_turn(call) for _ in range(rounds))


def compare(ours: Sequence[Call], theirs: Call, rounds: int) -> list[Comparison]:
    """The calls take turns, so that a busy moment slows both sides. Ours are warmed first."""
    for call in ours:
        call()
    times = [[_turn(call) for call in (theirs, *ours)] for _ in range(rounds)]
    return [
        Comparison(
            statistics.median(row[index] for row in times),
            statistics.median(row[0] for row in times),
            statistics.median(row[index] / row[0] for row in times),
        )
        for index in range(1, len(ours) + 1)
    ]


def milliseconds(time_taken: float) -> str:
    if time_taken < 1e-4:
        return f"{time_taken * 1e6:.1f} µs"
    return f"{time_taken * 1e3:,.{2 if time_taken < 0.01 else 1 if time_taken < 0.1 else 0}f} ms"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print(flush=True)
