"""Reading and running a user's .py file, which may define a subject or a logic."""

import os
import re
from types import ModuleType

from fuzzymorph.conformance.standalone.importing import run_source
from fuzzymorph.conformance.storage import MEBIBYTE, decode_text, read_bytes

MAX_SOURCE_BYTES = 128 * MEBIBYTE

# A line such as "# coding: latin-1" among the first two (PEP 263).
_DECLARED_CODE_PAGE = re.compile(rb"(?i)(.*\n)?[ \t]*#.*coding[:=][ \t]*(?!utf)\w")


def run_python_file(path: str | os.PathLike[str], *, stays_first: bool) -> ModuleType:
    """Run a file as a new module, as `run_source` does."""
    return run_source(read_source(path), os.fspath(path), stays_first=stays_first)


def read_source(path: str | os.PathLike[str]) -> str | bytes:
    """A file's content in a form that `compile` takes."""
    content = read_bytes(path, MAX_SOURCE_BYTES)
    try:
        compile(content, path, "exec")
    except (SyntaxError, ValueError):
        # Python refuses some of what editors save, such as UTF-16. A real error comes again.
        if not _DECLARED_CODE_PAGE.match(content):
            return decode_text(content, path)
    return content
