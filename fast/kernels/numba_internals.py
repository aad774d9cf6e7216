"""Every use of numba's undocumented API, so that a new version can break only this file.

tests/fast/test_numba_internals.py names the piece that has gone.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import alloca_once_value, for_range
from numba.core.datamodel.models import PrimitiveModel
from numba.core.registry import cpu_target
from numba.core.types import BaseNamedTuple, unliteral
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, register_model

Code = tuple[Any, Callable[..., Any]]  # a result type, and the function that emits the LLVM code

# Kernels allocate nothing and are never called from C, so they need no reference counts or wrapper.
LEAN_OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True}


def target_processor() -> tuple[str, str]:
    """The name and the features of the processor that numba compiles for."""
    _, name, features = cpu_target.target_context.codegen().magic_tuple()
    return name, features


def target_has(feature: str) -> bool:
    """Whether the processor that numba compiles for has a feature, as LLVM names it."""
    return f"+{feature}" in target_processor()[1].split(",")


def register_instruction(function: Callable[..., Any], typer: Callable[..., Code]) -> None:
    """Compile calls of `function` to the code that `typer` gives for the arguments' types."""

    class Template(AbstractTemplate):  # type: ignore[misc]
        key = staticmethod(function)

        def generic(self, arguments: tuple[Any, ...], _: object) -> Any:
            plain = [unliteral(argument) for argument in arguments]
            return typer(*plain)[0](*plain)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return typer(*signature.args)[1](context, builder, *values)

    infer_global(function, types.Function(Template))
    lower_builtin(function, types.VarArg(types.Any))(lower)


def register_vector_type(vector_class: type) -> None:
    """Hold values of a numba type, which has a `dtype` and `lanes`, in LLVM vectors."""

    @register_model(vector_class)
    class Model(PrimitiveModel):  # type: ignore[misc]
        def __init__(self, manager: Any, vector: Any) -> None:
            lane = manager.lookup(vector.dtype).get_value_type()
            super().__init__(manager, vector, ir.VectorType(lane, vector.lanes))


def is_named_tuple(numba_type: Any) -> bool:
    return isinstance(numba_type, BaseNamedTuple)


def llvm_type(context: Any, numba_type: Any) -> Any:
    return context.get_value_type(numba_type)


def constant(context: Any, numba_type: Any, value: int) -> Any:
    return context.get_constant(numba_type, value)


def none_value(context: Any) -> Any:
    return context.get_dummy_value()


def from_float64(context: Any, builder: Any, value: Any, numba_type: Any) -> Any:
    return context.cast(builder, value, types.float64, numba_type)


def tuple_of(context: Any, builder: Any, tuple_type: Any, fields: list[Any]) -> Any:
    return context.make_tuple(builder, tuple_type, fields)


def data_pointer(context: Any, builder: Any, array_type: Any, array: Any) -> Any:
    return context.make_array(array_type)(context, builder, array).data


def on_stack(builder: Any, value: Any) -> Any:
    """A pointer to a copy of the value on the stack."""
    return alloca_once_value(builder, value)


def counted_loop(builder: Any, count: int) -> Any:
    """A context manager that emits its body as a loop, and gives the loop's `index`."""
    return for_range(builder, ir.IntType(32)(count))
