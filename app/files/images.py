"""Reading and writing image files. The content picks the reader, and the suffix the encoder."""

import os
import re
import sys
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from fuzzymorph.conformance.storage import MEBIBYTE, write_atomically
from fuzzymorph.files import limits, ranges
from fuzzymorph.files.formats import netpbm, nifti, npy, png_jpeg, text, tiff, unsupported
from fuzzymorph.files.notes import Notify, held_logs, note
from fuzzymorph.files.raster import Array, Raster, default_axes, from_samples
from fuzzymorph.reference.errors import InputError, import_extra, unknown_name

Reader = Callable[[str, int, Notify], Raster]
Encoder = Callable[[Raster, Notify], bytes]

STANDARD_OUTPUT = "-"
_READERS: dict[bytes, Reader] = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM....\0\0\0\0|RIFF....WEBP": png_jpeg.read,
    rb"II[*+]\0|MM\0[*+]": tiff.read,
    rb"\x93NUMPY": npy.read,
    # Plain Netpbm is text, which an editor may have saved with a byte-order mark or as UTF-16.
    rb"P[4-6]\s|[\xef\xbb\xbf\xff\xfe\0\s]*P\0*[1-3]\0*[\r\n \t]": netpbm.read,
}
_ENCODERS: dict[str, Encoder] = {
    ".png": png_jpeg.encode_png,
    ".jpg": png_jpeg.encode_jpeg,
    ".jpeg": png_jpeg.encode_jpeg,
    ".tif": tiff.encode,
    ".tiff": tiff.encode,
    ".pbm": netpbm.encode_pbm,
    ".pgm": netpbm.encode_pgm,
    ".ppm": netpbm.encode_ppm,
    ".npy": npy.encode,
    ".nii": nifti.encode,
    ".nii.gz": nifti.encode_gzipped,
}
_DELIMITERS = {".csv": ",", ".tsv": "\t", ".txt": " "}
_LUMA = (0.299, 0.587, 0.114)  # ITU-R BT.601


def split_name(path: str) -> tuple[str, str]:
    """A file's stem, and its ending in lower case. `.nii.gz` is one ending."""
    name = Path(path).name
    length = len(".nii.gz" if name.lower().endswith(".nii.gz") else Path(path).suffix)
    return name[: len(name) - length], name[len(name) - length :].lower()


def image_reader(path: str) -> Reader | None:
    """The reader for a file's first bytes, or None for a text matrix."""
    if not os.path.isfile(path):
        return None  # a pipe can be read only once; the text reader reports a missing file
    if os.path.getsize(path) > limits.MAX_IMAGE_BYTES:
        raise InputError(
            f"{path} is larger than the limit of {limits.MAX_IMAGE_BYTES // MEBIBYTE} MiB"
        )
    try:
        with open(path, "rb") as file:
            start = file.read(unsupported.SIGNATURE_BYTES)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if nifti.is_nifti(path):
        return nifti.read
    readers = (read for mark, read in _READERS.items() if re.match(mark, start, re.DOTALL))
    reader = next(readers, None)
    # DICOM may begin like a TIFF. A damaged .nii.gz is not helped by advice to unpack it.
    if reader in (None, tiff.read) and split_name(path)[1] != ".nii.gz":
        unsupported.refuse_by_name(start, path)
    if reader is None and split_name(path)[1] in _ENCODERS:
        raise InputError(
            f"{path} is empty, damaged or not the kind of file that its name says: "
            "copy or export it again"
        )
    return reader


def decode(reader: Reader, path: str, limit: int) -> Raster:
    """The raster as it is stored, whatever the range of its values."""
    try:
        # Decoders warn of what leaves the pixels whole, such as interlacing or odd metadata.
        with warnings.catch_warnings(action="ignore"), held_logs("imagecodecs"):
            raster = reader(path, limit, partial(note, path))
        limits.check_shape(raster.values.shape, limit)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except MemoryError as error:
        raise InputError(f"{path} does not fit in memory: split it into parts") from error
    except Exception as error:  # decoders raise many types of exception on damaged files
        raise InputError(
            f"{path} cannot be decoded: it is damaged, cut short or a rare variant of its format; "
            "copy or export it again"
        ) from error
    if raster.values.dtype.kind not in "buif" or raster.values.itemsize > 8:
        raise InputError(
            f"{path}: values of type {raster.values.dtype} are not supported: "
            "save integers, float32 or float64"
        )
    return raster


def _with_channels(raster: Raster, path: str, dimensions: int) -> Raster:
    """An array with no named axes, whose last is taken for channels if it is 1, 3 or 4 long."""
    *others, last = raster.values.shape
    if len(others) < max(2, dimensions) or last not in (1, 3, 4):
        return raster
    axes = default_axes(len(others))
    if last == 1:
        return replace(raster, axes=axes + "C")
    names = ", ".join(["frames"] * (len(others) - 2) + ["rows", "columns", "channels"])
    note(
        path,
        f"read as {'RGBA'[:last]}; its axes are ({names}), and a {len(others) + 1}-D element "
        "would read them all as space",
    )
    return from_samples(raster.values, axes + "S", has_alpha=last == 4)


def read_image(
    path: str,
    *,
    top: int | None = None,
    dimensions: int = 2,
    any_range: bool = False,
    one_of_two: bool = False,
    takes_top: bool = True,
) -> Raster:
    """The raster in a file, with every value in range unless `any_range` is set.

    `dimensions` are those of the element. Of an operator's two images, a `top` of 1 applies only
    to one that is a mask. Unless the command `takes_top`, no message advises it.
    """
    reader = image_reader(path)
    only_masks = one_of_two and top == 1
    if reader is None:
        return text.read(path, top, any_range, only_masks=only_masks, takes_top=takes_top)
    raster = decode(reader, path, limits.MAX_IMAGE_VALUES)
    if reader is npy.read:
        raster = _with_channels(raster, path, dimensions)
    if only_masks and not ranges.is_mask(raster.values):
        note(path, "it is no mask of 0 and 1, so --top 1 does not apply to it")
        top = None
    if any_range and top is None:
        return raster
    raster = ranges.checked(raster, path, top, takes_top=takes_top)
    if takes_top:
        ranges.note_dark_mask(raster, path)
    return raster


def locate_photo(name: str) -> str:
    """A path as it is, or the installed file of a scikit-image sample such as `camera`."""
    if os.path.exists(name) or not re.fullmatch(r"\w+", name):
        return name
    folder = Path(import_extra("skimage", "photos").__path__[0], "data")
    samples = {path.stem: path for path in folder.iterdir() if path.suffix in (".png", ".jpg")}
    if name not in samples:
        raise unknown_name("file or sample photograph", name, samples)
    return str(samples[name])


def read_photo(name: str) -> Array:
    """A grey plane, from a path or a sample's name: uint8, uint16 or floats in [0, 1]."""
    raster = read_image(locate_photo(name), takes_top=False)
    if raster.values.shape[2:] != ((3,) if raster.axes == "YXS" else ()) or raster.axes == "X":
        raise InputError(f"{name} is not a single plane of rows and columns: save one slice")
    grey = raster.memberships() @ _LUMA if raster.is_colour else raster.memberships()
    if raster.white is None:
        return grey
    white = 255 if raster.white <= 255 else 65535
    return np.rint(grey * white).astype(np.min_scalar_type(white))


def is_text(path: str) -> bool:
    return path == STANDARD_OUTPUT or Path(path).suffix.lower() in _DELIMITERS


def encoder_for(path: str, *, fractions: bool = False) -> Encoder:
    """The encoder that a name asks for. Standard output takes a text matrix."""
    suffix = split_name(path)[1]
    if is_text(path):
        return partial(text.encode, delimiter=_DELIMITERS.get(suffix, " "), fractions=fractions)
    if suffix not in _ENCODERS:
        endings = ", ".join([*_ENCODERS, *_DELIMITERS])
        raise InputError(f"cannot write {path}: end its name with one of {endings}")
    return _ENCODERS[suffix]


def write_output(path: str, content: bytes) -> None:
    """Write a file whole or not at all, or print text if the path is `-`."""
    if path == STANDARD_OUTPUT:
        sys.stdout.write(content.decode())
    else:
        write_atomically(path, content)


def write_image(path: str, raster: Raster, *, fractions: bool = False) -> None:
    """Write a raster, with a note for anything that the format cannot keep."""
    encode = encoder_for(path, fractions=fractions)
    notify = partial(note, "output" if path == STANDARD_OUTPUT else path)
    try:
        content = encode(raster, notify)
    except InputError as error:
        raise InputError(f"cannot write {path}: {error}") from error
    except (ValueError, OSError) as error:  # an encoder's own limits
        shape = " x ".join(map(str, raster.values.shape))
        raise InputError(
            f"cannot write {path}: the format does not hold {shape} values of "
            f"{raster.values.dtype}: use .npy"
        ) from error
    if raster.nifti is not None and encode not in (nifti.encode, nifti.encode_gzipped):
        notify("the voxels' size and position are dropped; .nii and .nii.gz keep them")
    write_output(path, content)
