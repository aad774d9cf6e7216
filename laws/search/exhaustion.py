"""Decides laws of connectives on a finite chain by trying every level in their tables."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import LARGEST_EXHAUSTED_TOP, Algebra, Connective, Grade
from fuzzymorph.laws.language.exact import Exact
from fuzzymorph.laws.language.grades import fine_grades, simple_grades
from fuzzymorph.laws.language.inputs import Inputs
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.verdicts.verdict import Contradiction

Block = list[Sequence[int]]  # the levels to try for each variable
_LARGEST_SLOW_TOP = 15  # longer chains get their tables from `fast`
_MOST_POINTS = 1 << 24
_MOST_POINTS_AT_ONCE = 1 << 16
_COMPARE = {"=": np.equal, "<=>": np.equal, "<=": np.less_equal, "<": np.less}


def can_exhaust(law: Law, top: int | None) -> bool:
    """Whether the domain is a chain that is short enough to try every input of this law."""
    if top is None or top > LARGEST_EXHAUSTED_TOP:
        return False
    return bool((top + 1) ** len(law.inputs) <= _MOST_POINTS)


class Tabulated(Algebra):
    """Connectives that take whole arrays of levels, so that a law is tried on many at once.

    A subclass that holds many logics sets `batch_axes` to 1, and gives its grades a last axis
    that runs over the logics.
    """

    batch_axes = 0

    def choose(self, condition: Any, then: Grade, otherwise: Grade) -> Grade:
        return np.where(condition, then, otherwise)

    def violations(self, law: Law) -> Iterator[tuple[Block, NDArray[np.bool_]]]:
        """Each block of levels in which a clause fails, with a mask that broadcasts over it."""
        for block in _blocks(self.one, len(law.inputs)):
            axes = np.ix_(*(np.array(axis, np.int16) for axis in block), *[[0]] * self.batch_axes)
            for sides in law.sides(self, **dict(zip(law.inputs, axes, strict=False))):
                broken = ~_COMPARE[sides.relation](sides.left, sides.right) & sides.given
                if broken.any():
                    yield block, broken


class Tables(Tabulated):
    """One logic's connectives as tables. `ties` lists the ties that were assumed in them."""

    def __init__(self, exact: Exact) -> None:
        self.exact = exact
        self.top, self.zero, self.one = exact.top, exact.zero, exact.one
        self.ties: list[str] = []
        self._tables: dict[Connective, NDArray[np.int16]] = {}

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if connective not in self._tables:
            with reference.assumed_ties() as ties:
                self._tables[connective] = np.array(self._tabulate(connective), dtype=np.int16)
            self.ties += ties
        table = self._tables[connective]
        return table[grades[0]] if connective == "negation" else _look_up(table, *grades)

    def known_neutral(self) -> Grade | None:
        return self.exact.known_neutral()

    def counterexample(self, law: Law) -> Inputs | None:
        """Levels that break the law, as simple as can be, or None if there are none at all."""
        for block, broken in self.violations(law):
            places = np.argwhere(np.broadcast_to(broken, [len(axis) for axis in block]))
            place = places[places.max(axis=1, initial=0).argmin()]
            found = (axis[index] for axis, index in zip(block, place, strict=True))
            return dict(zip(law.inputs, found, strict=True))
        return None

    def every_pair(self) -> Iterator[Inputs]:
        """All pairs of levels, simplest first."""
        return ({"a": a, "t": t} for a in fine_grades(self.one) for t in fine_grades(self.one))

    def _tabulate(self, connective: Connective) -> Any:
        exact, levels = self.exact, self.levels()
        if connective == "negation":
            return [exact.N(t) for t in levels]
        if self.one <= _LARGEST_SLOW_TOP:
            return [[exact.apply(connective, a, t) for t in levels] for a in levels]
        # Imported here because it is slow to load, and short chains do not need it.
        from fuzzymorph.fast.maps.chain import chain_tables

        weights = [Fraction(a, self.one) for a in levels]
        table = chain_tables(exact.logic, connective, weights, self.one)
        grades = simple_grades(self.one)
        for a, t in zip(grades, grades[5:] + grades[:5], strict=True):
            if table[a, t] != exact.apply(connective, a, t):
                raise Contradiction(f"{exact.logic}: the {connective}'s table is wrong at {a}, {t}")
        return table


def _look_up(table: NDArray[np.int16], a: Any, t: Any) -> Any:
    """table[a, t], by whole rows and columns where that is possible: it is several times faster."""
    if np.ndim(a) == np.ndim(t) > 0:
        if a.size == 1:
            return table[a.item()].take(t)
        if a.shape[-1] == 1 and t.size == t.shape[-1]:
            return table[:, t.ravel()][a[..., 0]]
        if t.shape[-1] == 1 and a.size == a.shape[-1]:
            return _look_up(table.T, t, a)
    return table[a, t]


def _blocks(top: int, variables: int) -> Iterator[Block]:
    """Blocks that cover every combination of levels. The simplest levels come first."""
    levels, simple = fine_grades(top), simple_grades(top)
    if len(simple) < len(levels):
        yield [simple] * variables
    if len(levels) ** variables <= _MOST_POINTS_AT_ONCE:
        yield [levels] * variables
    else:
        for level in levels:
            yield [[level], *[levels] * (variables - 1)]
