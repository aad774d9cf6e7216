"""Every built-in family of logics. Importing a module here registers its definitions."""

from importlib import import_module

from fuzzymorph.reference.logics.building import logic
from fuzzymorph.reference.logics.catalogue import REGISTRY, Family, Parameter

# Families are listed in the order in which they are registered.
for _module in ("tnorms", "implications", "deng_heijmans", "uninorms", "constructions", "tables"):
    import_module(f"{__name__}.{_module}")

__all__ = ["FAMILIES", "Family", "Parameter", "example_logics", "extreme_logics"]

FAMILIES: dict[str, Family] = REGISTRY["logic"]


def example_logics() -> list[str]:
    """Canonical names that cover every family, every implication and each kind of parameter.

    Returns
    -------
    list of str
        Names that `reference.logic` accepts.

    Examples
    --------
    >>> from fuzzymorph.reference import families
    >>> "yager(p=2)" in families.example_logics()
    True
    """
    return [str(logic(f"{f.name}({given})")) for f in FAMILIES.values() for given in f.examples]


def extreme_logics() -> list[str]:
    """Canonical names with parameters at which plain float formulas overflow or cancel.

    Returns
    -------
    list of str
        Names that `reference.logic` accepts.

    Examples
    --------
    >>> from fuzzymorph.reference import families
    >>> "yager(p=200)" in families.extreme_logics()
    True
    """
    return [str(logic(f"{f.name}({given})")) for f in FAMILIES.values() for given in f.extremes]
