"""The vector code of a weight's function: the steps of its segments."""

from typing import Any, assert_never

import numpy as np
from llvmlite import ir

from fuzzymorph.fast.kernels.generated.emitter import Word, call_intrinsic, shuffled
from fuzzymorph.fast.kernels.generated.lookup import one_by_one, permute_512, shuffle_256
from fuzzymorph.fast.kernels.generated.records import VECTOR_BYTES, Pattern, Segment, Step

_FLOATS = {"float32": ir.FloatType(), "float64": ir.DoubleType()}
# So many constants stay in registers. The others are read from the cache at each use.
_HELD_CONSTANTS = {"avx512": 12, "avx2": 4, "portable": 4}


def _filled(vector_type: Any, number: int) -> Any:
    return ir.Constant(vector_type, [number] * vector_type.count)


class Constants:
    """The kernel's constants, in turn. Make this before the loop, and call it inside."""

    def __init__(self, address: Word, path: str, vector_type: Any) -> None:
        self._address, self._size, self._type = address, VECTOR_BYTES[path], vector_type
        self._taken = 0
        # LLVM drops the loads that nothing uses.
        self._held = [self._loaded(number) for number in range(_HELD_CONSTANTS[path])]

    def _loaded(self, number: int) -> Any:
        return (self._address + number * self._size).load(self._type, self._size)

    def __call__(self) -> Any:
        number = self._taken
        self._taken += 1
        return self._held[number] if number < len(self._held) else self._loaded(number)

    def skip(self, count: int) -> Word:
        """The address of the next `count` vectors."""
        address = self._address + self._taken * self._size
        self._taken += count
        return address


class Vectors:
    """Instructions on vectors of one pattern's pixels. Floats are held as their bits."""

    def __init__(self, builder: Any, pattern: Pattern) -> None:
        self.builder, self._pattern = builder, pattern
        self.size = VECTOR_BYTES[pattern.path]
        self.itemsize = np.dtype(pattern.dtype).itemsize
        self.lanes = self.size // self.itemsize
        self.type = ir.VectorType(ir.IntType(8 * self.itemsize), self.lanes)
        self.is_float = pattern.dtype in _FLOATS
        # Floats that are not negative have the order of their bits, and integer maxima run on
        # twice as many of the processor's units. Not every path has them for every width.
        self._orders_bits = pattern.path == "avx512" or (pattern.path, self.itemsize) == ("avx2", 4)

    def _floats(self, *vectors: Any) -> list[Any]:
        floats = ir.VectorType(_FLOATS[self._pattern.dtype], self.lanes)
        return [self.builder.bitcast(vector, floats) for vector in vectors]

    def _intrinsic(self, name: str, first: Any, second: Any) -> Any:
        name = f"llvm.{name}.v{self.lanes}i{8 * self.itemsize}"
        return call_intrinsic(self.builder, name, self.type, first, second)

    def _extreme(self, greatest: bool, first: Any, second: Any) -> Any:
        if not self.is_float or self._orders_bits:
            name = ("s" if self.is_float else "u") + ("max" if greatest else "min")
            return self._intrinsic(name, first, second)
        x, y = self._floats(first, second)
        wins = self.builder.fcmp_ordered(">" if greatest else "<", x, y)
        return self.builder.bitcast(self.builder.select(wins, x, y), self.type)

    def best(self, first: Any, second: Any) -> Any:
        return self._extreme(self._pattern.dilating, first, second)

    def without_sign(self, vector: Any) -> Any:
        """The vector with 0.0 in place of -0.0."""
        if not self.is_float:
            return vector
        return self.builder.and_(vector, _filled(self.type, (1 << 8 * self.itemsize - 1) - 1))

    def inverted(self, vector: Any) -> Any:
        """Floats as `combine` takes and gives them: negated for an erosion, and never -0.0."""
        if self._pattern.dilating:
            return self.without_sign(vector)
        (floats,) = self._floats(vector)
        negated = self.builder.fsub(ir.Constant(floats.type, None), floats)
        return self.builder.bitcast(negated, self.type)

    def shifted(self, first: Any, second: Any, lanes: int) -> Any:
        """The vector that starts so many lanes into `first`, and goes on into `second`."""
        return shuffled(self.builder, first, second, range(lanes, lanes + self.lanes))

    def raised(self, best: Any, segment: Segment, t: Any, constant: Constants) -> Any:
        """The better of `best` and the segment at `t`."""
        builder, value, inside = self.builder, t, None
        for step in segment:
            if step == "from" or step == "to":
                relation, limit = ">=" if step == "from" else "<=", constant()
                holds = (
                    builder.fcmp_ordered(relation, *self._floats(t, limit))
                    if self.is_float
                    else builder.icmp_unsigned(relation, t, limit)
                )
                inside = holds if inside is None else builder.and_(inside, holds)
            else:
                value = self._step(step, value, t, constant)
        better = self.best(best, value)
        return better if inside is None else builder.select(inside, better, best)

    def _step(self, step: Step, value: Any, t: Any, constant: Constants) -> Any:
        builder = self.builder
        assert step != "from" and step != "to"
        match step:
            case "constant":
                return constant()
            case "at_most" | "at_least":
                return self._extreme(step == "at_least", value, constant())
            case "add" | "subtract" if not self.is_float:
                return self._intrinsic(f"u{step[:3]}.sat", value, constant())
            case "add" | "subtract" | "multiply" | "divide":
                operation = getattr(builder, f"f{step[:3]}")
                return builder.bitcast(operation(*self._floats(value, constant())), self.type)
            case "wide_line":
                return self._wide_line(value, constant(), constant(), constant())
            case "table" if self._pattern.path == "avx512":
                return permute_512(builder, [constant() for _ in range(4)], value)
            case "table" if self._pattern.path == "avx2":
                return shuffle_256(builder, [constant() for _ in range(16)], value)
            case "table":
                return one_by_one(builder, constant.skip(16), value)
            case "byte_line":
                return self._byte_line(value, constant(), constant(), constant())
            case "short_fraction":
                return self._high_product(t, constant())
            case "fraction":
                return self._fraction(t, constant(), constant(), None)
            case "biased_fraction":
                return self._fraction(t, constant(), constant(), constant())
            case "plus_multiple":
                return builder.add(builder.mul(t, constant()), value)
            case "from_multiple":
                return builder.sub(builder.mul(t, constant()), value)
            case "offset":
                return builder.add(value, constant())
            case _:
                assert_never(step)

    def _wide_line(self, t: Any, *numbers: Any) -> Any:
        """(slope * t + intercept) / divisor of float32, worked out in float64."""
        builder, half = self.builder, self.lanes // 2
        doubles = ir.VectorType(ir.DoubleType(), half)
        slope, intercept, divisor = (builder.bitcast(number, doubles) for number in numbers)
        (floats,) = self._floats(t)
        halves = []
        for first in (0, half):
            x = builder.fpext(
                shuffled(builder, floats, floats, range(first, first + half)), doubles
            )
            y = builder.fdiv(builder.fadd(builder.fmul(x, slope), intercept), divisor)
            halves.append(builder.fptrunc(y, ir.VectorType(ir.FloatType(), half)))
        joined = shuffled(builder, halves[0], halves[1], range(self.lanes))
        return builder.bitcast(joined, self.type)

    def _high_product(self, first: Any, second: Any) -> Any:
        """The upper 16 bits of the products of 16-bit lanes."""
        names = {64: "avx512.pmulhu.w.512", 32: "avx2.pmulhu.w", 16: "sse2.pmulhu.w"}
        name = f"llvm.x86.{names[self.size]}"
        return call_intrinsic(self.builder, name, first.type, first, second)

    def _byte_line(self, t: Any, *numbers: Any) -> Any:
        """Bits 8 to 15 of t * whole + (t * part >> 16) + bias, for even bytes and for odd."""
        builder, words = self.builder, ir.VectorType(ir.IntType(16), self.lanes // 2)
        pairs, whole, part, bias = (builder.bitcast(vector, words) for vector in (t, *numbers))
        eight = _filled(words, 8)
        even, odd = (
            builder.add(builder.add(builder.mul(x, whole), self._high_product(x, part)), bias)
            for x in (builder.and_(pairs, _filled(words, 255)), builder.lshr(pairs, eight))
        )
        both = builder.or_(builder.lshr(even, eight), builder.and_(odd, _filled(words, -256)))
        return builder.bitcast(both, self.type)

    def _fraction(self, t: Any, high: Any, low: Any, room: Any) -> Any:
        """(t * (high << 16 | low) + (bias << 16)) >> 32, where `room` is 65535 - bias."""
        builder = self.builder
        first = builder.mul(t, high)
        middle = builder.add(first, self._high_product(t, low))
        carries = [builder.icmp_unsigned("<", middle, first)]
        if room is not None:
            carries.append(builder.icmp_unsigned(">", middle, room))
        value = self._high_product(t, high)
        for carry in carries:
            value = builder.sub(value, builder.sext(carry, self.type))
        return value
