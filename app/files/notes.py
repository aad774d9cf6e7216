"""Telling the user what was skipped, converted or lost."""

import sys
from collections.abc import Callable

from tqdm import tqdm

# `note` with its subject, usually a path, already given.
Notify = Callable[[str], None]


def note(subject: object, remark: str) -> None:
    """One line on standard error, above the progress bar if there is one."""
    tqdm.write(f"note: {subject}: {remark}", file=sys.stderr)
