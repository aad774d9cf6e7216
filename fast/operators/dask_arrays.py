"""Operators on dask arrays: each chunk is computed with as much overlap as the operator reads."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.fast.arrays import DaskArray
from fuzzymorph.fast.operators.images import check_alike, check_image, domain, is_lazy
from fuzzymorph.reference.errors import InputError, import_extra
from fuzzymorph.reference.operators.catalogue import OPERATORS


def any_lazy(*images: Any) -> bool:
    return any(map(is_lazy, images))


def lazy_pair(first: Any, second: Any, top: Any, *names: str) -> tuple[Any, Any]:
    """Two images, of which at least one is a dask array, as dask arrays with its chunks."""
    dask = import_extra("dask.array", "dask")
    images = []
    for image, name in zip((first, second), names, strict=True):
        if not is_lazy(image):
            checked = check_image(image, top, name)
            image = dask.from_array(checked.result(checked.pixels))
        images.append(image)
    one, two = images
    check_alike(one.shape, two.shape, domain(one.dtype, top), domain(two.dtype, top), *names)
    chunks = (one if is_lazy(first) else two).chunks
    return one.rechunk(chunks), two.rechunk(chunks)


def _at_least(chunks: Sequence[int], depth: int) -> tuple[int, ...]:
    """Neighbouring chunks merged until each is longer than `depth`, or only one is left."""
    merged = [0]
    for length in chunks:
        if merged[-1] > depth:
            merged.append(0)
        merged[-1] += length
    if len(merged) > 1 and merged[-1] <= depth:
        merged[-2:] = [merged[-2] + merged[-1]]
    return tuple(merged)


def overlapped(
    function: Callable[..., Any],
    images: Sequence[Any],
    keywords: Mapping[str, Any],
    out: Any = None,
    *,
    like: str | None = None,
) -> DaskArray:
    """function(*chunks, **keywords), lazily, with the overlap that the list of operators states.

    The function is an operator, or reads as far as the operator that `like` names. Chunks at the
    image's edge get no overlap there, and so apply the border rule themselves. Only "wrap" needs
    pixels from elsewhere.
    """
    operator = OPERATORS[like or function.__name__]
    if not operator.is_local:
        raise InputError(
            f"{operator.name} can carry a change across the whole image, so it cannot be done in "
            "chunks: call compute() on the dask arrays first"
        )
    if out is not None:
        raise InputError("a dask array takes no out: store the result with its to_zarr or store")
    if np.isnan(images[0].shape).any():
        raise InputError("the dask array's chunk sizes are unknown: call compute_chunk_sizes()")
    dask = import_extra("dask.array", "dask")
    if "logic" in keywords:  # a worker in another process would not know a custom logic's name
        keywords = {**keywords, "logic": reference.logic(keywords["logic"])}
    task = partial(function, **keywords)
    # A call on an empty image checks every argument now, rather than later in a worker.
    meta = task(*(np.empty((0,) * image.ndim, image.dtype) for image in images))
    depths = operator.reach(images[0].ndim, keywords)
    chunks = tuple(map(_at_least, images[0].chunks, depths))
    shared = {axis: depth * (len(chunks[axis]) > 1) for axis, depth in enumerate(depths)}
    result: DaskArray = dask.map_overlap(
        task,
        *(image.rechunk(chunks) for image in images),
        depth=shared,
        boundary="periodic" if keywords.get("border") == "wrap" else "none",
        dtype=meta.dtype,
        meta=meta,
    )
    return result
