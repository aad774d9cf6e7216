"""PBM, PGM and PPM, plain or raw, with the maximum that the file declares."""

import io
from dataclasses import replace
from pathlib import Path

import numpy as np
from netpbmfile import NetpbmFile

from fuzzymorph.conformance.storage import read_text
from fuzzymorph.files import limits, narrowing
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.picture import Picture, from_samples
from fuzzymorph.reference.errors import InputError

_RAW = (b"P4", b"P5", b"P6")
_LARGEST_MAXIMUM = 65535


def _check_plain(text: str, file: NetpbmFile) -> None:
    """netpbmfile passes over whatever is no digit, which would shift every later pixel."""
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


def read(path: str, limit: int, report: Report) -> Picture:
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
    # In a bitmap, 1 is ink.
    samples = ~samples if samples.dtype == bool else samples
    return replace(from_samples(samples, file.axes), white=file.maxval)


def _plane(picture: Picture, report: Report, *, colour: bool) -> Picture:
    picture = narrowing.without_alpha(narrowing.single_plane(picture), report)
    if picture.is_colour and not colour:
        raise InputError("this format is grey, and the image is in colour: use .ppm or .png")
    return narrowing.on_levels(
        picture, min(picture.white or _LARGEST_MAXIMUM, _LARGEST_MAXIMUM), report
    )


def _bytes(file: NetpbmFile) -> bytes:
    buffer = io.BytesIO()
    file.write(buffer)
    return buffer.getvalue()


def encode_pbm(picture: Picture, report: Report) -> bytes:
    picture = narrowing.on_levels(_plane(picture, report, colour=False), 1, report)
    return _bytes(NetpbmFile.fromdata(picture.values == 0, magicnumber="P4", maxval=1))


def encode_pgm(picture: Picture, report: Report) -> bytes:
    picture = _plane(picture, report, colour=False)
    return _bytes(NetpbmFile.fromdata(picture.values, magicnumber="P5", maxval=picture.white))


def encode_ppm(picture: Picture, report: Report) -> bytes:
    picture = _plane(picture, report, colour=True)
    values = picture.values if picture.is_colour else np.dstack([picture.values] * 3)
    return _bytes(NetpbmFile.fromdata(values, magicnumber="P6", maxval=picture.white))
