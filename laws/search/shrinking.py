"""Makes a witness smaller: fewer pixels first, then simpler grades."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from fuzzymorph.laws.language.inputs import ELEMENTS, Inputs
from fuzzymorph.laws.language.law import Kind, Law
from fuzzymorph.laws.verdicts.witness import Witness


def shrink(
    law: Law, witness: Witness, grades: Sequence[Any], check: Callable[[Inputs], Witness | None]
) -> Witness:
    """Take any step to a smaller witness until none is left. `grades` come simplest first."""
    while smaller := next(filter(None, map(check, _cropped(law, dict(witness.inputs)))), None):
        witness = smaller
    for name in law.inputs:
        for index in np.ndindex(np.shape(witness.inputs[name])):
            simpler = map(check, _simplified(dict(witness.inputs), name, index, grades))
            witness = next(filter(None, simpler), witness)
    return witness


def _cropped(law: Law, inputs: Inputs) -> Iterator[Inputs]:
    arrays = {n: np.array(inputs[n], dtype=object) for n in inputs if law.inputs[n] != Kind.GRADE}
    elements = [[name] for name in arrays if law.inputs[name] in ELEMENTS]
    images = [name for name in arrays if law.inputs[name] not in ELEMENTS]
    for axis in range(arrays[images[0]].ndim if images else 0):
        if all(array.ndim > 1 and array.shape[axis] == 1 for array in arrays.values()):
            yield inputs | {name: array.squeeze(axis).tolist() for name, array in arrays.items()}
        for names in (images, *elements):
            side = arrays[names[0]].shape[axis]
            cuts = [[0, side - 1]] if side > 2 else []
            if side > 1 and law.inputs[names[0]] is not Kind.ODD_ELEMENT:
                cuts += [[index] for index in range(side)]
            for cut in cuts:
                yield inputs | {name: np.delete(arrays[name], cut, axis).tolist() for name in names}


def _simplified(
    inputs: Inputs, name: str, index: tuple[int, ...], grades: Sequence[Any]
) -> Iterator[Inputs]:
    array = np.array(inputs[name], dtype=object)
    current = array[index]
    for grade in grades:
        if grade == current:
            return
        array[index] = grade
        yield inputs | {name: array.tolist()}
