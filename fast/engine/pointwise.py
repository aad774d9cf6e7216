"""A connective of two arrays, pixel by pixel, in slabs that threads share.

Levels must have been checked. A float outside [0, 1] raises InputError.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.threads import TaskRanges, get_threads, run_in_threads
from fuzzymorph.fast.kernels.balls.byte_tables import look_up_pairs
from fuzzymorph.fast.maps.pointwise import Pointwise
from fuzzymorph.fast.maps.sections import ConnectiveName
from fuzzymorph.reference import Logic

_Apply = Callable[[Array, Array, Array], object]

_SLAB = 1 << 18
_PIXELS_PER_THREAD = 1 << 17
# From so many pixels in one call.
_WORTH_A_TABLE = 1 << 18
_WORTH_COMPILING = 1 << 20

_pointwise = lru_cache(maxsize=512)(Pointwise)


def _extreme(choose: np.ufunc, pointwise: Pointwise, a: Array, t: Array, results: Array) -> None:
    """A minimum or a maximum needs no rounding. The bits of a float show if it is in range."""
    if a.dtype.kind == "f":
        bits = np.dtype(f"u{a.itemsize}")
        if max(a.view(bits).max(), t.view(bits).max()) > a.dtype.type(1).view(bits):
            pointwise.apply(a, t, results)
            return
    choose(a, t, out=results)


def _function(logic: Logic, connective: ConnectiveName, a: Array, top: int | None) -> _Apply:
    pointwise = _pointwise(logic, connective, a.dtype, top)
    if str(logic) == "godel" and connective != "implication":
        return partial(
            _extreme, np.minimum if connective == "conjunction" else np.maximum, pointwise
        )
    if a.dtype == np.uint8 and a.size >= _WORTH_A_TABLE and pointwise.byte_table is not None:
        return partial(look_up_pairs, pointwise.byte_table)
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
