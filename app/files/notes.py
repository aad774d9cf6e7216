"""Telling the user what was skipped, converted or lost."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from fuzzymorph.reference.errors import escaped

# `note` with its subject, usually a path, already given.
Notify = Callable[[str], None]


def note(subject: object, remark: str) -> None:
    """One line on standard error, above the progress bar if there is one."""
    tqdm.write(escaped(f"note: {subject}: {remark}"), file=sys.stderr)


@contextmanager
def held_logs(library: str) -> Iterator[list[logging.LogRecord]]:
    """Collect a library's warnings and errors, which would otherwise be printed in its words."""
    records: list[logging.LogRecord] = []

    def hold_back(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.WARNING:
            records.append(record)
        return False

    logger = logging.getLogger(library)
    logger.addFilter(hold_back)
    try:
        yield records
    finally:
        logger.removeFilter(hold_back)
