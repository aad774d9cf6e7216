"""How functions are handed to numba."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])
Code = tuple[Any, Callable[..., Any]]  # a result type, and what emits the LLVM code

# Kernels allocate nothing, so reference counting would only slow them.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def jitable(function: Function) -> Function:
    """A helper that is inlined into the kernels which call it."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def instruction(typer: Callable[..., Code]) -> Callable[[Function], Function]:
    """Compile calls of the decorated function to the LLVM code that `typer` supplies.

    The function's own body says what that code does, and runs when the JIT is disabled.
    """

    def register(function: Function) -> Function:
        class Template(AbstractTemplate):  # type: ignore[misc]
            key = staticmethod(function)

            def generic(self, arguments: tuple[Any, ...], _: object) -> Any:
                types = [numba.types.unliteral(argument) for argument in arguments]
                return typer(*types)[0](*types)

        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return typer(*signature.args)[1](context, builder, *values)

        infer_global(function, numba.types.Function(Template))
        lower_builtin(function, numba.types.VarArg(numba.types.Any))(lower)
        return function

    return register


def kernel(function: Function) -> Function:
    """Compile at first use, without the GIL, and cached on disk wherever that is possible."""
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder is writable
        return cast(Function, numba.njit(nogil=True, **_OPTIONS)(function))


def source_digest() -> str:
    """A digest of the kernels' source. They capture it, since numba watches only one file."""
    folder = Path(__file__).parent
    sources = sorted(folder.glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
