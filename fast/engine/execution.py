"""One dilation or erosion of a checked array: plan it, choose its kernel, and run it."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.engine import generated, layout
from fuzzymorph.fast.engine.code_paths import current_kernel, current_path
from fuzzymorph.fast.engine.general import GeneralRun
from fuzzymorph.fast.engine.generated import GeneratedRun
from fuzzymorph.fast.engine.passes import Job
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.fast.engine.stencils import Stencil, stencil_of
from fuzzymorph.fast.kernels import records
from fuzzymorph.fast.maps.sections import ConnectiveName

_BORDERS = {
    "ignore": records.IGNORE,
    "constant": records.CONSTANT,
    "nearest": records.NEAREST,
    "wrap": records.WRAP,
    "reflect": records.REFLECT,
    "mirror": records.MIRROR,
}
# Generating a kernel takes as long as many small calls, so it waits until an element and a logic
# have been used on some pixels, unless the image is large.
_EARLIER_PIXELS = 1 << 18
_LARGE_IMAGE = 1 << 21
_PIXELS_PER_CALL = 256  # what a call counts for besides its image


class _Usage:
    """How much a job has been used, on images of any shape."""

    def __init__(self, job: Job) -> None:
        self.job, self.pixels = job, 0

    @cached_property
    def stencil(self) -> Stencil | None:
        return stencil_of(self.job)


_usage_of = lru_cache(maxsize=256)(_Usage)


class _Plan:
    """All that a call needs besides the pixels, so that a repeated call costs little."""

    def __init__(
        self,
        setting: Setting,
        connective: ConnectiveName,
        dtype: np.dtype,
        shape: Sequence[int],
        strides: Sequence[int],
        target_strides: Sequence[int],
        path: str,
    ) -> None:
        reach = setting.footprint.reach
        order = layout.axis_order(shape, strides, reach)
        limits = None
        if setting.border == "ignore":
            limits = tuple(min(n - 1, r) for n, r in zip(shape, reach, strict=True))
        job = Job(
            setting.footprint, setting.logic, connective, dtype, setting.top, order, limits, path
        )
        self._usage, self._pixels = _usage_of(job), math.prod(shape) + _PIXELS_PER_CALL
        self._axes = layout.ordered_axes(shape, strides, target_strides, order)
        self._border = _BORDERS[setting.border]
        self._padding = dtype.type(setting.cval if limits is None else job.bottom)
        self._general = GeneralRun(job, self._axes, self._border, self._padding)

    @cached_property
    def _generated(self) -> GeneratedRun | None:
        stencil = self._usage.stencil
        if stencil is None or not generated.suits(stencil, self._axes, self._padding.itemsize):
            return None
        return GeneratedRun(stencil, self._axes, self._border, self._padding)

    def run(self, kernel: str) -> GeneralRun | GeneratedRun:
        """What computes this call, which counts towards generating a kernel."""
        if kernel == "auto":
            pays = self._usage.pixels >= _EARLIER_PIXELS or self._pixels >= _LARGE_IMAGE
            self._usage.pixels += self._pixels
            kernel = "generated" if pays else "general"
        return (kernel == "generated" and self._generated) or self._general


_plan = lru_cache(maxsize=128)(_Plan)


def morph(
    image: Array, setting: Setting, connective: ConnectiveName, target: Array | None = None
) -> Array:
    """The greatest conjunction, or the least value of another connective, over the element.

    Arrays are aligned, and of one native dtype: uint8, uint16, float32 or float64. The result is
    `target` unless that overlaps the image.
    """
    if target is None or np.may_share_memory(image, target):
        target = np.empty_like(image)
    if image.size:
        layouts = image.shape, image.strides, target.strides
        plan = _plan(setting, connective, image.dtype, *layouts, current_path())
        plan.run(current_kernel())(image, target)
    return target
