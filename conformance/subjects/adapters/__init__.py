"""Built-in subjects: adapters that translate our calls into each library's arguments.

Each module has a class `Default`, which calls its library with default arguments, and may have a
class `Conforming`, which passes whatever makes the library follow our definition.
`fast` also has a class `Generated`.
"""

from importlib import import_module
from typing import Any

from fuzzymorph.reference.errors import unknown_name

ADAPTERS = ("fast", "scipy", "skimage", "opencv", "diplib", "mahotas", "simpleitk")
_VARIANTS = ("default", "conforming", "generated")


def load_adapter(name: str, variant: str | None) -> Any:
    """The subject `name` or `name:variant`."""
    module = import_module(f"{__name__}.{name}")
    variants = [each for each in _VARIANTS if hasattr(module, each.title())]
    if variant is not None and variant not in variants:
        raise unknown_name(f"variant of {name}", variant, variants)
    return getattr(module, (variant or "default").title())()
