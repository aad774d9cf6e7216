"""Running an operator on an image from a file: on which axes, and by `fast` or the reference."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph import fast, reference
from fuzzymorph.files import conversions, limits, ranges
from fuzzymorph.files.formats import nifti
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


def dimensions_of(operator: OperatorSpec, arguments: Mapping[str, Any]) -> int:
    """The number of spatial axes that the arguments need, and at least two."""
    shifts = [arguments[name] for name in operator.inputs_of("shift")]
    return max([2, *map(len, _element_shapes(operator, arguments) + shifts)])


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
    arguments.pop("top", None)
    top = raster.top or raster.white
    if "top" in operator.options:
        arguments["top"] = top
    elif "high" in operator.options and top:
        arguments.setdefault("high", top)
    return arguments


def _check_window(raster: Raster, arguments: Mapping[str, Any], notify: Notify) -> None:
    """Ask for the window of `fuzzify` if the file gives none, and say what it clips."""
    values = raster.values
    if values.dtype.kind == "f" and not np.isfinite(values).all():
        raise InputError("it holds NaN or an infinity: replace each by a number")
    low, high = arguments.get("low", 0), arguments.get("high", 1)
    if "high" not in arguments and values.max() > 1:
        raise InputError(
            f"it has values above 1: give their window, as in {ranges.window_flags(values)}"
        )
    if arguments.get("method", "linear") != "linear" or low >= high:
        return
    ends = (low, high) if values.dtype == object else (np.float64(low), np.float64(high))
    below, above = np.count_nonzero(values < ends[0]), np.count_nonzero(values > ends[1])
    if below or above:
        notify(
            f"{below:,} values below {float(low):g} are clipped to 0, and {above:,} above "
            f"{float(high):g} to 1; {ranges.window_flags(values)} would clip none"
        )


def _mask_as_grey(raster: Raster, others: list[Raster]) -> Raster:
    """A mask on its file's own levels, if the other image would lose its greys on 0..1."""
    if raster.top != 1 or all(other.top == 1 for other in others):
        return raster
    if raster.white == 1:
        return replace(raster, values=raster.values.astype(np.float64), white=None, top=None)
    return replace(raster, values=raster.values * (raster.white or 1), top=None)


def _on_the_scale_of(raster: Raster, second: Raster, notify: Notify) -> Array:
    if second.values.shape != raster.values.shape:
        shapes = (" x ".join(map(str, p.values.shape)) for p in (raster, second))
        raise InputError(f"the two images differ in size: {' and '.join(shapes)}")
    if nifti.lie_apart(raster, second):
        notify("--with: its voxels lie elsewhere in space, but are paired by index: resample it")
    second = replace(second, white=second.top or second.white)
    if white := raster.top or raster.white:
        levels = conversions.quantize(second, white, lambda r: notify(f"--with: {r}"))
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
    first, *others = operator.inputs_of("image")
    raster = _mask_as_grey(raster, [given[name] for name in others])
    arguments = _completed(operator, raster, dict(given))
    if operator.name == "fuzzify":
        _check_window(raster, arguments, notify)
    cells = sum(map(math.prod, _element_shapes(operator, arguments))) or 1
    exactly = _goes_to_reference(raster, cells, exact, notify)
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
