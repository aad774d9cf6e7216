"""Reading what a subject returns as a plain array: lists, exact numbers, arrays and tensors."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:
    Array = np.ndarray


class Malformed(Exception):
    """A subject's answer cannot be read as an answer to the call."""


def as_answer(
    result: Any, shape: "tuple[int, ...]", dtype: "np.dtype[Any]", saturates: bool = False
) -> Array:
    """A plain, private array in native byte order. A returned array keeps its dtype."""
    if result is None:
        raise Malformed("returned None")
    try:
        plain = _without_tensors(result)
        array = np.array(plain, order="C")
        is_typed = array.dtype != object and isinstance(plain, (np.ndarray, np.generic))
        if array.dtype == object or (not is_typed and _is_64_bits(dtype) and _is_real(array)):
            items = np.array(plain, object).ravel().tolist()
            array = from_numbers(items, dtype, saturates).reshape(array.shape)
    except (TypeError, ValueError, OverflowError) as error:
        raise Malformed(f"returned {_quoted(result)}, which is not an array of numbers") from error
    if not _is_real(array):
        raise Malformed(f"returned {_quoted(result)}, which is not an array of real numbers")
    if not is_typed and array.size == 0 == np.prod(shape):
        array = array.reshape(shape)  # nested lists cannot spell the shape (0, 3)
    if array.shape == () and shape == (1,):
        array = array.reshape(shape)
    if array.shape != shape:
        raise Malformed(f"returned the shape {array.shape} in place of {shape}")
    if is_typed:
        return array.astype(array.dtype.newbyteorder("="), copy=False)
    return _narrow(array, dtype)


def from_numbers(items: "list[Any]", dtype: "np.dtype[Any]", saturates: bool = False) -> Array:
    """Untyped numbers in the image's dtype. Integers that do not fit it stay as they are.

    No array holds both 2**62 + 1 and infinity. Where an answer may be saturated anyway, which
    `saturates` says, that is done here, so that the other values keep every bit.
    """
    if _is_64_bits(dtype):
        limits = np.iinfo(dtype)
        items = [item.item() if isinstance(item, np.generic) else item for item in items]
        if saturates:
            items = [min(max(item, limits.min), limits.max) for item in items]
        if all(limits.min <= item <= limits.max and item == int(item) for item in items):
            return np.array([int(item) for item in items], dtype.name)
    numbers = np.array(items)
    if numbers.dtype == object:  # Fractions and other exact numbers
        numbers = np.array([_float(item, saturates) for item in items])
    return _narrow(numbers, dtype) if _is_real(numbers) else numbers


def _float(number: Any, saturates: bool) -> float:
    try:
        return float(number)
    except OverflowError:
        if not saturates:
            raise
        return math.inf if number > 0 else -math.inf


def _narrow(numbers: Array, dtype: "np.dtype[Any]") -> Array:
    with np.errstate(all="ignore"):
        cast = numbers.astype(dtype.newbyteorder("="))
    return cast if dtype.kind == "f" or np.array_equal(cast, numbers) else numbers


def _is_64_bits(dtype: "np.dtype[Any]") -> bool:
    return dtype.kind in "iu" and dtype.itemsize == 8


def _is_real(array: Array) -> bool:
    return array.dtype.kind in "biuf"


def _without_tensors(result: Any) -> Any:
    """Tensors as arrays, wherever they are in nested lists. No library of them is imported."""
    if isinstance(result, (list, tuple)):
        return [_without_tensors(item) for item in result]
    if isinstance(result, (int, float, np.ndarray, np.generic)):
        return result
    for method in ("detach", "cpu"):  # torch converts neither a gradient nor a device's memory
        if callable(getattr(result, method, None)):
            result = getattr(result, method)()
    if "bfloat16" in str(getattr(result, "dtype", "")) and hasattr(result, "float"):
        result = result.float()
    if callable(getattr(result, "numpy", None)):
        return _with_numpy_dtype(result.numpy())
    if hasattr(result, "__cuda_array_interface__") and hasattr(result, "get"):
        return _with_numpy_dtype(result.get())
    if hasattr(result, "__array__") or hasattr(result, "__array_interface__"):
        return _with_numpy_dtype(result)
    if hasattr(result, "__dlpack__") and hasattr(np, "from_dlpack"):
        return np.from_dlpack(result)
    return result


def _with_numpy_dtype(tensor: Any) -> Array:
    array = np.asarray(tensor)
    return array.astype(np.float32) if array.dtype.name == "bfloat16" else array


def _quoted(value: object) -> str:
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else text[:57] + "..."
