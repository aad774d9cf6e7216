"""Compiling a function of int64 arguments for this processor. numba is imported only then."""

import ctypes
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from llvmlite import ir

from fuzzymorph.fast.kernels.balls.lanes import INT64, Value


class Native(NamedTuple):
    address: int
    call: Callable[..., int]  # it releases the GIL


# Code holds the addresses of other functions, so none may be freed.
_loaded: list[Native] = []


def has_avx512() -> bool:
    from fuzzymorph.fast.kernels.numba_internals import target_has

    return target_has("avx512f")


def compiled(key: object, arguments: int, emit: Callable[..., Value | None]) -> Native:
    """The function whose body `emit` writes. It returns what `emit` returns, or else 0.

    It is cached on disk by the text of `key`, and by the source of this folder.
    """
    from fuzzymorph.fast.kernels.compilation import source_digest
    from fuzzymorph.fast.kernels.generated import loading

    def text() -> str:
        module = ir.Module()
        function = ir.Function(module, ir.FunctionType(INT64, [INT64] * arguments), "function")
        builder = ir.IRBuilder(function.append_basic_block())
        result = emit(*(Value(builder, argument) for argument in function.args))
        builder.ret(INT64(0) if result is None else result.code)
        return str(module)

    name = f"{key} {source_digest(Path(__file__).parent)}"
    signature = ctypes.CFUNCTYPE(*[ctypes.c_int64] * (1 + arguments))
    function = loading.compiled(name, "portable", text, "function", signature, native=True)
    native = Native(ctypes.cast(function, ctypes.c_void_p).value or 0, function)
    _loaded.append(native)
    return native
