"""Asks z3 for small images and elements that break a law of operators, on any grades."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from math import prod
from operator import and_

import numpy as np

from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.inputs import CRISP, Inputs
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.proofs.levels import Levels
from fuzzymorph.laws.proofs.prover import Formulas, Terms, Unprovable
from fuzzymorph.laws.proofs.solver import Strategy, prove
from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.laws.search.cellwise import CANNOT_RUN, Cellwise, Pixels, Shape, shapes_of
from fuzzymorph.laws.search.exhaustion import Tables

LARGEST_SOLVED_TOP = 8
_SAT = (Strategy("qffd", 3_000_000),)
_ARITHMETIC = (Strategy("smt", 300_000),)
# Pixels and cells. A witness of one size need not extend to the next, since borders matter.
_ON_CHAINS = ((2, 2), (3, 3), (4, 3), (5, 3), (7, 3), (6, 5))
_ON_INTERVAL = ((1, 1), (2, 2), (3, 3))


def solved_on_chain(law: Law, tables: Tables) -> Iterator[Inputs]:
    """Likely counterexamples on a short chain, where every level is open to each pixel."""
    for shapes in _shapes(law, _ON_CHAINS):
        with suppress(Unprovable, *CANNOT_RUN):
            m = Levels(tables)
            levels = {name: [m.unknown() for _ in range(prod(s))] for name, s in shapes.items()}
            bits = {b.text: b for row in levels.values() for x in row for b in x.reaches[1:-1]}
            if model := prove(_goal(law, m, shapes, levels), bits, _SAT).candidate:
                counts = {
                    name: [sum(int(model[bit.text]) for bit in x.reaches[1:-1]) for x in row]
                    for name, row in levels.items()
                }
                yield _nested(shapes, counts)


def solved_on_interval(law: Law, formulas: Formulas) -> Iterator[Inputs]:
    """Likely counterexamples on [0, 1], which may lie at grades that no sample would meet."""
    for shapes in _shapes(law, _ON_INTERVAL):
        with suppress(Unprovable, *CANNOT_RUN):
            m = Terms(formulas)
            grades = {n: [m.grade(n, i) for i in range(prod(s))] for n, s in shapes.items()}
            unknowns = {x.text: x for row in grades.values() for x in row}
            if model := prove(_goal(law, m, shapes, grades), unknowns, _ARITHMETIC).candidate:
                yield _nested(
                    shapes, {n: [model[x.text] for x in row] for n, row in grades.items()}
                )


def _shapes(law: Law, sizes: Sequence[tuple[int, int]]) -> Iterator[dict[str, Shape]]:
    return (shapes_of(law, (pixels,), (cells,)) for pixels, cells in sizes)


def _goal(
    law: Law, base: Levels | Terms, shapes: dict[str, Shape], grades: dict[str, list[Grade]]
) -> Term:
    m, script = Cellwise(base), base.script
    for name in (name for name, kind in law.inputs.items() if kind in CRISP):
        script.assume(*((grade == m.zero) | (grade == m.one) for grade in grades[name]))
    inputs = {n: Pixels(shape, grades[n]) if shape else grades[n][0] for n, shape in shapes.items()}
    clauses = (
        script.term(sides.given).implies(m.satisfied(sides)) for sides in law.sides(m, **inputs)
    )
    return reduce(and_, clauses, script.true)


def _nested(shapes: dict[str, Shape], grades: dict[str, list[Grade]]) -> Inputs:
    return {n: np.array(grades[n], dtype=object).reshape(s).tolist() for n, s in shapes.items()}
