"""Exact real numbers: sums of products of radicals, logarithms and the like."""

from fuzzymorph.reference.reals.number import Number, Real
from fuzzymorph.reference.reals.ties import assumed_ties

__all__ = ["Number", "Real", "assumed_ties"]
