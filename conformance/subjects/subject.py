"""`Subject`, the interface to an implementation under test, and its in-process variant."""

import contextlib
import io
from abc import ABC, abstractmethod
from typing import Self

from fuzzymorph.conformance.standalone.calling import perform
from fuzzymorph.conformance.standalone.inspection import inspect_subject
from fuzzymorph.conformance.subjects.calls import Outcome, Request
from fuzzymorph.conformance.subjects.capabilities import Capabilities, read_capabilities
from fuzzymorph.conformance.subjects.loading import load, versions_of
from fuzzymorph.conformance.subjects.python import FUNCTIONS, as_message, describe


class Subject(ABC):
    """An implementation under test. Use it in a `with` block, from one thread at a time.

    `open_subject`, `open_command` and `in_process` each make one.

    Attributes
    ----------
    name : str
        What reports call it.
    claims : Capabilities
        The operators, logics, dtypes and options that it declares.
    versions : dict of str to str
        Its own version, and those of what it runs on.
    opener : str or None
        Python source that opens the same subject again, if there is any.

    Examples
    --------
    >>> from fuzzymorph.conformance.subjects import in_process
    >>> class Minimum:
    ...     def conjunction(self, a, t):
    ...         return min(a, t)
    >>> with in_process(Minimum, "mine") as subject:
    ...     subject.name
    'mine'
    """

    name: str
    claims: Capabilities  # released under this name
    versions: dict[str, str]
    opener: str | None

    def call(self, request: Request) -> Outcome:
        """Send one request. Whatever the subject does comes back as an outcome.

        Parameters
        ----------
        request : Call or ConnectiveCall
            One that is outside the subject's capabilities is not sent, and is unsupported.

        Returns
        -------
        Outcome
            The answer, or why there is none. Its values are not compared with the reference.

        Examples
        --------
        >>> import numpy as np
        >>> from fuzzymorph.conformance.subjects import Call, in_process
        >>> class Unchanged:
        ...     def dilation(self, image, element, logic):
        ...         return image.copy()
        >>> call = Call("dilation", np.array([0, 0.75, 0]), np.array([0.5, 1, 0]), "godel")
        >>> in_process(Unchanged).call(call).value.tolist()
        [0.0, 0.75, 0.0]
        """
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
    def __init__(self, target: object, name: str | None) -> None:
        if isinstance(target, str):
            self.name, self.opener = name or target, f"open_subject({target!r})"
            self._target, self.versions = load(target)
        else:
            self.name = name or str(getattr(target, "__name__", type(target).__name__))
            self.opener = None
            self._target = target() if isinstance(target, type) else target
            self.versions = versions_of(self._target)
        description = describe(inspect_subject(self._target, FUNCTIONS))
        self._logic_by_keyword = description["logic_by_keyword"]
        self.claims = read_capabilities(description, layouts=True)

    def _answer(self, request: Request) -> Outcome:
        with contextlib.redirect_stdout(io.StringIO()) as stream:
            outcome = perform(self._target, as_message(request, self._logic_by_keyword))
        return Outcome(**outcome, printed=stream.getvalue())

    def close(self) -> None:
        """There is no process to end."""


def in_process(target: object, name: str | None = None) -> Subject:
    """Wrap a Python subject without isolation, which suits a debugger.

    A crash or a hang of the subject is then one of this process.

    Parameters
    ----------
    target : module, class, object or str
        What holds the functions, or its name as for `open_subject`. A class is called with no
        arguments.
    name : str, optional
        What reports call the subject. The default is the target's own name.

    Returns
    -------
    Subject
        One that has no process to end.

    Examples
    --------
    >>> from fuzzymorph.conformance.subjects import in_process
    >>> class Minimum:
    ...     def conjunction(self, a, t):
    ...         return min(a, t)
    >>> in_process(Minimum).claims.connectives
    ('conjunction',)
    """
    return _InProcess(target, name)
