"""Laws as data, and the ways to decide them."""

from fuzzymorph.laws.catalogue import HEADLINE, LAWS
from fuzzymorph.laws.explore import counterexample
from fuzzymorph.laws.law import Law, NotApplicable
from fuzzymorph.laws.morphology import Morphology
from fuzzymorph.laws.witness import Witness

__all__ = ["HEADLINE", "LAWS", "Law", "Morphology", "NotApplicable", "Witness", "counterexample"]
