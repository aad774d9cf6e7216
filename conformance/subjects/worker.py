"""The process that holds a Python subject in our own interpreter."""

import gc
import sys
from typing import Any

from fuzzymorph.conformance.standalone.importing import NotLoaded
from fuzzymorph.conformance.standalone.serving import serve_on_pipes
from fuzzymorph.conformance.subjects.loading import load, run_logic_files
from fuzzymorph.reference.errors import InputError


def load_here(greeting: dict[str, Any]) -> tuple[Any, dict[str, str]]:
    """Load the subject as the judge's own process would."""
    sys.path[:] = greeting["path"]
    try:
        run_logic_files(greeting["logic_files"])
        return load(greeting["name"])
    except InputError as error:
        raise NotLoaded(str(error)) from error


if __name__ == "__main__":
    # A subject's caches grow through a run, and every full collection would walk them all.
    gc.set_threshold(*gc.get_threshold()[:2], 200)
    serve_on_pipes(load_here)
