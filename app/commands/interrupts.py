"""Making sure that Ctrl-C ends a command, wherever it arrives.

Python drops a KeyboardInterrupt that is raised in a finalizer or in a callback from C. An import
may turn it into another error, and a user's own code may catch it.
"""

import _thread
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_SECONDS_BETWEEN_REPEATS = 0.2


def _is_cleaning_up() -> bool:
    """Whether the running code handles a KeyboardInterrupt, or an error that one caused."""
    error = sys.exception()
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None


class _Repeater:
    """A handler of SIGINT that raises again and again, though never into the cleaning up."""

    def __init__(self) -> None:
        self.pressed = self.finished = self._is_repeat = False
        self._stop, self._stopped = threading.Event(), threading.Event()

    def __call__(self, *_: object) -> None:
        is_first, self.pressed = not self.pressed, True
        is_repeat, self._is_repeat = self._is_repeat, False
        if is_first:
            # threading.Thread takes locks, which the interrupted code may be holding.
            _thread.start_new_thread(self._repeat, ())
        if not self.finished and not (is_repeat and _is_cleaning_up()):
            raise KeyboardInterrupt

    def _repeat(self) -> None:
        while not self._stop.wait(_SECONDS_BETWEEN_REPEATS):
            self._is_repeat = True
            _thread.interrupt_main()
        self._stopped.set()

    def stop(self) -> None:
        self._stop.set()
        if self.pressed:
            self._stopped.wait()


@contextmanager
def never_swallowed() -> Iterator[None]:
    """After Ctrl-C the block ends with KeyboardInterrupt, whatever its code makes of that."""
    is_main = threading.current_thread() is threading.main_thread()
    # A shell has background jobs ignore the signal, and a host program may have its own handler.
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    repeater, report = _Repeater(), sys.unraisablehook
    sys.unraisablehook = lambda dropped: None if repeater.pressed else report(dropped)
    signal.signal(signal.SIGINT, repeater)
    try:
        yield
    finally:
        repeater.finished = True
        repeater.stop()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.unraisablehook = report
        if repeater.pressed:
            raise KeyboardInterrupt
