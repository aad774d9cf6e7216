"""fuzzymorph's own numba operators, judged like anyone else's."""

from importlib.metadata import version

from fuzzymorph import __version__, fast
from fuzzymorph.conformance.subjects.capabilities import DTYPES


class Default:
    dtypes = DTYPES

    def __init__(self) -> None:
        self.versions = {"fuzzymorph": __version__, "numba": version("numba")}
        self.dilation, self.erosion = fast.dilation, fast.erosion
        self.opening, self.closing = fast.opening, fast.closing
