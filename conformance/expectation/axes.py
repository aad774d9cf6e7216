"""An element for some of an image's axes, as one for all of them."""

from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case


def on_all_axes(case: Case, *, transposed: bool) -> Case:
    """The same case without `axes`. A subject that transposes does so before it picks the axes."""
    if "axes" not in case.options:
        return case
    ndim, step = case.image.ndim, -1 if transposed else 1
    axes = [axis % ndim for axis in case.options["axes"]]
    element = case.element.T if transposed else case.element
    padded = element[(..., *[np.newaxis] * (ndim - len(axes)))]
    spread = np.moveaxis(padded, range(len(axes)), axes)
    options = dict(case.without("axes").options)
    if "origin" in options:
        index = dict(zip(axes, options["origin"][::step], strict=True))
        options["origin"] = tuple(index.get(axis, 0) for axis in range(ndim))[::step]
    return replace(case, element=spread.T if transposed else spread, options=options)
