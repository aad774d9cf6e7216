"""Factoring a pattern into maxima over rows, which are taken once, and shifts of those."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from fuzzymorph.fast.kernels.generated.records import Pattern

Row: TypeAlias = tuple[int, int]  # a plane and an offset
Bundle: TypeAlias = tuple[Row, ...]  # rows whose maximum is taken, in order
Tap: TypeAlias = tuple[Bundle, int]  # a bundle, read at a column's offset


class Factoring(NamedTuple):
    parts: dict[Bundle, list[Bundle]]  # what each bundle of several rows is the maximum of
    taps: list[list[Tap]]  # per group

    @property
    def cost(self) -> int:
        """About how many instructions a vector takes. A shifted bundle also takes registers."""
        shifts = {tap for taps in self.taps for tap in taps if tap[1]}
        maxima = sum(len(parts) - 1 for parts in self.parts.values()) + sum(map(len, self.taps))
        return maxima + len(shifts) + 2 * len({bundle for bundle, _ in shifts})


def _parts(bundles: Iterable[Bundle]) -> dict[Bundle, list[Bundle]]:
    """Build each bundle from the largest of the smaller ones, as in the columns of a disk."""
    parts: dict[Bundle, list[Bundle]] = {}
    for bundle in sorted(set(bundles), key=lambda bundle: (len(bundle), bundle)):
        missing, chosen = set(bundle), []
        for smaller in reversed(parts):
            if set(smaller) <= set(bundle) and len(missing.intersection(smaller)) > 1:
                chosen.append(smaller)
                missing.difference_update(smaller)
        if len(bundle) > 1:
            parts[bundle] = chosen + [(row,) for row in sorted(missing)]
    return parts


def _bundled(pattern: Pattern, kinds: dict[Row, object]) -> Factoring:
    """The factoring in which a group's column has one tap for each kind of row in it."""
    taps = []
    for group in pattern.groups:
        columns = defaultdict(list)
        for plane, row, column in sorted(group.cells):
            columns[kinds[plane, row], column].append((plane, row))
        taps.append([(tuple(rows), column) for (_, column), rows in columns.items()])
    return Factoring(_parts(bundle for group in taps for bundle, _ in group), taps)


def factor(pattern: Pattern) -> Factoring:
    """The cheaper of two ways: bundle each group's whole columns, or only rows that are alike."""
    contents = defaultdict(set)
    for number, group in enumerate(pattern.groups):
        for plane, row, column in group.cells:
            contents[plane, row].add((number, column))
    by_columns = _bundled(pattern, dict.fromkeys(contents))
    by_rows = _bundled(pattern, {row: frozenset(cells) for row, cells in contents.items()})
    return min(by_columns, by_rows, key=lambda factoring: factoring.cost)
