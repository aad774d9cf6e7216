"""Reading and writing NIfTI-1 and NIfTI-2, plain or gzipped, with the geometry of the voxels.

NIfTI stores x first. A raster has it last, so that a 2-D element works within each slice.
"""

import gzip
import math
import re
import zlib
from dataclasses import replace
from typing import Any

import numpy as np

from fuzzymorph.conformance.storage import MEBIBYTE
from fuzzymorph.files import conversions
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.notes import Notify, held_logs
from fuzzymorph.files.raster import Array, Raster, from_samples
from fuzzymorph.reference.errors import InputError, import_extra

_GZIP = b"\x1f\x8b"
_VERSION_1 = rb"(\x5c\x01\0\0|\0\0\x01\x5c).{340}n\+1\0"
_VERSION_2 = rb"(\x1c\x02\0\0|\0\0\x02\x1c)n\+2\0"
_HEADER_BYTES = 540
_AXES = "XYZTCQQ"  # the fifth holds the components of a vector
_LONGEST_SIDE_OF_VERSION_1 = 32767


def _version(path: str) -> int | None:
    try:
        with _opened(path) as file:
            start = file.read(_HEADER_BYTES)
    except (OSError, EOFError, zlib.error):
        return None
    found = (n for n, mark in ((1, _VERSION_1), (2, _VERSION_2)) if re.match(mark, start, re.S))
    return next(found, None)


def _opened(path: str) -> Any:
    with open(path, "rb") as file:
        is_packed = file.read(2) == _GZIP
    return gzip.open(path) if is_packed else open(path, "rb")


def is_nifti(path: str) -> bool:
    return _version(path) is not None


def _stored_or_scaled(image: Any, header: Any, notify: Notify) -> Array:
    """The values that the file means. Levels that it scales onto 0..1 stay levels."""
    proxy = image.dataobj
    stored: Array = np.asarray(proxy.get_unscaled())
    if stored.dtype.names or (proxy.slope, proxy.inter) == (1, 0):
        return stored
    white = {"uint8": 255, "uint16": 65535}.get(stored.dtype.name, 0)
    # The slope is a float32, so 255 times it is a little more than 1.
    if proxy.inter == 0 and math.isclose(proxy.slope * white, 1, rel_tol=1e-6):
        header.set_slope_inter(proxy.slope, 0)
        return stored
    notify(f"its values are scaled as it asks: times {proxy.slope:g}, plus {proxy.inter:g}")
    return stored * np.float64(proxy.slope) + np.float64(proxy.inter)


def read(path: str, limit: int, notify: Notify) -> Raster:
    nibabel = import_extra("nibabel", "nifti")
    kind = nibabel.Nifti2Image if _version(path) == 2 else nibabel.Nifti1Image
    with held_logs("nibabel.global") as repairs, _opened(path) as file:
        image = kind.from_file_map(kind.make_file_map({"image": file}), mmap=False)
        colours = image.get_data_dtype().names
        check_shape([*image.shape, len(colours)] if colours else image.shape, limit)
        header = image.header.copy()
        values = _stored_or_scaled(image, header, notify).T
        while file.read(MEBIBYTE):  # gzip tests its checksum only at the end
            pass
    if repairs:
        notify("its header breaks the standard and is repaired: check the result's geometry")
    axes = _AXES[: values.ndim][::-1]
    if colours:
        values, axes = np.stack([values[name] for name in colours], axis=-1), axes + "S"
    return replace(from_samples(values, axes, has_alpha=len(colours or "") == 4), nifti=header)


def _voxels(raster: Raster) -> Array:
    """The values in NIfTI's order: space, then time, then channels."""
    values, axes = raster.samples(), raster.axes
    if raster.is_colour:
        if raster.values.shape[-1] != 3 or raster.white != 255:
            raise InputError("NIfTI holds colour only as 8-bit RGB: use .tif or .npy")
        colours = [(name, "u1") for name in "RGBA"[: values.shape[-1]]]
        values, axes = np.ascontiguousarray(values, np.uint8).view(colours)[..., 0], axes[:-1]
    space = [i for i in reversed(range(len(axes))) if axes[i] not in "TC"]
    time = [axes.index("T")] if "T" in axes else []
    channels = [axes.index("C")] if "C" in axes else []
    # Time and channels have fixed places, so any axis that is missing before them is added.
    groups = [space[:3], time or space[3:4], channels + space[3 if time else 4 :]]
    values = values.transpose([axis for group in groups for axis in group])
    if groups[1] or groups[2]:
        missing = [*range(len(groups[0]), 3), *[3] * (not groups[1])]
        values = np.expand_dims(values, missing)
    if values.ndim > len(_AXES):
        raise InputError(f"NIfTI holds at most {len(_AXES)} dimensions: use .npy")
    return values.astype(np.uint8) if values.dtype == bool else values


def encode(raster: Raster, notify: Notify) -> bytes:
    nibabel = import_extra("nibabel", "nifti")
    raster = conversions.as_floats(raster, notify)
    if not raster.is_colour:
        raster = conversions.without_alpha(raster, notify)
    conversions.note_missing_top(raster, notify)
    voxels, source = _voxels(raster), raster.nifti
    if source is None:
        notify("the input is not NIfTI, so the voxels get a size of 1 and no position")
        is_large = max(voxels.shape) > _LONGEST_SIDE_OF_VERSION_1
    else:
        is_large = isinstance(source, nibabel.Nifti2Header)
    kind = nibabel.Nifti2Image if is_large else nibabel.Nifti1Image
    # With no affine, the header's qform and sform stay exactly as they are.
    image = kind(voxels, None, source, dtype=voxels.dtype)
    image.header["cal_min"] = image.header["cal_max"] = 0  # the display range of other values
    if source is not None and raster.white not in (None, 1):
        image.header.set_slope_inter(*source.get_slope_inter())
    return bytes(image.to_bytes())


def encode_gzipped(raster: Raster, notify: Notify) -> bytes:
    return gzip.compress(encode(raster, notify), compresslevel=6, mtime=0)


def lie_apart(first: Raster, second: Raster) -> bool:
    """Whether two NIfTI images put the same voxel at different places."""
    if first.nifti is None or second.nifti is None:
        return False
    one, two = (raster.nifti.get_best_affine() for raster in (first, second))
    return not np.allclose(one, two, atol=1e-3 * np.abs(one[:3, :3]).max())
