"""The levels of a short chain as Boolean terms, so that a search among images is a SAT problem."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from fuzzymorph.laws.language.algebra import Algebra, Connective
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import TRUTH, Term


@dataclass(frozen=True, eq=False)
class Level:
    """`reaches[k]` is whether the level is at least k, from 0 to one past the top."""

    m: Levels
    reaches: Sequence[Term]

    def __le__(self, other: Level | int) -> Term:
        pairs = zip(self.reaches, self.m.level(other).reaches, strict=True)
        return self.m.all(self.m.any([self.m.denied(low), high]) for low, high in pairs)

    def __ge__(self, other: Level | int) -> Term:
        return self.m.level(other) <= self

    def __lt__(self, other: Level | int) -> Term:
        return ~(self >= other)

    def __gt__(self, other: Level | int) -> Term:
        return ~(self <= other)

    def __eq__(self, other: Level | int) -> Term:  # type: ignore[override]
        return self.m.all([self <= other, self >= other])

    def __ne__(self, other: Level | int) -> Term:  # type: ignore[override]
        return ~(self == other)

    def between(self, low: int, high: int) -> Term:
        return self.m.all([self.reaches[low], self.m.denied(self.reaches[high + 1])])


class Levels(Algebra):
    """A logic's tables as circuits."""

    def __init__(self, tables: Algebra) -> None:
        self.tables, self.top = tables, tables.top
        self.script = Theory()
        self._steps = range(tables.top_level() + 2)
        self._applied: dict[tuple[object, ...], Level] = {}
        self.zero, self.one = self.level(0), self.level(tables.top_level())

    def level(self, level: Level | int) -> Level:
        if isinstance(level, Level):
            return level
        return Level(self, [self.script.term(bool(level >= k)) for k in self._steps])

    def unknown(self) -> Level:
        script = self.script
        bits = [script.constant(TRUTH) for _ in self._steps[2:]]
        script.assume(*(high.implies(low) for low, high in pairwise(bits)))
        return Level(self, [script.true, *bits, script.false])

    def apply(self, connective: Connective, *grades: Level | int) -> Level:
        levels = list(map(self.level, grades))
        key = (connective, *(bit.text for level in levels for bit in level.reaches))
        if key not in self._applied:
            reaches = [self._reaches(connective, levels, k) for k in self._steps[1:-1]]
            self._applied[key] = Level(self, [self.script.true, *reaches, self.script.false])
        return self._applied[key]

    def choose(self, condition: Term, then: Level | int, otherwise: Level | int) -> Level:
        pairs = zip(self.level(then).reaches, self.level(otherwise).reaches, strict=True)
        return Level(self, [self.script.choose(condition, *pair) for pair in pairs])

    def min(self, first: Level, second: Level) -> Level:
        return Level(self, list(map(self.all, zip(first.reaches, second.reaches, strict=True))))

    def max(self, first: Level, second: Level) -> Level:
        return Level(self, list(map(self.any, zip(first.reaches, second.reaches, strict=True))))

    def known_neutral(self) -> Level | None:
        neutral = self.tables.known_neutral()
        return None if neutral is None else self.level(neutral)

    def all(self, conditions: Iterable[Term]) -> Term:
        return self._joined("and", conditions, self.script.true, self.script.false)

    def any(self, conditions: Iterable[Term]) -> Term:
        return self._joined("or", conditions, self.script.false, self.script.true)

    def denied(self, condition: Term) -> Term:
        if condition.text in ("true", "false"):
            return self.script.term(condition.text == "false")
        return ~condition

    def _joined(self, symbol: str, conditions: Iterable[Term], idle: Term, final: Term) -> Term:
        left = {condition.text: condition for condition in conditions if condition is not idle}
        if final.text in left:
            return final
        if len(left) < 2:
            return next(iter(left.values()), idle)
        return self.script.call(symbol, *left.values())

    def _reaches(self, connective: Connective, levels: Sequence[Level], k: int) -> Term:
        """Whether the connective gives at least k: its table's cells, joined into rectangles."""
        every = self.levels()

        def row(*weight: int) -> tuple[bool, ...]:
            return tuple(bool(self.tables.apply(connective, *weight, t) >= k) for t in every)

        def in_row(cells: tuple[bool, ...]) -> Term:
            runs = (list(run) for kept, run in groupby(every, cells.__getitem__) if kept)
            return self.any(levels[-1].between(run[0], run[-1]) for run in runs)

        if connective == "negation":
            return in_row(row())
        bands = ((list(band), cells) for cells, band in groupby(every, row))
        return self.any(
            self.all([levels[0].between(band[0], band[-1]), in_row(cells)]) for band, cells in bands
        )
