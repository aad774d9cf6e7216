"""The one interface to every kind of subject, and the variant that runs in this process."""

import contextlib
import io
from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, Self

from fuzzymorph.conformance.subjects.calls import Outcome, Request
from fuzzymorph.conformance.subjects.capabilities import Capabilities, read_capabilities
from fuzzymorph.conformance.subjects.loading import load, versions_of
from fuzzymorph.conformance.subjects.python import describe, perform


class Subject(ABC):
    """An implementation under test. Use it in a `with` block, from one thread at a time.

    `opener` is Python source that opens the same subject again, or None if there is none.
    """

    name: str
    claims: Capabilities  # released under this name
    versions: dict[str, str]
    opener: str | None

    def call(self, request: Request) -> Outcome:
        """Put one request. Whatever the subject does comes back as an outcome."""
        refusal = self.claims.refusal(request)
        return Outcome("unsupported", message=refusal) if refusal else self._answer(request)

    @abstractmethod
    def _answer(self, request: Request) -> Outcome: ...

    @abstractmethod
    def close(self) -> None:
        """End the subject's processes. A later call starts a fresh one."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class _InProcess(Subject):
    def __init__(self, target: Any, name: str | None) -> None:
        if isinstance(target, str):
            self.name, self.opener = name or target, f"open_subject({target!r})"
            self._target, self.versions = load(target)
        else:
            self.name = name or str(getattr(target, "__name__", type(target).__name__))
            self.opener = None
            self._target = target() if isinstance(target, type) else target
            self.versions = versions_of(self._target)
        self.claims = read_capabilities(describe(self._target), layouts=True)

    def _answer(self, request: Request) -> Outcome:
        with contextlib.redirect_stdout(io.StringIO()) as stream:
            outcome = perform(self._target, request)
        return replace(outcome, printed=stream.getvalue()) if stream.tell() else outcome

    def close(self) -> None:
        """There is no process to end."""


def in_process(target: Any, name: str | None = None) -> Subject:
    """A module, class, object or subject's name, called directly: a crash or a hang is yours."""
    return _InProcess(target, name)
