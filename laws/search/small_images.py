"""Proposes counterexamples to a law of operators from all small images and elements."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import combinations, product
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.language.algebra import LARGEST_EXHAUSTED_TOP, Grade
from fuzzymorph.laws.language.exact import Exact
from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import CRISP, Inputs
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.search.batches import Batch, Batched
from fuzzymorph.laws.search.cellwise import CANNOT_RUN, Shape, shapes_of
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.float_grades import FloatGrades, TooManyGrades

Palette = Sequence[Grade]
Rows = NDArray[np.intp]  # one image in each row, as positions in a list of grades
_ROWS = [((pixels,), (cells,)) for pixels in range(1, 6) for cells in range(1, 4)]
_SHAPES = [*_ROWS, ((2, 2), (2, 2)), ((3,), (5,))]
_LARGER_SHAPES = (((6,), (3,)), ((7,), (4,)), ((9,), (5,)), ((3, 3), (3, 3)))
_DRAWS = 2000
_MOST_PALETTES_DRAWN = 3
_MOST_AT_ONCE = 1 << 19
_LEAST_COST = 20_000  # running a law at all takes as long as this many inputs
_MOST_LEVELS = 6


class _Space(NamedTuple):
    """Every input of these shapes on these grades, of which the first two are the ends."""

    shapes: dict[str, Shape]
    grades: Sequence[Grade]
    choices: dict[str, Sequence[int]]

    @property
    def cost(self) -> int:
        counts = {name: len(self.choices[name]) ** prod(s) for name, s in self.shapes.items()}
        runs = prod(count for name, count in counts.items() if not self.shapes[name])
        return max(prod(counts.values()), runs * _LEAST_COST)


def palettes(m: Exact, hints: Iterable[Iterable[Grade]] = ()) -> list[Palette]:
    """Small sets of grades: a short chain and its parts, or simple grades and each hint."""
    simple = simple_grades(m.top)
    if len(simple) <= _MOST_LEVELS:
        return list(dict.fromkeys([simple, *combinations(simple, 3), simple[:2]]))
    inner = [simple[2:3], simple[3:5], *hints, [m.neutral_or_one()], (simple[2], *simple[5:7])]
    found = ((*simple[:2], *sorted({*grades} - {*simple[:2]})) for grades in inner)
    return list(dict.fromkeys(found))


class SmallImages:
    """A vectorised search for one law. What it yields has yet to be confirmed."""

    def __init__(self, law: Law, tables: Tables) -> None:
        self.law, self.m = law, tables.exact
        tabulated = self.m.top is not None and self.m.top <= LARGEST_EXHAUSTED_TOP
        self._base = tables if tabulated else FloatGrades(self.m)

    def exhausted(self, palettes: Sequence[Palette], budget: int) -> Iterator[Inputs]:
        """From every input of up to five pixels and three cells, as far as the budget goes."""
        spaces = []
        for shapes in {str(s): s for s in (shapes_of(self.law, *p) for p in _SHAPES)}.values():
            kept: list[Palette] = []
            for palette in palettes:
                space = self._space(shapes, palette)
                if space.cost <= budget // 4 and not any({*palette} <= {*other} for other in kept):
                    kept.append(palette)
                    spaces.append(space)
        for space in sorted(spaces, key=lambda space: space.cost):
            budget -= space.cost
            if budget >= 0:
                yield from self._exhaust(space)

    def drawn(self, palettes: Sequence[Palette]) -> Iterator[Inputs]:
        """From thousands of random inputs of each shape that is too large to exhaust."""
        random = np.random.default_rng(0)
        for palette, pair in product(palettes[:_MOST_PALETTES_DRAWN], _LARGER_SHAPES):
            space = self._space(shapes_of(self.law, *pair), palette)
            rows = {
                name: random.choice(space.choices[name], (_DRAWS if shape else 1, prod(shape)))
                for name, shape in space.shapes.items()
            }
            yield from self._listed(space.shapes, space.grades, rows)

    def among(self, candidates: Iterable[Inputs]) -> Iterator[Inputs]:
        """From the given inputs, which may have any shapes."""
        groups = defaultdict(list)
        for inputs in candidates:
            arrays = {name: np.array(inputs[name], dtype=object) for name in self.law.inputs}
            groups[tuple(x.shape or x.item() for x in arrays.values())].append(arrays)
        for group in groups.values():
            shapes = {name: array.shape for name, array in group[0].items()}
            numbers: dict[Grade, int] = {}
            rows = {
                name: np.array(
                    [
                        [numbers.setdefault(grade, len(numbers)) for grade in arrays[name].flat]
                        for arrays in (group if shape else group[:1])
                    ]
                )
                for name, shape in shapes.items()
            }
            yield from self._listed(shapes, list(numbers), rows)

    def _listed(
        self, shapes: dict[str, Shape], grades: Sequence[Grade], rows: dict[str, Rows]
    ) -> Iterator[Inputs]:
        return self._breaking(shapes, grades, rows, {n: np.arange(len(rows[n])) for n in rows})

    def _space(self, shapes: dict[str, Shape], palette: Palette) -> _Space:
        grades = list(dict.fromkeys([self.m.zero, self.m.one, *palette]))
        used = [grades.index(grade) for grade in palette]
        kinds = self.law.inputs
        return _Space(shapes, grades, {n: [0, 1] if kinds[n] in CRISP else used for n in kinds})

    def _exhaust(self, space: _Space) -> Iterator[Inputs]:
        every = {
            name: np.array(list(product(space.choices[name], repeat=prod(shape))))
            for name, shape in space.shapes.items()
        }
        # The last variables, which are the elements, are the ones taken a few at a time.
        parts, room = [], _MOST_AT_ONCE
        for name, rows in every.items():
            step = max(1, min(room, len(rows))) if space.shapes[name] else 1
            room //= step
            parts.append([rows[start : start + step] for start in range(0, len(rows), step)])
        for block in product(*parts):
            axes = np.ix_(*(np.arange(len(rows)) for rows in block))
            chosen, indices = (dict(zip(every, each, strict=True)) for each in (block, axes))
            yield from self._breaking(space.shapes, space.grades, chosen, indices)

    def _breaking(
        self,
        shapes: dict[str, Shape],
        grades: Sequence[Grade],
        rows: dict[str, Rows],
        indices: dict[str, Any],
    ) -> Iterator[Inputs]:
        """Input number i has row indices[name][i] of each variable. A grade has only one row."""
        extent = reduce(np.broadcast_shapes, map(np.shape, indices.values()))
        exact = np.array(grades, dtype=object)
        with suppress(TooManyGrades, *CANNOT_RUN):
            values = self._stand_ins(grades)
            inputs = {
                name: Batch(shape, list(values[rows[name].T]), indices[name])
                if shape
                else values[rows[name].item()]
                for name, shape in shapes.items()
            }
            for place in Batched(self._base, extent).broken(self.law, inputs):
                yield {
                    name: exact[rows[name][np.broadcast_to(indices[name], extent)[place]]]
                    .reshape(shape)
                    .tolist()
                    for name, shape in shapes.items()
                }

    def _stand_ins(self, grades: Sequence[Grade]) -> NDArray[Any]:
        if isinstance(self._base, FloatGrades):
            return np.array(list(map(self._base.stand_in, grades)))
        return np.array(grades, np.int16)
