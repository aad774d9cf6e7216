"""Running an operator on an image from a file: on which axes, and by `fast` or the reference."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph import fast, reference
from fuzzymorph.files import conversions, limits
from fuzzymorph.files.matrices import exact as exact_number
from fuzzymorph.files.notes import Notify
from fuzzymorph.files.raster import Array, Raster
from fuzzymorph.reference.errors import InputError, unknown_name
from fuzzymorph.reference.operators.catalogue import OPERATORS, OperatorSpec
from fuzzymorph.reference.reals.values import Shape, flatten


def operator_named(text: str) -> OperatorSpec:
    name = text.strip().lower().replace("-", "_")
    if name not in OPERATORS:
        raise unknown_name("operator", text, OPERATORS)
    return OPERATORS[name]


def _element_shapes(operator: OperatorSpec, arguments: Mapping[str, Any]) -> list[Shape]:
    shapes = [arguments[name].shape for name in operator.inputs_of("element")]
    heights = (arguments[name] for name in operator.inputs_of("heights"))
    return shapes + [flatten(entries, "the heights")[0] for entries in heights]


def is_volume(operator: OperatorSpec, arguments: Mapping[str, Any]) -> bool:
    """Whether the arguments only make sense on three or more spatial axes."""
    shifts = [arguments[name] for name in operator.inputs_of("shift")]
    return any(len(per_axis) > 2 for per_axis in _element_shapes(operator, arguments) + shifts)


def _last_axes(raster: Raster, count: int, what: str) -> tuple[int, ...]:
    if count > len(raster.spatial_axes):
        raise InputError(f"the {what} is {count}-D but the image is {len(raster.spatial_axes)}-D")
    return raster.spatial_axes[-count:]


def _completed(operator: OperatorSpec, raster: Raster, arguments: dict[str, Any]) -> dict[str, Any]:
    """The arguments, with the axes and the top level filled in from the image."""
    for name in operator.inputs_of("element"):
        # A typed row of weights is 2-D, but it is meant to suit a 1-D signal too.
        if raster.axes == "X" and arguments[name].shape[:-1] == (1,):
            arguments[name] = reference.Element(arguments[name].tolist()[0])
    if shapes := _element_shapes(operator, arguments):
        arguments["axes"] = _last_axes(raster, len(shapes[0]), "element")
    for name in operator.inputs_of("shift"):
        shift = arguments[name]
        steps = dict(zip(_last_axes(raster, len(shift), "shift"), shift, strict=True))
        arguments[name] = tuple(steps.get(axis, 0) for axis in range(raster.values.ndim))
    top = arguments.pop("top", None) or raster.white
    if "top" in operator.options:
        arguments["top"] = top
    elif "high" in operator.options and top:
        arguments.setdefault("high", top)
    return arguments


def _on_the_scale_of(raster: Raster, second: Raster, notify: Notify) -> Array:
    if second.values.shape != raster.values.shape:
        shapes = (" x ".join(map(str, p.values.shape)) for p in (raster, second))
        raise InputError(f"the two images differ in size: {' and '.join(shapes)}")
    if raster.white is not None:
        levels = conversions.quantize(second, raster.white, lambda r: notify(f"--with: {r}"))
        return levels.values.astype(raster.values.dtype)
    if raster.values.dtype == object:
        values = second.values.astype(object)
        return values * Fraction(1, second.white) if second.white else values
    if second.values.dtype != raster.values.dtype:
        notify(f"--with: the values are rounded to {raster.values.dtype}")
    return second.memberships().astype(raster.values.dtype)


def _goes_to_reference(raster: Raster, cells: int, exact: bool, notify: Notify) -> bool:
    terms = raster.values.size * cells
    if exact:
        if raster.values.size > limits.MAX_EXACT_VALUES or terms > limits.MAX_EXACT_TERMS:
            raise InputError(
                f"{raster.values.size:,} values by {cells:,} cells are over the exact reference's "
                f"limit of {limits.MAX_EXACT_VALUES:,} values or {limits.MAX_EXACT_TERMS:,} terms"
            )
        return True
    # Text matrices stay exact where that is affordable: as floats, 0.1 and 0.9 sum to over 1.
    if raster.values.dtype == object and terms > limits.MAX_TERMS_EXACT_BY_DEFAULT:
        notify("the matrix is large, so it is computed in float64; --exact would keep it exact")
        return False
    return bool(raster.values.dtype == object)


def _operand(values: Array, exactly: bool) -> Array:
    if values.dtype != object:
        return values
    return np.asarray(
        np.frompyfunc(exact_number, 1, 1)(values) if exactly else values.astype(float)
    )


def _as_raster(operator: OperatorSpec, result: Any, raster: Raster) -> Raster:
    """The result with the input's axes, alpha and metadata."""
    alpha, values = raster.alpha, np.asarray(result)
    if operator.result == "reals":
        alpha = None if alpha is None else alpha / (raster.white or 1)
        return replace(raster, values=values, white=None, alpha=alpha)
    if operator.result == "set":
        if alpha is None and not raster.is_colour:
            return replace(raster, values=values, white=1)
        return replace(raster, values=(values * (raster.white or 1)).astype(raster.values.dtype))
    if raster.white is not None or operator.name == "reflection":
        values = values.astype(raster.values.dtype, copy=False)
    if operator.name == "reflection":  # it reverses the channels too, so put them back in order
        values = np.flip(values, tuple(set(range(values.ndim)) - set(raster.spatial_axes)))
    if operator.result == "stack" and len(values) > 1:
        alpha = None if alpha is None else np.stack([alpha] * len(values))
        return replace(raster, values=values, axes="Q" + raster.axes, alpha=alpha)
    return replace(raster, values=values[0] if operator.result == "stack" else values)


def run_operator(
    operator: OperatorSpec,
    raster: Raster,
    given: Mapping[str, Any],
    *,
    exact: bool,
    notify: Notify,
) -> Any:
    """The operator's result: a `Raster`, a bool, or a degree in [0, 1].

    `given` holds the other arguments by name. An element slides along the last spatial axes, so
    channels and further slices are processed separately.
    """
    arguments = _completed(operator, raster, dict(given))
    cells = sum(map(math.prod, _element_shapes(operator, arguments))) or 1
    exactly = _goes_to_reference(raster, cells, exact, notify)
    first, *others = operator.inputs_of("image")
    arguments[first] = _operand(raster.values, exactly)
    for name in others:
        arguments[name] = _operand(_on_the_scale_of(raster, arguments[name], notify), exactly)
    with reference.assumed_ties() as ties:
        result = getattr(reference if exactly else fast, operator.name)(**arguments)
    if ties:
        notify(f"{len(ties)} comparisons were too close to settle, and are taken as ties")
    if operator.gives_pixels:
        return _as_raster(operator, result, raster)
    result = result.item() if isinstance(result, np.generic) else result
    is_level = operator.result == "degree" and arguments["top"]
    return Fraction(int(result), arguments["top"]) if is_level else result
