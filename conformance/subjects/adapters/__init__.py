"""Built-in subjects: adapters that translate our calls into each library's arguments.

Each module has a class `Default`, which calls its library with default arguments. It may have a
class `Conforming`, which passes whatever makes the library follow our definition, and a class
`Binary`, for functions of binary images that have conventions of their own.
`fast` also has a class `Generated`.
"""

from importlib import import_module
from typing import Any

from fuzzymorph.reference.errors import InputError, unknown_name

ADAPTERS = (
    *("fast", "scipy", "skimage", "opencv", "diplib", "mahotas", "simpleitk"),
    *("kornia", "fastmorph", "pyfuzzylite", "skfuzzy", "ltn"),
)
_VARIANTS = ("default", "conforming", "binary", "generated")


def load_adapter(name: str, variant: str | None) -> Any:
    """The subject `name` or `name:variant`."""
    try:
        module = import_module(f"{__name__}.{name}")
    except ImportError as error:  # an adapter for another interpreter cannot raise our error
        raise InputError(str(error)) from error
    variants = [each for each in _VARIANTS if hasattr(module, each.title())]
    if variant is not None and variant not in variants:
        raise unknown_name(f"variant of {name}", variant, variants)
    return getattr(module, (variant or "default").title())()
