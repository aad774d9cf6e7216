"""The test oracle for fuzzy mathematical morphology.

Its parts are `reference`, `fast`, `laws`, `conformance` and `reports`. Each is imported when it is
first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"
# The parts are left out, since `import *` would then load numpy and the rest.
__all__ = ["InputError", "__version__"]

_LAZY_PARTS = ("conformance", "fast", "laws", "reference", "reports")

if TYPE_CHECKING:
    from fuzzymorph import conformance as conformance
    from fuzzymorph import fast as fast
    from fuzzymorph import laws as laws
    from fuzzymorph import reference as reference
    from fuzzymorph import reports as reports
    from fuzzymorph.reference.errors import InputError
else:

    def __getattr__(name: str) -> object:
        if name == "InputError":
            return import_module(f"{__name__}.reference.errors").InputError
        if name not in _LAZY_PARTS:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(f"{__name__}.{name}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, *_LAZY_PARTS})
