"""Describes what users can depend on. Run as a script, it prints the record of a new release."""

import argparse
import dataclasses
import enum
import inspect
import json
import re
import sys
from importlib import import_module

from fuzzymorph import cli, laws
from fuzzymorph.reference import families

PUBLIC_MODULES = [
    "fuzzymorph",
    "fuzzymorph.reference",
    "fuzzymorph.reference.families",
    "fuzzymorph.reference.reals",
    "fuzzymorph.fast",
    "fuzzymorph.laws",
    "fuzzymorph.laws.atlas",
    "fuzzymorph.laws.census",
    "fuzzymorph.laws.claims",
    "fuzzymorph.conformance",
    "fuzzymorph.conformance.pytest_plugin",
    "fuzzymorph.conformance.strategies",
    "fuzzymorph.conformance.subjects",
    "fuzzymorph.reports",
    "fuzzymorph.reports.atlas",
]


def parameters(function):
    """[name, kind, default] for each parameter. A required one has the default None."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else plain(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def plain(default):
    is_literal = isinstance(default, str | int | float | tuple | None)
    return re.sub(r" at 0x\w+", "", repr(default)) if is_literal else "(an object)"


def members(cls):
    if issubclass(cls, enum.Enum):
        return {member.name: None for member in cls}
    ours = [base for base in cls.__mro__ if base.__module__.startswith("fuzzymorph")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    found = {}
    for name in sorted(name for name in names if not name.startswith("_")):
        member = getattr(cls, name, None)
        found[name] = parameters(member) if inspect.isroutine(member) else None
    return found


def public_names():
    """Each public name, with its parameters if it is called."""
    found = {}
    for path in PUBLIC_MODULES:
        module = import_module(path)
        for name in module.__all__:
            thing, key = getattr(module, name), f"{path}:{name}"
            found[key] = None
            if inspect.isclass(thing):
                found |= {f"{key}.{member}": given for member, given in members(thing).items()}
                if not issubclass(thing, BaseException | enum.Enum | dict):
                    found[key] = parameters(thing)
            elif inspect.isroutine(thing):
                found[key] = parameters(thing)
    return found


def flags():
    """Each argument of each command. A positional one is named by its place."""
    found = {}
    for command in cli.COMMANDS:
        parser = argparse.ArgumentParser()
        import_module(f"fuzzymorph.commands.{command}").add_arguments(parser)
        positional = [action for action in parser._actions if not action.option_strings]
        for action in parser._actions:
            for flag in action.option_strings or [f"#{positional.index(action) + 1}"]:
                found[f"{command} {flag}"] = {
                    "takes_value": action.nargs != 0,
                    "required": action.required,
                    "choices": action.choices and sorted(map(str, action.choices)),
                }
    return found


def named_families():
    """Each family of logics with its aliases and the names of its parameters."""
    return {
        name: {"aliases": list(family.aliases), "parameters": [p.name for p in family.parameters]}
        for name, family in families.FAMILIES.items()
    }


def record():
    return {
        "names": public_names(),
        "flags": flags(),
        "families": named_families(),
        "logics": dict.fromkeys(families.example_logics() + families.extreme_logics()),
        "laws": dict.fromkeys(laws.LAWS),
    }


if __name__ == "__main__":
    sections = [
        f'"{title}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(entry)}" for key, entry in part.items())
        + "\n}"
        for title, part in record().items()
    ]
    sys.stdout.write("{\n" + ",\n".join(sections) + "\n}\n")
