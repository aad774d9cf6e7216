"""fuzzymorph's own numba operators, judged like anyone else's."""

from importlib.metadata import version

from fuzzymorph import __version__, fast


class Default:
    dtypes = ("bool", "uint8", "uint16", "float32", "float64")

    def __init__(self) -> None:
        self.versions = {"fuzzymorph": __version__, "numba": version("numba")}
        self.dilation, self.erosion = fast.dilation, fast.erosion
        self.opening, self.closing = fast.opening, fast.closing
