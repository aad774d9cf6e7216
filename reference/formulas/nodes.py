"""The nodes that formulas are made of, and the operations that a node may hold.

Switch on `Formula.op` with a `match` that ends in `assert_never`, so that mypy reports a missed
operation. A `case` lists its strings: mypy does not narrow by membership in a named tuple.
"""

from __future__ import annotations

import threading
from typing import Any, ClassVar, Generic, Literal, Self, TypeAlias, TypeVar
from weakref import WeakValueDictionary

from fuzzymorph.reference.reals import Real

# var(name), const(number), and undefined(), where the definition raises an error.
LeafOp: TypeAlias = Literal["var", "const", "undefined"]
ArithmeticOp: TypeAlias = Literal["add", "sub", "mul", "div"]
ExtremumOp: TypeAlias = Literal["min", "max"]
BinaryOp: TypeAlias = Literal[ArithmeticOp, "pow", ExtremumOp]
FunctionOp: TypeAlias = Literal["exp", "log", "tan", "atan"]
# if(condition, then, else), and require(condition, value), which raises unless the condition holds.
BranchOp: TypeAlias = Literal["if", "require"]
ValueOp: TypeAlias = Literal[LeafOp, BinaryOp, FunctionOp, BranchOp]
ConditionOp: TypeAlias = Literal["lt", "le", "eq", "ne"]
# The operations that are plain functions of their operands' values.
StrictOp: TypeAlias = Literal[BinaryOp, FunctionOp, ConditionOp]
Op: TypeAlias = Literal[ValueOp, ConditionOp]

_Op_co = TypeVar("_Op_co", bound=str, covariant=True)


class Node(Generic[_Op_co]):
    """An operation and its arguments. Equal nodes are one object, so a shared part is seen once.

    Each language of expressions is a subclass that names its own operations.
    """

    __slots__ = ("__weakref__", "args", "op", "variables")
    _interned: ClassVar[WeakValueDictionary[tuple[object, ...], Any]] = WeakValueDictionary()
    _lock = threading.Lock()
    op: _Op_co
    args: tuple[Any, ...]
    variables: frozenset[str]

    def __new__(cls, op: _Op_co, args: tuple[Any, ...] = ()) -> Self:
        key = (cls, op, *(arg.form if isinstance(arg, Real) else arg for arg in args))
        with cls._lock:
            node: Self | None = cls._interned.get(key)
            if node is None:
                node = super().__new__(cls)
                node.op, node.args = op, args
                parts = (arg.variables for arg in args if isinstance(arg, Node))
                node.variables = frozenset(args) if op == "var" else frozenset().union(*parts)
                cls._interned[key] = node
        return node

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.op, self.args)

    def __repr__(self) -> str:
        if self.op in ("var", "const"):
            return str(self.args[0])
        return f"{self.op}({', '.join(map(repr, self.args))})"


class Formula(Node[Op]):
    """A value or a condition, traced from a definition."""

    __slots__ = ()
