"""The connectives of a logic as the reference computes them."""

from fractions import Fraction
from functools import cached_property

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import Algebra, Connective, Grade
from fuzzymorph.laws.language.law import Undecidable
from fuzzymorph.laws.language.limits import is_surely_continuous, one_sided_limit
from fuzzymorph.laws.language.neutral import Neutral, find_neutral
from fuzzymorph.reference.reals.uncertain import current_replay

_STEP = Fraction(1, 2**40)


class Exact(Algebra):
    """Grades are exact numbers in [0, 1] or, with `top`, the integers 0..top, weights included."""

    def __init__(self, logic: "str | reference.Logic", top: int | None = None) -> None:
        self.logic = reference.logic(logic)
        self.top = top
        self.zero = Fraction(0) if top is None else 0
        self.one = Fraction(1) if top is None else top

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if self.top is None:
            return getattr(self.logic, connective)(*grades)
        if connective == "negation":
            return self.logic.chain_negation(grades[0], self.top)
        a, level = grades
        return getattr(self.logic, f"chain_{connective}")(Fraction(a, self.top), level, self.top)

    def choose(self, condition: bool, then: Grade, otherwise: Grade) -> Grade:
        return then if condition else otherwise

    def limit(self, connective: Connective, a: Grade, t: Grade, moving: str, side: int) -> Grade:
        if self.top is not None:
            return super().limit(connective, a, t, moving, side)
        point = {"a": a, "t": t}
        if point[moving] == (0 if side < 0 else 1):  # there is nothing on that side
            return self.apply(connective, a, t)
        formula = self.logic.formula(connective)
        if formula is None:
            raise Undecidable(f"the {connective} has no formula whose limits could be taken")
        if is_surely_continuous(formula, point, moving):
            return self.apply(connective, a, t)
        if current_replay.get() == "calls":  # a user's function can only be called near the point
            near = point | {moving: min(max(point[moving] + side * _STEP, self.zero), self.one)}
            self.apply(connective, *near.values())
        return one_sided_limit(formula, point, moving, side)

    def known_neutral(self) -> Grade | None:
        return self.solved_neutral and self.solved_neutral.grade

    @property
    def solved_neutral(self) -> Neutral | None:
        """The reference's, even where a subclass asks another implementation."""
        return self._neutral

    @cached_property
    def _neutral(self) -> Neutral | None:
        return find_neutral(self.logic, self.top)
