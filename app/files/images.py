"""Reading and writing image files. The content picks the reader, and the suffix the encoder."""

import os
import re
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from fuzzymorph.conformance.storage import MEBIBYTE, write_atomically
from fuzzymorph.files import limits
from fuzzymorph.files.formats import netpbm, npy, png_jpeg, text, tiff
from fuzzymorph.files.notes import Notify, note
from fuzzymorph.files.raster import Array, Raster, from_samples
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
}
_DELIMITERS = {".csv": ",", ".tsv": "\t", ".txt": " "}
_LUMA = (0.299, 0.587, 0.114)  # ITU-R BT.601


def image_reader(path: str) -> Reader | None:
    """The reader for a file's first bytes, or None for a text matrix."""
    if not os.path.isfile(path):
        return None  # a pipe can be read only once; the text reader reports a missing file
    if os.path.getsize(path) > limits.MAX_IMAGE_BYTES:
        raise InputError(
            f"{path} is larger than the limit of {limits.MAX_IMAGE_BYTES // MEBIBYTE} MiB"
        )
    with open(path, "rb") as file:
        start = file.read(32)
    for signature, reader in _READERS.items():
        if re.match(signature, start, re.DOTALL):
            return reader
    if start.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path} is a workbook or an archive: save the matrix as CSV or .npy")
    if Path(path).suffix.lower() in _ENCODERS:
        raise InputError(f"{path} is empty, damaged or not the kind of file that its name says")
    return None


def decode(reader: Reader, path: str, limit: int) -> Raster:
    """The raster as it is stored, whatever the range of its values."""
    try:
        raster = reader(path, limit, partial(note, path))
        limits.check_shape(raster.values.shape, limit)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except Exception as error:  # decoders raise many types of exception on damaged files
        raise InputError(f"{path} cannot be decoded: {error}") from error
    if raster.values.dtype.kind not in "buif" or raster.values.itemsize > 8:
        raise InputError(f"{path}: values of type {raster.values.dtype} are not supported")
    return raster


def _check_range(raster: Raster, path: str, top: int | None) -> Raster:
    values = raster.values
    if values.dtype.kind == "f":
        if top is not None:
            raise InputError(f"{path} holds floats, and --top is for integers")
        if np.isnan(values).any():
            raise InputError(f"{path} holds NaN, which is no degree of membership")
        largest = 1
    elif raster.white is None:
        if top is None:
            raise InputError(
                f"{path} holds {values.dtype} values up to {values.max()}: say which level is "
                "white, as in --top 255"
            )
        raster, largest = replace(raster, white=top), top
    elif top is not None and top > raster.white:
        raise InputError(f"{path} has the levels 0..{raster.white}, so --top cannot be {top}")
    else:
        largest = top or raster.white
    if values.min() < 0 or values.max() > largest:
        raise InputError(
            f"{path} holds values from {values.min()} to {values.max()}, outside 0..{largest}"
        )
    return raster


def read_image(
    path: str, *, top: int | None = None, volume: bool = False, any_range: bool = False
) -> Raster:
    """The raster in a file, with every value in range unless `any_range` is set.

    An array of shape (rows, columns, 1, 3 or 4) has channels, unless `volume` is set.
    """
    reader = image_reader(path)
    if reader is None:
        return text.read(path, top, any_range)
    raster = decode(reader, path, limits.MAX_IMAGE_VALUES)
    shape = raster.values.shape
    if reader is npy.read and shape[2:] in ((3,), (4,)) and not volume:
        note(path, f"read as {'RGBA'[: shape[2]]}; a 3-D element would read it as a volume")
        raster = from_samples(raster.values, "YXS", has_alpha=shape[2] == 4)
    elif reader is npy.read and shape[2:] == (1,) and not volume:
        raster = replace(raster, axes="YXC")
    return raster if any_range and top is None else _check_range(raster, path, top)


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
    raster = read_image(locate_photo(name))
    if raster.values.shape[2:] != ((3,) if raster.axes == "YXS" else ()) or raster.axes == "X":
        raise InputError(f"{name} is not a single plane of rows and columns")
    grey = raster.memberships() @ _LUMA if raster.is_colour else raster.memberships()
    if raster.white is None:
        return grey
    white = 255 if raster.white <= 255 else 65535
    return np.rint(grey * white).astype(np.min_scalar_type(white))


def is_text(path: str) -> bool:
    return path == STANDARD_OUTPUT or Path(path).suffix.lower() in _DELIMITERS


def encoder_for(path: str, *, fractions: bool = False) -> Encoder:
    """The encoder that a name asks for. Standard output takes a text matrix."""
    suffix = Path(path).suffix.lower()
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
    try:
        content = encode(raster, partial(note, "output" if path == STANDARD_OUTPUT else path))
    except ValueError as error:
        raise InputError(f"cannot write {path}: {error}") from error
    write_output(path, content)
