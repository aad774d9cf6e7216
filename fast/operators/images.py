"""Checking users' images, and converting them to and from the kernels' dtypes."""

import sys
from typing import Any, NamedTuple, cast

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.reference.arrays import unwrapped
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.operators.arguments import Domain, domain_of
from fuzzymorph.reference.operators.images import read_image
from fuzzymorph.reference.reals.values import exact, flatten, not_an_array

LARGEST_TOP = 2**53  # longer chains would not fit in a float64
# Looking these up is much quicker than making them, which matters for small images.
_NATURAL_DOMAINS = {np.dtype(name): domain_of(name, None) for name in NATURAL_TOPS}
_UNSIGNED = {size: np.dtype(f"u{size}") for size in (1, 2, 4, 8)}
_BITS_OF_ONE = {size: np.ones((), f"f{size}").view(f"u{size}").item() for size in (4, 8)}


def is_lazy(data: Any) -> bool:
    module = sys.modules.get("dask.array")
    return module is not None and isinstance(data, module.Array)


def domain(dtype: np.dtype, top: Any) -> Domain:
    if top is None and (natural := _NATURAL_DOMAINS.get(dtype)):
        return natural
    found = domain_of(dtype.name, top)
    if found.top is not None and found.top > LARGEST_TOP:
        raise InputError(f"top={shorten(top)} is past the limit of 2^53: use the reference")
    return found


def as_array(data: Any, what: str) -> Array | None:
    """The data as an array, or None if its numbers must be read one by one, as in lists."""
    array = unwrapped(data, what)
    if not isinstance(array, np.ndarray):
        return None
    if array.ndim == 0:
        raise not_an_array(array, what)
    return None if array.dtype == object else array


def numbers_of(data: Any, what: str) -> Array:
    """Real numbers of any size, as an array."""
    array = as_array(data, what)
    if array is None:
        shape, entries = flatten(data, what)
        simple = bool | int | float
        numbers = [
            x if isinstance(x, simple) else float(exact(x, f"a value of {what}")) for x in entries
        ]
        array = np.array(numbers).reshape(shape)
    if array.dtype.kind not in "buif":
        raise InputError(f"{what} holds {array.dtype}, not real numbers")
    return array


def _from_lists(data: Any, top: Any, what: str) -> Array:
    image = read_image(data, top, what)
    domain(np.dtype(np.int64), image.domain.top or 1)
    dtype = np.float64 if image.domain.top is None else bool if image.is_bool else np.int64
    return np.array(image.values, dtype).reshape(image.shape)


def _check_range(array: Array, values: Domain, what: str) -> None:
    """Refuse values out of range. One maximum of the raw bits finds negatives and NaN too."""
    if not array.size or values.top == 256**array.itemsize - 1:
        return
    largest = values.top or _BITS_OF_ONE[array.itemsize]
    if np.maximum.reduce(array.view(_UNSIGNED[array.itemsize]), None) > largest:
        for extreme in (array.min(), array.max()):
            values.value(extreme, f"a value of {what}")


def _working_dtype(dtype: np.dtype, top: int | None) -> np.dtype:
    if top is None:
        return dtype
    if dtype.itemsize <= 2:
        return _UNSIGNED[dtype.itemsize]
    return np.dtype(np.uint8 if top <= 255 else np.uint16 if top <= 65535 else np.float64)


def _viewed(array: Array, dtype: np.dtype) -> Array:
    return array if array.dtype == dtype else array.view(dtype)


class CheckedImage(NamedTuple):
    """An image in a kernel's dtype. `pixels` may be the caller's memory, so never write to it."""

    pixels: Array
    dtype: np.dtype  # of results
    domain: Domain

    @property
    def ndim(self) -> int:
        return self.pixels.ndim

    @property
    def top(self) -> int:
        return self.domain.top or 1

    @property
    def _is_view(self) -> bool:
        return self.dtype.itemsize <= 2 or self.dtype == self.pixels.dtype

    def checked_out(self, out: Any) -> Array | None:
        """`out` as a target for the kernels, or None if results must be copied into it."""
        if out is None:
            return None
        usual = type(out) is np.ndarray and out.dtype is self.dtype is self.pixels.dtype
        if usual and out.shape == self.pixels.shape and out.flags.behaved:
            return cast(Array, out)
        if not isinstance(out, np.ndarray) or isinstance(out, np.ma.MaskedArray):
            raise InputError(f"out must be a numpy array, not a {type(out).__name__}")
        native = out.dtype if out.dtype.isnative else out.dtype.newbyteorder("=")
        if out.shape != self.pixels.shape or native != self.dtype:
            raise InputError(
                f"out must be {self.dtype} of shape {self.pixels.shape}, "
                f"not {out.dtype} of shape {out.shape}"
            )
        if not out.flags.writeable:
            raise InputError("out is read-only")
        direct = self._is_view and out.dtype.isnative and out.flags.aligned
        return _viewed(np.asarray(out), self.pixels.dtype) if direct else None

    def result(self, pixels: Array, out: Array | None = None) -> Array:
        """The pixels in the result's dtype, copied into `out` if it is given."""
        if pixels is self.pixels:
            pixels = pixels.copy()
        given = _viewed(pixels, self.dtype) if self._is_view else pixels.astype(self.dtype)
        if out is None:
            return given
        out[...] = given
        return out


def check_image(
    data: Any, top: Any, what: str = "the image", *, scans_floats: bool = True
) -> CheckedImage:
    """Unless it `scans_floats`, the caller must refuse those outside [0, 1]."""
    # The usual image needs no conversion.
    usual = type(data) is np.ndarray and top is None and data.ndim and data.flags.aligned
    if usual and data.dtype.kind != "b" and (natural := _NATURAL_DOMAINS.get(data.dtype)):
        if scans_floats and natural.float_type:
            _check_range(data, natural, what)
        return CheckedImage(data, data.dtype, natural)
    array = as_array(data, what)
    if array is None:
        array = _from_lists(data, top, what)
    values = domain(array.dtype, top)
    if not (array.dtype.isnative and array.flags.aligned):
        array = array.astype(array.dtype.newbyteorder("="))
    dtype = array.dtype
    if dtype.kind != "b":
        if values.top or scans_floats:
            _check_range(array, values, what)
    elif array.size and array.view(np.uint8).max() > 1:  # Pillow stores True as 255
        array = array.view(np.uint8) > 0
    working = _working_dtype(dtype, values.top)
    pixels = _viewed(array, working) if dtype.itemsize <= 2 else array.astype(working, copy=False)
    return CheckedImage(pixels, dtype, values)


def check_pair(
    first: Any, second: Any, top: Any, *names: str, scans_floats: bool = True
) -> tuple[CheckedImage, CheckedImage]:
    """Two images of one shape and one scale, in one working dtype."""
    one, two = (
        check_image(data, top, name, scans_floats=scans_floats)
        for data, name in zip((first, second), names, strict=True)
    )
    check_alike(one.pixels.shape, two.pixels.shape, one.domain, two.domain, *names)
    if one.dtype == two.dtype:
        return one, two
    # Levels take the dtype of the first image, and floats the wider of the two.
    model = two if two.dtype == np.float64 else one
    one, two = (
        CheckedImage(
            checked.pixels.astype(model.pixels.dtype, copy=False), model.dtype, model.domain
        )
        for checked in (one, two)
    )
    return one, two


def check_alike(shape: Any, other_shape: Any, one: Domain, two: Domain, *names: str) -> None:
    if shape != other_shape:
        raise InputError(f"{names[0]} has shape {shape} but {names[1]} has {other_shape}")
    if one.top != two.top:
        scales = (f"0..{values.top}" if values.top else "[0, 1]" for values in (one, two))
        raise InputError(f"{names[0]} and {names[1]} differ in scale: {' and '.join(scales)}")
