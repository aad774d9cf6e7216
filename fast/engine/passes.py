"""Turning an element and a logic into passes of a kernel. Most elements need only one."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, TypeVar

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.engine.decomposition import Offset, decompose
from fuzzymorph.fast.kernels.records import (
    AVX2,
    AVX512,
    LINE,
    PORTABLE,
    UNDECIDED,
    Decomposition,
    Pieces,
    Tables,
)
from fuzzymorph.fast.maps.chain import chain_values
from fuzzymorph.fast.maps.curves import CurvedMap, Curves, is_curved
from fuzzymorph.fast.maps.floats import FloatMap, Piece
from fuzzymorph.fast.maps.sections import ConnectiveName, Section
from fuzzymorph.fast.maps.upper_bounds import upper_bound_over
from fuzzymorph.reference import Logic
from fuzzymorph.reference.reals import Number

# Bounds the tables and the list of undecided terms that one pass holds.
GROUPS_PER_PASS = 64
_LOOKUPS = {"avx512": AVX512, "avx2": AVX2, "portable": PORTABLE}

Map = TypeVar("Map")


@dataclass(frozen=True, eq=False)
class Footprint:
    """The offsets of an element's cells from its origin, by weight, the heaviest first."""

    groups: tuple[tuple[Number, Array], ...]

    @cached_property
    def reach(self) -> list[int]:
        return list(
            np.max([np.abs(cells).max(axis=0) for _, cells in self.groups], axis=0).tolist()
        )


class Job(NamedTuple):
    """Everything that the passes depend on, which is their cache key."""

    footprint: Footprint
    logic: Logic
    connective: ConnectiveName
    dtype: np.dtype
    top: int | None  # None for floats
    order: tuple[int, ...]  # of the axes
    limits: tuple[int, ...] | None  # if the border is ignored: the offsets that can be inside
    path: str

    @property
    def bottom(self) -> int:
        """The result where there are no terms."""
        return 0 if self.connective == "conjunction" else self.top or 1


class Pass(NamedTuple):
    """One sweep of a kernel over the image, for some of the element's weights."""

    decomposition: Decomposition
    maps: Tables | Pieces
    padding_counts: bool = False  # the padding of an ignored border would give a term
    one_sided: bool = False  # also, near a row's end some group may read only padding
    resolvers: Sequence[Callable[[Array], Array]] = ()  # per group, for undecided terms
    curves: Curves | None = None


section_of = lru_cache(maxsize=4096)(Section)
float_map = lru_cache(maxsize=1024)(FloatMap)
curved_map = lru_cache(maxsize=1024)(CurvedMap)


def weighted_cells(job: Job) -> Iterator[tuple[Section, list[Offset]]]:
    for weight, cells in job.footprint.groups:
        if job.limits is not None:
            cells = cells[(np.abs(cells) <= job.limits).all(axis=1)]
        skips_zero = job.logic.ignores_zero and job.connective != "disjunction"
        if len(cells) and not (skips_zero and weight == 0):
            offsets = (cells if job.connective == "implication" else -cells)[:, job.order].tolist()
            padding = (0,) * (2 - len(job.order))
            yield section_of(job.logic, job.connective, weight), [(*padding, *o) for o in offsets]


def _batches(
    maps: Iterable[tuple[Map, bool, list[Offset]]],
) -> Iterator[tuple[tuple[Map, ...], tuple[list[Offset], ...]]]:
    """Only under a monotone map may cells share a maximum; otherwise each is its own group."""
    groups = (
        (function, group)
        for function, monotone, cells in maps
        for group in ([cells] if monotone else [[cell] for cell in cells])
    )
    while batch := list(islice(groups, GROUPS_PER_PASS)):
        functions, cells = zip(*batch, strict=True)
        yield functions, cells


class _Table:
    """A section's table, filled in as its levels are needed."""

    def __init__(self, section: Section, top: int, dtype: np.dtype) -> None:
        self._section, self._top = section, top
        self._values = np.zeros(top + 1, dtype)
        self._known = np.zeros(top + 1, bool)

    def at(self, levels: Array) -> Array:
        missing = levels[~self._known[levels]]
        if len(missing):
            self._values[missing] = chain_values(self._section, missing, self._top)
            self._known[missing] = True
        return self._values[levels]


byte_table = lru_cache(maxsize=4096)(_Table)
word_table = lru_cache(maxsize=128)(_Table)


def _upper_bound(levels: Array, values: Array, bottom: int) -> tuple[float, ...]:
    x, y = (column[values > bottom].astype(np.float64) for column in (levels, values))
    return x.min(), x.max(), *upper_bound_over(x, y)


def _is_one_sided(cells: list[Offset]) -> bool:
    """Whether some row of these cells lies wholly left or wholly right of the origin."""
    left, right = ({cell[:-1] for cell in cells if side * cell[-1] >= 0} for side in (-1, 1))
    return left != right


def table_passes(job: Job, levels: Array) -> Iterator[Pass]:
    """The passes for an integer image that holds no levels but these."""
    assert job.top is not None
    length = 1 << 8 * job.dtype.itemsize
    inversion, bottom = (0, 0) if job.connective == "conjunction" else (length - 1, job.top)
    table_of = byte_table if job.dtype == np.uint8 else word_table

    def maps() -> Iterator[tuple[Array, bool, list[Offset]]]:
        for section, cells in weighted_cells(job):
            values = table_of(section, job.top, job.dtype).at(levels)
            if (values != bottom).any():
                yield values, bool((values[1:] >= values[:-1]).all()), cells

    for batch in _batches(maps()):
        # The strongest terms come first, so that the weaker ones can be pruned.
        ranked = sorted(zip(*batch, strict=True), key=lambda pair: -(pair[0] ^ inversion).mean())
        rows, groups = zip(*ranked, strict=True)
        entries = np.zeros((len(rows), length), job.dtype)
        entries[:, levels ^ inversion] = np.array(rows) ^ job.dtype.type(inversion)
        padding_counts = job.limits is not None and bool(
            (entries[:, bottom ^ inversion] > bottom ^ inversion).any()
        )
        identities = np.array([(row == levels).all() for row in rows], np.uint8)
        upper_bounds = np.array(
            [_upper_bound(levels ^ inversion, row ^ inversion, bottom ^ inversion) for row in rows]
        )
        tables = Tables(entries, length, identities, upper_bounds, _LOOKUPS[job.path])
        yield Pass(
            decompose(groups, cell_by_cell=padding_counts),
            tables,
            padding_counts,
            padding_counts and any(map(_is_one_sided, groups)),
        )


class LongChain:
    """A chain too long for tables. The kernel takes maxima as floats, and Python gives terms."""

    def __init__(self, section: Section, top: int) -> None:
        self._section, self._top = section, top
        self.pieces = [Piece(UNDECIDED, 0, top) if section.rounds_up else Piece(UNDECIDED, -top, 0)]

    def resolve(self, values: Array) -> Array:
        return chain_values(self._section, values.astype(np.int64), self._top)


def packed_pieces(maps: Sequence[FloatMap | LongChain]) -> Pieces:
    pieces: list[Piece] = [piece for function in maps for piece in function.pieces]
    numbers = np.array(
        [(piece.low, piece.high, *piece.upper_bound, *piece.coefficients) for piece in pieces],
        float,
    )
    kinds = np.array([piece.kind for piece in pieces], np.intp)
    ends = np.cumsum([len(function.pieces) for function in maps], dtype=np.intp)
    return Pieces(ends, kinds, numbers)


def _curved_passes(job: Job, weighted: list[tuple[Section, list[Offset]]]) -> Iterator[Pass]:
    maps = (
        (curved_map(section, job.dtype), section.monotone, cells) for section, cells in weighted
    )
    for functions, groups in _batches(entry for entry in maps if any(entry[0].limits)):
        curves = Curves(functions, job.dtype, job.connective == "conjunction")
        none = np.empty(0, np.intp)
        yield Pass(
            decompose(groups, cell_by_cell=False),
            Pieces(none, none, np.empty((0, 0)), curves.combine.address, curves.plan.ctypes.data),
            resolvers=[function.resolve for function in functions],
            curves=curves,
        )


def piece_passes(job: Job) -> Iterator[Pass]:
    """The passes for a float image, or for levels that are held as floats."""
    weighted = list(weighted_cells(job))
    if job.top is None and any(is_curved(section) for section, _ in weighted):
        yield from _curved_passes(job, weighted)
        return

    def maps() -> Iterator[tuple[FloatMap | LongChain, bool, list[Offset]]]:
        for section, cells in weighted:
            function = (
                float_map(section, job.dtype) if job.top is None else LongChain(section, job.top)
            )
            if function.pieces:
                yield function, section.monotone, cells

    for functions, groups in _batches(maps()):
        pieces = packed_pieces(functions)
        resolvers = (
            [function.resolve for function in functions] if pieces.kinds.max() >= LINE else []
        )
        yield Pass(decompose(groups, cell_by_cell=False), pieces, resolvers=resolvers)
