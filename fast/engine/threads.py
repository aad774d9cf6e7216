"""Sharing a kernel's rows between threads, safely for concurrent callers and after a fork."""

import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from contextvars import copy_context
from functools import cache, partial
from numbers import Integral
from queue import SimpleQueue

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


class _Share:
    """One more thread's part in a call. A Future would add a third to a quick kernel's time."""

    def __init__(self, work: Callable[[], None]) -> None:
        self._unclaimed, self._done = [work], threading.Lock()
        self._done.acquire()
        self.error: BaseException | None = None

    def run(self) -> None:
        try:
            work = self._unclaimed.pop()
        except IndexError:
            return
        try:
            work()
        except BaseException as error:
            self.error = error
        finally:
            del work  # it holds the caller's arrays
            self._done.release()

    def cancel_or_wait(self) -> None:
        try:
            self._unclaimed.pop()
        except IndexError:
            self._done.acquire()


class _Pool:
    """Threads that wait for shares. Concurrent callers use the same ones."""

    def __init__(self) -> None:
        self.shares: SimpleQueue[_Share] = SimpleQueue()
        self._size = 0

    def _serve(self) -> None:
        while True:
            self.shares.get().run()

    def grown_to(self, size: int) -> int:
        """Start threads as far as that is possible, and say how many of `size` there are."""
        while self._size < size:
            try:
                threading.Thread(target=self._serve, name="fuzzymorph", daemon=True).start()
            except RuntimeError:  # an interpreter that is exiting starts no more threads
                return self._size
            self._size += 1
        return size


@cache
def _pool(process: int) -> _Pool:
    """One pool per process id: a forked child inherits none of its parent's threads."""
    return _Pool()


def run_in_threads(
    work: Callable[[TaskRanges], None], tasks: int, threads: int, shortest: int = 1
) -> None:
    """Call `work` in this thread and in others. Each takes ranges of tasks from one queue.

    A sleeping processor can take a millisecond to wake, so nothing waits for a thread to start.
    """
    if threads == 1 or sys.is_finalizing():
        return work(iter([(0, tasks)]))
    count = max(threads, min(_RANGES_PER_THREAD * threads, tasks // shortest))
    waiting = deque([(tasks * i // count, tasks * (i + 1) // count) for i in range(count)])

    def take(pop: Callable[[], tuple[int, int]]) -> TaskRanges:
        with suppress(IndexError):
            while True:
                yield pop()

    pool, shares = _pool(os.getpid()), []
    try:
        for _ in range(pool.grown_to(threads - 1)):
            shares.append(_Share(partial(copy_context().run, work, take(waiting.pop))))
            pool.shares.put(shares[-1])
        work(take(waiting.popleft))
    finally:
        # Nothing may still be writing to the result when an error gets to the caller.
        waiting.clear()
        for share in shares:
            share.cancel_or_wait()
    for share in shares:
        if share.error is not None:
            raise share.error
