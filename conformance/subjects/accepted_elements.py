"""The elements that a subject accepts, learnt from its refusals."""

from collections.abc import Callable, Iterator

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array

Group = tuple[str, str, str]  # logic, dtype, operator
# Whether the subject refuses this element on an image of this shape.
Refuses = Callable[[Array, tuple[int, ...], Group], bool]

_PROBE_SIDE = 6
_MOST_CELLS = 1000  # in a substitute that is larger than the element that it stands for


class AcceptedElements:
    """Finds out by asking, since no short description fits every library's limits.

    A subject that has refused nothing is asked only a few questions in each dimension. Without
    `refuses`, every element is accepted.
    """

    def __init__(self, refuses: Refuses | None = None) -> None:
        self._refuses = refuses
        self._answers: dict[tuple[Group, tuple[int, ...], bytes], bool] = {}
        self._surveyed: set[int] = set()
        self._refusing: set[Group] = set()
        self._is_limited = False

    def note_refusal(self, group: Group) -> None:
        """Record that the subject refused a call, so that this group's elements are in doubt."""
        self._refusing.add(group)

    def accepts(self, element: Array, group: Group) -> bool:
        """Whether the subject takes this element under the group's logic, dtype and operator."""
        if self._refuses is None:
            return True
        if element.ndim not in self._surveyed:
            self._surveyed.add(element.ndim)
            answers = {self._ask(each, group) for each in _small(element.ndim)}
            self._is_limited |= len(answers) > 1
        return self._ask(element, group) if self._is_limited or group in self._refusing else True

    def examples(self, ndim: int, group: Group) -> list[Array]:
        """The small flat elements that the subject takes, the most usual first."""
        return [element for element in _small(ndim) if self.accepts(element, group)]

    def verdicts(self, ndim: int, group: Group) -> dict[str, bool]:
        """Whether the subject takes each of a few small elements, by name."""
        return {name: self.accepts(each, group) for name, each in _named_small(ndim).items()}

    def nearest(self, element: Array, group: Group) -> Array | None:
        """The element if it is accepted, else the most similar one that is, if there is any."""
        if self.accepts(element, group):
            return element
        found = self.substitute(element, group)
        return found[1] if found else None

    def substitute(self, element: Array, group: Group) -> tuple[str, Array] | None:
        """An accepted element in place of a refused one, with a word for how it was made."""
        if not any(self.accepts(each, group) for each in _small(element.ndim)):
            return None
        return next((pair for pair in _similar(element) if self.accepts(pair[1], group)), None)

    def _ask(self, element: Array, group: Group) -> bool:
        assert self._refuses is not None
        key = group, element.shape, element.astype(np.float64).tobytes()
        if key not in self._answers:
            # A small image is cheap, but some code refuses an element that is larger than it.
            small = (_PROBE_SIDE,) * element.ndim
            roomy = tuple(max(_PROBE_SIDE, side + 1) for side in element.shape)
            shapes = dict.fromkeys([small, roomy])
            self._answers[key] = not all(self._refuses(element, shape, group) for shape in shapes)
        return self._answers[key]


def _round(ndim: int, radius: int, power: int) -> Array:
    """A diamond for the power 1, and a disk or a ball for 2."""
    offsets = np.abs(np.indices((2 * radius + 1,) * ndim) - radius)
    weights: Array = ((offsets**power).sum(axis=0) <= radius**power).astype(np.float64)
    return weights


def _named_small(ndim: int) -> dict[str, Array]:
    lead = (1,) * (ndim - 1)
    corner = np.ones((3,) * ndim)
    corner.flat[0] = 0
    shapes = [(3,) * ndim, (1,) * ndim, (5,) * ndim, (*lead, 3), (2,) * ndim]
    shapes.append((7,) * min(ndim, 2) + lead[1:])
    first, *boxes = ((f"the {'x'.join(map(str, shape))} box", np.ones(shape)) for shape in shapes)
    cross = [("the cross", _round(ndim, 1, 1))] if ndim > 1 else []
    return dict([first, *cross, *boxes, ("an asymmetric one", corner)])


def _small(ndim: int) -> list[Array]:
    return list(_named_small(ndim).values())


def _padded(element: Array, sides: tuple[int, ...]) -> Array:
    """The element in the middle of a larger array with odd sides."""
    pairs = zip(element.shape, sides, strict=True)
    return np.pad(element, [(side // 2 - n // 2, side // 2 - (n - 1) // 2) for n, side in pairs])


def _reshaped(element: Array) -> Iterator[tuple[str, Array]]:
    """Variants that keep what they can of the element's pattern."""
    ndim = element.ndim
    odd = _padded(element, tuple(side | 1 for side in element.shape))
    yield "odd", odd
    side = max(3, *odd.shape)
    if side**ndim > max(_MOST_CELLS, odd.size):
        return
    square = _padded(element, (side,) * ndim)
    yield "square", square
    centred = square.copy()
    centred[(side // 2,) * ndim] = 1
    yield "centred", centred
    yield "symmetric", np.maximum(centred, np.flip(centred))


def _middle(element: Array) -> Array:
    """The cells next to the origin, and the origin itself at full weight."""
    odd = _padded(element, tuple(max(3, side | 1) for side in element.shape))
    middle = odd[tuple(slice(side // 2 - 1, side // 2 + 2) for side in odd.shape)].copy()
    middle[(1,) * element.ndim] = 1
    return middle


def _similar(element: Array) -> Iterator[tuple[str, Array]]:
    """Ever plainer elements: the same weights, their support, then standard shapes."""
    support = (element > 0).astype(np.float64)
    yield from _reshaped(element)
    yield "flat", support
    yield from ((f"flat-{word}", each) for word, each in _reshaped(support))
    yield _box(element.shape)
    yield _box(tuple(side | 1 for side in element.shape))
    radius = max(1, max(element.shape) // 2)
    # A line must not grow into a cube of millions of cells.
    while (2 * radius + 1) ** element.ndim > max(_MOST_CELLS, element.size) and radius > 1:
        radius //= 2
    while radius:
        if radius == 1:
            yield from (("middle", _middle(element)), ("flat-middle", _middle(support)))
        yield _box((2 * radius + 1,) * element.ndim)
        yield f"ball{radius}", _round(element.ndim, radius, 2)
        yield f"diamond{radius}", _round(element.ndim, radius, 1)
        radius //= 2
    yield from (_box(each.shape) for each in _small(element.ndim))


def _box(shape: tuple[int, ...]) -> tuple[str, Array]:
    return "box" + "x".join(map(str, shape)), np.ones(shape)
