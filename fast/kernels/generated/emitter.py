"""Writing an LLVM function with Python's operators for its integers and addresses."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from llvmlite import ir

WORD = ir.IntType(64)
WORD_BYTES = 8


def _operator(method: str, *options: str) -> Callable[[Word, Operand], Word]:
    def emit(self: Word, other: Operand) -> Word:
        instruction = getattr(self.builder, method)
        return Word(self.builder, instruction(*options, self.value, _value(other)))

    return emit


class Word:
    """A signed 64-bit integer or an address, or the truth value of a comparison."""

    def __init__(self, builder: Any, value: Any) -> None:
        self.builder, self.value = builder, value

    __add__, __sub__, __mul__ = _operator("add"), _operator("sub"), _operator("mul")
    # These two are unsigned, so the dividend must not be negative.
    __floordiv__, __mod__ = _operator("udiv"), _operator("urem")
    __and__, __or__ = _operator("and_"), _operator("or_")
    __lt__, __ge__ = _operator("icmp_signed", "<"), _operator("icmp_signed", ">=")
    equals, differs = _operator("icmp_signed", "=="), _operator("icmp_signed", "!=")
    is_index_of = _operator("icmp_unsigned", "<")

    def choose(self, then: Operand, otherwise: Operand) -> Word:
        return Word(self.builder, self.builder.select(self.value, _value(then), _value(otherwise)))

    def at_most(self, limit: Operand) -> Word:
        return (self < limit).choose(self, limit)

    def at_least(self, limit: Operand) -> Word:
        return (self < limit).choose(limit, self)

    def load(self, value_type: Any, align: int = 1) -> Any:
        pointer = self.builder.inttoptr(self.value, value_type.as_pointer())
        return self.builder.load(pointer, align=align)

    def store(self, value: Any) -> None:
        value = value.value if isinstance(value, Word) else value
        pointer = self.builder.inttoptr(self.value, value.type.as_pointer())
        self.builder.store(value, pointer, align=1)

    def prefetch(self) -> None:
        """Start fetching this address into the second cache. One that is not mapped is harmless."""
        pointer = self.builder.inttoptr(self.value, ir.IntType(8).as_pointer())
        options = map(ir.IntType(32), (0, 2, 1))  # a read, the locality, and data, not code
        call_intrinsic(self.builder, "llvm.prefetch.p0", ir.VoidType(), pointer, *options)

    def word(self, index: Operand = 0) -> Word:
        """An entry of the array of words at this address."""
        return Word(self.builder, (self + index * WORD_BYTES).load(WORD))


Operand: TypeAlias = Word | int


def _value(operand: Operand) -> Any:
    return operand.value if isinstance(operand, Word) else WORD(operand)


class Function:
    """A function of words that returns nothing."""

    def __init__(self, module: Any, name: str, arity: int) -> None:
        self.function = ir.Function(module, ir.FunctionType(ir.VoidType(), [WORD] * arity), name)
        self.function.attributes.add("nounwind")
        self.builder = ir.IRBuilder(self.function.append_basic_block())
        self.arguments = [Word(self.builder, argument) for argument in self.function.args]

    def call(self, callee: Function, *arguments: Operand) -> None:
        self.builder.call(callee.function, [_value(argument) for argument in arguments])

    @contextmanager
    def when(self, condition: Word) -> Iterator[None]:
        with self.builder.if_then(condition.value):
            yield

    @contextmanager
    def loop(
        self, start: Operand, stop: Operand, carried: list[Any] | None = None
    ) -> Iterator[Word]:
        """Emit the block as a loop over a range, and give its index.

        `carried` holds values that pass from one turn to the next. On entry they are the first
        turn's; the block reads the current ones from the list, and puts the next in their place.
        Afterwards they are the last ones.
        """
        builder, state = self.builder, [] if carried is None else carried
        before = builder.block
        body, after = builder.append_basic_block(), builder.append_basic_block()
        builder.cbranch(builder.icmp_signed("<", _value(start), _value(stop)), body, after)
        builder.position_at_end(body)
        first = [_value(start), *state]
        phis = [builder.phi(value.type) for value in first]
        state[:] = phis[1:]
        index = Word(builder, phis[0])
        yield index
        following = index + 1
        for phi, initial, later in zip(phis, first, [following.value, *state], strict=True):
            phi.add_incoming(initial, before)
            phi.add_incoming(later, builder.block)
        last = builder.block
        builder.cbranch((following < stop).value, body, after)
        builder.position_at_end(after)
        for place, initial in enumerate(first[1:]):
            final = builder.phi(initial.type)
            final.add_incoming(initial, before)
            final.add_incoming(state[place], last)
            state[place] = final


def call_intrinsic(builder: Any, name: str, result_type: Any, *operands: Any) -> Any:
    signature = ir.FunctionType(result_type, [operand.type for operand in operands])
    declared = builder.module.globals.get(name) or ir.Function(builder.module, signature, name)
    return builder.call(declared, operands)


def shuffled(builder: Any, first: Any, second: Any, lanes: Sequence[int]) -> Any:
    mask = ir.Constant(ir.VectorType(ir.IntType(32), len(lanes)), list(lanes))
    return builder.shuffle_vector(first, second, mask)
