"""Looking up a register of bytes in a table of 256, with each code path's instructions."""

from collections.abc import Sequence
from typing import Any

from llvmlite import ir

from fuzzymorph.fast.kernels.generated.emitter import WORD, Word, call_intrinsic


def _by_top_bit(builder: Any, selector: Any, clear: Any, set_: Any) -> Any:
    negative = builder.icmp_signed("<", selector, ir.Constant(selector.type, None))
    return builder.select(negative, set_, clear)


def permute_512(builder: Any, quarters: Sequence[Any], index: Any) -> Any:
    """Each half of the table is one two-register permutation; the top bit picks the half."""
    name = "llvm.x86.avx512.vpermi2var.qi.512"
    low, high = (
        call_intrinsic(builder, name, index.type, first, index, second)
        for first, second in (quarters[:2], quarters[2:])
    )
    return _by_top_bit(builder, index, low, high)


def shuffle_256(builder: Any, parts: Sequence[Any], index: Any) -> Any:
    """Sixteen shuffles of 16 entries, each held twice, chosen between by the four high bits.

    A shuffle gives zero where the top bit is set, which makes the first choice free.
    """

    def shuffle(part: Any, selector: Any) -> Any:
        return call_intrinsic(builder, "llvm.x86.avx2.pshuf.b", index.type, part, selector)

    opposite = builder.xor(index, ir.Constant(index.type, [-128] * 32))
    selectors = [index]
    for _ in range(3):
        selectors.append(builder.add(selectors[-1], selectors[-1]))

    # Depth first, so that few registers are in use at once.
    def among(first: int, bit: int) -> Any:
        if bit == 4:
            return builder.or_(shuffle(parts[first], index), shuffle(parts[first + 8], opposite))
        clear, set_ = among(first, bit + 1), among(first + (8 >> bit), bit + 1)
        return _by_top_bit(builder, selectors[bit], clear, set_)

    return among(0, 1)


def one_by_one(builder: Any, table: Word, index: Any) -> Any:
    """Scalar loads. Eight are gathered in a word, since SSE2 cannot insert a byte."""
    words = builder.bitcast(index, ir.VectorType(WORD, index.type.count // 8))
    for lane in range(words.type.count):
        indices, found = builder.extract_element(words, WORD(lane)), WORD(0)
        for shift in map(WORD, range(0, 64, 8)):
            entry = table + (Word(builder, builder.lshr(indices, shift)) & 255)
            value = builder.zext(entry.load(index.type.element), WORD)
            found = builder.or_(found, builder.shl(value, shift))
        words = builder.insert_element(words, found, WORD(lane))
    return builder.bitcast(words, index.type)
