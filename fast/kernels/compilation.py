"""The decorators that compile kernels, their helpers and single instructions with numba."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from fuzzymorph.fast.kernels.numba_internals import LEAN_OPTIONS, Code, register_instruction

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", **LEAN_OPTIONS}


def jitable(function: Function) -> Function:
    """A helper that is inlined into the kernels which call it."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def instruction(typer: Callable[..., Code]) -> Callable[[Function], Function]:
    """Compile calls of the decorated function to the LLVM code that `typer` supplies.

    The function's own body says what that code does, and runs when the JIT is disabled.
    """

    def register(function: Function) -> Function:
        register_instruction(function, typer)
        return function

    return register


def kernel(function: Function) -> Function:
    """Compile at first use, without the GIL, and cached on disk wherever that is possible."""
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder is writable
        return cast(Function, numba.njit(nogil=True, **_OPTIONS)(function))


@cache
def source_digest(folder: Path = Path(__file__).parent) -> str:
    """A digest of a folder's source, since numba's cache notices edits in only one file."""
    sources = sorted(folder.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
