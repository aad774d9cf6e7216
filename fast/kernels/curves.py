"""Calling the compiled function that takes the terms of curved logics, from a numba kernel."""

import ctypes
from typing import Any

from llvmlite import ir
from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction
from fuzzymorph.fast.kernels.numba_internals import Code

_WORD = ir.IntType(64)


def _combined_code(*_: Any) -> Code:
    def emit(_: Any, builder: Any, address: Any, *arguments: Any) -> Any:
        words = [x if x.type == _WORD else builder.ptrtoint(x, _WORD) for x in arguments]
        function = ir.FunctionType(_WORD, [_WORD] * len(words))
        return builder.call(builder.inttoptr(address, function.as_pointer()), words)

    return types.int64, emit


@instruction(_combined_code)
def combined(
    combine: int, plan: int, maxima: Array, pitch: int, best: Array, count: int, scratch: Array
) -> int:
    """Call the function of balls/terms.py that is at the address `combine`."""
    function = ctypes.CFUNCTYPE(*[ctypes.c_int64] * 7)(combine)
    return int(
        function(plan, maxima.ctypes.data, pitch, best.ctypes.data, count, scratch.ctypes.data)
    )
