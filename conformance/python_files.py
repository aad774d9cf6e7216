"""Running a user's .py file, which may define a subject or a logic."""

import importlib.util
import os
import re
import sys
from pathlib import Path
from types import CodeType, ModuleType

from fuzzymorph.conformance.storage import MEBIBYTE, decode_text, read_bytes

MAX_SOURCE_BYTES = 128 * MEBIBYTE

# A line such as "# coding: latin-1" among the first two (PEP 263).
_DECLARED_CODE_PAGE = re.compile(rb"(?i)(.*\n)?[ \t]*#.*coding[:=][ \t]*(?!utf)\w")


def run_python_file(path: str | os.PathLike[str], *, stays_first: bool) -> ModuleType:
    """Run a file as a new module. Whatever its code raises reaches the caller.

    As for a script, modules in the file's folder win over installed ones. Without `stays_first`
    that ends when the file has run, so that they cannot replace a library that we import later.
    """
    code = _compile(path)
    folder, stem = str(Path(code.co_filename).parent), Path(path).stem.replace(".", "_")
    module = ModuleType(f"fuzzymorph_file_{stem}")
    module.__file__ = code.co_filename
    sys.modules[module.__name__] = module  # dataclasses and pickle look their module up
    # A file named scipy.py must import the real scipy, and not itself.
    shadows = stem in sys.modules or importlib.util.find_spec(stem) is not None
    goes_first = not shadows and sys.path[:1] != [folder]
    if goes_first:
        sys.path.insert(0, folder)
    add_to_path(folder, first=False)
    add_to_path(os.getcwd(), first=False)
    try:
        exec(code, vars(module))
    finally:
        if goes_first and not stays_first and folder in sys.path:
            sys.path.remove(folder)
            add_to_path(folder, first=False)
    return module


def add_to_path(folder: str, *, first: bool) -> None:
    """Let imports search a folder, before or after all the others."""
    if folder not in (sys.path[:1] if first else sys.path):
        sys.path.insert(0 if first else len(sys.path), folder)


def _compile(path: str | os.PathLike[str]) -> CodeType:
    # Cached bytecode goes by size and whole seconds, so an import could miss a quick edit.
    content, filename = read_bytes(path, MAX_SOURCE_BYTES), str(Path(path).resolve())
    try:
        return compile(content, filename, "exec")
    except (SyntaxError, ValueError):
        if _DECLARED_CODE_PAGE.match(content):
            raise
    # Python refuses some of what editors save, such as UTF-16. A real syntax error comes again.
    return compile(decode_text(content, path), filename, "exec")
