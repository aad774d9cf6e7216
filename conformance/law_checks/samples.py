"""The images and elements on which laws are tried, wherever no failure shows the way."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, product
from math import ceil

import numpy as np

from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.subjects.calls import Array

_SIMPLE_GRADES = np.array([0, 1, 1 / 2, 1 / 4, 3 / 4, 1 / 8, 7 / 8])
_RAMP_WEIGHTS = (1 / 2, 1 / 4, 7 / 8, 1, 1 / 16, 3 / 4, 63 / 64, 3 / 8)
_NEAR_THE_ENDS = (2.0**-20, 2.0**-10, 1 - 2.0**-10, 1 - 2.0**-20)
_RAMP_LEVELS = 256
_RAMP_STEPS = 64  # on floats, whose exact terms cost more
# By the number of axes that are longer than 1.
_LONGEST_IMAGE = {1: 16, 2: 7, 3: 4}
_LONGEST_ELEMENT = {1: 5, 2: 3, 3: 3}


@dataclass(frozen=True, eq=False)
class Sample:
    """Two images of one shape and an element, from which every law takes its inputs.

    A `seed` comes from a failure, and is searched more closely.
    """

    domain: Domain
    image: Array
    other: Array
    element: Array
    is_seed: bool = False

    @property
    def work(self) -> int:
        return self.image.size * self.element.size

    @property
    def key(self) -> int:
        return hash((self.domain, *fingerprints(self.image, self.other, self.element)))


def fingerprints(*arrays: Array) -> Iterator[tuple[tuple[int, ...], bytes]]:
    """What tells arrays of one dtype apart."""
    return ((array.shape, array.tobytes()) for array in arrays)


def places(scope: Scope) -> list[tuple[Domain, int]]:
    """Each dtype with each number of dimensions. Bare connectives have no dimensions to vary."""
    pairs = product(scope.ndims, scope.domains)
    return list(dict.fromkeys((domain, 1 if domain.is_bare else ndim) for ndim, domain in pairs))


def usual_samples(scope: Scope, seed: int) -> Iterator[Sample]:
    """A ramp, then three random samples, and so on for ever. Each kind goes round the places."""
    generator, spots = np.random.default_rng([abs(seed), seed < 0]), places(scope)
    weighted = [domain for domain in scope.domains if scope.takes_weights(domain)]
    # Whether a logic has a law depends on whether the grades are levels, but little on the dtype.
    kinds = list({domain.is_float: domain for domain in weighted[::-1]}.values())[::-1]
    kinds = kinds or scope.domains[:1]
    for turn in count():
        domain, lap = kinds[turn % len(kinds)], turn // len(kinds)
        weight = _RAMP_WEIGHTS[lap] if lap < len(_RAMP_WEIGHTS) else generator.random()
        yield _ramp(domain, 1 if domain.is_bare else scope.ndims[0], weight, generator)
        for number in range(3 * turn, 3 * turn + 3):
            domain, ndim = spots[number % len(spots)]
            is_flat = not scope.takes_weights(domain) or generator.random() < 1 / 4
            yield _drawn(domain, ndim, is_flat, generator)


def grid_weights(steps: int) -> list[float]:
    """The first arguments at which a bare connective is tried, 0 among them."""
    steps = 2 ** (steps.bit_length() - 1)
    weights = [*np.arange(steps + 1) / steps, *np.arange(1, 10) / 10, *_NEAR_THE_ENDS]
    return list(dict.fromkeys([1 / 2, *map(float, weights)]))


def grid_samples(domain: Domain, steps: int) -> Iterator[Sample]:
    """For each weight of the grid, every value beside the next one."""
    values = np.unique(domain.as_image(np.array(grid_weights(2 * steps))))
    for weight in domain.as_image(np.array(grid_weights(steps))).tolist():
        yield Sample(domain, values, np.append(values[1:], values[-1]), np.array([weight]), True)


def tiny_sets(scope: Scope) -> Iterator[Sample]:
    """Every set of two or three pixels, under every flat element of two or three cells."""
    for domain in [domain for domain in scope.domains if not domain.is_bare][:1]:
        row = (1,) * (scope.ndims[0] - 1) + (-1,)
        for length, side in product((2, 3), repeat=2):
            for cells, pixels in product(_bits(side)[:0:-1], _bits(length)):
                image = domain.as_image(pixels.reshape(row))
                yield Sample(domain, image, np.flip(image), cells.reshape(row))


def symmetric(sample: Sample) -> Sample:
    """The sample with odd sides and its reflection added to its element."""
    element = np.pad(sample.element, [(0, 1 - side % 2) for side in sample.element.shape])
    return replace(sample, element=np.maximum(element, np.flip(element)))


def _bits(length: int) -> Array:
    return np.array(list(product((0.0, 1.0), repeat=length)))


def _ramp(domain: Domain, ndim: int, weight: float, generator: np.random.Generator) -> Sample:
    """Many grades under one cell, which tests the connectives alone."""
    steps = _RAMP_STEPS if domain.is_float else _RAMP_LEVELS - 1
    shape = (1,) * (ndim - 2) + ((ceil((steps + 1) ** 0.5),) * 2 if ndim > 1 else (steps + 1,))
    ranks = np.resize(generator.permutation(steps + 1), shape)
    image, other = (domain.as_image(np.minimum(ranks + k, steps) / steps) for k in (0, 1))
    element = domain.as_weights(domain.as_image(np.full((1,) * ndim, weight)))
    return Sample(domain, image, other, element if element.any() else element + 1)


def _drawn(domain: Domain, ndim: int, is_flat: bool, generator: np.random.Generator) -> Sample:
    axes = np.zeros(ndim, bool)
    axes[generator.permutation(ndim)[: max(_LONGEST_IMAGE)]] = True

    def shape(least: int, longest: dict[int, int]) -> Array:
        return np.where(axes, generator.integers(least, longest[int(axes.sum())] + 1, ndim), 1)

    def grades(size: int) -> Array:
        simple = generator.choice(_SIMPLE_GRADES, size)
        return np.where(generator.random(size) < 1 / 2, simple, generator.random(size))

    # An element has few distinct weights, as each may cost the subject a table.
    weights = np.array([0, 1, 1.0] if is_flat else [0, 1, *grades(2).repeat(2)])
    element = generator.choice(
        domain.as_weights(domain.as_image(weights)), shape(1, _LONGEST_ELEMENT)
    )
    if not element.any() or generator.random() < 1 / 3:
        element[tuple(side // 2 for side in element.shape)] = 1
    sides = shape(1 if generator.random() < 1 / 4 else 3, _LONGEST_IMAGE)
    palette = np.array([0, 1, *weights[-3:], *grades(6)])
    image, other = (domain.as_image(generator.choice(palette, sides)) for _ in range(2))
    return Sample(domain, image, other, element)
