"""Every built-in family of logics. Importing a module here registers its definitions."""

from importlib import import_module

from fuzzymorph.reference.logics.building import logic
from fuzzymorph.reference.logics.catalogue import REGISTRY, Family, Parameter

# In this order, which is the order of listings.
for _module in ("tnorms", "implications", "deng_heijmans", "uninorms", "constructions", "tables"):
    import_module(f"{__name__}.{_module}")

__all__ = ["FAMILIES", "Family", "Parameter", "example_logics", "extreme_logics"]

FAMILIES: dict[str, Family] = REGISTRY["logic"]


def example_logics() -> list[str]:
    """Canonical names that cover every family, every implication and each kind of parameter."""
    return [str(logic(f"{f.name}({given})")) for f in FAMILIES.values() for given in f.examples]


def extreme_logics() -> list[str]:
    """Canonical names with parameters at which plain float formulas overflow or cancel."""
    return [str(logic(f"{f.name}({given})")) for f in FAMILIES.values() for given in f.extremes]
