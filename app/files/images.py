"""Reading an image by what its bytes are, and writing one by the ending of its name."""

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
from fuzzymorph.files.formats import netpbm, npy, photo, text, tiff
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.notes import note
from fuzzymorph.files.picture import Array, Picture, from_samples
from fuzzymorph.reference.errors import InputError, import_extra, unknown_name

Reader = Callable[[str, int, Report], Picture]
Encoder = Callable[[Picture, Report], bytes]

STANDARD_OUTPUT = "-"
_READERS: dict[bytes, Reader] = {
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM....\0\0\0\0|RIFF....WEBP": photo.read,
    rb"II[*+]\0|MM\0[*+]": tiff.read,
    rb"\x93NUMPY": npy.read,
    # A plain one is text, which an editor may have saved with a mark or as UTF-16.
    rb"P[4-6]\s|[\xef\xbb\xbf\xff\xfe\0\s]*P\0*[1-3]\0*[\r\n \t]": netpbm.read,
}
_ENCODERS: dict[str, Encoder] = {
    ".png": photo.encode_png,
    ".jpg": photo.encode_jpeg,
    ".jpeg": photo.encode_jpeg,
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
        return None  # a pipe can be read only once, and the text reader words the other errors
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


def decode(reader: Reader, path: str, limit: int) -> Picture:
    """The picture as it is stored, whatever the range of its values."""
    try:
        picture = reader(path, limit, partial(note, path))
        limits.check_shape(picture.values.shape, limit)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except Exception as error:  # decoders raise all manner of things on damaged files
        raise InputError(f"{path} cannot be decoded: {error}") from error
    if picture.values.dtype.kind not in "buif" or picture.values.itemsize > 8:
        raise InputError(f"{path}: values of type {picture.values.dtype} are not supported")
    return picture


def _check_range(picture: Picture, path: str, top: int | None) -> Picture:
    values = picture.values
    if values.dtype.kind == "f":
        if top is not None:
            raise InputError(f"{path} holds floats, and --top is for integers")
        if np.isnan(values).any():
            raise InputError(f"{path} holds NaN, which is no degree of membership")
        largest = 1
    elif picture.white is None:
        if top is None:
            raise InputError(
                f"{path} holds {values.dtype} values up to {values.max()}: say which level is "
                "white, as in --top 255"
            )
        picture, largest = replace(picture, white=top), top
    elif top is not None and top > picture.white:
        raise InputError(f"{path} has the levels 0..{picture.white}, so --top cannot be {top}")
    else:
        largest = top or picture.white
    if values.min() < 0 or values.max() > largest:
        raise InputError(
            f"{path} holds values from {values.min()} to {values.max()}, outside 0..{largest}"
        )
    return picture


def read_image(
    path: str, *, top: int | None = None, volume: bool = False, any_range: bool = False
) -> Picture:
    """The picture in a file, with every value in range unless `any_range` is set.

    An array of shape (rows, columns, 1, 3 or 4) has channels, unless `volume` is set.
    """
    reader = image_reader(path)
    if reader is None:
        return text.read(path, top, any_range)
    picture = decode(reader, path, limits.MAX_IMAGE_VALUES)
    shape = picture.values.shape
    if reader is npy.read and shape[2:] in ((3,), (4,)) and not volume:
        note(path, f"read as {'RGBA'[: shape[2]]}; a 3-D element would read it as a volume")
        picture = from_samples(picture.values, "YXS", has_alpha=shape[2] == 4)
    elif reader is npy.read and shape[2:] == (1,) and not volume:
        picture = replace(picture, axes="YXC")
    return picture if any_range and top is None else _check_range(picture, path, top)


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
    picture = read_image(locate_photo(name))
    if picture.values.shape[2:] != ((3,) if picture.axes == "YXS" else ()) or picture.axes == "X":
        raise InputError(f"{name} is not a single plane of rows and columns")
    grey = picture.memberships() @ _LUMA if picture.is_colour else picture.memberships()
    if picture.white is None:
        return grey
    white = 255 if picture.white <= 255 else 65535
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


def write_image(path: str, picture: Picture, *, fractions: bool = False) -> None:
    """Write a picture, with a note for anything that the format cannot keep."""
    encode = encoder_for(path, fractions=fractions)
    try:
        content = encode(picture, partial(note, "output" if path == STANDARD_OUTPUT else path))
    except ValueError as error:
        raise InputError(f"cannot write {path}: {error}") from error
    write_output(path, content)
