"""Enumerates the t-norms, uninorms, conjunctions or implications on the chain 0..top."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement
from operator import le

from fuzzymorph.reference.errors import InputError, shorten, unknown_name

Row = tuple[int, ...]
Table = tuple[Row, ...]
_UNSET = -1


def _conjunctions(top: int) -> Iterator[Table]:
    """Rows that rise from 0, each at or above the one before, ending with C(top, top) = top."""
    rows = [(0, *rest) for rest in combinations_with_replacement(range(top + 1), top)]
    above = {row: [other for other in rows if all(map(le, row, other))] for row in rows}

    def extend(table: Table) -> Iterator[Table]:
        for row in above[table[-1]]:
            if len(table) < top:
                yield from extend((*table, row))
            elif row[top] == top:
                yield (*table, row)

    return extend((rows[0],))


def _implications(top: int) -> Iterator[Table]:
    """Each implication is I(a, s) = top - C(a, top - s) for exactly one conjunction."""
    negated = cache(lambda row: tuple(top - value for value in reversed(row)))
    return (tuple(map(negated, table)) for table in _conjunctions(top))


def _associates_so_far(table: list[list[int]], a: int, b: int) -> bool:
    """Whether the three ways to combine a, b and any c agree, where they are already known."""
    row_a, row_b = table[a], table[b]
    for product, with_a, with_b in zip(table[row_a[b]], row_a, row_b, strict=True):
        second = _UNSET if with_a == _UNSET else row_b[with_a]
        third = _UNSET if with_b == _UNSET else row_a[with_b]
        if not product == second == third and len({product, second, third, _UNSET}) > 2:
            return False
    return True


def _is_associative(table: Table) -> bool:
    return all(
        table[row[b]] == tuple(row[value] for value in other)
        for row in table
        for b, other in enumerate(table)
    )


def _monoids(top: int, neutral: int) -> Iterator[Table]:
    """The commutative, associative, increasing tables with this neutral element."""
    levels = range(top + 1)
    table = [[_UNSET] * (top + 1) for _ in levels]
    for level in levels:
        table[neutral][level] = table[level][neutral] = level
    cells = [(a, b) for b in levels for a in range(b + 1) if neutral not in (a, b)]

    def fill(position: int) -> Iterator[Table]:
        if position == len(cells):
            yield tuple(map(tuple, table))
            return
        a, b = cells[position]
        least = max(table[a - 1][b] if a else 0, table[a][b - 1] if b else 0)
        greatest = a if b < neutral else b if a < neutral else top
        for value in range(least, greatest + 1):
            table[a][b] = table[b][a] = value
            if _associates_so_far(table, a, b):
                yield from fill(position + 1)
        table[a][b] = table[b][a] = _UNSET

    # A t-norm never exceeds its arguments, so every product that a check needs is already filled
    # in. Other uninorms can need cells that are filled later, so they are checked again at the end.
    return fill(0) if neutral == top else filter(_is_associative, fill(0))


def _tnorms(top: int) -> Iterator[Table]:
    return _monoids(top, top)


def _uninorms(top: int) -> Iterator[Table]:
    for neutral in range(top, -1, -1):
        if 2 * neutral >= top:
            yield from _monoids(top, neutral)
        else:
            # The search prunes sooner with a high neutral element, so reverse the chain.
            for table in _monoids(top, top - neutral):
                yield tuple(tuple(top - value for value in row[::-1]) for row in table[::-1])


@dataclass(frozen=True)
class ConnectiveClass:
    """A class of connectives, and the longest chain on which listing them is feasible."""

    noun: str
    generate: Callable[[int], Iterator[Table]]
    largest_top: int


CLASSES = {
    "tnorms": ConnectiveClass("t-norm", _tnorms, 11),
    "uninorms": ConnectiveClass("uninorm", _uninorms, 8),
    "conjunctions": ConnectiveClass("conjunction", _conjunctions, 4),
    "implications": ConnectiveClass("implication", _implications, 4),
}


def check_request(kind: str, top: int) -> None:
    """Refuse an unknown class, or a top that names no chain."""
    if kind not in CLASSES:
        raise unknown_name("class", kind, CLASSES)
    if isinstance(top, bool) or not isinstance(top, int) or top < 1:
        raise InputError(f"top must be a whole number of at least 1, not {shorten(top)}")


def tables(kind: str, top: int) -> Iterator[Table]:
    """Every table of the class on 0..top, in a fixed order. Row a holds C(a, .) or I(a, .)."""
    check_request(kind, top)
    if top > CLASSES[kind].largest_top:
        raise InputError(
            f"there are too many {kind} on 0..{shorten(top)} to enumerate: "
            f"the largest top is {CLASSES[kind].largest_top}"
        )
    return CLASSES[kind].generate(top)
