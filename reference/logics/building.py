"""Builds the logic, implication, curve or element that a name stands for."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.logics.catalogue import REGISTRY, Family, Parameter, find
from fuzzymorph.reference.logics.definition import Implication
from fuzzymorph.reference.logics.logic import Logic, UsersOwn
from fuzzymorph.reference.logics.names import NameCall, NameNode, parse, spell


@dataclass(frozen=True)
class Resolved:
    """What a name stands for, with its canonical form and the logics that it is made of."""

    node: NameNode
    value: Any
    logics: tuple[Logic, ...] = ()
    users_own: tuple[UsersOwn, ...] = ()


_custom: defaultdict[str, dict[str, Resolved]] = defaultdict(dict)


def register_custom(kind: str, name: str, resolved: Resolved) -> None:
    """Make a user's definition available by name in this process, in place of an earlier one."""
    _custom[kind][name] = resolved
    named.cache_clear()


def _summands(node: NameNode) -> Resolved:
    rows = []
    for row in node if isinstance(node, tuple) else [node]:
        match row:
            case (Fraction() as low, Fraction() as high, name):
                rows.append((low, high, build("logic", name)))
            case _:
                raise InputError("summands are written [[low, high, tnorm], ...]")
    rows.sort(key=lambda row: row[:2])
    return Resolved(
        tuple((low, high, part.node) for low, high, part in rows),
        tuple((low, high, part.value) for low, high, part in rows),
        tuple(part.value for *_, part in rows),
        tuple(own for *_, part in rows for own in part.users_own),
    )


def _argument(family: Family, parameter: Parameter, node: NameNode) -> Resolved:
    if parameter.kind == "number":
        return Resolved(node, parameter.checked(node, family.name))
    if parameter.kind == "numbers":
        if not isinstance(node, tuple):
            raise InputError(f"{family.name}: {parameter.name} must be a list in square brackets")
        return Resolved(node, node)
    return _summands(node) if parameter.kind == "summands" else build(parameter.kind, node)


def _implication_of_logic(call: NameCall) -> Resolved:
    resolved = build("logic", call)
    whole: Logic = resolved.value
    implication = Implication(whole.definition.implication, whole.monotone, whole.ignores_zero)
    return Resolved(resolved.node, implication, resolved.logics, resolved.users_own)


def _unknown(kind: str, name: str) -> InputError:
    if kind == "logic" and (implication := find("implication", name)):
        return InputError(f"{name} is an implication: write dual(implication={implication.name})")
    if name == "gaines":
        return InputError("gaines is ambiguous: the implication is either goguen or rescher")
    return unknown_name(kind, name, [*REGISTRY[kind], *_custom[kind]])


def build(kind: str, node: NameNode) -> Resolved:
    if not isinstance(node, NameCall):
        raise InputError(f"{shorten(spell(node))} is not the name of any {kind}")
    has_arguments = bool(node.positional or node.keywords)
    if node.name in _custom[kind]:
        if has_arguments:
            raise InputError(f"{node.name} takes no arguments")
        return _custom[kind][node.name]
    family = find(kind, node.name)
    # `yager` is an implication, and `yager(p=2)` a logic whose implication is meant.
    no_match = family is None or (has_arguments and not family.parameters)
    names_logic = find("logic", node.name) or node.name in _custom["logic"]
    if kind == "implication" and no_match and names_logic:
        return _implication_of_logic(node)
    if family is None:
        raise _unknown(kind, node.name)
    arguments = {p: _argument(family, p, given) for p, given in family.bind(node).items()}
    value = family.define(**{p.keyword: resolved.value for p, resolved in arguments.items()})
    shown = [(p.name, b.node) for p, b in arguments.items() if spell(b.node) != p.default]
    canonical = NameCall(family.name, (), tuple(shown))
    logics = tuple(part for resolved in arguments.values() for part in resolved.logics)
    users_own = tuple(own for resolved in arguments.values() for own in resolved.users_own)
    if kind != "logic":
        return Resolved(canonical, value, logics, users_own)
    parameters = {p.name: resolved.value for p, resolved in arguments.items()}
    made = Logic(spell(canonical), value, family.name, parameters, logics, users_own)
    return Resolved(canonical, made, (made,), users_own)


@lru_cache(maxsize=1024)
def named(kind: str, name: str) -> Any:
    try:
        return build(kind, parse(name)).value
    except ArithmeticError as error:
        raise InputError(f"{shorten(name)} cannot be built: {error}") from error


def logic(name: str | Logic) -> Logic:
    """The logic of that name.

    Parameters
    ----------
    name : str or Logic
        A family with its arguments, such as "godel" or "dual(conjunction=yager(p=2))". Case,
        hyphens, spaces and diacritics do not matter. The command `fuzzymorph logics` lists
        the families.

    Returns
    -------
    Logic
        The logic, which prints as its canonical name. One that is given is returned as it is.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.logic("Yager(2)")
    logic('yager(p=2)')
    """
    if isinstance(name, Logic):
        return name
    if not isinstance(name, str):
        raise InputError(
            f"a logic is a name or a Logic, not {shorten(name)}: see reference.custom_logic"
        )
    found: Logic = named("logic", name)
    return found
