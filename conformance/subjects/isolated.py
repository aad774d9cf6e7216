"""Subjects that run in a process of their own, which is restarted after a crash or a hang."""

import contextlib
import math
import os
import shutil
import sys
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, SupportsFloat

from fuzzymorph.conformance.standalone import frames, launcher
from fuzzymorph.conformance.subjects.calls import Outcome, Request
from fuzzymorph.conformance.subjects.capabilities import read_capabilities
from fuzzymorph.conformance.subjects.loading import locate, run_logic_files
from fuzzymorph.conformance.subjects.process import Child, Lost
from fuzzymorph.conformance.subjects.python import FUNCTIONS, as_message, describe
from fuzzymorph.conformance.subjects.subject import Subject
from fuzzymorph.reference.errors import InputError, shorten

DEFAULT_TIMEOUT = 30.0

Paths = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


class Isolated(Subject):
    """What Python workers and commands share: starting, restarting and ending."""

    def __init__(self, name: str, timeout: float, *, layouts: bool) -> None:
        is_number = isinstance(timeout, SupportsFloat) and not isinstance(timeout, bool)
        if not is_number or not 0 < timeout < math.inf:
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
    def __init__(self, name: str, timeout: float, python: str | None, files: list[str]) -> None:
        self.opener = opener_source("open_subject", name, python=python, logic_files=files)
        self._python, self._logic_files = python and _interpreter(python), files
        super().__init__(name, timeout, layouts=True)

    def _spawn(self) -> Child:
        words = [sys.executable, "-P", "-m", "fuzzymorph.conformance.subjects.worker"]
        if self._python:
            words = [self._python, launcher.__file__]
        try:
            return Child(words, self._folder, private_pipes=True)
        except OSError as error:
            raise InputError(f"cannot run {words[0]}: {error.strerror}") from error

    def _greet(self, child: Child, timeout: float) -> dict[str, Any]:
        if self._python:
            with contextlib.chdir(self._folder):
                greeting = locate(self.name)
        else:
            greeting = {"name": self.name, "path": sys.path, "logic_files": self._logic_files}
        inspected = self._exchange(child, greeting | {"functions": FUNCTIONS}, timeout)
        if "not_loaded" in inspected:
            raise InputError(inspected["not_loaded"])
        description = describe(inspected)
        self._logic_by_keyword = description["logic_by_keyword"]
        return description | {"versions": inspected["versions"]}

    def _ask(self, child: Child, request: Request) -> Outcome:
        message = as_message(request, self._logic_by_keyword)
        return Outcome(**self._exchange(child, message, self._timeout))

    @staticmethod
    def _exchange(child: Child, message: object, timeout: float) -> Any:
        frame = child.exchange(
            frames.pack(message), lambda: frames.take(child.replies), timeout, math.inf
        )
        return frames.unpack(frame)


def _interpreter(python: str) -> str:
    """The program that a path, a name on PATH or an environment's folder stands for."""
    path = os.path.expanduser(python)
    found = shutil.which(os.path.join(path, "bin", "python") if os.path.isdir(path) else path)
    if found is None:
        raise InputError(f"{python} is not a Python interpreter or an environment's folder")
    return os.path.abspath(found)  # resolving its link would leave a virtual environment


def opener_source(function: str, target: str, **keywords: object) -> str:
    """The call that opens a subject again, with those of the keywords that are set."""
    given = "".join(f", {name}={value!r}" for name, value in keywords.items() if value)
    return f"{function}({target!r}{given})"


def loaded_logic_files(paths: Paths) -> list[str]:
    """Run the files that define the user's logics, and list them."""
    given = [paths] if isinstance(paths, str | os.PathLike) else paths
    files = [os.fspath(path) for path in given]
    run_logic_files(files)
    return files


def open_subject(
    name: str | os.PathLike[str],
    *,
    timeout: float = DEFAULT_TIMEOUT,
    python: str | os.PathLike[str] | None = None,
    logic_files: Paths = (),
) -> Subject:
    """Start a Python subject in a process of its own.

    Parameters
    ----------
    name : str or path
        ``"fast"``, an adapter such as ``"scipy"``, ``"package.module[:name]"`` or
        ``"file.py[:name]"``.
    timeout : float
        The seconds after which a call is a hang.
    python : str or path, optional
        Another interpreter, or its environment's folder. It needs Python 3.6 or later and numpy.
    logic_files : path or sequence of paths, optional
        Python files that define logics of your own. They are run before the subject starts.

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
    if python == "":
        raise InputError("the path of the interpreter is empty")
    interpreter = None if python is None else os.fspath(python)
    return _Worker(os.fspath(name), timeout, interpreter, loaded_logic_files(logic_files))
