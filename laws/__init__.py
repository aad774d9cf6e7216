"""Laws as data, and the ways to decide them."""

from fuzzymorph.laws.catalogue import HEADLINE, LAWS
from fuzzymorph.laws.language.law import Group, Kind, Law, NotApplicable, Sides
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.search.exploration import counterexample
from fuzzymorph.laws.study import Study
from fuzzymorph.laws.verdicts.verdict import Verdict
from fuzzymorph.laws.verdicts.witness import Witness, replay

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
