"""Computing the terms that a kernel left undecided, and taking them into the result."""

from collections.abc import Callable, Sequence

import numpy as np

from fuzzymorph.fast.arrays import Array


def resolve(
    resolvers: Sequence[Callable[[Array], Array]],
    target: Array,
    dilating: bool,
    positions: Array,
    groups: Array,
    pixels: Array,
) -> None:
    """Each term has a position in the flat target, a group, and a pixel that may be negated."""
    for group in np.flatnonzero(np.bincount(groups)).tolist():
        (chosen,) = np.nonzero(groups == group)
        values, inverse = np.unique(np.abs(pixels[chosen]), return_inverse=True)
        terms = resolvers[group](values)[inverse]
        # A group gives each pixel one term, so no position comes twice.
        places = positions[chosen]
        target[places] = (np.maximum if dilating else np.minimum)(target[places], terms)
