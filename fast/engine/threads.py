"""Sharing a kernel's rows between threads, safely for concurrent callers and after a fork."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from functools import cache
from numbers import Integral

from fuzzymorph.reference.errors import InputError, shorten

TaskRanges = Iterator[tuple[int, int]]

MOST_THREADS = 1024
_RANGES_PER_THREAD = 4
_VARIABLE = "FUZZYMORPH_THREADS"
_chosen: int | None = None


def _checked(count: object, name: str) -> int:
    if not isinstance(count, Integral) or not 1 <= int(count) <= MOST_THREADS:
        raise InputError(
            f"{name} must be a whole number from 1 to {MOST_THREADS}, not {shorten(count)}"
        )
    return int(count)


def set_threads(count: int | None) -> None:
    """Set how many threads one operator may use.

    Parameters
    ----------
    count : int or None
        From 1 to 1024, for the whole process. None restores the default of `get_threads`.

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.set_threads(3)
    >>> fast.get_threads()
    3
    >>> fast.set_threads(None)
    """
    global _chosen
    _chosen = None if count is None else _checked(count, "the number of threads")


def get_threads() -> int:
    """How many threads one operator may use.

    Returns
    -------
    int
        The number given to `set_threads`, else the variable FUZZYMORPH_THREADS, else the number of
        processors that this process may use.

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.get_threads() >= 1
    True
    """
    if _chosen is not None:
        return _chosen
    if text := os.environ.get(_VARIABLE, "").strip():
        return _checked(int(text) if text.isdecimal() and len(text) < 10 else text, _VARIABLE)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One pool per process id: a forked child inherits none of its parent's threads."""
    return ThreadPoolExecutor(MOST_THREADS, thread_name_prefix=f"fuzzymorph-{process}")


def run_in_threads(
    work: Callable[[TaskRanges], None], tasks: int, threads: int, shortest: int = 1
) -> None:
    """Call `work` in this thread and in others. Each takes ranges of tasks from one queue.

    A sleeping processor can take a millisecond to wake, so nothing waits for a thread to start.
    """
    count = max(threads, min(_RANGES_PER_THREAD * threads, tasks // shortest)) if threads > 1 else 1
    waiting = deque((tasks * i // count, tasks * (i + 1) // count) for i in range(count))

    def take(pop: Callable[[], tuple[int, int]]) -> TaskRanges:
        with suppress(IndexError):
            while True:
                yield pop()

    futures: list[Future[None]] = []
    try:
        with suppress(RuntimeError):  # an interpreter that is exiting starts no more threads
            for _ in range(threads - 1):
                futures.append(
                    _pool(os.getpid()).submit(copy_context().run, work, take(waiting.pop))
                )
        work(take(waiting.popleft))
    finally:
        # Nothing may still be writing to the result when an error gets to the caller.
        waiting.clear()
        errors = [future.exception() for future in futures if not future.cancel()]
    for error in errors:
        if error is not None:
            raise error
