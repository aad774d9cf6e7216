"""Telling the user what was skipped, converted or lost."""

import sys

from tqdm import tqdm


def note(subject: object, remark: str) -> None:
    """One line on standard error, above the progress bar if there is one."""
    tqdm.write(f"note: {subject}: {remark}", file=sys.stderr)
