"""Derives a law by theorems from laws that can be decided directly."""

from collections.abc import Callable

from fuzzymorph.laws.catalogue import claim_of
from fuzzymorph.laws.catalogue.theorems import RULES
from fuzzymorph.laws.verdicts.verdict import Verdict, derived

Direct = Callable[[str], Verdict | None]


def deduce(law_id: str, direct: Direct, goals: frozenset[str] = frozenset()) -> Verdict | None:
    """The direct verdict on a law or, failing that, the first derivation of it."""
    verdict = direct(law_id)
    if verdict is not None or law_id in goals:
        return verdict
    for rule in RULES:
        if rule.conclusion != law_id:
            continue
        premises = []
        for premise in rule.premises:
            found = deduce(premise, direct, goals | {law_id})
            if found is None or not found.established:
                break
            premises.append(found.as_premise(claim_of(premise)))
        else:
            return derived(rule.theorem, *premises)
    return None


def premises_of(law_id: str) -> list[str]:
    """The laws from which some theorem gives this one."""
    rules = (rule for rule in RULES if rule.conclusion == law_id)
    return list(dict.fromkeys(premise for rule in rules for premise in rule.premises))
