"""Hypothesis's search for a counterexample, on any implementation."""

from collections.abc import Sequence
from contextlib import suppress
from random import Random
from typing import TYPE_CHECKING, Any

from fuzzymorph.laws.grades import simple_grades
from fuzzymorph.laws.inputs import Inputs, Space
from fuzzymorph.laws.law import Law
from fuzzymorph.laws.morphology import Morphology
from fuzzymorph.laws.witness import Witness, violation

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def strategy(law: Law, space: Space) -> "SearchStrategy[Inputs]":
    """The inputs of a law, shrinking to few pixels and simple grades."""
    from hypothesis import strategies as st

    @st.composite
    def inputs(draw: st.DrawFn) -> Inputs:
        return space.draw(law, lambda options: options[draw(st.integers(0, len(options) - 1))])

    return inputs()


def counterexample(
    law: Law,
    m: Morphology,
    *,
    grades: Sequence[Any] | None = None,
    ndims: Sequence[int] = (1, 2),
    flat: bool = False,
    examples: int = 100,
    seed: int = 0,
) -> Witness | None:
    """A shrunk witness that the law fails, or None if `examples` tries find none.

    `grades` begins with the bottom and the top; `flat` keeps every element crisp. Whatever the
    implementation raises is passed on, as is NotApplicable.
    """
    # Imported here: most verdicts need no Hypothesis, and it is slow to load.
    from hypothesis import HealthCheck, Phase, Verbosity, find, settings
    from hypothesis.errors import Flaky, NoSuchExample

    seen: list[Witness] = []
    errors: list[Exception] = []

    def breaks(inputs: Inputs) -> bool:
        # An error is held back, or Hypothesis would shrink it and call a dead subject again.
        try:
            witness = None if errors else violation(law, m, inputs)
        except Exception as error:
            errors.append(error)
            return False
        if witness:
            seen.append(witness)
        return witness is not None

    options = settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    space = Space(grades or simple_grades(m.top), ndims, flat=flat)
    # Hypothesis replays the smallest example last. An unrepeatable failure is a failure still.
    with suppress(NoSuchExample, Flaky):
        find(strategy(law, space), breaks, settings=options, random=Random(seed))
    if errors:
        raise errors[0]
    return seen[-1] if seen else None
