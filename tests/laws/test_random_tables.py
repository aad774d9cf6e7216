"""Checks verdicts on random tables against a brute force that shares only the laws' statements.

Run as a script, with a number such as 500, it checks that many tables. The test takes a few.
"""

import sys
from collections import Counter
from contextlib import suppress
from functools import cache, reduce
from itertools import product
from math import prod
from operator import and_
from random import Random
from typing import NamedTuple

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.laws import LAWS, Kind, Morphology, NotApplicable, Study
from fuzzymorph.laws.language.images import ImageAlgebra, Shift
from fuzzymorph.laws.language.inputs import CRISP, ELEMENTS


def random_table(seed):
    """C and I on 0..2, 0..3 or 0..4. Most are nearly lawful, which hides their faults best."""
    random = Random(seed)
    top = random.choice([2, 2, 3, 3, 4])

    def noise():
        return np.array([random.choices(range(top + 1), k=top + 1) for _ in range(top + 1)])

    def conjunction():
        rows = np.sort(noise(), axis=1)
        if random.random() < 0.75:
            rows = np.sort(rows, axis=0)
        if random.random() < 0.8:
            rows[0], rows[:, 0], rows[top, top] = 0, 0, top
        if random.random() < 0.3:
            rows[top] = range(top + 1)
        return np.minimum(rows, rows.T) if random.random() < 0.4 else rows

    C = noise() if random.random() < 0.1 else conjunction()
    residuum = [[max(np.flatnonzero(row <= s), default=0) for s in range(top + 1)] for row in C]
    duals = [top - rows[:, ::-1] for rows in (C, C, conjunction())]
    I = np.array(random.choice([residuum, residuum, *duals]))  # noqa: E741
    if random.random() < 0.2:
        random.choice([C, I])[random.randint(0, top), random.randint(0, top)] = random.randint(
            0, top
        )
    return C, I


class Row(NamedTuple):
    """Images of one length, each as the number whose digits are its pixels."""

    length: int
    number: np.ndarray


def looked_up(table, *images):
    """table[first, second], by a flat index, which is several times faster."""
    place = images[0].number
    for image, size in zip(images[1:], table.shape[1:], strict=True):
        place = place * np.intp(size) + image.number
    return table.take(place)


class BruteForce(ImageAlgebra):
    """Each operation is a table over all the rows of pixels that there are."""

    def __init__(self, C, I):  # noqa: E741
        self.top = self.one = len(C) - 1
        self.zero, levels = 0, np.arange(len(C))
        self.tables = {"conjunction": C, "implication": I, "negation": levels[::-1]}
        self.tables = {name: table.astype(np.int8) for name, table in self.tables.items()}
        self.rows, self.operator, self.flat = map(cache, (self.rows, self.operator, self.flat))

    def rows(self, length):
        return np.array(list(product(range(self.top + 1), repeat=length)), np.int8)

    def numbers(self, rows):
        return rows @ (self.top + 1) ** np.arange(rows.shape[-1])[::-1]

    def operator(self, connective, pixels, cells, torus):
        F, G, dilating = self.rows(pixels), self.rows(cells), connective == "conjunction"
        result = np.full((len(F), len(G), pixels), 0 if dilating else self.top, np.int8)
        for x, cell in product(range(pixels), range(cells)):
            y = x - (cell - cells // 2) if dilating else x + (cell - cells // 2)
            if torus or 0 <= y < pixels:
                term = self.tables[connective][G[None, :, cell], F[:, None, y % pixels]]
                result[..., x] = (np.maximum if dilating else np.minimum)(result[..., x], term)
        return self.numbers(result).astype(np.int16)

    def each(self, function, *images):
        """A function of rows of pixels, looked up for these images."""
        counts = [len(self.rows(image.length)) for image in images]
        if prod(counts) > np.broadcast(*(image.number for image in images)).size:
            return function(*(self.rows(x.length).take(x.number, axis=0) for x in images))
        axes = np.ix_(*map(range, counts))
        table = function(*(self.rows(x.length)[axis] for x, axis in zip(images, axes, strict=True)))
        return looked_up(table, *images)

    def apply(self, connective, *grades):
        return self.tables[connective][grades]

    def choose(self, condition, then, otherwise):
        return np.where(condition, then, otherwise)

    def known_neutral(self):
        return self.neutral_level

    def dilation(self, image, element, torus=False):
        table = self.operator("conjunction", image.length, element.length, torus)
        return Row(image.length, looked_up(table, image, element))

    def erosion(self, image, element, torus=False):
        table = self.operator("implication", image.length, element.length, torus)
        return Row(image.length, looked_up(table, image, element))

    def flat(self):
        a, t = np.indices((self.top + 1, self.top + 1))
        return BruteForce(np.minimum(a, t), np.where(a <= t, self.top, t))

    def minkowski_sum(self, shape, probe):
        return self.flat().dilation(shape, probe)

    def minkowski_difference(self, shape, probe):
        return self.flat().erosion(shape, probe)

    def within(self, lower, upper):
        if not isinstance(lower, Row):
            return lower <= upper
        return self.each(lambda x, y: reduce(and_, np.moveaxis(x <= y, -1, 0)), lower, upper)

    def same(self, first, second):
        if not isinstance(first, Row):
            return first == second
        return np.broadcast_to(first.number == second.number, self.extent).copy()

    def anywhere(self, condition, *images):
        return self.each(lambda *rows: condition(*rows).any(-1), *images)

    def pointwise(self, function, *images):
        numbers = self.each(lambda *rows: self.numbers(function(*rows)).astype(np.int16), *images)
        return Row(images[0].length, numbers)

    def reflection(self, element):
        return self.pointwise(lambda rows: rows[..., ::-1], element)

    def shifts(self, image):
        def shift(step):
            return lambda F: self.pointwise(lambda rows: np.roll(rows, step, -1), F)

        return [Shift("by 1", shift(1), shift(-1))]

    def at_origin(self, element):
        return self.each(lambda rows: rows[..., element.length // 2], element)

    def with_origin(self, element, weight):
        is_origin = np.arange(element.length) == element.length // 2
        return self.pointwise(lambda rows: np.where(is_origin, weight, rows), element)

    def breaks(self, law, most_inputs):
        if law.parts:
            return any(self.breaks(LAWS[part], most_inputs) for part in law.parts)
        sizes = [(1, 1)] if law.scalar else product(range(1, 6), range(1, 4))
        return any(self.breaks_at(law, *size, most_inputs) for size in sizes)

    def breaks_at(self, law, pixels, cells, most_inputs):
        if cells == 2 and Kind.ODD_ELEMENT in law.inputs.values():
            return False
        lengths, options = {}, {}
        for name, kind in law.inputs.items():
            if kind is not Kind.GRADE:
                lengths[name] = cells if kind in ELEMENTS else pixels
                rows = self.rows(lengths[name])
                crisp = (rows % self.top == 0).all(-1)
                options[name] = np.flatnonzero(crisp | (kind not in CRISP))
        self.extent = list(map(len, options.values()))
        if prod(self.extent) > most_inputs or (
            cells > 1 and ELEMENTS.isdisjoint(law.inputs.values())
        ):
            return False
        axes = zip(options, np.ix_(*options.values()), strict=True)
        images = {name: Row(lengths[name], axis) for name, axis in axes}
        grades = [name for name in law.inputs if name not in images]
        for levels in product(range(self.top + 1), repeat=len(grades)):
            for _, left, relation, right, given in law.sides(
                self, **images, **dict(zip(grades, levels, strict=True))
            ):
                compare = {"<": np.less, "<=": self.within}.get(relation, self.same)
                if np.any(np.logical_not(compare(left, right)) & given):
                    return True
        return False


def verdicts_on_broken_laws(seed, most_inputs=1_700_000):
    """Our verdict on each law that the brute force breaks for this seed's table."""
    C, I = random_table(seed)  # noqa: E741
    logic, brute = reference.table_logic(C.tolist(), I.tolist()), BruteForce(C, I)
    # Which level counts as neutral is part of what the laws say.
    brute.neutral_level = Morphology(logic, brute.top).known_neutral()
    study, verdicts = Study(logic, brute.top, cross_check=False), {}
    for name, law in LAWS.items():
        with suppress(NotApplicable):
            if brute.breaks(law, most_inputs):
                verdicts[name] = study.verdict(name).verdict
    return verdicts


@pytest.mark.parametrize("seed", range(6))
def test_no_law_that_the_brute_force_breaks_is_left_standing(seed):
    assert set(verdicts_on_broken_laws(seed, most_inputs=100_000).values()) == {"fails"}


def test_the_brute_force_finds_a_fault_that_needs_five_pixels_and_spares_a_true_law():
    a, t = np.indices((3, 3))
    brute = BruteForce(np.minimum(a, t), np.maximum(2 - a, t))
    assert brute.breaks_at(LAWS["lattice_property"], 5, 3, 2_000_000)
    assert not brute.breaks(LAWS["dilation_decomposition"], 100_000)


if __name__ == "__main__":
    total = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        found = verdicts_on_broken_laws(seed)
        total.update(found.values())
        print(
            seed,
            {law: verdict for law, verdict in found.items() if verdict != "fails"} or "ok",
            flush=True,
        )
    print(dict(total))
    sys.exit(set(total) != {"fails"})
