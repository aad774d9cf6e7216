"""PNG and JPEG, and for reading also BMP, GIF and WebP."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import imagecodecs
import numpy as np
from PIL import ExifTags, Image

from fuzzymorph.files import narrowing
from fuzzymorph.files.limits import check_shape
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.picture import Array, Picture, from_samples, upright
from fuzzymorph.reference.errors import InputError

JPEG_QUALITY = 95
_FORMATS = ["PNG", "JPEG", "BMP", "GIF", "WEBP"]
_PNG_DEPTH_OFFSET = 24
_PNG_HEADER_END = 33
_INCHES_PER_METRE = 1 / 0.0254


@contextmanager
def _our_own_limit() -> Iterator[None]:
    pillows, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
    try:
        yield
    finally:
        Image.MAX_IMAGE_PIXELS = pillows


def _samples(image: Image.Image, path: str, report: Report) -> Array:
    if image.format == "PNG":
        content = Path(path).read_bytes()
        # Pillow narrows 16-bit colour, and misses the transparent grey of a 2- or 4-bit file.
        if content[_PNG_DEPTH_OFFSET] not in (1, 8) and image.mode != "P":
            return np.asarray(imagecodecs.png_decode(content))
    if image.mode == "CMYK":
        report("CMYK is converted to RGB, without its colour profile")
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


def read(path: str, limit: int, report: Report) -> Picture:
    with _our_own_limit(), Image.open(path, formats=_FORMATS) as image:
        bands = 3 if image.mode == "P" else len(image.getbands())
        check_shape([image.height, image.width, bands][: 2 + (bands > 1)], limit)
        # The further frames of a phone's JPEG are previews and depth maps.
        if getattr(image, "is_animated", False) and image.format != "MPO":
            raise InputError("it is an animation: save the frames as a TIFF stack")
        samples = _samples(image, path, report)
        axes = "YXS"[: samples.ndim]
        samples = upright(samples, axes, image.getexif().get(ExifTags.Base.Orientation))
        picture = from_samples(samples, axes, has_alpha=samples.shape[2:] in ((2,), (4,)))
        dots = image.info.get("dpi", (0, 0))
        return replace(
            picture,
            colour_profile=image.info.get("icc_profile"),
            dots_per_inch=(float(dots[0]), float(dots[1])) if min(dots) > 0 else None,
        )


def _save(picture: Picture, file_format: str, **options: int) -> bytes:
    extras = {"icc_profile": picture.colour_profile, "dpi": picture.dots_per_inch}
    buffer = io.BytesIO()
    Image.fromarray(picture.samples()).save(
        buffer, file_format, **options, **{key: extras[key] for key in extras if extras[key]}
    )
    return buffer.getvalue()


def _png_chunk(kind: bytes, data: bytes) -> bytes:
    return len(data).to_bytes(4) + kind + data + zlib.crc32(kind + data).to_bytes(4)


def _deep_png(picture: Picture) -> bytes:
    """Pillow cannot write 16-bit colour, and imagecodecs writes no metadata."""
    content = bytes(imagecodecs.png_encode(np.ascontiguousarray(picture.samples())))
    chunks = b""
    if picture.colour_profile:
        chunks += _png_chunk(b"iCCP", b"ICC profile\0\0" + zlib.compress(picture.colour_profile))
    if picture.dots_per_inch:
        dots = [round(d * _INCHES_PER_METRE).to_bytes(4) for d in picture.dots_per_inch]
        chunks += _png_chunk(b"pHYs", b"".join(dots) + b"\1")
    return content[:_PNG_HEADER_END] + chunks + content[_PNG_HEADER_END:]


def encode_png(picture: Picture, report: Report) -> bytes:
    picture = narrowing.single_plane(picture)
    if picture.white == 1 and picture.alpha is None and not picture.is_colour:
        return _save(replace(picture, values=picture.values.astype(bool)), "PNG")
    picture = narrowing.on_whole_bytes(picture, report)
    return _save(picture, "PNG") if picture.white == 255 else _deep_png(picture)


def encode_jpeg(picture: Picture, report: Report) -> bytes:
    picture = narrowing.without_alpha(narrowing.single_plane(picture), report)
    report("JPEG is lossy, so the file only approximates the result; .png keeps it")
    return _save(narrowing.on_levels(picture, 255, report), "JPEG", quality=JPEG_QUALITY)
