"""The test oracle for fuzzy mathematical morphology.

Import the part you need: `fuzzymorph.reference`, `fast`, `laws`, `conformance` or `reports`.
"""

from fuzzymorph.reference.errors import InputError

__version__ = "0.1.0"
__all__ = ["InputError", "__version__"]
