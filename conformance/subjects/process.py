"""A child process with a time limit and an output limit, which is killed when we exit."""

import contextlib
import os
import selectors
import signal
import subprocess
import time
import weakref
from collections.abc import Callable, Sequence
from typing import TypeVar

from fuzzymorph.conformance.subjects.calls import Status
from fuzzymorph.reference.errors import InputError

OUTPUT_LIMIT = 1 << 20  # bytes that one call may print
_CHUNK = 1 << 16
_TICK = 0.05
_GRACE = 1.0
# The watchdog leads the subject's process group, and kills it when its own input closes.
# That happens when we die, by whatever signal.
_WATCHDOG = ("/bin/sh", "-c", "trap '' HUP INT TERM; read line; kill -s KILL 0")

Reply = TypeVar("Reply")


class Lost(Exception):
    """The process gave no usable reply, and must be replaced."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(message)
        self.status = status


class Child:
    """A program and everything it starts, in a process group of their own.

    Messages travel on its standard input and output, or with `private_pipes` on two descriptors
    whose numbers are added to its arguments.
    """

    def __init__(self, words: Sequence[str], folder: str, *, private_pipes: bool) -> None:
        if os.name != "posix":
            raise InputError("running a subject needs POSIX process groups: on Windows, use WSL")
        self.replies, self.printed, self.logged = bytearray(), bytearray(), bytearray()
        resources = contextlib.ExitStack()
        self.kill = weakref.finalize(self, resources.close)
        try:
            self._start(words, folder, private_pipes, resources)
        except BaseException:
            self.kill()
            raise

    def _start(
        self, words: Sequence[str], folder: str, private: bool, resources: contextlib.ExitStack
    ) -> None:
        watchdog = subprocess.Popen(
            _WATCHDOG, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, process_group=0
        )
        resources.enter_context(watchdog)
        self._selector = resources.enter_context(selectors.DefaultSelector())
        with contextlib.ExitStack() as theirs:

            def pipe_into(buffer: bytearray) -> int:
                ours, end = os.pipe()
                resources.callback(os.close, ours)
                theirs.callback(os.close, end)
                self._selector.register(ours, selectors.EVENT_READ, buffer)
                return end

            requests, ours = os.pipe()
            theirs.callback(os.close, requests)
            self._requests = resources.enter_context(os.fdopen(ours, "wb", buffering=0))
            os.set_blocking(ours, False)
            replies = pipe_into(self.replies)
            descriptors = (requests, replies) if private else ()
            self._process = subprocess.Popen(
                [*words, *map(str, descriptors)],
                stdin=subprocess.DEVNULL if private else requests,
                stdout=pipe_into(self.printed) if private else replies,
                stderr=pipe_into(self.logged),
                pass_fds=descriptors,
                cwd=folder,
                process_group=watchdog.pid,
            )
        resources.callback(_kill_group, watchdog.pid, self._process)

    def exchange(
        self, request: bytes, take: Callable[[], Reply | None], timeout: float, reply_limit: float
    ) -> Reply:
        """Send `request`, and read until `take` finds a reply in `replies`."""
        deadline = time.monotonic() + timeout
        unsent = self._send(memoryview(request))
        while True:
            # Polled before reading, so that the last output of a dead process is not missed.
            ended = self._process.poll() is not None
            heard = self._read(0 if ended else _TICK, reply_limit)
            unsent = self._send(unsent) if unsent else unsent
            if heard and (reply := take()) is not None:
                if unsent:
                    raise Lost("malformed", "replied before it had read the request")
                while self._read(0, reply_limit):
                    pass
                return reply
            if ended and not heard:
                raise Lost("crash", _cause_of_death(self._process.returncode))
            if time.monotonic() > deadline:
                raise Lost("hang", f"gave no answer within {timeout:g} s")

    def _send(self, unsent: memoryview) -> memoryview:
        """Write what fits in the pipe, and watch it for room if some is left."""
        descriptor = self._requests.fileno()
        try:
            unsent = unsent[os.write(descriptor, unsent) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            unsent = unsent[:0]
        waiting = descriptor in self._selector.get_map()
        if unsent and not waiting:
            self._selector.register(descriptor, selectors.EVENT_WRITE)
        elif waiting and not unsent:
            self._selector.unregister(descriptor)
        return unsent

    def _read(self, wait: float, reply_limit: float) -> bool:
        heard = False
        for key, events in self._selector.select(wait):
            if events & selectors.EVENT_READ:
                if chunk := os.read(key.fd, _CHUNK):
                    key.data.extend(chunk)
                    heard = True
                else:
                    self._selector.unregister(key.fd)
        if len(self.printed) + len(self.logged) > OUTPUT_LIMIT or len(self.replies) > reply_limit:
            raise Lost("flood", f"wrote more than {OUTPUT_LIMIT >> 20} MiB besides its answer")
        return heard

    def take_output(self) -> tuple[str, str]:
        """The start of standard output and the end of standard error since last asked."""
        texts = (
            self.printed[:2000].decode(errors="replace"),
            self.logged[-2000:].decode(errors="replace"),
        )
        self.printed.clear()
        self.logged.clear()
        return texts

    def finish(self) -> None:
        """Close the program's input, give it a moment to leave, then kill what remains."""
        try:
            self._requests.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_GRACE)
        finally:
            self.kill()


def _kill_group(group: int, process: subprocess.Popen[bytes]) -> None:
    # The watchdog is reaped after this, so the number cannot have passed to another group.
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
    process.kill()  # in case it left the group
    process.wait()


def _cause_of_death(code: int) -> str:
    if code >= 0:
        return f"exited with code {code}"
    return f"was killed by signal {-code} ({signal.strsignal(-code)})"
