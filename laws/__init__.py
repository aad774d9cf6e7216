"""Laws as data, and the ways to decide them."""

from fuzzymorph.laws.catalogue import HEADLINE, LAWS
from fuzzymorph.laws.explore import counterexample
from fuzzymorph.laws.law import Group, Kind, Law, NotApplicable, Sides
from fuzzymorph.laws.morphology import Morphology
from fuzzymorph.laws.study import Study
from fuzzymorph.laws.verdict import Verdict
from fuzzymorph.laws.witness import Witness, replay

__all__ = [
    "HEADLINE",
    "LAWS",
    "Group",
    "Kind",
    "Law",
    "Morphology",
    "NotApplicable",
    "Sides",
    "Study",
    "Verdict",
    "Witness",
    "counterexample",
    "replay",
]
