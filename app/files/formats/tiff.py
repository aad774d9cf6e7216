"""Reading and writing TIFF: any bit depth, floats, stacks and ImageJ's hyperstacks."""

import io
import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
import tifffile
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC, RESUNIT

from fuzzymorph.files import conversions
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.notes import Notify, held_logs
from fuzzymorph.files.raster import Array, Raster, apply_orientation, from_palette, from_samples
from fuzzymorph.reference.dtypes import INTEGER_TOPS
from fuzzymorph.reference.errors import InputError

_UNITS_PER_INCH = {RESUNIT.INCH: 1.0, RESUNIT.CENTIMETER: 2.54}
_IMAGEJ_CALIBRATION = ("unit", "spacing", "finterval", "fps")
_SUPPORTED_COLOUR_SPACES = (
    PHOTOMETRIC.MINISWHITE,
    PHOTOMETRIC.MINISBLACK,
    PHOTOMETRIC.RGB,
    PHOTOMETRIC.PALETTE,
    PHOTOMETRIC.SEPARATED,
)


@contextmanager
def _raising_logged_errors(notify: Notify) -> Iterator[None]:
    """tifffile only logs damage, and drops or zeroes pages, so turn its errors into ours."""
    with held_logs("tifffile") as records:
        yield
    # An unreadable tag is often a camera's private one, so it only gets a note.
    others = [record for record in records if "TiffTag" not in record.getMessage()]
    if any(record.levelno >= logging.ERROR for record in others):
        raise InputError("it is damaged or cut short: copy or export it again")
    if others:
        notify("its metadata do not fit its pages: check the result's size and axes")
    elif records:
        notify("a tag that cannot be read is ignored")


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


def _unpremultiplied(raster: Raster, alpha: Array) -> Raster:
    white = raster.white or 1
    alpha = alpha[..., np.newaxis] if raster.is_colour else alpha
    values = np.minimum(raster.values * float(white) / np.where(alpha > 0, alpha, 1), white)
    values = np.rint(values) if raster.white else values
    return replace(raster, values=values.astype(raster.values.dtype))


def _from_inks(raster: Raster, page: Any, notify: Notify) -> Raster:
    """CMYK as RGB, by the rule that Pillow applies to a JPEG."""
    inks, white = raster.values, raster.white or 1
    is_cmyk = raster.is_colour and inks.shape[-1] == 4 and page.tags.valueof("InkSet", 1) == 1
    if not is_cmyk or page.samplesperpixel - len(page.extrasamples) != 4:
        raise InputError("its inks are not CMYK: convert it to grey or RGB")
    if raster.white is None and inks.dtype.kind != "f":
        raise InputError(f"{inks.dtype} does not say what full ink is: convert it to grey or RGB")
    notify("CMYK is converted to RGB, without its colour profile")
    light = white - inks.astype(np.float64)
    colours = light[..., :3] * light[..., 3:] / white
    colours = np.rint(colours) if raster.white else colours
    return replace(raster, values=colours.astype(inks.dtype))


def _as_shown(samples: Array, axes: str, page: Any, notify: Notify) -> Raster:
    if page.photometric == PHOTOMETRIC.PALETTE:
        return from_palette(samples.astype(np.uint16), axes, _palette(page))
    kinds = list(page.extrasamples)
    has_alpha = kinds[-1:] in ([EXTRASAMPLE.ASSOCALPHA], [EXTRASAMPLE.UNASSALPHA])
    raster = from_samples(samples, axes, has_alpha=has_alpha)
    if raster.white and isinstance(page.bitspersample, int):
        raster = replace(raster, white=min(raster.white, 2**page.bitspersample - 1))
    if raster.alpha is not None and kinds[-1] == EXTRASAMPLE.ASSOCALPHA:
        notify("colours that were multiplied by alpha are divided by it again")
        raster = _unpremultiplied(raster, raster.alpha)
    if page.photometric == PHOTOMETRIC.SEPARATED:
        return _from_inks(raster, page, notify)
    if page.photometric == PHOTOMETRIC.MINISWHITE:
        values = raster.values
        if raster.white is None and values.dtype.kind != "f":
            raise InputError(
                f"white is zero, but {values.dtype} does not say what black is: "
                "save it with black as zero"
            )
        return replace(
            raster, values=~values if values.dtype == bool else (raster.white or 1) - values
        )
    return raster


def read(path: str, limit: int, notify: Notify) -> Raster:
    with _raising_logged_errors(notify), tifffile.TiffFile(path) as file:
        page: Any = file.series[0].keyframe
        # The JPEG decoder turns YCbCr into RGB by itself.
        decoded = (page.photometric, page.compression) == (PHOTOMETRIC.YCBCR, COMPRESSION.JPEG)
        if page.photometric not in _SUPPORTED_COLOUR_SPACES and not decoded:
            space = getattr(page.photometric, "name", page.photometric)
            raise InputError(f"its colour space is {space}: convert it to grey or RGB")
        if page.compression not in tifffile.TIFF.DECOMPRESSORS:
            method = getattr(page.compression, "name", page.compression)
            raise InputError(f"its compression, {method}, is not read: save it uncompressed")
        keeps_profile = page.colormap is None and page.photometric != PHOTOMETRIC.SEPARATED
        samples, axes = _samples(file, limit // 3 if page.colormap is not None else limit)
        if "Y" in axes:
            samples = apply_orientation(samples, axes, page.tags.valueof("Orientation"))
        imagej = file.imagej_metadata
        scale = 1.0 if imagej else _UNITS_PER_INCH.get(page.resolutionunit, 0)
        across, down = (dots * scale for dots in page.resolution)
        return replace(
            _as_shown(samples, axes, page, notify),
            colour_profile=page.iccprofile if keeps_profile else None,
            dots_per_inch=(across, down) if 0 < across * down < math.inf else None,
            imagej=imagej and {key: imagej[key] for key in _IMAGEJ_CALIBRATION if key in imagej},
        )


def encode(raster: Raster, notify: Notify) -> bytes:
    raster = conversions.as_floats(raster, notify)
    if raster.axes == "X":
        raster = conversions.single_plane(raster)
    if INTEGER_TOPS.get(raster.values.dtype.name) not in (None, raster.white):
        raster = conversions.to_8_or_16_bits(raster, notify)
    conversions.note_missing_top(raster, notify)
    samples = raster.samples()
    axes = raster.axes.ljust(samples.ndim, "S")
    count = samples.shape[-1] if axes.endswith("S") else 1
    has_alpha = raster.alpha is not None
    is_rgb = count - has_alpha == 3
    extras = ["unspecified"] * (count - has_alpha - (3 if is_rgb else 1))
    is_imagej = raster.imagej is not None and samples.dtype.name in ("uint8", "uint16", "float32")
    buffer = io.BytesIO()
    tifffile.imwrite(
        buffer,
        samples,
        photometric="rgb" if is_rgb else "minisblack",
        planarconfig="contig" if count > 1 else None,
        extrasamples=extras + ["unassalpha"] * has_alpha,
        iccprofile=raster.colour_profile,
        resolution=raster.dots_per_inch,
        imagej=is_imagej and set(axes) <= set("TZCYXS"),
        metadata={"axes": axes, **(raster.imagej or {})},
    )
    return buffer.getvalue()
