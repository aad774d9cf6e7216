"""Shrinking a subject's failing inputs with the laws' shrinker, towards a readable witness."""

from collections.abc import Callable
from dataclasses import dataclass

from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws.search.shrinking import Arrays, Shrinker

MOST_TRIES = 400
_EXTRA_CELLS_FOR_AN_ORIGIN = 2
_READABLE_SIZE = 10  # pixels and cells


@dataclass(frozen=True, eq=False)
class Inputs:
    """Images of one shape with values in 0..top, and elements with weights in [0, 1]."""

    images: tuple[Array, ...]
    elements: tuple[Array, ...]
    top: int


def shrink(inputs: Inputs, still_fails: Callable[[Inputs], bool]) -> None:
    """Offer ever smaller inputs. The last that `still_fails` accepts is the witness.

    Readers tend to dismiss an element with no weight at its origin. So a witness that has some
    there is preferred, even if it takes a few more cells, as long as it stays small.
    """
    if _weighs_origins(inputs):
        inputs = _smallest(inputs, lambda each: _weighs_origins(each) and still_fails(each))
    least = _size(_smallest(inputs, still_fails))
    affordable = max(least, min(least + _EXTRA_CELLS_FOR_AN_ORIGIN, _READABLE_SIZE))
    if _weighs_origins(inputs) and _size(inputs) <= affordable:
        still_fails(inputs)


def has_weight_at_origin(element: Array) -> bool:
    """Whether the middle cell is not 0."""
    return bool(element[tuple(side // 2 for side in element.shape)])


def _weighs_origins(inputs: Inputs) -> bool:
    return all(map(has_weight_at_origin, inputs.elements))


def _size(inputs: Inputs) -> int:
    return sum(array.size for array in (inputs.images[0], *inputs.elements))


def _smallest(inputs: Inputs, still_fails: Callable[[Inputs], bool]) -> Inputs:
    images = {f"image {number}": image for number, image in enumerate(inputs.images)}
    elements = {f"element {number}": element for number, element in enumerate(inputs.elements)}

    weighty = [name for name, element in elements.items() if element.any()]

    def as_inputs(arrays: Arrays) -> Inputs:
        return Inputs(
            tuple(arrays[name] for name in images),
            tuple(arrays[name] for name in elements),
            inputs.top,
        )

    shrinker = Shrinker(
        {name: _simplest(image, inputs.top) for name, image in images.items()}
        | {name: _simplest(element, 1) for name, element in elements.items()},
        list(elements),
        # An element of zeros has faults of its own, which would hide the one being shrunk.
        allowed=lambda arrays: all(arrays[name].any() for name in weighty),
        most_tries=MOST_TRIES,
    )
    return as_inputs(shrinker.shrink(images | elements, lambda each: still_fails(as_inputs(each))))


def _simplest(array: Array, top: int) -> list[float]:
    return [0, top, *([1 / 2, 1 / 4, 3 / 4] if array.dtype.kind == "f" else [])]
