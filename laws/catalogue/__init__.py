"""Every law, by id."""

from fuzzymorph.laws.catalogue import (
    conjunction,
    continuity,
    finite,
    headline,
    implication,
    lemmas,
    objects,
    operators,
    pair,
    sinha_dougherty,
)
from fuzzymorph.laws.language.law import Law
from fuzzymorph.reference.errors import unknown_name

_TOPICS = (
    headline,
    conjunction,
    implication,
    pair,
    continuity,
    finite,
    sinha_dougherty,
    operators,
    objects,
)
LAWS: dict[str, Law] = {law.id: law for topic in _TOPICS for law in topic.group.laws}
PREMISES: dict[str, Law] = LAWS | {law.id: law for law in lemmas.group.laws}
WELL_DEFINED = LAWS["well_defined"]
HEADLINE: tuple[str, ...] = tuple(law.id for law in headline.group.laws)


def law_named(law: str | Law) -> Law:
    if isinstance(law, Law):
        return law
    found = LAWS.get(str(law).lower().replace("-", "_").replace("generalized", "generalised"))
    if found is None:
        raise unknown_name("law", law, LAWS)
    return found


def claim_of(premise: str) -> str:
    """How a proof names a premise: a law by its id, and a lemma in words."""
    return premise if premise in LAWS else PREMISES[premise].statement
