"""Reading and writing PNG and JPEG, and reading BMP, GIF and WebP."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import imagecodecs
import numpy as np
from PIL import ExifTags, Image

from fuzzymorph.files import conversions
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.notes import Notify
from fuzzymorph.files.raster import Array, Raster, apply_orientation, from_samples
from fuzzymorph.reference.errors import InputError

JPEG_QUALITY = 95
_FORMATS = ["PNG", "JPEG", "BMP", "GIF", "WEBP"]
_LONGEST_JPEG_SIDE = 65500
_PNG_DEPTH_OFFSET = 24
_PNG_HEADER_END = 33
_INCHES_PER_METRE = 1 / 0.0254


@contextmanager
def _without_pillow_limit() -> Iterator[None]:
    """Pillow's limit on pixels is lower than ours, which `read` checks from the header."""
    previous, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
    try:
        yield
    finally:
        Image.MAX_IMAGE_PIXELS = previous


def _samples(image: Image.Image, path: str, notify: Notify) -> Array:
    if image.format == "PNG":
        content = Path(path).read_bytes()
        # Pillow cuts 16-bit colour to 8 bits, and misses transparency in 2- and 4-bit grey.
        if content[_PNG_DEPTH_OFFSET] not in (1, 8) and image.mode != "P":
            return np.asarray(imagecodecs.png_decode(content))
    if image.mode == "CMYK":
        notify("CMYK is converted to RGB, without its colour profile")
        image.info.pop("icc_profile", None)
    grey = image.mode in ("1", "L", "LA")
    if image.has_transparency_data:
        samples = np.asarray(image.convert("LA" if grey else "RGBA"))
    else:
        samples = np.asarray(image if grey else image.convert("RGB"))
    if image.mode == "P" and (samples[..., :3] == samples[..., :1]).all():
        image.info.pop("icc_profile", None)  # a profile for RGB is invalid in a grey file
        return samples[..., 2:] if image.has_transparency_data else samples[..., 0]
    # Pillow stores True as 255, which compiled code would not take for 1.
    return samples.view(np.uint8) != 0 if samples.dtype == bool else samples


def read(path: str, limit: int, notify: Notify) -> Raster:
    with _without_pillow_limit(), Image.open(path, formats=_FORMATS) as image:
        bands = 3 if image.mode == "P" else len(image.getbands())
        check_shape([image.height, image.width, bands][: 2 + (bands > 1)], limit)
        # The further frames of a phone's JPEG are previews and depth maps.
        if getattr(image, "is_animated", False) and image.format != "MPO":
            raise InputError("it is an animation: save the frames as a TIFF stack")
        samples = _samples(image, path, notify)
        axes = "YXS"[: samples.ndim]
        samples = apply_orientation(samples, axes, image.getexif().get(ExifTags.Base.Orientation))
        raster = from_samples(samples, axes, has_alpha=samples.shape[2:] in ((2,), (4,)))
        dots = image.info.get("dpi", (0, 0))
        return replace(
            raster,
            colour_profile=image.info.get("icc_profile"),
            dots_per_inch=(float(dots[0]), float(dots[1])) if min(dots) > 0 else None,
        )


def _save(raster: Raster, file_format: str, **options: int) -> bytes:
    extras = {"icc_profile": raster.colour_profile, "dpi": raster.dots_per_inch}
    buffer = io.BytesIO()
    Image.fromarray(raster.samples()).save(
        buffer, file_format, **options, **{key: extras[key] for key in extras if extras[key]}
    )
    return buffer.getvalue()


def _png_chunk(kind: bytes, data: bytes) -> bytes:
    return len(data).to_bytes(4) + kind + data + zlib.crc32(kind + data).to_bytes(4)


def _png_of_16_bits(raster: Raster) -> bytes:
    """Pillow cannot write 16-bit colour, and imagecodecs writes no metadata."""
    content = bytes(imagecodecs.png_encode(np.ascontiguousarray(raster.samples())))
    chunks = b""
    if raster.colour_profile:
        chunks += _png_chunk(b"iCCP", b"ICC profile\0\0" + zlib.compress(raster.colour_profile))
    if raster.dots_per_inch:
        dots = [round(d * _INCHES_PER_METRE).to_bytes(4) for d in raster.dots_per_inch]
        chunks += _png_chunk(b"pHYs", b"".join(dots) + b"\1")
    return content[:_PNG_HEADER_END] + chunks + content[_PNG_HEADER_END:]


def encode_png(raster: Raster, notify: Notify) -> bytes:
    raster = conversions.single_plane(raster)
    if raster.white == 1 and raster.alpha is None and not raster.is_colour:
        return _save(replace(raster, values=raster.values.astype(bool)), "PNG")
    raster = conversions.to_8_or_16_bits(raster, notify)
    return _save(raster, "PNG") if raster.white == 255 else _png_of_16_bits(raster)


def encode_jpeg(raster: Raster, notify: Notify) -> bytes:
    raster = conversions.without_alpha(conversions.single_plane(raster), notify)
    if max(raster.values.shape) > _LONGEST_JPEG_SIDE:
        raise InputError(f"a JPEG's side is at most {_LONGEST_JPEG_SIDE:,} pixels: use .png")
    notify("JPEG is lossy, so the file only approximates the result; .png keeps it")
    return _save(conversions.quantize(raster, 255, notify), "JPEG", quality=JPEG_QUALITY)
