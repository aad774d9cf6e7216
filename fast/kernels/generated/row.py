"""The code that computes one row of one tile, a vector at a time."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import count
from typing import Any

from llvmlite import ir

from fuzzymorph.fast.kernels.generated.emitter import Function, Word
from fuzzymorph.fast.kernels.generated.factoring import Bundle, factor
from fuzzymorph.fast.kernels.generated.records import Extent, Pattern
from fuzzymorph.fast.kernels.generated.terms import Vectors

# So many constants stay in registers. The others are read from the cache at each use.
_HELD_CONSTANTS = {"avx512": 12, "avx2": 4, "portable": 4}


def _tree(combine: Callable[[Any, Any], Any], values: Sequence[Any]) -> Any:
    half = len(values) // 2
    if not half:
        return values[0]
    return combine(_tree(combine, values[:half]), _tree(combine, values[half:]))


def row_function(module: Any, pattern: Pattern) -> Function:
    """Emit the function. Its arguments are, in order:

    rows, buffers
        Lists of addresses, of each row in the source and of its buffer. A plane has 2 * rows
        entries, of which the first half is read.
    in_place, in_place_count
        The vectors that are read from the source. The others are read from the buffers.
    target, spare, direct
        The first `direct` vectors are written to the target, and the others to the spare row.
    vector_count, constants
    """
    code = Function(module, "row", 9)
    # The rounding mode is set around the call, so no arithmetic may leave the function.
    code.function.attributes.add("noinline")
    code.function.linkage = "internal"
    rows, buffers, in_place, in_place_count, target, spare, direct, vector_count, constants = (
        code.arguments
    )
    vectors, extent, factoring = Vectors(code.builder, pattern), Extent.of(pattern), factor(pattern)
    lanes, size = vectors.lanes, vectors.size
    behind, ahead = -(-extent.left // lanes), -(-extent.right // lanes)

    def load_constant(number: int) -> Any:
        return (constants + (1 + number) * size).load(vectors.type, size)

    # LLVM drops the loads that nothing uses.
    held = [load_constant(number) for number in range(_HELD_CONSTANTS[pattern.path])]
    numbers = count()

    def constant() -> Any:
        number = next(numbers)
        return held[number] if number < len(held) else load_constant(number)

    # Each bundle's latest vectors stay in registers, so a pixel is loaded once for each row.
    bundles = sorted({bundle for taps in factoring.taps for bundle, _ in taps})
    kept = behind + ahead
    carried = [ir.Constant(vectors.type, None)] * (kept * len(bundles))
    with code.loop(-behind, vector_count + ahead, carried) as newest:
        addresses: Word = (newest - in_place).is_index_of(in_place_count).choose(rows, buffers)
        offset = newest * size

        @cache
        def maximum(bundle: Bundle) -> Any:
            if len(bundle) > 1:
                return _tree(vectors.best, [maximum(part) for part in factoring.parts[bundle]])
            ((plane, row),) = bundle
            start = addresses.word(2 * extent.rows * plane + row - extent.first_row)
            return (start + offset).load(vectors.type)

        windows = {
            bundle: [*carried[kept * number : kept * (number + 1)], maximum(bundle)]
            for number, bundle in enumerate(bundles)
        }
        carried[:] = [vector for bundle in bundles for vector in windows[bundle][1:]]

        @cache
        def tap(bundle: Bundle, column: int) -> Any:
            whole, part = divmod(behind * lanes + column, lanes)
            window = windows[bundle]
            return (
                vectors.shifted(window[whole], window[whole + 1], part) if part else window[whole]
            )

        place = newest - ahead
        with code.when(place >= 0):
            best = constant()
            for group, taps in zip(pattern.groups, factoring.taps, strict=True):
                t = _tree(vectors.best, [tap(*each) for each in taps])
                for segment in group.segments:
                    best = vectors.raised(best, segment, t, constant)
            start = (place < direct).choose(target, spare)
            (start + place * size).store(vectors.without_sign(best))
    code.builder.ret_void()
    return code
