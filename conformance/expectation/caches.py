"""Forgetting the terms of a user's logic whose name has been given to another definition."""

from collections.abc import Iterable

from fuzzymorph import reference
from fuzzymorph.conformance.cases import derived_plan
from fuzzymorph.conformance.cases.case import NO_LOGIC
from fuzzymorph.conformance.expectation import disjunctions, enclosures, float_bounds, tables, terms

_last_meanings: dict[str, reference.Logic] = {}


def forget_redefined(logics: Iterable[str]) -> None:
    """Empty the caches, which go by name, if one of these names meant something else before."""
    meanings = {name: reference.logic(name) for name in set(logics) - {NO_LOGIC}}
    if any(_last_meanings.get(name, logic) != logic for name, logic in meanings.items()):
        for module in (derived_plan, disjunctions, enclosures, float_bounds, tables, terms):
            for member in vars(module).values():
                if hasattr(member, "cache_clear") and member.__module__ == module.__name__:
                    member.cache_clear()
    _last_meanings.update(meanings)
