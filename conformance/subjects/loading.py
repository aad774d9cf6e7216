"""Finding and importing a Python subject by name."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from fuzzymorph.conformance.python_files import read_source, run_python_file
from fuzzymorph.conformance.standalone import importing
from fuzzymorph.conformance.subjects.adapters import ADAPTERS, load_adapter
from fuzzymorph.reference.errors import InputError, shorten, unknown_name


def load(name: str) -> tuple[Any, dict[str, str]]:
    """Import `fast`, an adapter, `package.module[:name]` or `file.py[:name]`, with its versions."""
    place, attribute = _split(name)
    with _as_bad_input(name):
        if place not in ADAPTERS:
            return importing.load(locate(name))
        target = load_adapter(place, attribute)
        return target, importing.versions_of(target)


def versions_of(target: Any) -> dict[str, str]:
    """The versions that a subject declares, and those of what it runs on."""
    with _as_bad_input("the subject"):
        return importing.versions_of(target)


def run_logic_files(paths: Iterable[str]) -> None:
    """Run the user's files, after which the logics that they define are known by name."""
    for path in paths:
        with _as_bad_input(path):
            run_python_file(path, stays_first=False)


def locate(name: str) -> dict[str, Any]:
    """Where a subject is, in the form that `standalone.importing.load` takes."""
    place, attribute = _split(name)
    if place in ADAPTERS:
        return {"name": name, **_adapter_file(place), "attribute": (attribute or "default").title()}
    location = {"name": name, "place": place, "attribute": attribute}
    if place.lower().endswith(".py") or os.sep in place:
        return location | _file(Path(place))
    if not all(part.isidentifier() for part in place.split(".")):
        raise InputError(
            f"{shorten(place)} is not an adapter, a module or a .py file: "
            "give a program with --command"
        )
    suggestion = unknown_name("subject", place, ADAPTERS)
    return location | {"missing": f"{suggestion} (no module has that name)"}


def _split(name: str) -> tuple[str, str | None]:
    named = re.fullmatch(r"(.+):([\w.]+)", name)
    return (named[1], named[2]) if named else (name, None)


def _file(path: Path) -> dict[str, Any]:
    if not path.is_file():
        raise InputError(f"there is no file {path}")
    if path.suffix.lower() != ".py":
        raise InputError(f"{path} is not a Python file: give a program with --command")
    source, digest = read_source(path), hashlib.sha256(path.read_bytes()).hexdigest()
    return {"source": source, "versions": {path.name: f"sha256:{digest[:12]}"}}


def _adapter_file(name: str) -> dict[str, Any]:
    """An adapter that imports nothing of ours can run as a file in another interpreter."""
    spec = find_spec(f"{__package__}.adapters.{name}")
    assert spec is not None and spec.origin is not None
    source = Path(spec.origin).read_text("utf-8")
    if re.search(r"(?m)^(from|import) fuzzymorph", source):
        raise InputError(
            f"the adapter {name} needs fuzzymorph beside its library: leave out --python, or "
            "give a file of your own that wraps the library"
        )
    return {"place": spec.origin, "source": source, "versions": {}}


@contextmanager
def _as_bad_input(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except importing.NotLoaded as error:
        raise InputError(str(error)) from error
    except (Exception, SystemExit) as error:
        raise InputError(f"{name} could not be loaded: {importing.explain(error)}") from error
