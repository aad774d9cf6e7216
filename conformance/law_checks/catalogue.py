"""The laws that are tried on a subject."""

from collections.abc import Collection, Iterator
from typing import Any

from fuzzymorph.laws import HEADLINE, LAWS, Group, Kind, Law, Sides
from fuzzymorph.laws.language.inputs import ELEMENTS

_ORDER_LAWS = ("opening_anti_extensivity", "closing_extensivity", "monotonicity")
_NAMES = {
    "n_duality": "N-duality",
    "de_morgan": "De Morgan's law",
    "opening_anti_extensivity": "opening anti-extensivity",
}
_own = Group("a subject's connectives")


# The catalogue has no such law, since a logic's disjunction is defined by it.
@_own.law("the definition", a=Kind.ELEMENT, t=Kind.IMAGE)
def de_morgan(m: Any, a: Any, t: Any) -> Iterator[Sides]:
    """disjunction(a, t) = N(conjunction(N(a), N(t)))."""
    dual = m.negation(m.conjunction(m.negation(a), m.negation(t)))
    yield Sides("disjunction(a, t) = N(conjunction(N(a), N(t)))", m.disjunction(a, t), "=", dual)


(DE_MORGAN,) = _own.laws
OPERATOR_LAWS = tuple(LAWS[name] for name in (*HEADLINE, *_ORDER_LAWS))


def laws_for(operators: Collection[str]) -> tuple[Law, ...]:
    """The laws that a report lists for a subject with these functions."""
    return (*OPERATOR_LAWS, DE_MORGAN) if "disjunction" in operators else OPERATOR_LAWS


def name_of(law_id: str) -> str:
    """The law's name, as it stands in a sentence."""
    return _NAMES.get(law_id, law_id.replace("_", " "))


def elements_of(law: Law) -> list[str]:
    """The law's variables that are structuring elements."""
    return [name for name, kind in law.inputs.items() if kind in ELEMENTS]
