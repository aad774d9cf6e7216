"""From whatever a caller names as the subject to an open one."""

import os
from contextlib import AbstractContextManager, nullcontext

from fuzzymorph.conformance.subjects import Subject, in_process, open_subject

Target = Subject | str | os.PathLike[str] | object


def opened(target: Target) -> AbstractContextManager[Subject]:
    """A name gets a process of its own; a live object is called here; a `Subject` is left open."""
    if isinstance(target, Subject):
        return nullcontext(target)
    return open_subject(target) if isinstance(target, str | os.PathLike) else in_process(target)
