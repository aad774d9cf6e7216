"""fuzzymorph's own numba operators, judged like anyone else's."""

from importlib.metadata import version

from fuzzymorph import __version__, fast
from fuzzymorph.reference.families import example_logics


class Default:
    dtypes = ("bool", "uint8", "uint16", "float32", "float64")
    any_logic = True

    def __init__(self) -> None:
        self.logics = example_logics()
        self.versions = {"fuzzymorph": __version__, "numba": version("numba")}
        self.dilation, self.erosion = fast.dilation, fast.erosion
        self.opening, self.closing = fast.opening, fast.closing
