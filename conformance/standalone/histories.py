"""What a caller may do around a call, which shows a subject's state and shared memory."""

import contextlib
from typing import TYPE_CHECKING, Any

import numpy as np

from fuzzymorph.conformance.standalone.arrays import Array

if TYPE_CHECKING:
    from collections.abc import Callable

HISTORIES = ("kept_result", "edited_element", "edited_image", "edited_result")


def prepare(history: str, call: "Callable[[], Any]", inputs: "dict[str, Array]") -> None:
    """Make an earlier call on the very arrays that `call` uses, and then edit one in place."""
    image, element = _image_and_element(inputs)
    if history == "edited_element":
        single = np.arange(element.size).reshape(element.shape) == element.size // 2
        _call_with(call, element, single if (element == 1).all() else 1)
    elif history == "edited_image" and image.size:
        _call_with(call, image, np.where(image == image.max(), image.min(), image.max()))
    elif history == "edited_result":
        result = _call_with(call, image, image)
        is_own = isinstance(result, np.ndarray) and not _shared_input(result, inputs)
        if is_own and result.flags.writeable:
            result[...] = result == 0


def sharing(result: Any, call: "Callable[[], Any]", inputs: "dict[str, Array]") -> str:
    """How a result that the caller keeps can change later, or "" if it cannot."""
    if not isinstance(result, np.ndarray):
        return ""
    name = _shared_input(result, inputs)
    if name:
        return f"returned an array that shares memory with its {name}"
    image, before = _image_and_element(inputs)[0], result.tobytes()
    # Several calls, since buffers may be used in turn.
    for value in (0, image.max() or 1) * 2 if image.size else ():
        _call_with(call, image, value)
        if result.tobytes() != before:
            return "returned an array that its next call overwrote"
    return ""


def _image_and_element(inputs: "dict[str, Array]") -> "tuple[Array, Array]":
    arrays = list(inputs.values())
    return arrays[0], inputs.get("element", arrays[-1])


def _shared_input(result: Array, inputs: "dict[str, Array]") -> str:
    return next((name for name in inputs if np.may_share_memory(result, inputs[name])), "")


def _call_with(call: "Callable[[], Any]", array: Array, content: Any) -> Any:
    """The result of a call while `array` holds other content. This call is not the one judged."""
    saved = array.copy()
    array[...] = content
    result = None
    with contextlib.suppress(Exception):
        result = call()
    array[...] = saved
    return result
