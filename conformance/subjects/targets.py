"""Opening whatever a caller gives as the subject: a name, a command, an object or a `Subject`."""

import os
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from fuzzymorph.conformance.subjects.command import open_command
from fuzzymorph.conformance.subjects.isolated import DEFAULT_TIMEOUT, open_subject
from fuzzymorph.conformance.subjects.subject import Subject, in_process
from fuzzymorph.reference.errors import InputError

# `fast` compiles at its first calls, which on a busy machine can take minutes.
COMPILING_TIMEOUT = 600.0

Target = Subject | str | os.PathLike[str] | object


def opened(
    target: Target, *, command: str | Sequence[str] | None = None, timeout: float | None = None
) -> AbstractContextManager[Subject]:
    """A name or a command gets its own process, and an object none. A `Subject` stays open."""
    if (target is None) == (command is None):
        raise InputError('give either a subject or command="PROGRAM"')
    if command is not None:
        return open_command(command, timeout=DEFAULT_TIMEOUT if timeout is None else timeout)
    if isinstance(target, str | os.PathLike):
        usual = COMPILING_TIMEOUT if target == "fast" else DEFAULT_TIMEOUT
        return open_subject(target, timeout=usual if timeout is None else timeout)
    if timeout is not None:
        raise InputError(
            "an open subject keeps its own timeout: give it to open_subject or open_command"
            if isinstance(target, Subject)
            else "a timeout cannot stop an object in this process: give its file's or module's name"
        )
    return nullcontext(target) if isinstance(target, Subject) else in_process(target)
