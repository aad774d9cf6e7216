"""From whatever a caller names as the subject to an open one."""

import os
from contextlib import AbstractContextManager, nullcontext

from fuzzymorph.conformance.subjects import Subject, in_process, open_subject
from fuzzymorph.conformance.subjects.isolated import DEFAULT_TIMEOUT

# `fast` compiles at its first calls, which on a busy machine is no hang.
COMPILING_TIMEOUT = 600.0

Target = Subject | str | os.PathLike[str] | object


def opened(target: Target, timeout: float | None = None) -> AbstractContextManager[Subject]:
    """A name gets a process of its own; a live object is called here; a `Subject` is left open."""
    if isinstance(target, Subject):
        return nullcontext(target)
    if not isinstance(target, str | os.PathLike):
        return in_process(target)
    usual = COMPILING_TIMEOUT if target == "fast" else DEFAULT_TIMEOUT
    return open_subject(target, timeout=usual if timeout is None else timeout)
