"""A progress bar for functions that take a `progress(done, total)` callback."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm


@contextmanager
def progress_bar(title: str, unit: str) -> Iterator[Callable[[int, int], None]]:
    """Yield `progress(done, total)`, which draws on stderr. A log gets an update every 10 s."""
    pause = 0.1 if sys.stderr.isatty() else 10
    with tqdm(desc=title, unit=f" {unit}", leave=False, delay=pause, mininterval=pause) as bar:

        def progress(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield progress
