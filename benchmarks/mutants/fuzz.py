"""Random cases that challenge a claim of equivalence. They share no input with the suites."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.inputs import OPERATORS
from fuzzymorph.conformance.standalone.histories import HISTORIES
from fuzzymorph.reference.operators.arguments import BORDERS

_TOPS = {"bool": 1, "uint8": 255, "uint16": 65535, "float32": 1, "float64": 1}
_LOGICS = ("godel", "product", "lukasiewicz")
_LAYOUTS = ("fortran", "strided", "reversed", "crop", "readonly", "swapped")


def _pick(random: Generator, choices: Sequence[Any]) -> Any:
    return choices[random.integers(len(choices))]


def _element(random: Generator, ndim: int) -> NDArray[np.float64]:
    longest = _pick(random, {1: (4, 16, 70), 2: (3, 5, 9, 16), 3: (3, 5)}[ndim])
    sides = random.integers(1, longest + 1, _pick(random, (1, ndim))) * np.ones(ndim, int)
    offsets = np.abs(np.indices(sides).T - sides // 2).T
    radius = sides.max() // 2
    shapes = [
        np.ones(sides),
        offsets.sum(axis=0) <= radius,
        (offsets**2).sum(axis=0) <= radius**2,
        random.random(sides) < random.random(),
    ]
    denominator = _pick(random, (2, 10, 255, 1000, 65535, 2**53))
    tiny = 10 ** -random.uniform(0, _pick(random, (7, 100)))
    levels = [1, *random.integers(1, denominator + 1, 3) / denominator, tiny]
    weights = _pick(random, (1.0, _pick(random, levels), random.choice(levels, sides)))
    margins = random.integers(0, _pick(random, (1, 1, 3)), (ndim, 2))
    return np.pad(_pick(random, shapes) * weights, margins).astype(np.float64)


def _image(random: Generator, ndim: int, dtype: str, is_bright: bool) -> NDArray[Any]:
    shape = random.integers(1, _pick(random, (4, 12, 24)), ndim)
    if random.random() < 0.2:
        shape[random.integers(ndim)] = _pick(random, (16, 32, 256, 512)) + random.integers(-2, 9)
        shape = np.where(shape == shape.max(), shape, shape % 7 + 1)
    elif ndim < 3 and random.random() < 0.01:
        shape = np.full(ndim, {1: 40_000, 2: 270}[ndim])
    density = _pick(random, (1, 0.3, 0.05, 2 / shape.prod()))
    strengths = random.random(shape) * (random.random(shape) < density)
    if random.random() < 0.2:
        strengths = np.zeros(np.maximum(shape, (140, 12, 6)[ndim - 1]))
        strengths.flat[random.integers(strengths.size)] = random.random()
    if random.random() < 0.4:
        steps = _pick(random, (1, 2, 10))
        strengths = np.ceil(strengths * steps) / steps
    values = (1 - strengths if is_bright else strengths) * _TOPS[dtype]
    return (values if dtype.startswith("float") else values.round()).astype(dtype)


def random_cases(count: int, seed: int = 0) -> Iterator[Case]:
    """Cases with every option that the subject takes, on both sides of its thresholds."""
    random = np.random.default_rng(seed)
    for number in range(count):
        ndim, dtype = _pick(random, (1, 2, 2, 3)), _pick(random, list(_TOPS))
        operator, element = _pick(random, OPERATORS), _element(random, ndim)
        options: dict[str, Any] = {}
        if random.random() < 0.4:
            options["origin"] = tuple(random.integers(element.shape).tolist())
        if random.random() < 0.5:
            options["border"] = _pick(random, BORDERS)
        if options.get("border") == "constant":
            options["cval"] = _image(random, 1, dtype, False)[0].item() * 1
        handling = {"layout": _LAYOUTS, "history": HISTORIES, "out": ("separate", "image")}
        if (name := _pick(random, [*handling, None, None])) is not None:
            options[name] = _pick(random, handling[name])
        image = _image(random, ndim, dtype, operator in ("erosion", "opening"))
        yield Case(operator, image, element, _pick(random, _LOGICS), options, f"fuzz.{number}")
