"""Every public function has real types, explains its parameters, and shows an example that runs."""

import doctest
import inspect
import re
from importlib import import_module

import pytest

from .release.surface import PUBLIC_MODULES


def public_objects():
    found = {}
    for path in PUBLIC_MODULES:
        module = import_module(path)
        for name in module.__all__:
            found.setdefault(id(getattr(module, name)), (f"{path}.{name}", getattr(module, name)))
    return dict(found.values())


OBJECTS = public_objects()
FUNCTIONS = {name: thing for name, thing in OBJECTS.items() if inspect.isroutine(thing)}
CLASSES = {name: thing for name, thing in OBJECTS.items() if inspect.isclass(thing)}
METHODS = {
    f"{name}.{attribute}": getattr(member, "fget", None) or getattr(member, "func", member)
    for name, cls in CLASSES.items()
    for attribute, member in vars(cls).items()
    if not attribute.startswith("_") and (inspect.isroutine(member) or isinstance(member, property))
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_explains_each_parameter_and_has_an_example(name):
    text = inspect.getdoc(FUNCTIONS[name])
    entries = re.findall(r"^([*\w, ]+?)(?: :.*)?\n    \S", text, re.MULTILINE)
    explained = {word for entry in entries for word in re.findall(r"\w+", entry)}
    parameters = inspect.signature(FUNCTIONS[name]).parameters.values()
    assert {p.name for p in parameters if p.kind != p.VAR_KEYWORD} - explained == set()
    assert ">>> " in text


@pytest.mark.parametrize("name", FUNCTIONS | CLASSES)
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert inspect.getdoc(OBJECTS[name])
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for example in doctest.DocTestFinder().find(OBJECTS[name], name, module=False, globs={}):
        assert runner.run(example).failed == 0


def test_nothing_public_returns_any():
    returned = {
        name: str(getattr(function, "__annotations__", {}).get("return", ""))
        for name, function in (FUNCTIONS | METHODS).items()
    }
    # numpy writes the shape of every array type as a tuple of Any.
    vague = re.compile(r"(?<!tuple\[typing\.)\bAny\b")
    assert {name: text for name, text in returned.items() if vague.search(text)} == {}
