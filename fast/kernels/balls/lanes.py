"""LLVM scalars and vectors with Python's operators, so that code is emitted as it is written."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from llvmlite import ir

from fuzzymorph.fast.kernels.generated import emitter

LANES = 16
BIT, BYTE, INT16, INT32, INT64 = map(ir.IntType, (1, 8, 16, 32, 64))
FLOAT, DOUBLE = ir.FloatType(), ir.DoubleType()
TYPES = {"uint8": BYTE, "uint16": INT16, "float32": FLOAT, "float64": DOUBLE}
_FLOAT_BITS = {FLOAT: 32, DOUBLE: 64}


def vector(lane: Any) -> Any:
    return ir.VectorType(lane, LANES)


def size_of(kind: Any) -> int:
    if isinstance(kind, ir.VectorType):
        return int(kind.count * size_of(kind.element))
    return int(_FLOAT_BITS.get(kind) or kind.width) // 8


def _suffix(kind: Any) -> str:
    prefix = f"v{kind.count}" if isinstance(kind, ir.VectorType) else ""
    return prefix + str(getattr(kind, "element", kind).intrinsic_name)


class Value:
    """A number, or a vector of them. Integers are signed, and an address is an int64.

    Sums and products with a literal 0 are folded away, so an exact operand costs no radius.
    """

    def __init__(self, builder: Any, code: Any, literal: float | None = None) -> None:
        self.builder, self.code, self.literal = builder, code, literal
        self.lane = getattr(code.type, "element", code.type)
        self.is_float = self.lane in _FLOAT_BITS

    def like(self, other: Value | float) -> Value:
        """A value as it is, or a Python number in this one's type."""
        if isinstance(other, Value):
            return other
        return literal(self.builder, self.code.type, other)

    def _new(self, code: Any) -> Value:
        return Value(self.builder, code)

    def _apply(self, name: str, other: Value | float) -> Value:
        method = getattr(self.builder, "f" + name if self.is_float else name)
        return self._new(method(self.code, self.like(other).code))

    def _compare(self, relation: str, other: Value | float) -> Value:
        method = self.builder.fcmp_ordered if self.is_float else self.builder.icmp_signed
        return self._new(method(relation, self.code, self.like(other).code))

    def __add__(self, other: Value | float) -> Value:
        other = self.like(other)
        if self.literal == 0 or other.literal == 0:
            return other if self.literal == 0 else self
        return self._apply("add", other)

    def __sub__(self, other: Value | float) -> Value:
        return self if self.like(other).literal == 0 else self._apply("sub", other)

    def __mul__(self, other: Value | float) -> Value:
        if self.literal == 0 or self.like(other).literal == 0:
            return self.like(0)
        return self._apply("mul", other)

    def __truediv__(self, other: Value | float) -> Value:
        return self._apply("div", other)

    def __neg__(self) -> Value:
        if self.literal is not None:
            return self.like(-self.literal)
        return self._new(self.builder.fneg(self.code))

    def __abs__(self) -> Value:
        return self.intrinsic("fabs") if self.literal is None else self.like(abs(self.literal))

    def __and__(self, other: Value | int) -> Value:
        return self._apply("and_", other)

    def __or__(self, other: Value) -> Value:
        return self._apply("or_", other)

    def __invert__(self) -> Value:
        return self._apply("xor", -1)

    def __lshift__(self, places: int) -> Value:
        return self._apply("shl", places)

    def __rshift__(self, places: Value | int) -> Value:
        return self._apply("lshr", places)

    def __lt__(self, other: Value | float) -> Value:
        return self._compare("<", other)

    def __le__(self, other: Value | float) -> Value:
        return self._compare("<=", other)

    def __gt__(self, other: Value | float) -> Value:
        return self._compare(">", other)

    def __ge__(self, other: Value | float) -> Value:
        return self._compare(">=", other)

    def equals(self, other: Value | float) -> Value:
        return self._compare("==", other)

    def where(self, condition: Value, other: Value | float) -> Value:
        """This value where the condition holds, and the other elsewhere."""
        other = self.like(other)
        if self.literal is not None and self.literal == other.literal:
            return self
        return self._new(self.builder.select(condition.code, self.code, other.code))

    def at_least(self, other: Value | float) -> Value:
        """The maximum. Where this value is NaN it stays so."""
        return self.like(other).where(self.like(other) > self, self)

    def at_most(self, other: Value | float) -> Value:
        return self.like(other).where(self.like(other) < self, self)

    def fma(self, factor: Value | float, addend: Value | float) -> Value:
        """self * factor + addend, rounded once."""
        factor, addend = self.like(factor), self.like(addend)
        if 0 in (self.literal, factor.literal, addend.literal):
            return self * factor + addend
        return self.intrinsic("fma", factor, addend)

    def multiply_add(self, factor: Value, addend: Value) -> Value:
        """The same, but rounded twice where that is quicker."""
        return self.intrinsic("fmuladd", factor, addend)

    def intrinsic(self, name: str, *others: Value) -> Value:
        kind = self.code.type
        return call_intrinsic(f"{name}.{_suffix(kind)}", kind, self, *others)

    def _with_lane(self, lane: Any) -> Any:
        return vector(lane) if isinstance(self.code.type, ir.VectorType) else lane

    def converted(self, lane: Any) -> Value:
        """The value in another type of lane. An integer that is converted must not be negative."""
        if lane == self.lane:
            return self
        if self.is_float != (lane in _FLOAT_BITS):
            name = "fptosi" if self.is_float else "uitofp"
        elif self.lane == BIT or size_of(lane) > size_of(self.lane):
            name = "fpext" if self.is_float else "zext"
        else:
            name = "fptrunc" if self.is_float else "trunc"
        return self._new(getattr(self.builder, name)(self.code, self._with_lane(lane)))

    def viewed(self, lane: Any) -> Value:
        """The same bits as another type of lane."""
        return self._new(self.builder.bitcast(self.code, self._with_lane(lane)))

    def packed(self) -> Value:
        """A vector of conditions as the bits of one integer."""
        return self._new(self.builder.bitcast(self.code, ir.IntType(self.code.type.count)))

    def repeated(self) -> Value:
        """A scalar in every lane."""
        empty = ir.Constant(vector(self.lane), ir.Undefined)
        first = self.builder.insert_element(empty, self.code, INT32(0))
        return self._new(self.builder.shuffle_vector(first, empty, vector(INT32)(None)))

    def _pointer(self, kind: Any, index: Value | int) -> Any:
        address = self + self.like(index) * size_of(getattr(kind, "element", kind))
        return self.builder.inttoptr(address.code, kind.as_pointer())

    def load(self, kind: Any, index: Value | int = 0) -> Value:
        """What lies at this address and so many lanes further."""
        return self._new(self.builder.load(self._pointer(kind, index), align=1))

    def store(self, value: Value, index: Value | int = 0) -> None:
        self.builder.store(value.code, self._pointer(value.code.type, index), align=1)

    def call(self, *arguments: Value) -> None:
        """Call the function of int64 arguments that is at this address."""
        kind = ir.FunctionType(INT64, [INT64] * len(arguments))
        function = self.builder.inttoptr(self.code, kind.as_pointer())
        self.builder.call(function, [argument.code for argument in arguments])


def literal(builder: Any, kind: Any, number: float) -> Value:
    lane = getattr(kind, "element", kind)
    one = lane(float(number) if lane in _FLOAT_BITS else int(number))
    return Value(builder, one if lane is kind else ir.Constant(kind, [one] * kind.count), number)


def call_intrinsic(name: str, result: Any, *operands: Value) -> Value:
    builder, codes = operands[0].builder, [operand.code for operand in operands]
    return Value(builder, emitter.call_intrinsic(builder, f"llvm.{name}", result, *codes))


class Counter:
    """An int64 that a loop or a branch may change."""

    def __init__(self, start: Value) -> None:
        self._builder = start.builder
        with self._builder.goto_entry_block():
            self._slot = self._builder.alloca(INT64)
        self.set(start)

    def get(self) -> Value:
        return Value(self._builder, self._builder.load(self._slot))

    def set(self, value: Value) -> None:
        self._builder.store(value.code, self._slot)


@contextmanager
def loop(stop: Value, step: int = 1) -> Iterator[Value]:
    """Emit the block as a loop over range(0, stop, step)."""
    builder, before = stop.builder, stop.builder.block
    body, after = builder.append_basic_block(), builder.append_basic_block()
    builder.cbranch((stop > 0).code, body, after)
    builder.position_at_end(body)
    index = Value(builder, builder.phi(INT64))
    yield index
    following = index + step
    index.code.add_incoming(INT64(0), before)
    index.code.add_incoming(following.code, builder.block)
    builder.cbranch((following < stop).code, body, after)
    builder.position_at_end(after)


def when(condition: Value) -> Any:
    """A context manager that emits its block under the condition."""
    return condition.builder.if_then(condition.code)


def words(address: Value, count: int) -> Sequence[Value]:
    """The int64 at an address."""
    return [address.load(INT64, index) for index in range(count)]
