"""Enumerate the connectives on a finite chain, and pick those that satisfy chosen laws."""

from fuzzymorph.laws.census.selection import census

__all__ = ["census"]
