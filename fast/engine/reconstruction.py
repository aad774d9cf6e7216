"""A reconstruction of checked arrays, by dilation or by erosion."""

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.execution import morph
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.fast.maps.exactness import error_bound, rounds_exactly
from fuzzymorph.fast.maps.sections import ConnectiveName
from fuzzymorph.reference.operators.repetition import endless_reconstruction, step_limit


def reconstructed(marker: Array, mask: Array, setting: Setting, *, dilating: bool) -> Array:
    connective: ConnectiveName = "conjunction" if dilating else "implication"
    keep, clip = (np.maximum, np.minimum) if dilating else (np.minimum, np.maximum)
    pixels: Array = clip(marker, mask)
    # Errors are all outward, and would keep a float image changing by themselves.
    exact = setting.top is not None or rounds_exactly(setting.logic, connective)
    noise = 0.0 if exact else error_bound(pixels.dtype) + float(np.finfo(pixels.dtype).eps)
    steps = step_limit(pixels.size, setting.top)
    for _ in range(steps):
        previous, pixels = pixels, keep(pixels, clip(morph(pixels, setting, connective), mask))
        if not (pixels - previous if dilating else previous - pixels).max(initial=0) > noise:
            return pixels
    raise endless_reconstruction(steps, setting.logic, dilating=dilating)
