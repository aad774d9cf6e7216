"""The order in which a counterexample is sought, when nothing has proved a law."""

from collections.abc import Iterable, Iterator, Sequence

from fuzzymorph.laws.catalogue import HEADLINE
from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import Inputs
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.proofs.prover import Formulas
from fuzzymorph.laws.proofs.small_witnesses import (
    LARGEST_SOLVED_TOP,
    solved_on_chain,
    solved_on_interval,
)
from fuzzymorph.laws.proofs.solver import missing_prover
from fuzzymorph.laws.search.borrowing import Loan, borrowed
from fuzzymorph.laws.search.boundaries import bisected_jumps, on_boundaries
from fuzzymorph.laws.search.candidates import candidates
from fuzzymorph.laws.search.exhaustion import Tables
from fuzzymorph.laws.search.seeded import Search
from fuzzymorph.laws.search.small_images import SmallImages, palettes
from fuzzymorph.laws.verdicts.witness import Witness

SAMPLES = 50
HEADLINE_SAMPLES = 400
EXHAUSTED_INPUTS = 12_000_000


def quick_inputs(search: Search, tables: Tables, failures: Sequence[Witness]) -> Iterator[Inputs]:
    """Samples, beginning with the grades at which the law's premises fail."""
    law, m = search.law, search.m
    hints = [grade for failure in failures for grade in failure.inputs.values()]
    count = HEADLINE_SAMPLES if law.id in HEADLINE else SAMPLES
    yield from candidates(search, failures)
    yield from search.samples(SAMPLES // 2, hints=hints)
    yield from search.grid(simple_grades(m.top)[2:])
    if not law.scalar:
        yield from SmallImages(law, tables).drawn(palettes(m, _hints(failures)))
    yield from search.samples(count // 2, longest=6, hints=hints)


def thorough_search(
    search: Search, tables: Tables, failures: Sequence[Witness], loans: Iterable[Loan]
) -> Witness | None:
    """The slower methods: exhaustion, boundaries, other domains' witnesses, and z3."""
    law, m = search.law, search.m
    if witness := search.first(_proposals(law, tables, failures, loans)):
        return witness
    if law.scalar and m.top is None and list(law.inputs) == ["a", "t"]:
        for at_crossing, point in bisected_jumps(m.logic):
            if witness := Search(law, at_crossing).check(point):
                return witness
    return None


def _proposals(
    law: Law, tables: Tables, failures: Sequence[Witness], loans: Iterable[Loan]
) -> Iterator[Inputs]:
    m = tables.exact
    if not law.scalar:
        grades = palettes(m, _hints(failures))
        yield from SmallImages(law, tables).exhausted(grades, EXHAUSTED_INPUTS)
    elif m.top is None:
        yield from on_boundaries(law, m.logic)
    yield from borrowed(law, tables, loans)
    if law.scalar or missing_prover():
        return
    if m.top is None:
        yield from solved_on_interval(law, Formulas.of(m.logic, m.known_neutral()))
    elif m.top <= LARGEST_SOLVED_TOP:
        yield from solved_on_chain(law, tables)


def _hints(failures: Sequence[Witness]) -> Iterator[Iterable[object]]:
    return (failure.inputs.values() for failure in failures)
