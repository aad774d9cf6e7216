"""Subjects that run in a process of their own, which is restarted after a crash or a hang."""

import math
import os
import pickle
import sys
from abc import abstractmethod
from dataclasses import replace
from typing import Any, SupportsFloat

from fuzzymorph.conformance.subjects import frames
from fuzzymorph.conformance.subjects.calls import Outcome, Request
from fuzzymorph.conformance.subjects.capabilities import read_capabilities
from fuzzymorph.conformance.subjects.process import Child, Lost
from fuzzymorph.conformance.subjects.subject import Subject
from fuzzymorph.reference.errors import InputError, shorten

DEFAULT_TIMEOUT = 30.0


class Isolated(Subject):
    """What Python workers and commands share: starting, restarting and ending."""

    def __init__(self, name: str, timeout: float, *, layouts: bool) -> None:
        if not isinstance(timeout, SupportsFloat) or not 0 < timeout < math.inf:
            raise InputError(f"the timeout must be a positive number of seconds, not {timeout!r}")
        self.name = name
        self._timeout = timeout
        self._folder = os.getcwd()
        self._child: Child | None = None
        try:
            description = self._start()
            self.claims = read_capabilities(description, layouts=layouts)
            self.versions = description["versions"]
        except BaseException:
            self._kill()
            raise

    @abstractmethod
    def _spawn(self) -> Child: ...

    @abstractmethod
    def _greet(self, child: Child, timeout: float) -> dict[str, Any]: ...

    @abstractmethod
    def _ask(self, child: Child, request: Request) -> Outcome: ...

    def _start(self) -> dict[str, Any]:
        self._child = child = self._spawn()
        try:
            # Start-up is slow, so a short timeout for calls does not apply to it.
            description = self._greet(child, max(self._timeout, DEFAULT_TIMEOUT))
        except Lost as lost:
            printed, logged = child.take_output()
            said = (logged or printed).strip()
            words = f"; it said {shorten(said[-300:], 320)}" if said else ""
            raise InputError(f"{self.name} did not start: it {lost}{words}") from lost
        child.take_output()
        return description

    def _answer(self, request: Request) -> Outcome:
        try:
            if self._child is None:
                self._start()
            assert self._child is not None
            child = self._child
            try:
                outcome = self._ask(child, request)
            except Lost as lost:
                self._kill()
                outcome = Outcome(lost.status, message=str(lost))
        except BaseException:  # Ctrl-C: a reply still on its way would answer the next request
            self._kill()
            raise
        printed, logged = child.take_output()
        return replace(outcome, printed=printed, logged=logged) if printed or logged else outcome

    def _kill(self) -> None:
        child, self._child = self._child, None
        if child:
            child.kill()

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            child.finish()


class _Worker(Isolated):
    def __init__(self, name: str, timeout: float) -> None:
        self.opener = f"open_subject({name!r})"
        super().__init__(name, timeout, layouts=True)

    def _spawn(self) -> Child:
        words = [sys.executable, "-P", "-m", "fuzzymorph.conformance.subjects.worker"]
        return Child(words, self._folder, private_pipes=True)

    def _greet(self, child: Child, timeout: float) -> dict[str, Any]:
        description: dict[str, Any] = self._exchange(child, (self.name, sys.path), timeout)
        return description

    def _ask(self, child: Child, request: Request) -> Outcome:
        outcome: Outcome = self._exchange(child, request, self._timeout)
        return outcome

    @staticmethod
    def _exchange(child: Child, message: object, timeout: float) -> Any:
        frame = child.exchange(
            frames.pack(message), lambda: frames.take(child.replies), timeout, math.inf
        )
        reply = pickle.loads(frame)
        if isinstance(reply, InputError):
            raise reply
        return reply


def open_subject(name: str | os.PathLike[str], *, timeout: float = DEFAULT_TIMEOUT) -> Subject:
    """Start a Python subject in a process of its own.

    Parameters
    ----------
    name : str or path
        ``"fast"``, an adapter such as ``"scipy"``, ``"package.module[:name]"`` or
        ``"file.py[:name]"``.
    timeout : float
        The seconds after which a call is a hang.

    Returns
    -------
    Subject
        Use it in a ``with`` block, which ends the process.

    Examples
    --------
    >>> import pathlib
    >>> from fuzzymorph.conformance.subjects import open_subject
    >>> _ = pathlib.Path("norms.py").write_text("conjunction = min")
    >>> with open_subject("norms.py", timeout=10) as subject:
    ...     subject.claims.connectives
    ('conjunction',)
    """
    return _Worker(os.fspath(name), timeout)
