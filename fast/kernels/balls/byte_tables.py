"""Looking up pairs of bytes in a table of all 65,536 results."""

from functools import cache

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.balls.lanes import BYTE, INT64, Value, loop
from fuzzymorph.fast.kernels.balls.native import Native, compiled


@cache
def _function() -> Native:
    def emit(table: Value, first: Value, second: Value, results: Value, count: Value) -> None:
        with loop(count) as x:
            row, column = (image.load(BYTE, x).converted(INT64) for image in (first, second))
            results.store(table.load(BYTE, (row << 8) | column), x)

    return compiled("pairs of bytes", 5, emit)


def look_up_pairs(table: Array, first: Array, second: Array, results: Array) -> None:
    """results = table[first, second], for contiguous arrays."""
    arrays = table, first, second, results
    _function().call(*(array.ctypes.data for array in arrays), len(results))
