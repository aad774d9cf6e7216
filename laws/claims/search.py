"""Looking for a counterexample to a statement with the reference, smallest first."""

import random
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

from fuzzymorph import reference
from fuzzymorph.laws.claims.models.computed import (
    GRID,
    Computed,
    Signal,
    Truth,
    as_truth,
    computed_pair,
)
from fuzzymorph.laws.claims.models.language import Kind, Statement, variables

Inputs = Mapping[str, Any]
PERIODS = (1, 2, 3, 3, 4)  # 3 is the first on which reflection shows
_CHOICES: dict[Kind, Sequence[Any]] = {
    "grade": GRID,
    "image": GRID,
    "set": GRID[:2],
    "shift": (0, 1, 2),
}


def truth_at(statement: Statement, logics: Sequence[str], inputs: Inputs) -> Truth:
    """The statement's truth for these logics and inputs. Images are lists."""
    periods = [len(value) for value in inputs.values() if isinstance(value, list)]
    pairs = (computed_pair(reference.logic(name)) for name in logics)
    arguments = {k: Signal(v) if isinstance(v, list) else v for k, v in inputs.items()}
    return as_truth(statement(Computed(max(periods, default=1)), *pairs, **arguments))


def cases(statement: Statement, tries: int, seed: str) -> Iterator[Inputs]:
    """The whole grid for up to three grades; otherwise seeded draws on ever longer images."""
    kinds = {name: kind for name, kind in variables(statement).items() if kind != "logic"}
    if len(kinds) <= 3 and set(kinds.values()) <= {"grade"}:
        for grades in product(GRID, repeat=len(kinds)):
            yield dict(zip(kinds, grades, strict=True))
        return
    rng = random.Random(seed)

    def draw(kind: Kind, period: int) -> Any:
        values = rng.choices(_CHOICES[kind], k=period)
        return values if kind in ("image", "set") else values[0]

    for number in range(tries):
        period = PERIODS[number * len(PERIODS) // tries]
        yield {name: draw(kind, period) for name, kind in kinds.items()}


def shrunk(statement: Statement, logics: Sequence[str], inputs: Inputs) -> Inputs:
    """The counterexample with fewer pixels and simpler grades, for as long as it stays one."""
    for simpler in _simplifications(inputs):
        if not truth_at(statement, logics, simpler):
            return shrunk(statement, logics, simpler)
    return inputs


def _simplifications(inputs: Inputs) -> Iterator[Inputs]:
    images = {name: value for name, value in inputs.items() if isinstance(value, list)}
    period = max(map(len, images.values()), default=1)
    for x in range(period if period > 1 else 0):
        yield {**inputs, **{name: image[:x] + image[x + 1 :] for name, image in images.items()}}
    for name, image in images.items():
        for x, value in enumerate(image):
            for grade in GRID[: GRID.index(value)]:
                yield {**inputs, name: [*image[:x], grade, *image[x + 1 :]]}


def witness_of(
    statement: Statement, logics: Sequence[str], inputs: Inputs
) -> dict[str, Any] | None:
    """The counterexample as JSON, or None if these inputs are none or it rests on a tie."""
    with reference.assumed_ties() as ties:
        truth = truth_at(statement, logics, inputs)
    if truth or ties:
        return None
    left, relation, right = truth.sides or (False, "=", True)
    return {
        "logics": list(logics),
        "inputs": {name: _as_text(value) for name, value in {**inputs, **truth.bound}.items()},
        "left": _as_text(left),
        "relation": relation,
        "right": _as_text(right),
    }


def replays(statement: Statement, witness: Mapping[str, Any]) -> bool:
    """Whether the witness's inputs give its two sides again."""
    names = variables(statement)
    inputs = {name: _from_text(value) for name, value in witness["inputs"].items() if name in names}
    return witness_of(statement, witness["logics"], inputs) == witness


def _as_text(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_as_text(item) for item in value]
    return str(value) if isinstance(value, Fraction | reference.Real) else value


def _from_text(value: Any) -> Any:
    if isinstance(value, list):
        return [Fraction(item) for item in value]
    return Fraction(value) if isinstance(value, str) else value
