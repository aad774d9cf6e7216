"""Every law, by id."""

from fuzzymorph.laws.catalogue import (
    conjunction,
    continuity,
    finite,
    headline,
    implication,
    objects,
    operators,
    pair,
    sinha_dougherty,
)
from fuzzymorph.laws.law import Law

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
HEADLINE: tuple[str, ...] = tuple(law.id for law in headline.group.laws)
