"""Searches for a counterexample with Hypothesis, on any implementation."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING, TypeVar

from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import Inputs, Space
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.search.hypothesis_storage import temporary_storage
from fuzzymorph.laws.search.violations import violation
from fuzzymorph.laws.verdicts.witness import Witness

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Example = TypeVar("Example")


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
    grades: Sequence[int | Fraction] | None = None,
    ndims: Sequence[int] = (1, 2),
    flat: bool = False,
    examples: int = 100,
    seed: int = 0,
) -> Witness | None:
    """Search for a small counterexample to a law, in the reference or your own implementation.

    Parameters
    ----------
    law : Law
        One of `LAWS`, or your own.
    m : Morphology
        The logic, the domain and the implementation to test.
    grades : sequence, optional
        The values to draw, starting with the bottom and the top. By default, simple fractions
        or the levels nearest to them.
    ndims : sequence of int
        The numbers of axes that images may have.
    flat : bool
        Whether to draw only elements whose weights are 0 or the top.
    examples : int
        How many inputs to try.
    seed : int
        The seed of the search.

    Returns
    -------
    Witness or None
        A shrunk counterexample, or None if the tries found none, which is not a proof.

    Raises
    ------
    NotApplicable
        If the law has no meaning here. Whatever the implementation raises is passed on too.

    Examples
    --------
    >>> from fuzzymorph.laws import LAWS, Morphology, counterexample
    >>> counterexample(LAWS["commutativity"], Morphology("kleene_dienes", top=2)).law
    'commutativity'
    >>> print(counterexample(LAWS["commutativity"], Morphology("godel", top=2)))
    None
    """
    seen: list[Witness] = []

    def breaks(inputs: Inputs) -> bool:
        witness = violation(law, m, inputs)
        if witness:
            seen.append(witness)
        return witness is not None

    space = Space(grades or simple_grades(m.top), ndims, flat=flat)
    search(strategy(law, space), breaks, examples, seed)
    return seen[-1] if seen else None


def search(
    inputs: "SearchStrategy[Example]", fails: Callable[[Example], bool], examples: int, seed: int
) -> None:
    """Call `fails` on examples, shrinking once it is true: its last failure is the smallest.

    An error in `fails` is held back and raised at the end. Otherwise Hypothesis would shrink it,
    and so keep calling a subject that has crashed.
    """
    # Imported here: most verdicts need no Hypothesis, and it is slow to load.
    from hypothesis import HealthCheck, Phase, Verbosity, find, settings
    from hypothesis.errors import Flaky, NoSuchExample

    errors: list[Exception] = []

    def guarded(example: Example) -> bool:
        try:
            return not errors and fails(example)
        except Exception as error:
            errors.append(error)
            return False

    options = settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    # Flaky means that a failure did not recur. The caller has seen it, so it still counts.
    with temporary_storage(), suppress(NoSuchExample, Flaky):
        find(inputs, guarded, settings=options, random=Random(seed))
    if errors:
        raise errors[0]
