"""Running any operator on a picture: which arguments it takes, on which axes, by which engine."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from fuzzymorph import fast, reference
from fuzzymorph.files import limits, narrowing
from fuzzymorph.files.matrices import exact as exact_number
from fuzzymorph.files.narrowing import Report
from fuzzymorph.files.picture import Array, Picture
from fuzzymorph.reference.errors import InputError, unknown_name
from fuzzymorph.reference.reals.values import flatten


@dataclass(frozen=True)
class Operator:
    """The arguments of an operator, beyond its first image, and what it gives back."""

    needs: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()
    gives: Literal["levels", "stack", "set", "reals", "answer"] = "levels"
    any_range: bool = False


_SLIDING = ("logic", "origin", "border", "cval", "top")
_FILTER = Operator(("element",), _SLIDING)
_PAIR = Operator(("second",), ("logic", "top"))
_ADDITIVE = Operator(("heights",), ("origin",), "reals", any_range=True)
OPERATORS = {
    "dilation": _FILTER,
    "erosion": _FILTER,
    "opening": _FILTER,
    "closing": _FILTER,
    "gradient": _FILTER,
    "external_gradient": _FILTER,
    "internal_gradient": _FILTER,
    "white_top_hat": _FILTER,
    "black_top_hat": _FILTER,
    "closing_minus_opening": _FILTER,
    "inf_convolution": _FILTER,
    "fuzzy_edge_min": _FILTER,
    "fuzzy_edge_max": _FILTER,
    "hybrid_gradient": Operator(("element",), (*_SLIDING, "scale")),
    "alternating_sequential_filter": Operator(("element",), (*_SLIDING, "size", "first")),
    "granulometry": Operator(("element",), (*_SLIDING, "sizes"), "stack"),
    "geodesic_dilation": Operator(("second", "element"), (*_SLIDING, "size")),
    "reconstruction": Operator(("second", "element"), _SLIDING),
    "is_open": replace(_FILTER, gives="answer"),
    "is_closed": replace(_FILTER, gives="answer"),
    "union": _PAIR,
    "intersection": _PAIR,
    "inclusion_degree": replace(_PAIR, gives="answer"),
    "hitting_degree": replace(_PAIR, gives="answer"),
    "complement": Operator((), ("logic", "top")),
    "reflection": Operator(),
    "translation": Operator(("shift",), ("border", "cval", "top")),
    "alpha_cut": Operator(("alpha",), ("strict", "top"), "set"),
    "fuzzify": Operator((), ("method", "low", "high"), "reals", any_range=True),
    "defuzzify": Operator((), ("method", "low", "high", "top"), "reals"),
    "additive_dilation": _ADDITIVE,
    "additive_erosion": _ADDITIVE,
}


def operator_name(text: str) -> str:
    name = text.strip().lower().replace("-", "_")
    if name not in OPERATORS:
        raise unknown_name("operator", text, OPERATORS)
    return name


def _element_shape(arguments: Mapping[str, Any]) -> tuple[int, ...]:
    if "heights" in arguments:
        return flatten(arguments["heights"], "the heights")[0]
    return arguments["element"].shape if "element" in arguments else ()


def is_volume(arguments: Mapping[str, Any]) -> bool:
    """Whether the arguments only make sense on three or more axes of space."""
    return max(len(_element_shape(arguments)), len(arguments.get("shift", ()))) > 2


def _last_axes(picture: Picture, count: int, what: str) -> tuple[int, ...]:
    if count > len(picture.spatial_axes):
        raise InputError(f"the {what} is {count}-D but the image is {len(picture.spatial_axes)}-D")
    return picture.spatial_axes[-count:]


def _fitted(name: str, picture: Picture, arguments: dict[str, Any]) -> dict[str, Any]:
    """The arguments, with what follows from the picture filled in."""
    if shape := _element_shape(arguments):
        if picture.axes == "X" and "element" in arguments and shape[:-1] == (1,):
            arguments["element"], shape = reference.Element(arguments["element"].tolist()[0]), (0,)
        arguments["axes"] = _last_axes(picture, len(shape), "element")
    if "shift" in arguments:
        shift = arguments["shift"]
        steps = dict(zip(_last_axes(picture, len(shift), "shift"), shift, strict=True))
        arguments["shift"] = tuple(steps.get(axis, 0) for axis in range(picture.values.ndim))
    top = arguments.pop("top", None) or picture.white
    if "top" in OPERATORS[name].takes:
        arguments["top"] = top
    elif name == "fuzzify" and top:
        arguments.setdefault("high", top)
    return arguments


def _on_the_scale_of(picture: Picture, second: Picture, report: Report) -> Array:
    if second.values.shape != picture.values.shape:
        shapes = (" x ".join(map(str, p.values.shape)) for p in (picture, second))
        raise InputError(f"the two images differ in size: {' and '.join(shapes)}")
    if picture.white is not None:
        levels = narrowing.on_levels(second, picture.white, lambda r: report(f"--with: {r}"))
        return levels.values.astype(picture.values.dtype)
    if picture.values.dtype == object:
        values = second.values.astype(object)
        return values * Fraction(1, second.white) if second.white else values
    if second.values.dtype != picture.values.dtype:
        report(f"--with: the values are rounded to {picture.values.dtype}")
    return second.memberships().astype(picture.values.dtype)


def _goes_to_reference(picture: Picture, cells: int, exact: bool, report: Report) -> bool:
    terms = picture.values.size * cells
    if exact:
        if picture.values.size > limits.MAX_EXACT_VALUES or terms > limits.MAX_EXACT_TERMS:
            raise InputError(
                f"{picture.values.size:,} values by {cells:,} cells are over the exact reference's "
                f"limit of {limits.MAX_EXACT_VALUES:,} values or {limits.MAX_EXACT_TERMS:,} terms"
            )
        return True
    # Typed numbers mean what they say: in floats, 0.1 + 0.9 is above 1.
    if picture.values.dtype == object and terms > limits.MAX_TERMS_EXACT_UNASKED:
        report("the matrix is large, so it is computed in float64; --exact would keep it exact")
        return False
    return bool(picture.values.dtype == object)


def _operand(values: Array, exactly: bool) -> Array:
    if values.dtype != object:
        return values
    return np.asarray(
        np.frompyfunc(exact_number, 1, 1)(values) if exactly else values.astype(float)
    )


def _as_picture(name: str, result: Any, picture: Picture) -> Picture:
    gives, alpha, values = OPERATORS[name].gives, picture.alpha, np.asarray(result)
    if gives in ("levels", "stack") and (picture.white is not None or name == "reflection"):
        values = values.astype(picture.values.dtype, copy=False)
    if name == "reflection":  # it mirrors every axis, but red must stay red
        values = np.flip(values, tuple(set(range(values.ndim)) - set(picture.spatial_axes)))
    if gives == "reals":
        alpha = None if alpha is None else alpha / (picture.white or 1)
        return replace(picture, values=values, white=None, alpha=alpha)
    if gives == "set" and alpha is None and not picture.is_colour:
        return replace(picture, values=values, white=1)
    if gives == "set":
        return replace(picture, values=(values * (picture.white or 1)).astype(picture.values.dtype))
    if gives == "stack" and len(values) > 1:
        alpha = None if alpha is None else np.stack([alpha] * len(values))
        return replace(picture, values=values, axes="Q" + picture.axes, alpha=alpha)
    return replace(picture, values=values[0] if gives == "stack" else values)


def run_operator(
    name: str, picture: Picture, given: Mapping[str, Any], *, exact: bool, report: Report
) -> Any:
    """A `Picture`, or an answer: a bool, or a degree in [0, 1].

    An element slides along the last axes of space, so colours and further slices stay apart.
    """
    operator = OPERATORS[name]
    arguments = _fitted(name, picture, dict(given))
    cells = math.prod(_element_shape(arguments))
    exactly = _goes_to_reference(picture, cells, exact, report)
    images = [picture.values]
    if "second" in arguments:
        images.append(_on_the_scale_of(picture, arguments.pop("second"), report))
    engine = reference if exactly else fast
    with reference.assumed_ties() as ties:
        result = getattr(engine, name)(*(_operand(image, exactly) for image in images), **arguments)
    if ties:
        report(f"{len(ties)} comparisons were too close to settle, and are taken as ties")
    if operator.gives != "answer":
        return _as_picture(name, result, picture)
    result = result.item() if isinstance(result, np.generic) else result
    is_level = name.endswith("_degree") and arguments["top"]
    return Fraction(int(result), arguments["top"]) if is_level else result
