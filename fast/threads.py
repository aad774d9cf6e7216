"""Serial kernels on a pool of threads: safe for concurrent callers, and after a fork."""

import os
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from functools import cache
from numbers import Integral

from fuzzymorph.reference.errors import InputError, shorten

MOST_THREADS = 1024
_VARIABLE = "FUZZYMORPH_THREADS"
_chosen: int | None = None


def _checked(count: object, name: str) -> int:
    if not isinstance(count, Integral) or not 1 <= int(count) <= MOST_THREADS:
        raise InputError(
            f"{name} must be a whole number from 1 to {MOST_THREADS}, not {shorten(count)}"
        )
    return int(count)


def set_threads(count: int | None) -> None:
    """Set how many threads one operator may use. None restores the default."""
    global _chosen
    _chosen = None if count is None else _checked(count, "the number of threads")


def get_threads() -> int:
    """The number set, else FUZZYMORPH_THREADS, else the processors that this process may use."""
    if _chosen is not None:
        return _chosen
    if text := os.environ.get(_VARIABLE, "").strip():
        return _checked(int(text) if text.isdecimal() and len(text) < 10 else text, _VARIABLE)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One pool per process id: a forked child inherits none of its parent's threads."""
    return ThreadPoolExecutor(MOST_THREADS, thread_name_prefix=f"fuzzymorph-{process}")


def share(work: Callable[[int, int], None], tasks: int, threads: int) -> None:
    """Call work(first, stop) on equal shares of the tasks, one of them in this thread."""
    own, *others = [(tasks * i // threads, tasks * (i + 1) // threads) for i in range(threads)]
    futures: list[Future[None]] = []
    try:
        for first, stop in others:
            try:
                futures.append(_pool(os.getpid()).submit(copy_context().run, work, first, stop))
            except RuntimeError:  # the interpreter is exiting, and starts no more threads
                work(first, stop)
        work(*own)
    finally:
        # Nothing may still be writing to the result when an error gets to the caller.
        errors = [future.exception() for future in futures]
    for error in errors:
        if error is not None:
            raise error
