"""From a name to the thing that it names, and to its canonical spelling."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.logics.catalogue import REGISTRY, Family, Parameter, find
from fuzzymorph.reference.logics.definition import Implication
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.logics.names import Call, Term, parse, spell


@dataclass(frozen=True)
class Built:
    term: Term
    value: Any
    logics: tuple[Logic, ...] = ()
    users_own: tuple[Hashable, ...] = ()


_users_own: defaultdict[str, dict[str, Built]] = defaultdict(dict)


def remember(kind: str, name: str, built: Built) -> None:
    """Make a user's definition available by name in this process, in place of an earlier one."""
    _users_own[kind][name] = built
    named.cache_clear()


def _summands(term: Term) -> Built:
    rows = []
    for row in term if isinstance(term, tuple) else [term]:
        match row:
            case (Fraction() as low, Fraction() as high, name):
                rows.append((low, high, build("logic", name)))
            case _:
                raise InputError("summands are written [[low, high, tnorm], ...]")
    rows.sort(key=lambda row: row[:2])
    return Built(
        tuple((low, high, part.term) for low, high, part in rows),
        tuple((low, high, part.value) for low, high, part in rows),
        tuple(part.value for *_, part in rows),
        tuple(own for *_, part in rows for own in part.users_own),
    )


def _argument(family: Family, parameter: Parameter, term: Term) -> Built:
    if parameter.kind == "number":
        return Built(term, parameter.checked(term, family.name))
    if parameter.kind == "numbers":
        if not isinstance(term, tuple):
            raise InputError(f"{family.name}: {parameter.name} must be a list in square brackets")
        return Built(term, term)
    return _summands(term) if parameter.kind == "summands" else build(parameter.kind, term)


def _implication_of_logic(call: Call) -> Built:
    built = build("logic", call)
    whole: Logic = built.value
    implication = Implication(whole.definition.implication, whole.monotone, whole.ignores_zero)
    return Built(built.term, implication, built.logics, built.users_own)


def _unknown(kind: str, name: str) -> InputError:
    if kind == "logic" and (implication := find("implication", name)):
        return InputError(f"{name} is an implication: write dual(implication={implication.name})")
    if name == "gaines":
        return InputError("gaines is ambiguous: the implication is either goguen or rescher")
    return unknown_name(kind, name, [*REGISTRY[kind], *_users_own[kind]])


def build(kind: str, term: Term) -> Built:
    if not isinstance(term, Call):
        raise InputError(f"{shorten(spell(term))} is not the name of any {kind}")
    has_arguments = bool(term.positional or term.keywords)
    if term.name in _users_own[kind]:
        if has_arguments:
            raise InputError(f"{term.name} takes no arguments")
        return _users_own[kind][term.name]
    family = find(kind, term.name)
    # `yager` is an implication, and `yager(p=2)` a logic whose implication is meant.
    no_match = family is None or (has_arguments and not family.parameters)
    names_logic = find("logic", term.name) or term.name in _users_own["logic"]
    if kind == "implication" and no_match and names_logic:
        return _implication_of_logic(term)
    if family is None:
        raise _unknown(kind, term.name)
    arguments = {p: _argument(family, p, given) for p, given in family.bind(term).items()}
    value = family.define(**{p.keyword: built.value for p, built in arguments.items()})
    shown = [(p.name, b.term) for p, b in arguments.items() if spell(b.term) != p.default]
    canonical = Call(family.name, (), tuple(shown))
    logics = tuple(part for built in arguments.values() for part in built.logics)
    users_own = tuple(own for built in arguments.values() for own in built.users_own)
    if kind != "logic":
        return Built(canonical, value, logics, users_own)
    parameters = {p.name: built.value for p, built in arguments.items()}
    made = Logic(spell(canonical), value, family.name, parameters, logics, users_own)
    return Built(canonical, made, (made,), users_own)


@lru_cache(maxsize=1024)
def named(kind: str, name: str) -> Any:
    try:
        return build(kind, parse(name)).value
    except ArithmeticError as error:
        raise InputError(f"{shorten(name)} cannot be built: {error}") from error


def logic(name: str | Logic) -> Logic:
    """The logic of that name, such as `godel` or `dual(conjunction=yager(p=2))`."""
    if isinstance(name, Logic):
        return name
    if not isinstance(name, str):
        raise InputError(
            f"a logic is a name or a Logic, not {shorten(name)}: see reference.custom_logic"
        )
    found: Logic = named("logic", name)
    return found
