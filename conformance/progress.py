"""The phases of a run: a progress bar for each, and the time that each took."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")

_SECONDS_BETWEEN_LINES = 60


class Phases:
    """Bars go to standard error, and only if `shown`."""

    def __init__(self, *, shown: bool) -> None:
        self.shown = shown
        self._start = time.perf_counter()
        self._seconds: dict[str, float] = {}

    @contextmanager
    def timed(self, name: str) -> Iterator[None]:
        """Count the block's time towards the named phase."""
        start = time.perf_counter()
        yield
        self._seconds[name] = self._seconds.get(name, 0) + time.perf_counter() - start

    def over(self, name: str, items: Sequence[Item]) -> Iterable[Item]:
        """The items, with a progress bar on a terminal or a line a minute in a log."""
        is_shown = self.shown and bool(items)
        with self.timed(name):
            if is_shown and not sys.stderr.isatty():
                yield from _logged(name, items)
            else:
                yield from tqdm(items, desc=name, leave=False, disable=not is_shown)

    def timings(self) -> dict[str, float]:
        """Seconds by phase, and in all."""
        seconds = self._seconds | {"total": time.perf_counter() - self._start}
        return {name: round(value, 3) for name, value in seconds.items()}


def _logged(name: str, items: Sequence[Item]) -> Iterator[Item]:
    due = 0.0
    for done, item in enumerate(items):
        if not done or time.perf_counter() >= due:
            print(f"{name}: {len(items) - done:,} to do", file=sys.stderr, flush=True)
            due = time.perf_counter() + _SECONDS_BETWEEN_LINES
        yield item
