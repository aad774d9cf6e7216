"""The JSON files that certification reads and writes: their envelope, schemas and arrays."""

import json
import math
import os
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import numpy as np

from fuzzymorph.conformance.formats.report_types import ArrayEntry
from fuzzymorph.conformance.storage import read_json, write_atomically
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import InputError, shorten

VERSION = 1
MOST_VALUES_SHOWN = 4096

Document = dict[str, Any]
PathLike = str | os.PathLike[str]


def envelope(kind: str) -> Document:
    """The two keys that every stored file starts with."""
    return {"format": f"fuzzymorph-{kind}", "version": VERSION}


def schema_text(kind: str) -> str:
    """The JSON Schema of a report, profile, vectors, answers or known-failures file."""
    return (files(__package__) / "schemas" / f"{kind}.schema.json").read_text("utf-8")


def check_envelope(document: Any, kind: str, source: object) -> None:
    """Refuse a document of another kind, or of a version that this release cannot read."""
    wanted = envelope(kind)["format"]
    if not isinstance(document, dict) or document.get("format") != wanted:
        raise InputError(f'{source} is not a file of this kind: it lacks "format": "{wanted}"')
    version = document.get("version")
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"{source} has version {shorten(version)}, and this fuzzymorph reads version "
            f"{VERSION}: upgrade fuzzymorph"
        )
    if version != VERSION or version is True:
        raise InputError(f'{source} must have "version": {VERSION}, not {shorten(version)}')


def check_document(document: Any, kind: str, source: object) -> Document:
    """Return `document` if it follows its schema, else say where it does not."""
    from jsonschema import Draft202012Validator
    from jsonschema.exceptions import best_match

    check_envelope(document, kind, source)
    validator = Draft202012Validator(json.loads(schema_text(kind)))
    error = best_match(validator.iter_errors(_thinned(document)))
    if error:
        problem = error.message.replace(repr(error.instance), shorten(error.instance), 1)
        raise InputError(f"{source}: at {error.json_path[:120]}: {problem[:300]}")
    checked: Document = document
    return checked


def _thinned(value: Any, depth: int = 6) -> Any:
    """A copy with each list of numbers cut to one, since validating a million takes seconds."""
    if depth and isinstance(value, dict):
        return {k: v if k == "shape" else _thinned(v, depth - 1) for k, v in value.items()}
    if depth and isinstance(value, list):
        is_numbers = set(map(type, value)) <= {int, float}
        return value[:1] if is_numbers else [_thinned(item, depth - 1) for item in value]
    return value


def read_document(path: PathLike, kind: str) -> Document:
    """A file of the given kind, checked."""
    return check_document(read_json(path), kind, path)


def write_document(path: PathLike, document: Mapping[str, object]) -> None:
    """Write a document with one line for each item of a long member, which suits a diff."""
    members = ",\n".join(f"  {json.dumps(key)}: {_member(item)}" for key, item in document.items())
    write_atomically(path, f"{{\n{members}\n}}\n")


def _member(value: Any) -> str:
    if value and isinstance(value, list):
        return "[\n    " + ",\n    ".join(map(json.dumps, value)) + "\n  ]"
    if value and isinstance(value, dict):
        lines = (f"{json.dumps(key)}: {json.dumps(item)}" for key, item in value.items())
        return "{\n    " + ",\n    ".join(lines) + "\n  }"
    return json.dumps(value)


def flat_values(array: Array) -> list[float | str]:
    """Row-major values as strict JSON holds them: 0 and 1 for booleans, words for NaN."""
    values = (array.astype(np.uint8) if array.dtype == bool else array).ravel().tolist()
    return [value if math.isfinite(value) else str(value) for value in values]


def array_document(array: Array) -> ArrayEntry:
    """An array in a report. One too large to look at keeps only its shape."""
    data = flat_values(array) if array.size <= MOST_VALUES_SHOWN else None
    return {"shape": list(array.shape), "data": data}
