"""Arrays as torch's tensors, for the libraries that are built on it."""

from typing import Any

from fuzzymorph.conformance.subjects.adapters.arguments import native
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra


def tensor(array: Array) -> Any:
    """A view where torch has one, so that the library meets our strides and its writes show."""
    can_share = array.dtype.isnative and array.flags.writeable and min((0, *array.strides)) == 0
    return import_extra("torch", "torch-peers").from_numpy(array if can_share else native(array))
