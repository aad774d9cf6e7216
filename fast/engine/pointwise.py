"""A connective of two checked arrays, pixel by pixel, in slabs that threads share."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.threads import TaskRanges, get_threads, run_in_threads
from fuzzymorph.fast.maps.pointwise import Pointwise
from fuzzymorph.fast.maps.sections import ConnectiveName
from fuzzymorph.reference import Logic

_Apply = Callable[[Array, Array, Array], object]

_SLAB = 1 << 18
_PIXELS_PER_THREAD = 1 << 17
_WORTH_COMPILING = 1 << 20  # pixels in one call

_pointwise = lru_cache(maxsize=512)(Pointwise)


def _function(logic: Logic, connective: ConnectiveName, a: Array, top: int | None) -> _Apply:
    if str(logic) == "godel" and connective != "implication":
        extreme = np.minimum if connective == "conjunction" else np.maximum
        return lambda weights, pixels, results: extreme(weights, pixels, out=results)
    pointwise = _pointwise(logic, connective, a.dtype, top)
    if a.size >= _WORTH_COMPILING:
        pointwise.evaluator.fuse()
    return pointwise.apply


def _in_slabs(arrays: list[Array], work: Callable[..., object]) -> None:
    """Call `work` on contiguous slabs of two inputs, and of an output if there is one.

    An array that is not contiguous is copied one slab at a time.
    """
    size = arrays[0].size
    modes: Any = [["readonly", "contig"]] * 2 + [["writeonly", "contig"]] * (len(arrays) - 2)

    def take(ranges: TaskRanges) -> None:
        flags: Any = ["external_loop", "buffered", "ranged", "delay_bufalloc"]
        for part in ranges:
            slabs: Any = np.nditer(arrays, flags, modes, buffersize=min(size, _SLAB))
            with slabs:
                slabs.iterrange = part
                for slab in slabs:
                    work(*slab)

    if size:
        run_in_threads(take, size, min(get_threads(), size // _PIXELS_PER_THREAD + 1), _SLAB)


def connected(
    a: Array, t: Array, logic: Logic, connective: ConnectiveName, top: int | None
) -> Array:
    """The connective at each pixel of two arrays of one shape, in one of the kernels' dtypes."""
    results = np.empty_like(a)
    _in_slabs([a, t, results], _function(logic, connective, a, top))
    return results


def degree(a: Array, t: Array, logic: Logic, connective: ConnectiveName, top: int | None) -> Any:
    """The greatest value of the conjunction, or the least of another connective."""
    function = _function(logic, connective, a, top)
    extreme, found = (np.max, [0]) if connective == "conjunction" else (np.min, [top or 1])

    def work(weights: Array, pixels: Array) -> None:
        results = np.empty_like(pixels)
        function(weights, pixels, results)
        found.append(extreme(results).item())

    _in_slabs([a, t], work)
    return extreme(found)
