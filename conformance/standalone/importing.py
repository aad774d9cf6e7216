"""Importing a subject's file or module, and finding its versions."""

import importlib
import importlib.util
import os
import platform
import sys
import traceback
from collections.abc import Mapping
from functools import reduce
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from fuzzymorph.conformance.standalone.inspection import declaration


class NotLoaded(Exception):
    """The subject cannot be loaded. The message names the cause."""


def explain(error: BaseException) -> str:
    """An exception in one line, with the place that raised it."""
    text = " ".join(traceback.format_exception_only(type(error), error)[-1].split())[:500]
    if isinstance(error, SyntaxError):
        return f"{text} ({Path(error.filename or '').name}, line {error.lineno})"
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if Path(frame.filename).parent != Path(__file__).parent and frame.filename[0] != "<":
            return f"{text} ({Path(frame.filename).name}, line {frame.lineno})"
    return text


def load(location: "dict[str, Any]") -> "tuple[Any, dict[str, str]]":
    """The object that holds a subject's functions, and its versions.

    `location` has the subject's `name`, its file or module as `place`, an `attribute` or None, a
    file's `source`, `versions` known already, and the message to give if a module is `missing`.
    """
    place, attribute = location["place"], location["attribute"]
    try:
        if "source" in location:
            module = run_source(location["source"], place, stays_first=True)
            found = location["versions"]
        else:
            module = _import_module(place, location["missing"])
            found = _package_version(place.partition(".")[0])
        target = _member(module, attribute, place) if attribute else module
        target = target() if isinstance(target, type) else target
        return target, {**found, **versions_of(target)}
    except NotLoaded:
        raise
    except (Exception, SystemExit) as error:
        raise NotLoaded(f"{location['name']} could not be loaded: {explain(error)}") from error


def versions_of(target: Any) -> "dict[str, str]":
    """The versions that a subject declares, and those of what it runs on."""
    declared = declaration(target, "versions")
    if declared is None:
        declared = {}
    if not isinstance(declared, Mapping):
        raise NotLoaded(f"the subject's versions must be a dict, not {repr(declared)[:60]}")
    versions = {str(name): str(version) for name, version in declared.items()}
    if hasattr(target, "__version__"):
        versions["subject"] = str(target.__version__)
    return {**versions, "numpy": np.__version__, "python": platform.python_version()}


def run_source(source: "str | bytes", path: str, *, stays_first: bool) -> ModuleType:
    """Run a file's content as a new module. Whatever its code raises reaches the caller.

    As for a script, modules in the file's folder win over installed ones. Without `stays_first`
    that ends when the file has run, so that they cannot replace a library that we import later.
    """
    # Cached bytecode goes by size and whole seconds, so an import could miss a quick edit.
    code = compile(source, str(Path(path).resolve()), "exec")
    folder, stem = str(Path(code.co_filename).parent), Path(path).stem.replace(".", "_")
    module = ModuleType(f"fuzzymorph_file_{stem}")
    module.__file__ = code.co_filename
    sys.modules[module.__name__] = module  # dataclasses and pickle look their module up
    # A file named scipy.py must import the real scipy, and not itself.
    shadows = stem in sys.modules or importlib.util.find_spec(stem) is not None
    goes_first = not shadows and sys.path[:1] != [folder]
    if goes_first:
        sys.path.insert(0, folder)
    _add_to_path(folder, first=False)
    _add_to_path(os.getcwd(), first=False)
    try:
        exec(code, vars(module))
    finally:
        if goes_first and not stays_first and folder in sys.path:
            sys.path.remove(folder)
            _add_to_path(folder, first=False)
    return module


def _add_to_path(folder: str, *, first: bool) -> None:
    if folder not in (sys.path[:1] if first else sys.path):
        sys.path.insert(0 if first else len(sys.path), folder)


def _import_module(name: str, missing: str) -> ModuleType:
    # As with `python -m`, a module in the current folder wins over an installed release.
    _add_to_path(os.getcwd(), first=True)
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name.partition(".")[0]:
            raise
        raise NotLoaded(missing) from error


def _package_version(package: str) -> "dict[str, str]":
    try:
        from importlib import metadata

        return {package: metadata.version(package)}
    except ImportError:  # the package has no metadata, or this Python cannot read it
        return {}


def _member(module: ModuleType, attribute: str, place: str) -> Any:
    try:
        return reduce(getattr, attribute.split("."), module)
    except AttributeError as error:
        raise NotLoaded(f"{place} defines no {attribute}") from error
