"""The atlas as data: which logics satisfy which laws."""

from fuzzymorph.laws.atlas.building import build_atlas

__all__ = ["build_atlas"]
