"""The laws of fuzzy morphology, and the means to prove or refute them for a logic."""

from fuzzymorph.laws.catalogue import HEADLINE, LAWS
from fuzzymorph.laws.language.law import Group, Kind, Law, NotApplicable, Sides
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.proofs.quantified.consequence import follows_from
from fuzzymorph.laws.search.exploration import counterexample
from fuzzymorph.laws.search.violations import replay
from fuzzymorph.laws.study import Study
from fuzzymorph.laws.verdicts.verdict import Verdict
from fuzzymorph.laws.verdicts.witness import Witness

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
    "follows_from",
    "replay",
]
