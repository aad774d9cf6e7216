"""Hypothesis's search for a counterexample, on any implementation."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from random import Random
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, TypeVar

from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import Inputs, Space
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.verdicts.witness import Witness, violation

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

    An error is raised afterwards, or Hypothesis would shrink it and call a dead subject again.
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
    # An unrepeatable failure is a failure still.
    with _no_files_left(), suppress(NoSuchExample, Flaky):
        find(inputs, guarded, settings=options, random=Random(seed))
    if errors:
        raise errors[0]


@contextmanager
def _no_files_left() -> Iterator[None]:
    """Hypothesis keeps caches in the working folder unless it is given another."""
    from hypothesis import configuration

    previous = vars(configuration).get("__hypothesis_home_directory")
    with TemporaryDirectory() as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(previous)
