"""A reconstruction: steps of the whole image while much changes, and then a queue."""

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.execution import morph
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.reference.operators.repetition import endless_reconstruction, step_limit

# A small image is usually stable after a few steps, and so is spared the compilation of the queue.
_SMALL_IMAGE = 4096
_STEPS_OF_A_SMALL_IMAGE = 64
# A step of the whole image costs about as much as queueing one pixel in so many.
_PIXELS_PER_QUEUED = 32
_MOST_SCANS = 4
_MOST_WHOLE_STEPS = 8


class _Steps:
    """The definition's step, F = min(max(F, dilation(F)), mask) or its dual, done in place."""

    def __init__(self, marker: Array, mask: Array, setting: Setting, dilating: bool) -> None:
        self._mask, self._setting, self._dilating = mask, setting, dilating
        self.pixels: Array = (np.minimum if dilating else np.maximum)(marker, mask)
        self.changed = np.empty_like(self.pixels, bool)
        self._terms = np.empty_like(self.pixels)
        self.left = step_limit(mask.size, setting.top)

    def refusal(self) -> Exception:
        steps = step_limit(self._mask.size, self._setting.top)
        return endless_reconstruction(steps, self._setting.logic, dilating=self._dilating)

    def take(self) -> int:
        """Take one step, and count the pixels that it changes."""
        if not self.left:
            raise self.refusal()
        self.left -= 1
        pixels, dilating = self.pixels, self._dilating
        keep, clip = (np.maximum, np.minimum) if dilating else (np.minimum, np.maximum)
        terms = morph(
            pixels, self._setting, "conjunction" if dilating else "implication", self._terms
        )
        clip(terms, self._mask, out=terms)
        (np.greater if dilating else np.less)(terms, pixels, out=self.changed)
        keep(pixels, terms, out=pixels)
        return int(np.count_nonzero(self.changed))


def reconstructed(marker: Array, mask: Array, setting: Setting, *, dilating: bool) -> Array:
    """The reconstruction of checked arrays, as a new array.

    A whole step takes in every term, those from outside the image too. After one, only the pixels
    that it changed can change others, so they are all that the queue needs.
    """
    steps = _Steps(marker, mask, setting, dilating)
    pixels = steps.pixels
    for _ in range(_STEPS_OF_A_SMALL_IMAGE if mask.size < _SMALL_IMAGE else 0):
        if not steps.take():
            return pixels

    from fuzzymorph.fast.engine.queueing import Propagation

    propagation, few = Propagation(mask, setting, dilating), mask.size // _PIXELS_PER_QUEUED
    if propagation.in_any_order:
        for _ in range(_MOST_SCANS if propagation.can_scan else _MOST_WHOLE_STEPS):
            if propagation.can_scan:
                propagation.scan(pixels)
            if (changes := steps.take()) <= few:
                break
        if not changes or propagation.finish(pixels, steps.changed, None):
            return pixels
    while (changes := steps.take()) > few:
        pass
    if changes and not propagation.finish(pixels, steps.changed, steps.left):
        raise steps.refusal()
    return pixels
