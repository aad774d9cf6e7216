"""The subject that is mutated: numpy morphology, optimised in the ways that libraries are."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from itertools import pairwise, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

logics = ["godel", "product", "lukasiewicz"]
ndims = [1, 2, 3]

Array = NDArray[Any]
Index = tuple[int, ...]
Weigh = Callable[[float, Array], Array]

TILE = 256
SLAB = 16
SHORT_WINDOW = 12
SPARSE = 64

_scratch: dict[str, Array] = {}


@lru_cache(maxsize=4096)
def _ratio(weight: float, top: int) -> tuple[int, int]:
    """The least fraction from the weight up whose denominator is at most top. It acts alike."""
    p, q = Fraction(weight).limit_denominator(top).as_integer_ratio()
    if p / q >= weight:
        return p, q
    denominator = top - (top + pow(p, -1, q)) % q
    return (p * denominator + 1) // q, denominator


def _level_terms(dilates: bool, logic: str, top: int, p: Any, q: Any, levels: Array) -> Array:
    t = levels.astype(np.int64)
    level = (p * top + q - 1) // q
    if logic == "godel":
        return np.minimum(level, t) if dilates else np.where(level <= t, top, t)
    if logic == "product":
        return (p * t + q - 1) // q if dilates else np.minimum(q * t // p, top)
    return np.maximum(t + level - top, 0) if dilates else np.minimum(t - level + top, top)


def _float_terms(dilates: bool, logic: str, a: Any, t: Array) -> Array:
    if logic == "godel":
        return np.minimum(a, t) if dilates else np.where(a <= t, 1, t)
    if logic == "product":
        return a * t if dilates else np.minimum(a, t) / a
    return np.maximum(a + t - 1, 0) if dilates else np.minimum(1 - a + t, 1)


@lru_cache(maxsize=1024)
def _table(dilates: bool, logic: str, dtype: np.dtype, weight: float) -> Array:
    top = np.iinfo(dtype).max
    levels = np.arange(top + 1)
    return _level_terms(dilates, logic, top, *_ratio(weight, top), levels).astype(dtype)


def _weigh(dilates: bool, logic: str, weight: float, values: Array) -> Array:
    if weight == 1:
        return values
    if values.dtype.kind == "f":
        return _float_terms(dilates, logic, weight, values)
    top = np.iinfo(values.dtype).max
    if values.itemsize == 1 or values.size > top // 2:
        return _table(dilates, logic, values.dtype, weight).take(values)
    return _level_terms(dilates, logic, top, *_ratio(weight, top), values).astype(values.dtype)


class Plan:
    """An element without its margin of zeros, and the ways in which it decomposes."""

    def __init__(self, weights: Array) -> None:
        cells = np.argwhere(weights)
        self.start, stop = cells.min(axis=0), cells.max(axis=0) + 1
        self.weights = weights[tuple(map(slice, self.start, stop))]
        self.shape = self.weights.shape
        self.peak = float(weights.max())
        self.is_box = bool((self.weights == self.peak).all())

    @cached_property
    def is_diamond(self) -> bool:
        radius = self.shape[0] // 2
        distance = np.abs(np.arange(-radius, radius + 1))
        diamond = np.add.outer(distance, distance) <= radius
        return np.array_equal(self.weights, diamond * self.peak)

    @cached_property
    def chords(self) -> dict[float, list[Index]]:
        """The row, first column and length of each run of one weight."""
        found: dict[float, list[Index]] = {}
        for y, row in enumerate(self.weights):
            edges = [0, *(np.flatnonzero(row[1:] != row[:-1]) + 1).tolist(), len(row)]
            for x, end in pairwise(edges):
                if row[x] > 0:
                    found.setdefault(float(row[x]), []).append((y, x, end - x))
        return found

    @cached_property
    def planes(self) -> list[tuple["Plan", list[int]]]:
        """Each distinct plane of a 3-D element, and the depths at which it stands."""
        depths: dict[bytes, list[int]] = {}
        for z, plane in enumerate(self.weights):
            if plane.any():
                depths.setdefault(plane.tobytes(), []).append(z)
        return [(Plan(self.weights[alike[0]]), alike) for alike in depths.values()]


@lru_cache(maxsize=64)
def _plan(content: bytes, shape: Index) -> Plan:
    return Plan(np.frombuffer(content).reshape(shape))


def _sources(size: int, before: int, after: int, border: str) -> Array:
    index = np.arange(-before, size + after)
    if border == "nearest":
        return index.clip(0, size - 1)
    if border == "wrap":
        return index % size
    if border == "reflect":
        index = index % (2 * size)
        return np.where(index < size, index, 2 * size - 1 - index)
    period = max(2 * size - 2, 1)
    index = index % period
    return np.where(index < size, index, period - index)


def _padded(image: Array, shape: Index, origin: Index, border: str, fill: float) -> Array:
    axes = [(n, o, k - 1 - o) for n, k, o in zip(image.shape, shape, origin, strict=True)]
    if border not in ("ignore", "constant"):
        return image[np.ix_(*(_sources(*axis, border) for axis in axes))]
    sides = [sum(axis) for axis in axes]
    size, name = int(np.prod(sides)), image.dtype.name
    if name not in _scratch or _scratch[name].size < size:
        _scratch[name] = np.empty(size, name)
    padded = _scratch[name][:size].reshape(sides)
    padded.fill(fill)
    padded[tuple(slice(before, before + n) for n, before, _ in axes)] = image
    return padded


def _running(values: Array, length: int, combine: np.ufunc) -> Array:
    """The extreme of each window along the last axis; for long ones, by van Herk's blocks."""
    size = values.shape[-1]
    count = size - length + 1
    if length <= SHORT_WINDOW:
        result = values[..., :count].copy()
        for shift in range(1, length):
            combine(result, values[..., shift : shift + count], out=result)
        return result
    filled = np.concatenate([values, values[..., : -size % length]], axis=-1)
    blocks = filled.reshape(*values.shape[:-1], -1, length)
    forward = combine.accumulate(blocks, axis=-1).reshape(filled.shape)
    backward = combine.accumulate(blocks[..., ::-1], axis=-1)[..., ::-1].reshape(filled.shape)
    return combine(backward[..., :count], forward[..., length - 1 : size])


def _by_lines(tile: Array, shape: Index, combine: np.ufunc) -> Array:
    for axis, length in enumerate(shape, -len(shape)):
        tile = _running(tile.swapaxes(axis, -1), length, combine).swapaxes(axis, -1)
    return tile


def _by_crosses(tile: Array, radius: int, combine: np.ufunc) -> Array:
    for _ in range(radius):
        across = _running(tile[..., 1:-1, :], 3, combine)
        tile = combine(across, combine(tile[..., :-2, 1:-1], tile[..., 2:, 1:-1]))
    return tile


def _by_chords(tile: Array, plan: Plan, combine: np.ufunc, weigh: Weigh) -> Array:
    """After Urbach and Wilkinson: a chord is two windows whose length is a power of two."""
    height, width = tile.shape[-2] - plan.shape[0] + 1, tile.shape[-1] - plan.shape[1] + 1
    windows, result = [tile], None
    for weight, chords in plan.chords.items():
        extreme = None
        for y, x, length in chords:
            power = length.bit_length() - 1
            for known in range(len(windows) - 1, power):
                last, step = windows[known], 1 << known
                windows.append(combine(last[..., :-step], last[..., step:]))
            rows = windows[power][..., y : y + height, :]
            for first in {x, x + length - (1 << power)}:
                part = rows[..., first : first + width]
                extreme = part.copy() if extreme is None else combine(extreme, part, out=extreme)
        terms = weigh(weight, extreme)
        result = terms if result is None else combine(result, terms)
    return result


def _by_planes(slab: Array, plan: Plan, combine: np.ufunc, weigh: Weigh) -> Array:
    depth, height, width = np.subtract(slab.shape, plan.shape) + 1
    result = None
    for plane, depths in plan.planes:
        (y, x), (rows, columns) = plane.start, plane.shape
        stack = slab[depths[0] : depths[-1] + depth]
        stack = stack[:, y : y + height + rows - 1, x : x + width + columns - 1]
        filtered = _filter_tile(stack, plane, combine, weigh)
        for z in depths:
            part = filtered[z - depths[0] :][:depth]
            result = part if result is None else combine(result, part)
    return result


def _filter_tile(tile: Array, plan: Plan, combine: np.ufunc, weigh: Weigh) -> Array:
    if plan.is_box:
        return weigh(plan.peak, _by_lines(tile, plan.shape, combine))
    if len(plan.shape) == 3:
        return _by_planes(tile, plan, combine, weigh)
    if plan.is_diamond:
        return weigh(plan.peak, _by_crosses(tile, plan.shape[0] // 2, combine))
    return _by_chords(tile, plan, combine, weigh)


def _scatter(padded: Array, active: Array, plan: Plan, dilates: bool, logic: str, out: Array):
    """Stamp the element at each pixel that is not neutral."""
    cells = np.argwhere(plan.weights)
    weights = plan.weights[tuple(cells.T)]
    if padded.dtype.kind == "f":
        terms = partial(_float_terms, dilates, logic, weights.astype(padded.dtype))
    else:
        top = np.iinfo(padded.dtype).max
        p, q = np.array([_ratio(weight, top) for weight in weights.tolist()]).T
        terms = partial(_level_terms, dilates, logic, top, p, q)
    combine = np.maximum if dilates else np.minimum
    for pixel in np.argwhere(active):
        targets = pixel - cells
        inside = ((targets >= 0) & (targets < out.shape)).all(axis=1)
        where = tuple(targets[inside].T)
        out[where] = combine(out[where], terms(padded[tuple(pixel)])[inside])


def _stage(
    dilates: bool, image: Array, weights: Array, logic: str, origin: Index, border: str, cval: float
) -> Array:
    top = 1 if image.dtype.kind == "f" else np.iinfo(image.dtype).max
    neutral, combine = (0, np.maximum) if dilates else (top, np.minimum)
    result = np.full(image.shape, neutral, image.dtype)
    if image.size == 0 or not weights.any():
        return result
    if dilates:
        weights = np.flip(weights)
        origin = tuple(np.subtract(weights.shape, origin) - 1)
    plan = _plan(weights.tobytes(), weights.shape)
    padded = _padded(image, weights.shape, origin, border, neutral if border == "ignore" else cval)
    halo = np.subtract(plan.shape, 1)
    padded = padded[tuple(map(slice, plan.start, plan.start + halo + image.shape))]
    active = padded != neutral
    count = np.count_nonzero(active)
    if not plan.is_box and count * SPARSE < min(image.size, plan.weights.size * 4):
        _scatter(padded, active, plan, dilates, logic, result)
        return result
    steps = (SLAB, TILE, TILE)[-image.ndim :]
    for corner in product(*map(partial(range, 0), image.shape, steps)):
        end = np.minimum(np.add(corner, steps), image.shape)
        window = tuple(map(slice, corner, end + halo))
        if active[window].any():
            tile = _filter_tile(padded[window], plan, combine, partial(_weigh, dilates, logic))
            result[tuple(map(slice, corner, end))] = tile
    return result


def _operator(*stages: bool) -> Callable[..., Array]:
    def apply(image, element, logic, origin=None, border="ignore", cval=0, out=None):
        values = np.ascontiguousarray(image, image.dtype.newbyteorder("="))
        weights = np.asarray(element, np.float64)
        origin = tuple(side // 2 for side in weights.shape) if origin is None else tuple(origin)
        if image.dtype == bool:
            values, weights, cval = values * np.uint8(255), np.ceil(weights), cval * 255
        elif values.dtype == np.float32:
            weights = weights.astype(np.float32).astype(np.float64)
        if image.ndim == 1:
            values, weights, origin = values[None], weights[None], (0, *origin)
        for dilates in stages:
            values = _stage(dilates, values, weights, logic, origin, border, cval)
        result = values.reshape(image.shape).astype(image.dtype, copy=False)
        if out is None:
            return result
        out[...] = result
        return out

    return apply


dilation = _operator(True)
erosion = _operator(False)
opening = _operator(False, True)
closing = _operator(True, False)
