"""Covering arrays: few rows, among which every pair or triple of levels occurs.

Users store the ids of the rows, so the construction is ours and frozen: a library's may change.
"""

import hashlib
import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array

Row = Mapping[str, str]  # a level for each factor, or for some
Level = tuple[str, str]  # a factor and one of its levels


def draw(*words: object) -> int:
    """A number below 2^64 that looks random and depends on nothing but the words."""
    return int.from_bytes(hashlib.shake_128(":".join(map(str, words)).encode()).digest(8), "little")


@dataclass(frozen=True, eq=False)
class Model:
    """Factors with their levels, the plainest first. No row has an `excluded` pair of levels."""

    factors: Mapping[str, Sequence[str]]
    excluded: Collection[tuple[Level, Level]] = ()
    costly: Collection[Level] = ()

    @cached_property
    def _clashes(self) -> dict[Level, set[Level]]:
        clashes: dict[Level, set[Level]] = {}
        for one, other in self.excluded:
            clashes.setdefault(one, set()).add(other)
            clashes.setdefault(other, set()).add(one)
        return clashes

    def allows(self, row: Row, factor: str, level: str) -> bool:
        """Whether the level exists, and goes with those of the row."""
        clashes = self._clashes.get((factor, level), set())
        return level in self.factors[factor] and clashes.isdisjoint(row.items())

    def nearest(self, row: Row) -> Row | None:
        """The row, with the plainest level for each that is not allowed after those before it."""
        kept: dict[str, str] = {}
        for factor, level in row.items():
            candidates = (level, *self.factors[factor])
            found = next((each for each in candidates if self.allows(kept, factor, each)), None)
            if found is None:
                return None
            kept[factor] = found
        return kept


class Coverage:
    """The combinations of `strength` levels that a model allows and no row has yet."""

    def __init__(self, model: Model, strength: int) -> None:
        self.model = model
        self._numbers = {
            factor: {level: number for number, level in enumerate(levels)}
            for factor, levels in model.factors.items()
        }
        self._open = {
            factors: np.ones([len(model.factors[factor]) for factor in factors], bool)
            for factors in combinations(model.factors, strength)
        }
        self._with = {name: [key for key in self._open if name in key] for name in model.factors}
        for pair in model.excluded:
            if all(level in self._numbers.get(factor, ()) for factor, level in pair):
                for factors in self._with[pair[0][0]]:
                    if pair[1][0] in factors:
                        self._open[factors][self._index(factors, dict(pair))] = False
        self.size = len(self)

    def __len__(self) -> int:
        return sum(int(grid.sum()) for grid in self._open.values())

    def __iter__(self) -> Iterator[Row]:
        for factors, grid in self._open.items():
            yield from (self._row(factors, place) for place in np.argwhere(grid).tolist())

    def add(self, rows: Iterable[Row]) -> None:
        """Strike out what these rows cover. A row may lack some factors."""
        listed = list(rows)
        columns = {
            factor: np.array([numbers.get(row.get(factor, ""), -1) for row in listed], int)
            for factor, numbers in self._numbers.items()
        }
        for factors, grid in self._open.items():
            places = np.array([columns[factor] for factor in factors])
            grid[tuple(places[:, (places >= 0).all(axis=0)])] = False

    def complete(self, salt: str = "") -> list[Row]:
        """Rows that cover the rest. Each starts from one combination, and is filled greedily.

        A costly level is put in as few rows as it takes, and the rest of those rows is plain.
        """
        rows: list[Row] = []
        costly = [pair for pair in self.model.costly if pair[1] in self.model.factors[pair[0]]]
        for fixed in (*(dict([pair]) for pair in costly), {}):
            while start := self._start(fixed, draw(salt, len(rows))):
                row = self._filled(start, fixed, f"{salt}:{len(rows)}")
                # A combination that no row can hold is struck out too, or this would never end.
                struck = row or start
                for factors, grid in self._open.items():
                    if struck.keys() >= set(factors):
                        grid[self._index(factors, struck)] = False
                rows += [row] if row else []
        return rows

    def _row(self, factors: Sequence[str], place: Sequence[int]) -> Row:
        return {name: self.model.factors[name][i] for name, i in zip(factors, place, strict=True)}

    def _index(self, factors: Sequence[str], row: Row) -> tuple[int | slice, ...]:
        return tuple(self._numbers[f][row[f]] if f in row else slice(None) for f in factors)

    def _start(self, fixed: Row, chance: int) -> Row | None:
        """An open combination that holds `fixed`, of the factors that have the most."""
        grids = {
            factors: grid[self._index(factors, fixed)]
            for factors, grid in self._open.items()
            if fixed.keys() <= set(factors)
        }
        factors = max(grids, key=lambda key: int(np.count_nonzero(grids[key])), default=None)
        if factors is None or not grids[factors].any():
            return None
        places = np.argwhere(grids[factors]).tolist()
        free = [factor for factor in factors if factor not in fixed]
        return {**fixed, **self._row(free, places[chance % len(places)])}

    def _filled(self, start: Row, fixed: Row, salt: str) -> Row | None:
        row = dict(start)
        for factor, levels in self.model.factors.items():
            if factor in row:
                continue
            gains = self._gains(row, factor, fixed)
            ranks = [
                (
                    -math.inf if (factor, level) in self.model.costly else gains[number],
                    -number if fixed else draw(salt, factor, level),
                    level,
                )
                for number, level in enumerate(levels)
                if self.model.allows(row, factor, level)
            ]
            if not ranks:
                return None
            row[factor] = max(ranks)[2]
        return row

    def _gains(self, row: Row, factor: str, fixed: Row) -> Array:
        """How many open combinations each of the factor's levels would close."""
        gains, named = np.zeros(len(self.model.factors[factor])), {*row, factor}
        for factors in self._with[factor]:
            if named.issuperset(factors) and fixed.keys() <= set(factors):
                gains += self._open[factors][self._index(factors, row)]
        return gains
