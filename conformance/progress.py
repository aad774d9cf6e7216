"""The phases of a run: a progress bar for each, and the time that each took."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")


class Phases:
    """Bars go to standard error, and only if `shown`."""

    def __init__(self, *, shown: bool) -> None:
        self._shown = shown
        self._start = time.perf_counter()
        self._seconds: dict[str, float] = {}

    @contextmanager
    def timed(self, name: str) -> Iterator[None]:
        """Count the block's time towards the named phase."""
        start = time.perf_counter()
        yield
        self._seconds[name] = self._seconds.get(name, 0) + time.perf_counter() - start

    def over(self, name: str, items: Sequence[Item]) -> Iterable[Item]:
        """The items, with a progress bar on a terminal or a single line in a log."""
        is_shown = self._shown and bool(items)
        if is_shown and not sys.stderr.isatty():
            print(f"{name}: {len(items):,} to do", file=sys.stderr, flush=True)
        with self.timed(name):
            yield from tqdm(items, desc=name, leave=False, disable=None if is_shown else True)

    def timings(self) -> dict[str, float]:
        """Seconds by phase, and in all."""
        seconds = self._seconds | {"total": time.perf_counter() - self._start}
        return {name: round(value, 3) for name, value in seconds.items()}
