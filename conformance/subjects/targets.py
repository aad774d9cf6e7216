"""Opening whatever a caller gives as the subject: a name, a command, an object or a `Subject`."""

import os
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from fuzzymorph.conformance.subjects.command import open_command
from fuzzymorph.conformance.subjects.isolated import (
    DEFAULT_TIMEOUT,
    Paths,
    loaded_logic_files,
    open_subject,
)
from fuzzymorph.conformance.subjects.subject import Subject, in_process
from fuzzymorph.reference.errors import InputError

# `fast` compiles at its first calls, which on a busy machine can take minutes.
COMPILING_TIMEOUT = 600.0

Target = Subject | str | os.PathLike[str] | object


def opened(
    target: Target,
    *,
    command: str | Sequence[str] | None = None,
    timeout: float | None = None,
    python: str | os.PathLike[str] | None = None,
    logic_files: Paths = (),
) -> AbstractContextManager[Subject]:
    """A name or a command gets its own process, and an object none. A `Subject` stays open."""
    if (target is None) == (command is None):
        raise InputError('give either a subject or command="PROGRAM"')
    if python is not None and not isinstance(target, str | os.PathLike):
        raise InputError("another interpreter needs the name of a Python file or module to run")
    if command is not None:
        timeout = DEFAULT_TIMEOUT if timeout is None else timeout
        return open_command(command, timeout=timeout, logic_files=logic_files)
    if isinstance(target, str | os.PathLike):
        usual = COMPILING_TIMEOUT if str(target).partition(":")[0] == "fast" else DEFAULT_TIMEOUT
        timeout = usual if timeout is None else timeout
        return open_subject(target, timeout=timeout, python=python, logic_files=logic_files)
    if timeout is not None:
        raise InputError(
            "an open subject keeps its own timeout: give it to open_subject or open_command"
            if isinstance(target, Subject)
            else "a timeout cannot stop an object in this process: give its file's or module's name"
        )
    loaded_logic_files(logic_files)
    return nullcontext(target) if isinstance(target, Subject) else in_process(target)
