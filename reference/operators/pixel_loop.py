"""The loop over pixels: the greatest or least of one term for each cell of the element."""

import math
from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any, Protocol

from fuzzymorph.reference.operators.arguments import Plan
from fuzzymorph.reference.operators.images import Image
from fuzzymorph.reference.operators.repetition import Repeater, cycle_limit
from fuzzymorph.reference.reals import Real
from fuzzymorph.reference.reals.values import Shape


class Stage(Protocol):
    """`dilated` or `eroded`."""

    def __call__(self, image: Image, plan: Plan) -> Image: ...


def source_index(index: int, length: int, border: str) -> int | None:
    """The pixel that the border mode reads for this index, or None if it reads none."""
    if 0 <= index < length:
        return index
    if border == "wrap":
        return index % length
    if border == "nearest":
        return 0 if index < 0 else length - 1
    if border == "reflect":  # d c b a | a b c d | d c b a
        index %= 2 * length
        return min(index, 2 * length - 1 - index)
    if border == "mirror":  # d c b | a b c d | c b a
        period = max(1, 2 * length - 2)
        return min(index % period, -index % period)
    return None


def shifted(values: list[Any], shape: Shape, step: Shape, border: str, outside: Any) -> list[Any]:
    """The values at x + step, for every x in row-major order."""
    *outer, width = shape
    starts = [
        [
            None
            if (index := source_index(i + step[axis], length, border)) is None
            else index * size
            for i in range(length)
        ]
        for axis, length in enumerate(outer)
        for size in [math.prod(shape[axis + 1 :])]
    ]
    first, last = step[-1], step[-1] + width
    before = [source_index(i, width, border) for i in range(first, min(0, last))]
    after = [source_index(i, width, border) for i in range(max(width, first), last)]
    result: list[Any] = []
    for parts in product(*starts):
        if None in parts:
            result += [outside] * width
            continue
        start = sum(part or 0 for part in parts)
        row = values[start : start + width]
        result += [outside if i is None else row[i] for i in before]
        result += row[max(0, first) : max(0, last)]
        result += [outside if i is None else row[i] for i in after]
    return result


def _key(value: Any) -> Any:
    """A key that is cheaper to hash and compare than the number itself."""
    return value.form if isinstance(value, Real) else value.as_integer_ratio()


def _extremum(image: Image, plan: Plan, connective: str, direction: int, greatest: bool) -> Image:
    """max or min, over the cells o, of connective(G(o), F(x + direction * o))."""
    if not image.values:
        return image
    top = image.domain.top
    function: Callable[..., Any] = getattr(plan.logic, f"chain_{connective}" if top else connective)
    on_chain = (top,) if top else ()

    # The connective is evaluated once for each distinct pair of a weight and a value.
    distinct = {_key(value): value for value in [*image.values, plan.cval]}
    codes = {key: code for code, key in enumerate(distinct)}
    values = list(distinct.values())
    coded = [codes[_key(value)] for value in image.values]
    outside = codes[_key(plan.cval)] if plan.border == "constant" else None

    # An ignored term is the bottom in a max and the top in a min, and so never matters.
    empty = image.ends[not greatest]
    best = [empty] * len(coded)
    tables: dict[Any, dict[int | None, Any]] = {}
    for offset, weight in plan.cells:
        step = tuple(direction * component for component in offset)
        neighbours = shifted(coded, image.shape, step, plan.border, outside)
        table = tables.setdefault(_key(weight), {None: empty})
        for code in set(neighbours).difference(table):
            table[code] = function(weight, values[code], *on_chain)
        terms = zip(best, map(table.__getitem__, neighbours), strict=True)
        if greatest:
            best = [old if new is old or new <= old else new for old, new in terms]
        else:
            best = [old if new is old or new >= old else new for old, new in terms]
    return image.with_values(best)


def dilated(image: Image, plan: Plan) -> Image:
    return _extremum(image, plan, "conjunction", -1, greatest=True)


def eroded(image: Image, plan: Plan) -> Image:
    return _extremum(image, plan, "implication", +1, greatest=False)


def inf_convolved(image: Image, plan: Plan) -> Image:
    return _extremum(image, plan, "disjunction", -1, greatest=False)


def repeater(image: Image) -> Repeater[Image]:
    limit = cycle_limit(len(image.values), image.domain.top)
    return Repeater(lambda one, other: one.values == other.values, limit)


def repeated(image: Image, plan: Plan, count: int, *stages: Stage) -> Image:
    """Each stage in turn, `count` times."""
    return repeater(image).repeat([partial(stage, plan=plan) for stage in stages], image, count)


def opened(image: Image, plan: Plan, size: int = 1) -> Image:
    return repeated(image, plan, size, eroded, dilated)


def closed(image: Image, plan: Plan, size: int = 1) -> Image:
    return repeated(image, plan, size, dilated, eroded)
