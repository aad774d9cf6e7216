"""Tries a law on grids and seeded random inputs, with the reference."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random
from typing import Any

from fuzzymorph import reference
from fuzzymorph.laws.language.grades import fine_grades, simple_grades
from fuzzymorph.laws.language.inputs import ELEMENTS, Inputs, Space
from fuzzymorph.laws.language.law import Kind, Law, MalformedLaw, Undecidable
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.search.shrinking import shrink_exact
from fuzzymorph.laws.search.violations import violation
from fuzzymorph.laws.verdicts.witness import Witness
from fuzzymorph.reference.errors import InputError

_MOST_GRID_POINTS = {True: 400, False: 30}  # for a law of connectives, and of operators


class Search:
    """Tries inputs on one law, and counts those that pass."""

    def __init__(self, law: Law, m: Morphology, shrinking: bool = True) -> None:
        self.law, self.m, self.shrinking = law, m, shrinking
        self.random = Random(law.id)
        self.passed = 0
        self.doubt: str | None = None  # why some input could be neither passed nor failed

    def check(self, inputs: Inputs) -> Witness | None:
        """A witness, if these inputs break the law beyond doubt."""
        try:
            with reference.assumed_ties() as ties:
                witness = violation(self.law, self.m, inputs)
        except Undecidable as reason:
            self.doubt = str(reason)
            return None
        except MalformedLaw:
            raise
        except (ArithmeticError, InputError) as error:
            self.doubt = f"some inputs have no result: {error}"
            return None
        if witness and ties:
            self.doubt = f"the only counterexamples found rest on an assumed tie, {ties[0]}"
            return None
        self.passed += witness is None
        return witness

    def first(self, candidates: Iterable[Inputs]) -> Witness | None:
        """The first witness among these inputs, shrunk."""
        witness = next(filter(None, map(self.check, candidates)), None)
        return self._shrunk(witness) if witness and self.shrinking else witness

    def _shrunk(self, witness: Witness) -> Witness:
        def still_fails(inputs: Inputs) -> bool:
            nonlocal witness
            smaller = self.check(inputs)
            witness = smaller or witness
            return smaller is not None

        grades, kinds = simple_grades(self.m.top), self.law.inputs
        shrink_exact(
            witness.inputs,
            still_fails,
            grades if self.law.scalar else grades[:7],
            elements=[name for name in kinds if kinds[name] in ELEMENTS],
            odd=[name for name in kinds if kinds[name] is Kind.ODD_ELEMENT],
        )
        return witness

    def samples(self, count: int, longest: int = 3, hints: Sequence[Any] = ()) -> Iterator[Inputs]:
        """Random inputs. Each uses only a few grades, since laws tend to break on equal pixels."""
        simple, fine = simple_grades(self.m.top), fine_grades(self.m.top)
        for number in range(count):
            pool = (simple[:7], simple, hints or simple, fine)[number % 4]
            inner = self.random.choices(pool, k=self.random.randint(1, 3) + 2 * self.law.scalar)
            if self.m.top is not None and number % 3 == 0:
                inner.append(min(inner[0] + 1, self.m.top))  # rounding can merge adjacent levels
            space = Space([*simple[:2], *inner, *inner], (1, 1, 1, 1, 1, 2), longest)
            yield space.draw(self.law, self.random.choice)

    def grid(self, grades: Sequence[Any]) -> Iterator[Inputs]:
        """All one-pixel inputs from the first few of these grades, simplest first."""
        kinds = self.law.inputs
        width = min(
            len(grades), int(_MOST_GRID_POINTS[self.law.scalar] ** (1 / max(1, len(kinds))))
        )
        space = Space([self.m.zero, self.m.one, *grades[:width]])
        axes = [list(dict.fromkeys(space.grades_for(kind)[::-1]))[::-1] for kind in kinds.values()]
        points = product(*(list(enumerate(axis)) for axis in axes))
        for point in sorted(points, key=lambda point: max((i for i, _ in point), default=0)):
            yield {
                name: grade if kind is Kind.GRADE else [grade]
                for (name, kind), (_, grade) in zip(kinds.items(), point, strict=True)
            }
