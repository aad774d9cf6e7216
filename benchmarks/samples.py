"""The images that are timed."""

from functools import cache

import numpy as np
from skimage import data

CONE = "deng_heijmans_cone"
GONZALEZ = "gonzalez(e=1/2)"
SIDE = 2048


@cache
def photograph(dtype: str = "uint8") -> np.ndarray:
    """scikit-image's camera, tiled. Deeper types get noise in the low bits, as a sensor gives."""
    levels = np.tile(data.camera(), (SIDE // 512, SIDE // 512))
    if dtype == "uint8":
        return levels
    values = (levels + np.random.default_rng(0).random(levels.shape)) / 256
    return (values * 65536 if dtype == "uint16" else values).astype(dtype)


@cache
def noise(dtype: str = "uint8") -> np.ndarray:
    """Uniform noise, on which the fewest terms can be skipped."""
    values = np.random.default_rng(1).random((SIDE, SIDE))
    return (values * (np.iinfo(dtype).max + 1) if "uint" in dtype else values).astype(dtype)


IMAGES = {"photograph": photograph, "noise": noise}


def volume() -> np.ndarray:
    """256 slices of 256x256: a window that moves across the photograph."""
    return np.stack([photograph()[z : z + 256, 100:356] for z in range(256)])
