"""Which logics, dtypes and operators get an input of suite 2: the cheaper it is, the more.

Where one must be chosen, each candidate draws a fixed number and the least wins. So the order of a
subject's claims does not matter, and a narrower selection keeps the cases that it can.
"""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from fuzzymorph.conformance.cases.covering import draw
from fuzzymorph.conformance.cases.inputs import SINGLE
from fuzzymorph.conformance.cases.suite_2 import NewerInput

# The greatest cost at which an input gets...
_EVERYTHING = 4e5  # every dtype with every operator
_EVERY_DTYPE_TWICE = 2.5e6  # every dtype with a dilation and an erosion
_EVERY_DTYPE = 6e6  # every dtype with one of them
_TWO_CASES = 2e7  # a dilation and an erosion, in one dtype each; beyond it, one case
# The terms of a second stage are many where the first has many weights.
_MOST_WEIGHTS_IN_TWO_STAGES = 30


def cost(pixels: int, cells: int) -> int:
    """The rough time of a case in terms, with what numpy and the judge spend besides."""
    return pixels * (cells + 30) + 3000 * cells


def is_light(frozen: NewerInput) -> bool:
    """Whether a case takes about a millisecond."""
    return cost(frozen.pixels, np.size(frozen.weights)) <= _EVERYTHING


def ranked(candidates: Sequence[str], *words: str) -> list[str]:
    """The candidates in an order that depends only on each one's name and on the words."""
    return sorted(candidates, key=lambda candidate: draw(*words, candidate))


def spread(
    frozen: NewerInput, dtypes: Sequence[str], operators: Sequence[str]
) -> Iterator[tuple[str, str]]:
    """The dtypes and operators that get the input."""
    own, name = cost(frozen.pixels, np.size(frozen.weights)), frozen.name
    single = [operator for operator in operators if operator in SINGLE] or operators
    if own <= _EVERY_DTYPE_TWICE:
        yield from product(dtypes, single)
        if len(np.unique(frozen.element)) <= _MOST_WEIGHTS_IN_TWO_STAGES:
            for operator in (each for each in operators if each not in single):
                count = 2 if own <= _EVERYTHING else 1
                yield from product(ranked(dtypes, name, operator)[:count], [operator])
    elif own <= _EVERY_DTYPE:
        for dtype in dtypes:
            yield from product([dtype], ranked(single, name, dtype)[:1])
    else:
        for operator in ranked(single, name)[: 2 if own <= _TWO_CASES or frozen.twice else 1]:
            # A binary image shows the least.
            best = sorted(ranked(dtypes, name, operator), key=lambda dtype: dtype == "bool")
            yield from product(best[:1], [operator])
