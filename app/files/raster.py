"""An image as read from a file: its values, the meaning of its axes, its alpha and metadata."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.reference.dtypes import INTEGER_TOPS

Array = NDArray[Any]

_CHANNEL_AXES = "CS"


@dataclass(frozen=True)
class Raster:
    """Values in which larger is brighter, oriented as a viewer shows them.

    `values` holds booleans, integers, floats, or exact numbers as objects. `axes` has one of
    tifffile's letters for each axis: S is colour and comes last, C is a microscope's channel,
    and all others are space or time. `white` is the level that stands for membership 1, if the
    file says, and `top` the one that the user gave in its place. `alpha` is on the same scale as
    the values and has no S axis. `nifti` is nibabel's header, which holds the geometry.
    """

    values: Array
    axes: str
    white: int | None = None
    alpha: Array | None = None
    colour_profile: bytes | None = None
    dots_per_inch: tuple[float, float] | None = None
    imagej: dict[str, Any] | None = None
    nifti: Any = None
    top: int | None = None

    @property
    def is_colour(self) -> bool:
        return self.axes.endswith("S")

    @property
    def spatial_axes(self) -> tuple[int, ...]:
        """The axes that an element may slide along."""
        return tuple(i for i, letter in enumerate(self.axes) if letter not in _CHANNEL_AXES)

    def samples(self) -> Array:
        """The values with alpha as the last sample of each pixel, as files store them."""
        if self.alpha is None:
            return self.values
        values = self.values if self.is_colour else self.values[..., np.newaxis]
        return np.concatenate([values, self.alpha[..., np.newaxis].astype(values.dtype)], axis=-1)

    def memberships(self) -> Array:
        """The values as floats on the scale 0..1."""
        return self.values.astype(np.float64) / (self.white or 1)


def default_axes(dimensions: int) -> str:
    """The axis letters for a grey array whose file does not name its axes."""
    return "ZYX".rjust(dimensions, "Q")[-dimensions:]


def from_samples(samples: Array, axes: str, *, has_alpha: bool = False) -> Raster:
    """A raster from an array as a decoder gives it, in a type that the operators take."""
    dtype = np.dtype(np.float32) if samples.dtype.name == "float16" else samples.dtype
    samples = samples.astype(dtype.newbyteorder("="), copy=False)
    raster = Raster(samples, axes, INTEGER_TOPS.get(samples.dtype.name))
    if not has_alpha:
        return raster
    if samples.shape[-1] == 2:
        return replace(raster, values=samples[..., 0], axes=axes[:-1], alpha=samples[..., 1])
    return replace(raster, values=samples[..., :-1], alpha=samples[..., -1])


def apply_orientation(samples: Array, axes: str, orientation: object) -> Array:
    """Apply an EXIF or TIFF orientation, 1 to 8."""
    rows, columns = axes.index("Y"), axes.index("X")
    if orientation in (5, 6, 7, 8):
        samples = samples.swapaxes(rows, columns)
    if orientation in (3, 4, 7, 8):
        samples = np.flip(samples, rows)
    if orientation in (2, 3, 6, 7):
        samples = np.flip(samples, columns)
    return samples


def from_palette(indexes: Array, axes: str, palette: Array) -> Raster:
    """The colours of a palette image. The result is grey if every colour in use is grey."""
    used = palette[np.unique(indexes)]
    if (used == used[:, :1]).all():
        return from_samples(palette[:, 0][indexes], axes)
    return from_samples(palette[indexes], axes + "S")
