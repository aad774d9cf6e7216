"""The code that computes one row of one tile, a vector at a time."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

from llvmlite import ir

from fuzzymorph.fast.kernels.generated.emitter import WORD, Function, Word
from fuzzymorph.fast.kernels.generated.factoring import Bundle, Row, factor
from fuzzymorph.fast.kernels.generated.records import Extent, Pattern
from fuzzymorph.fast.kernels.generated.terms import Constants, Vectors


class RowArguments(NamedTuple):
    """Vectors are counted from the tile's first, and the addresses are those of that vector."""

    # Two lists of addresses: of each row in the source, and of its buffer. A plane has twice as
    # many entries as rows, of which the first half is read.
    rows: Word
    buffers: Word
    in_place: Word  # the range of vectors that are read from the source, and not from the buffers
    in_place_stop: Word
    target: Word
    spare: Word
    direct: Word  # so many vectors are written to the target, and the rest to the spare row
    vector_count: Word
    constants: Word
    buffer_pitch: Word
    source_pitch: Word


def _tree(combine: Callable[[Any, Any], Any], values: Sequence[Any]) -> Any:
    half = len(values) // 2
    if not half:
        return values[0]
    return combine(_tree(combine, values[:half]), _tree(combine, values[half:]))


class _Row:
    def __init__(self, code: Function, pattern: Pattern) -> None:
        self.code, self.pattern, self.given = code, pattern, RowArguments(*code.arguments)
        self.vectors, self.extent = Vectors(code.builder, pattern), Extent.of(pattern)
        self.factoring = factor(pattern)
        self.bundles = sorted({bundle for taps in self.factoring.taps for bundle, _ in taps})
        # How many vectors a result needs on each side of its own.
        self.behind = -(-self.extent.left // self.vectors.lanes)
        self.ahead = -(-self.extent.right // self.vectors.lanes)
        after_padding = self.given.constants + self.vectors.size
        self.constant = Constants(after_padding, pattern.path, self.vectors.type)

    def emit(self) -> None:
        """The row is cut into stretches, in each of which the addresses stay the same."""
        code, given = self.code, self.given
        cuts = given.in_place, given.in_place_stop, given.direct + self.ahead
        kept = (self.behind + self.ahead) * len(self.bundles)
        state = [WORD(-self.behind), *[ir.Constant(self.vectors.type, None)] * kept]
        with code.loop(0, len(cuts) + 1, state):
            start, stop = Word(code.builder, state[0]), given.vector_count + self.ahead
            for cut in cuts:
                stop = (start < cut).choose(stop.at_most(cut), stop)
            state[:] = [stop.value, *self._stretch(start, stop, state[1:])]
        code.builder.ret_void()

    def _stretch(self, start: Word, stop: Word, carried: list[Any]) -> list[Any]:
        """Each bundle's latest vectors are carried in registers, so no pixel is loaded twice."""
        given, extent, size = self.given, self.extent, self.vectors.size
        in_place = (start >= given.in_place) & (start < given.in_place_stop)
        addresses = in_place.choose(given.rows, given.buffers)
        sources = {
            (plane, row): addresses.word(2 * extent.rows * plane + row - extent.first_row)
            for plane, row in sorted({row for bundle in self.bundles for row in bundle})
        }
        target = (start < given.direct + self.ahead).choose(given.target, given.spare)
        kept = self.behind + self.ahead
        with self.code.loop(start, stop, carried) as newest:
            maxima = self._maxima({row: at + newest * size for row, at in sources.items()})
            if self.pattern.curved:
                # Between one row and the next, `combine` gives the memory time to answer.
                newest_row = max(sources, key=lambda row: row[1])
                (sources[newest_row] + given.source_pitch + newest * size).prefetch()
            windows = {
                bundle: [*carried[kept * number : kept * (number + 1)], maxima[number]]
                for number, bundle in enumerate(self.bundles)
            }
            carried[:] = [vector for window in windows.values() for vector in window[1:]]
            with self.code.when(newest >= self.ahead):
                self._store(self._group_maxima(windows), target + (newest - self.ahead) * size)
        return carried

    def _maxima(self, sources: dict[Row, Word]) -> list[Any]:
        @cache
        def maximum(bundle: Bundle) -> Any:
            if len(bundle) == 1:
                return sources[bundle[0]].load(self.vectors.type)
            return _tree(self.vectors.best, list(map(maximum, self.factoring.parts[bundle])))

        return list(map(maximum, self.bundles))

    def _group_maxima(self, windows: dict[Bundle, list[Any]]) -> Iterator[Any]:
        vectors = self.vectors

        @cache
        def tap(bundle: Bundle, column: int) -> Any:
            whole, part = divmod(self.behind * vectors.lanes + column, vectors.lanes)
            first, *rest = windows[bundle][whole:]
            return vectors.shifted(first, rest[0], part) if part else first

        return (_tree(vectors.best, [tap(*each) for each in taps]) for taps in self.factoring.taps)

    def _store(self, maxima: Iterator[Any], target: Word) -> None:
        best = self.constant()
        if self.pattern.curved:
            for number, vector in enumerate(chain([best], maxima)):
                (target + self.given.buffer_pitch * number).store(self.vectors.inverted(vector))
            return
        for group, t in zip(self.pattern.groups, maxima, strict=True):
            for segment in group.segments:
                best = self.vectors.raised(best, segment, t, self.constant)
        target.store(self.vectors.without_sign(best))


def row_function(module: Any, pattern: Pattern) -> Function:
    """Emit the function, which takes RowArguments."""
    code = Function(module, "row", len(RowArguments._fields))
    # The rounding mode is set around the call, so no arithmetic may leave the function.
    code.function.attributes.add("noinline")
    code.function.linkage = "internal"
    _Row(code, pattern).emit()
    return code
