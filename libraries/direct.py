"""Asking a library without its adapter, about the arrays of a report."""

import json
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from fuzzymorph.conformance.formats.report_types import (
    ArrayEntry,
)
from fuzzymorph.conformance.subjects.calls import Array
from libraries.catalogue import Library
from libraries.direct_calls import Question

_EVALUATOR = Path(__file__).with_name("evaluator.py")
_LAYOUTS = "from fuzzymorph.conformance.standalone.layouts import lay_out"


class TooLarge(Exception):
    """A report leaves out the values of a large array."""


def array_of(entry: ArrayEntry, dtype: Any) -> Array:
    if entry["data"] is None:
        raise TooLarge
    values = [float(value) if isinstance(value, str) else value for value in entry["data"]]
    return np.array(values, dtype).reshape(entry["shape"])


@dataclass
class Direct:
    """A library in a process of its own, with no adapter."""

    library: Library
    process: "subprocess.Popen[str]"

    def ask(self, question: Question) -> dict[str, Any]:
        """The keys `value`, `error` or `signal`, as the evaluator gives them."""
        assert self.process.stdin and self.process.stdout
        print(json.dumps(self.library.direct_call(question)), file=self.process.stdin, flush=True)
        if not (line := self.process.stdout.readline()):
            raise RuntimeError(f"{self.process.args!r} ended: is {self.library.title} installed?")
        reply: dict[str, Any] = json.loads(line)
        return reply


@contextmanager
def opened(library: Library, python: str) -> Iterator[Direct]:
    imports = library.imports if library.needs_numpy_1 else f"{library.imports}; {_LAYOUTS}"
    words, pipe = [python, "-P", "-W", "ignore", str(_EVALUATOR), imports], subprocess.PIPE
    with subprocess.Popen(words, stdin=pipe, stdout=pipe, text=True) as process:
        yield Direct(library, process)
