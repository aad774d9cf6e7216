"""The eleven libraries: their subjects, their imports, and how each is called directly."""

from collections.abc import Callable
from dataclasses import dataclass

from libraries import direct_calls as calls


@dataclass(frozen=True)
class Library:
    """`name` is its adapter's. One with `needs_numpy_1` runs in another interpreter."""

    name: str
    title: str
    imports: str
    direct_call: Callable[[calls.Question], str]
    variants: tuple[str, ...] = ()
    needs_numpy_1: bool = False

    @property
    def subjects(self) -> list[str]:
        return [self.name, *(f"{self.name}:{variant}" for variant in self.variants)]


_BOTH, _CONFORMING = ("binary", "conforming"), ("conforming",)
_SITK = (
    "import SimpleITK as sitk; "
    "from SimpleITK import GetArrayFromImage as to_array, GetImageFromArray as from_array"
)
_SKIMAGE = "from skimage import morphology; from skimage.filters import rank"

LIBRARIES = {
    library.name: library
    for library in (
        Library("scipy", "scipy", "from scipy import ndimage", calls.scipy, _BOTH),
        Library("skimage", "scikit-image", _SKIMAGE, calls.skimage, _CONFORMING),
        Library("opencv", "OpenCV", "import cv2", calls.opencv, _BOTH),
        Library("diplib", "DIPlib", "import diplib as dip", calls.diplib, _CONFORMING),
        Library("mahotas", "mahotas", "import mahotas", calls.mahotas),
        Library("simpleitk", "SimpleITK", _SITK, calls.simpleitk, _CONFORMING),
        Library(
            "kornia",
            "kornia",
            "import torch; from kornia import morphology",
            calls.kornia,
            _CONFORMING,
        ),
        Library("fastmorph", "fastmorph", "import fastmorph", calls.fastmorph, ("binary",)),
        Library(
            "pyfuzzylite", "pyfuzzylite", "import fuzzylite", calls.pyfuzzylite, needs_numpy_1=True
        ),
        Library("skfuzzy", "scikit-fuzzy", "import skfuzzy", calls.skfuzzy),
        Library(
            "ltn", "LTNtorch", "import torch; from ltn import fuzzy_ops", calls.ltn, _CONFORMING
        ),
    )
}
