"""fuzzymorph's own numba operators, judged like anyone else's."""

from importlib.metadata import version
from typing import Any

from fuzzymorph import __version__, fast
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import ADDITIVE_DTYPES, DTYPES
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.fast.engine.code_paths import current_path, kernel_choice
from fuzzymorph.reference.operators.catalogue import OPERATORS, parameters_of


class Default:
    dtypes = DTYPES
    exact_floats = True
    additive_dtypes = ("uint8", *ADDITIVE_DTYPES)

    def __init__(self) -> None:
        self.versions = {"fuzzymorph": __version__, "numba": version("numba")}
        self.versions["code path"] = current_path()
        # A signature shows most of these only as **options.
        self.options = {}
        for name in OPERATORS:
            setattr(self, name, function := getattr(fast, name))
            keywords = (parameter.name for parameter in parameters_of(function))
            self.options[name] = [each for each in keywords if each in SIGNATURES[name].defaults]

    def additive_opening(
        self, image: Array, heights: Array, origin: Any = None, axes: Any = None
    ) -> Any:
        eroded = fast.additive_erosion(image, heights, origin=origin, axes=axes)
        return fast.additive_dilation(eroded, heights, origin=origin, axes=axes)

    def additive_closing(
        self, image: Array, heights: Array, origin: Any = None, axes: Any = None
    ) -> Any:
        dilated = fast.additive_dilation(image, heights, origin=origin, axes=axes)
        return fast.additive_erosion(dilated, heights, origin=origin, axes=axes)


class Generated(Default):
    """Generates a kernel wherever one can be. Otherwise small cases reach only the general one."""

    def __init__(self) -> None:
        super().__init__()
        for name in (*OPERATORS, "additive_opening", "additive_closing"):
            setattr(self, name, kernel_choice("generated")(getattr(self, name)))
