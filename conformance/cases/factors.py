"""The factors that suite 2 combines, and the input that each combination stands for.

An input's name lists its levels, so an id means the same whatever else a subject claims.
"""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.covering import Level, Model, Row, draw
from fuzzymorph.conformance.cases.elements import SHAPES, WEIGHTS, element
from fuzzymorph.conformance.cases.inputs import OPERATORS
from fuzzymorph.conformance.cases.patterns import PATTERNS, VALUES, Pattern, Shape
from fuzzymorph.conformance.cases.selection import Selection
from fuzzymorph.conformance.cases.suite_2 import NewerInput, newer_input
from fuzzymorph.conformance.subjects.capabilities import DTYPES, WIDE_DTYPES, Capabilities

FAMILY = "combined"
ELEMENT_FACTORS = ("size", "shape", "weights", "origin")
_DEFAULT = "default"

# What each level of a factor passes. No two factors have a level of the same name but the default.
_OPTIONS: dict[str, dict[str, dict[str, Any]]] = {
    "border": {
        name: {"border": name}
        for name in ("ignore", "wrap", "constant", "nearest", "reflect", "mirror")
    }
    | {
        "cval_mid": {"border": "constant", "cval": 0.4},
        "cval_top": {"border": "constant", "cval": 1},
    },
    "origin": {f"origin_{name}": {"origin": name} for name in ("first", "last", "inner")},
    "layout": {
        name: {"layout": name}
        for name in (
            *("fortran", "permuted", "strided", "reversed", "crop"),
            *("rows", "readonly", "broadcast", "swapped"),
        )
    },
    "out": {f"out_{name}": {"out": name} for name in ("separate", "image")},
    "top": {f"top_{name}": {"top": name} for name in ("low", "high")},
}
# An element's sides in one, two and three dimensions.
_SIZES: dict[str, tuple[Shape, Shape, Shape]] = {
    "narrow": ((3,), (3, 3), (3, 3, 3)),
    "small": ((7,), (5, 5), (3, 5, 5)),
    "medium": ((33,), (9, 11), (5, 5, 5)),
    "large": ((257,), (19, 19), (7, 7, 7)),  # past 256 cells
    "long": ((301,), (3, 261), (1, 3, 261)),  # past a reach of 128
}
_IMAGES: dict[str, tuple[Shape, Shape, Shape]] = {
    "tile": ((4099,), (65, 67), (17, 9, 33)),
    "big": ((66_001,), (259, 263), (41, 43, 39)),  # past 2^16 pixels
    "mega": ((1_048_601,), (1031, 1021), (101, 103, 102)),  # past 2^20
}

SITUATIONS = Model(
    {
        "dimensions": ("2d", "1d", "3d"),
        "image": ("snug", "smaller", "thin", "wide", "tall", *_IMAGES),
        "size": tuple(_SIZES),
        "shape": SHAPES,
        "weights": WEIGHTS,
        "pattern": PATTERNS,
        "values": VALUES,
        **{factor: (_DEFAULT, *levels) for factor, levels in _OPTIONS.items()},
    },
    excluded=[
        (("layout", "broadcast"), ("dimensions", "1d")),
        (("layout", "broadcast"), ("out", "out_image")),
        (("layout", "readonly"), ("out", "out_image")),
    ],
    costly=[("image", "mega"), ("image", "big")],
)
_FACTOR_OF = {level: factor for factor, own in SITUATIONS.factors.items() for level in own}


def supported(
    capabilities: Capabilities, selection: Selection, declined: Collection[tuple[str, str]]
) -> Model:
    """The situations that a subject can be put in, with its logics, dtypes and operators.

    The levels are in an order of our own, so that of the subject's claims does not matter.
    """
    dtypes = [d for d in (*DTYPES[1:], *WIDE_DTYPES, DTYPES[0]) if d in selection.dtypes]
    groups = {
        "logic": sorted(selection.logics),
        "dtype": dtypes,
        "operator": [name for name in OPERATORS if name in selection.operators],
    }
    excluded = [*SITUATIONS.excluded, *_exclusions(capabilities, groups)]
    excluded += [(("logic", logic), ("dtype", dtype)) for logic, dtype in sorted(declined)]
    factors = {**groups, **SITUATIONS.factors}
    factors["dimensions"] = [
        name
        for name in factors["dimensions"]
        if capabilities.ndims is None or int(name[0]) in capabilities.ndims
    ]
    return pruned(Model(factors, excluded, SITUATIONS.costly))


def pruned(model: Model) -> Model:
    """Without the levels that go with no level of some other factor."""

    def fits(level: Level) -> bool:
        return all(
            any(model.allows(dict([level]), factor, other) for other in others)
            for factor, others in model.factors.items()
            if factor != level[0]
        )

    kept = {f: [level for level in own if fits((f, level))] for f, own in model.factors.items()}
    is_same = all(len(kept[factor]) == len(own) for factor, own in model.factors.items())
    return model if is_same else pruned(replace(model, factors=kept))


def _exclusions(
    capabilities: Capabilities, groups: dict[str, list[str]]
) -> Iterator[tuple[Level, Level]]:
    for logic, weights in product(filter(capabilities.is_flat_only, groups["logic"]), WEIGHTS[1:]):
        yield ("logic", logic), ("weights", weights)
    for level in set(VALUES) - {"binary"}:
        yield ("dtype", "bool"), ("values", level)
    yield ("dtype", "bool"), ("border", "cval_mid")
    for dtype, top in product(("bool", "float32", "float64"), _OPTIONS["top"]):
        yield ("dtype", dtype), ("top", top)
    for operator in groups["operator"]:
        if not capabilities.takes(operator, "top"):
            yield from ((("operator", operator), ("dtype", dtype)) for dtype in WIDE_DTYPES)
        for factor, levels in _OPTIONS.items():
            for level, options in levels.items():
                if not _takes(capabilities, operator, options):
                    yield ("operator", operator), (factor, level)


def _takes(capabilities: Capabilities, operator: str, options: dict[str, Any]) -> bool:
    if "layout" in options:
        return capabilities.layouts
    if capabilities.borders is not None and options.get("border") not in (
        None,
        *capabilities.borders,
    ):
        return False
    return all(capabilities.takes(operator, option) for option in options)


def name_of(row: Row) -> str:
    """The name of the row's input."""
    levels = (row[factor] for factor in SITUATIONS.factors)
    return f"{FAMILY}." + "-".join(level for level in levels if level != _DEFAULT)


def _situation(name: str) -> dict[str, str]:
    levels = name.removeprefix(f"{FAMILY}.").split("-")
    return dict.fromkeys(_OPTIONS, _DEFAULT) | {_FACTOR_OF[level]: level for level in levels}


def row_of(case: Case) -> Row:
    """The levels of a combined case. Those of its element are left out if that was replaced."""
    name, _, substitute = case.input_name.partition("~")
    row = dict(zip(("logic", "dtype", "operator"), case.group, strict=True)) | _situation(name)
    return {f: level for f, level in row.items() if not (substitute and f in ELEMENT_FACTORS)}


@lru_cache(maxsize=4096)
def combined_input(name: str) -> NewerInput:
    """The input that `name_of` gave this name."""
    row = _situation(name)
    ndim = int(row["dimensions"][0])
    sides = _SIZES[row["size"]][ndim - 1]
    is_costly = ("image", row["image"]) in SITUATIONS.costly
    if is_costly and sides == (19, 19):
        sides = (17, 17)
    if row["size"] == "long":
        sides = tuple(1 if is_costly and side == 3 else side for side in sides)
        turn = {"wide": 0, "tall": ndim - 1}.get(row["image"], draw(name, "axis") % ndim)
        sides = sides[turn:] + sides[:turn]
    weights = element(row["shape"], sides, row["weights"])
    options: dict[str, Any] = {}
    for factor, levels in _OPTIONS.items():
        options |= levels.get(row[factor], {})
    if "origin" in options:
        share = {"first": 0, "last": 1, "inner": 1 / 4}[options["origin"]]
        # The inner origin lies on other sides of the centre along neighbouring axes.
        shares = [share if share % 1 == 0 or axis % 2 else 1 - share for axis in range(ndim)]
        ends = zip(shares, weights.shape, strict=True)
        options["origin"] = tuple(math.ceil(own * (side - 1)) for own, side in ends)
    pattern = Pattern(row["pattern"], _shape(name, row, weights.shape), weights, row["values"])
    found = newer_input(name, pattern, options, operators=OPERATORS)
    if row["layout"] != "broadcast":
        return found
    first = replace(pattern, shape=(1, *pattern.shape[1:]))
    return replace(found, image=lambda spec: np.repeat(first(spec), pattern.shape[0], axis=0))


def _shape(name: str, row: Row, sides: Shape) -> Shape:
    kind, ndim = row["image"], len(sides)
    if kind in _IMAGES:
        return _IMAGES[kind][ndim - 1]
    if kind == "smaller":
        return tuple(max(1, min(side - 1, 2 * side // 3)) for side in sides)
    shape = [side + (6, 4, 2)[ndim - 1] for side in sides]
    if kind == "thin":
        shape[draw(name, "thin") % ndim] = 1
    elif kind != "snug":
        shape = [min(length, 11 if ndim == 2 else 4) for length in shape]
        past = 2 ** (7 + draw(name, "length") % 4) + 1
        shape[0 if kind == "tall" else -1] = past
    return tuple(shape)
