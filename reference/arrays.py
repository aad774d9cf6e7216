"""Taking any library's array by its values, through numpy's array protocols."""

from fractions import Fraction
from typing import Any

from fuzzymorph.reference.errors import InputError

_PROTOCOLS = ("__array__", "__array_interface__", "__array_struct__")
_BUILT_IN = frozenset({list, tuple, range, int, float, bool, str, Fraction, type(None)})


def is_array(data: Any) -> bool:
    """Whether numpy can read the object: a DataFrame, a DataArray, a tensor or a Pillow image."""
    return type(data) not in _BUILT_IN and any(hasattr(data, name) for name in _PROTOCOLS)


def unwrapped(data: Any, what: str = "the array") -> Any:
    """An array of any library as a plain numpy array. Anything else is returned as it is."""
    if type(data) in _BUILT_IN:
        return data
    if hasattr(type(data), "toarray"):
        raise InputError(f"{what} is sparse: use its .toarray()")
    if not is_array(data):
        return data
    try:
        import numpy  # only for an object that asks for it, so lists need none
    except ImportError:
        raise InputError(
            f"{what} is a {type(data).__name__}, which needs numpy: install it, or use nested lists"
        ) from None
    if type(data) is numpy.ndarray:
        return data
    if hasattr(type(data), "getpalette") and data.mode in ("P", "PA"):
        raise InputError(f'{what} holds indexes into a palette: use its .convert("L")')
    try:
        array = numpy.asanyarray(data.detach() if hasattr(type(data), "detach") else data)
    except (TypeError, ValueError, RuntimeError) as error:
        raise InputError(
            f"{what} is a {type(data).__name__} that numpy cannot read: make it one dense array "
            "in main memory, of integers, float32 or float64, as .cpu().float() does for a tensor"
        ) from error
    if hasattr(array, "filled") and numpy.any(getattr(array, "mask", False)):
        raise InputError(f"{what} has masked cells, which have no value: use its .filled(value)")
    return numpy.asarray(array)
