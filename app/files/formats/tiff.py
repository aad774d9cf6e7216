"""TIFF: any depth, floats, stacks and ImageJ's hyperstacks."""

import io
import logging
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
import tifffile
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC, RESUNIT

from fuzzymorph.files import narrowing
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.picture import Array, Picture, from_samples, look_up, natural_white, upright
from fuzzymorph.reference.errors import InputError

_UNITS_PER_INCH = {RESUNIT.INCH: 1.0, RESUNIT.CENTIMETER: 2.54}
_IMAGEJ_CALIBRATION = ("unit", "spacing", "finterval", "fps")
_UNDERSTOOD = (
    PHOTOMETRIC.MINISWHITE,
    PHOTOMETRIC.MINISBLACK,
    PHOTOMETRIC.RGB,
    PHOTOMETRIC.PALETTE,
)


@contextmanager
def _heeding_the_log(report: Report) -> Iterator[None]:
    """tifffile logs damage and carries on, with pages left out or filled with zeros."""
    records: list[logging.LogRecord] = []

    def hold_back(record: logging.LogRecord) -> bool:
        records.append(record)
        return False

    logger = logging.getLogger("tifffile")
    logger.addFilter(hold_back)
    try:
        yield
    finally:
        logger.removeFilter(hold_back)
    for record in records:
        message = re.sub(r"<tifffile[^>]*> ", "", record.getMessage())
        # A tag that cannot be read is often a camera's private one.
        if record.levelno >= logging.ERROR and "TiffTag" not in message:
            raise InputError(f"it is damaged or cut short: {message}")
        report(message)


def _samples(file: tifffile.TiffFile, limit: int) -> tuple[Array, str]:
    """All the planes, with colour as the last axis."""
    first, *others = file.series
    # Pages written one at a time come as a series each.
    if any((s.shape, s.dtype) != (first.shape, first.dtype) for s in others):
        raise InputError("its pages differ in size or type: save them as separate files")
    check_shape([len(file.series)] * bool(others) + list(first.shape), limit)
    if others:
        samples, axes = np.stack([s.asarray() for s in file.series]), "I" + first.axes
    else:
        samples, axes = first.asarray(), first.axes
    if "S" in axes:
        return np.moveaxis(samples, axes.index("S"), -1), axes.replace("S", "") + "S"
    return samples, axes


def _palette(page: Any) -> Array:
    colours: Array = page.colormap.T
    if colours.max() < 256:  # some writers store 8-bit colours unscaled
        return colours.astype(np.uint8)
    low, high = colours & 255, colours >> 8
    return high.astype(np.uint8) if ((low == high) | (low == 0)).all() else colours


def _unmultiplied(picture: Picture, alpha: Array) -> Picture:
    white = picture.white or 1
    alpha = alpha[..., np.newaxis] if picture.is_colour else alpha
    values = np.minimum(picture.values * float(white) / np.where(alpha > 0, alpha, 1), white)
    values = np.rint(values) if picture.white else values
    return replace(picture, values=values.astype(picture.values.dtype))


def _as_shown(samples: Array, axes: str, page: Any, report: Report) -> Picture:
    if page.photometric == PHOTOMETRIC.PALETTE:
        return look_up(samples.astype(np.uint16), axes, _palette(page))
    kinds = list(page.extrasamples)
    has_alpha = kinds[-1:] in ([EXTRASAMPLE.ASSOCALPHA], [EXTRASAMPLE.UNASSALPHA])
    picture = from_samples(samples, axes, has_alpha=has_alpha)
    if picture.white and isinstance(page.bitspersample, int):
        picture = replace(picture, white=min(picture.white, 2**page.bitspersample - 1))
    if picture.alpha is not None and kinds[-1] == EXTRASAMPLE.ASSOCALPHA:
        report("colours that were multiplied by alpha are divided by it again")
        picture = _unmultiplied(picture, picture.alpha)
    if page.photometric == PHOTOMETRIC.MINISWHITE:
        values = picture.values
        if picture.white is None and values.dtype.kind != "f":
            raise InputError(f"white is zero, but {values.dtype} does not say what black is")
        return replace(
            picture, values=~values if values.dtype == bool else (picture.white or 1) - values
        )
    return picture


def read(path: str, limit: int, report: Report) -> Picture:
    with _heeding_the_log(report), tifffile.TiffFile(path) as file:
        page: Any = file.series[0].keyframe
        # The JPEG decoder turns YCbCr into RGB by itself.
        decoded = (page.photometric, page.compression) == (PHOTOMETRIC.YCBCR, COMPRESSION.JPEG)
        if page.photometric not in _UNDERSTOOD and not decoded:
            space = getattr(page.photometric, "name", page.photometric)
            raise InputError(f"its colour space is {space}: convert it to grey or RGB")
        samples, axes = _samples(file, limit // 3 if page.colormap is not None else limit)
        if "Y" in axes:
            samples = upright(samples, axes, page.tags.valueof("Orientation"))
        imagej = file.imagej_metadata
        scale = 1.0 if imagej else _UNITS_PER_INCH.get(page.resolutionunit, 0)
        across, down = (dots * scale for dots in page.resolution)
        return replace(
            _as_shown(samples, axes, page, report),
            colour_profile=page.iccprofile if page.colormap is None else None,
            dots_per_inch=(across, down) if 0 < across * down < math.inf else None,
            imagej=imagej and {key: imagej[key] for key in _IMAGEJ_CALIBRATION if key in imagej},
        )


def encode(picture: Picture, report: Report) -> bytes:
    picture = narrowing.as_floats(picture, report)
    if picture.axes == "X":
        picture = narrowing.single_plane(picture)
    if natural_white(picture.values.dtype) not in (None, picture.white):
        picture = narrowing.on_whole_bytes(picture, report)
    narrowing.mention_scale(picture, report)
    samples = picture.samples()
    axes = picture.axes.ljust(samples.ndim, "S")
    count = samples.shape[-1] if axes.endswith("S") else 1
    has_alpha = picture.alpha is not None
    is_rgb = count - has_alpha == 3
    extras = ["unspecified"] * (count - has_alpha - (3 if is_rgb else 1))
    is_imagej = picture.imagej is not None and samples.dtype.name in ("uint8", "uint16", "float32")
    buffer = io.BytesIO()
    tifffile.imwrite(
        buffer,
        samples,
        photometric="rgb" if is_rgb else "minisblack",
        planarconfig="contig" if count > 1 else None,
        extrasamples=extras + ["unassalpha"] * has_alpha,
        iccprofile=picture.colour_profile,
        resolution=picture.dots_per_inch,
        imagej=is_imagej and set(axes) <= set("TZCYXS"),
        metadata={"axes": axes, **(picture.imagej or {})},
    )
    return buffer.getvalue()
