"""Reading and writing PBM, PGM and PPM, on the levels that the file's header declares."""

import io
from dataclasses import replace
from pathlib import Path

import numpy as np
from netpbmfile import NetpbmFile

from fuzzymorph.conformance.storage import read_text
from fuzzymorph.files import conversions, limits
from fuzzymorph.files.notes import Notify
from fuzzymorph.files.raster import Raster, from_samples
from fuzzymorph.reference.errors import InputError

_RAW = (b"P4", b"P5", b"P6")
_LARGEST_MAXIMUM = 65535


def _check_plain(text: str, file: NetpbmFile) -> None:
    """netpbmfile skips anything that is not a digit, which would shift every later pixel."""
    header_lines = file.header.count("\n")
    count = 0
    for number, line in enumerate(text[len(file.header) :].split("\n"), start=header_lines + 1):
        words = line.partition("#")[0].split()
        for word in list("".join(words)) if file.magicnumber == "P1" else words:
            if not (word.isascii() and word.isdigit() and int(word[:20]) <= file.maxval):
                raise InputError(f"line {number}: {word[:20]!r} is no level of 0..{file.maxval}")
            count += 1
    if count != np.prod(file.shape):
        raise InputError(f"it holds {count} values, but its header says {np.prod(file.shape)}")


def _locate_raw(file: NetpbmFile, path: str) -> None:
    row = -(-file.width // 8) if file.magicnumber == "P4" else file.width * file.depth
    spare = Path(path).stat().st_size - file.dataoffset - file.height * row * file.dtype.itemsize
    if spare == 1 and file.header.endswith("\r"):
        file.dataoffset += 1  # the header was written on Windows
    elif spare < 0:
        raise InputError("it is cut short")
    elif spare > 2 or file.frames > 1:  # a final line end is harmless
        raise InputError("it goes on after the first image: save several as a TIFF stack")


def read(path: str, limit: int, notify: Notify) -> Raster:
    with open(path, "rb") as stream:
        text = None
        if stream.read(2) not in _RAW:
            text = read_text(path, limit=limits.MAX_MATRIX_BYTES, any_code_page=True)
            text = text.encode("ascii", "replace").decode().lstrip() + "\n"
        file = NetpbmFile(stream if text is None else io.BytesIO(text.encode()))
        limits.check_shape(file.shape, limit)
        if not 1 <= file.maxval <= _LARGEST_MAXIMUM:
            raise InputError(f"its maximum is {file.maxval}, outside 1..{_LARGEST_MAXIMUM}")
        if text is None:
            _locate_raw(file, path)
        else:
            _check_plain(text, file)
        samples = file.asarray()
    if samples.max() > file.maxval:
        raise InputError(f"it holds {samples.max()}, above its own maximum of {file.maxval}")
    # In PBM, 1 is black, so invert it to make larger values brighter.
    samples = ~samples if samples.dtype == bool else samples
    return replace(from_samples(samples, file.axes), white=file.maxval)


def _plane(raster: Raster, notify: Notify, *, colour: bool) -> Raster:
    raster = conversions.without_alpha(conversions.single_plane(raster), notify)
    if raster.is_colour and not colour:
        raise InputError("this format is grey, and the image is in colour: use .ppm or .png")
    return conversions.quantize(
        raster, min(raster.white or _LARGEST_MAXIMUM, _LARGEST_MAXIMUM), notify
    )


def _bytes(file: NetpbmFile) -> bytes:
    buffer = io.BytesIO()
    file.write(buffer)
    return buffer.getvalue()


def encode_pbm(raster: Raster, notify: Notify) -> bytes:
    raster = conversions.quantize(_plane(raster, notify, colour=False), 1, notify)
    return _bytes(NetpbmFile.fromdata(raster.values == 0, magicnumber="P4", maxval=1))


def encode_pgm(raster: Raster, notify: Notify) -> bytes:
    raster = _plane(raster, notify, colour=False)
    return _bytes(NetpbmFile.fromdata(raster.values, magicnumber="P5", maxval=raster.white))


def encode_ppm(raster: Raster, notify: Notify) -> bytes:
    raster = _plane(raster, notify, colour=True)
    values = raster.values if raster.is_colour else np.dstack([raster.values] * 3)
    return _bytes(NetpbmFile.fromdata(values, magicnumber="P6", maxval=raster.white))
