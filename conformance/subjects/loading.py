"""Importing a Python subject by name, and finding its versions."""

import hashlib
import importlib
import importlib.metadata
import os
import platform
import re
import traceback
from collections.abc import Mapping
from functools import reduce
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from fuzzymorph.conformance.python_files import add_to_path, run_python_file
from fuzzymorph.conformance.subjects.adapters import ADAPTERS, load_adapter
from fuzzymorph.reference.errors import InputError, shorten, unknown_name


def explain(error: BaseException) -> str:
    """An exception in one line, with the place that raised it."""
    text = " ".join(traceback.format_exception_only(error)[-1].split())[:500]
    if isinstance(error, SyntaxError):
        return f"{text} ({Path(error.filename or '').name}, line {error.lineno})"
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if Path(frame.filename).parent != Path(__file__).parent and frame.filename[0] != "<":
            return f"{text} ({Path(frame.filename).name}, line {frame.lineno})"
    return text


def load(name: str) -> tuple[Any, dict[str, str]]:
    """Import `fast`, an adapter, `package.module[:name]` or `file.py[:name]`, with its versions."""
    named = re.fullmatch(r"(.+):([\w.]+)", name)
    place, attribute = named.groups() if named else (name, None)
    try:
        if place in ADAPTERS:
            target = load_adapter(place, attribute)
            return target, versions_of(target)
        if place.lower().endswith(".py") or os.sep in place:
            module = _import_file(Path(place))
            found = {Path(place).name: _digest(Path(place))}
        else:
            module = _import_module(place)
            found = _package_version(place.partition(".")[0])
        target = _member(module, attribute, place) if attribute else module
        target = target() if isinstance(target, type) else target
        return target, found | versions_of(target)
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"{name} could not be loaded: {explain(error)}") from error


def versions_of(target: Any) -> dict[str, str]:
    """The versions that a subject declares, and those of what it runs on."""
    declared = getattr(target, "versions", {})
    if not isinstance(declared, Mapping):
        raise InputError(f"the subject's versions must be a dict, not {shorten(declared)}")
    versions = {str(name): str(version) for name, version in declared.items()}
    if hasattr(target, "__version__"):
        versions["subject"] = str(target.__version__)
    return versions | {"numpy": np.__version__, "python": platform.python_version()}


def _digest(path: Path) -> str:
    return "sha256:" + hashlib.sha256(path.read_bytes()).hexdigest()[:12]


def _package_version(package: str) -> dict[str, str]:
    try:
        return {package: importlib.metadata.version(package)}
    except importlib.metadata.PackageNotFoundError:
        return {}


def _import_file(path: Path) -> ModuleType:
    if not path.is_file():
        raise InputError(f"there is no file {path}")
    if path.suffix.lower() != ".py":
        raise InputError(f"{path} is not a Python file: give a program with --command")
    return run_python_file(path, stays_first=True)


def _import_module(name: str) -> ModuleType:
    if not all(part.isidentifier() for part in name.split(".")):
        raise InputError(
            f"{shorten(name)} is not an adapter, a module or a .py file: "
            "give a program with --command"
        )
    # As with `python -m`, a module in the current folder wins over an installed release.
    add_to_path(os.getcwd(), first=True)
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name.partition(".")[0]:
            raise
        suggestion = unknown_name("subject", name, ADAPTERS)
        raise InputError(f"{suggestion} (no module has that name)") from error


def _member(module: ModuleType, attribute: str, place: str) -> Any:
    try:
        return reduce(getattr, attribute.split("."), module)
    except AttributeError as error:
        raise InputError(f"{place} defines no {attribute}") from error
