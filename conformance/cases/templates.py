"""Making a case of a frozen input, in a dtype and for an operator."""

from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases import factors
from fuzzymorph.conformance.cases.case import Case, top_of, top_options
from fuzzymorph.conformance.cases.images import ImageSpec
from fuzzymorph.conformance.cases.inputs import FrozenInput, frozen_inputs
from fuzzymorph.conformance.cases.suite_2 import newer_inputs
from fuzzymorph.conformance.formats.profile import STAGES_OF
from fuzzymorph.conformance.subjects.calls import CONNECTIVES
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten


def template(frozen: FrozenInput, dtype: str, operator: str) -> Case:
    """The case but for its logic. An input's cval is a membership, and its top may be a word."""
    options = {**top_options(dtype), **frozen.options}
    if options.get("top") == "low":
        options["top"] = 100 if np.dtype(dtype).itemsize == 1 else 1000
    elif options.get("top") == "high":
        options["top"] = int(np.iinfo(dtype).max) - (dtype in NATURAL_TOPS)
    top = top_of(dtype, options)
    if "cval" in options:
        above, below = options["cval"].as_integer_ratio()
        options["cval"] = options["cval"] if dtype.startswith("float") else top * above // below
    image = frozen.image(ImageSpec(frozen.name, dtype, top, STAGES_OF[operator][0] == "erosion"))
    return Case(operator, image, frozen.element, "", options, frozen.name, frozen.repeats)


def case_with_id(case_id: str) -> Case:
    """The frozen case, with its own element even if the id names a substitute after a "~"."""
    name, logic, dtype, operator = case_id.split(":")
    name, _, ndim = name.partition("~")[0].partition("@")
    named: dict[str, FrozenInput] = {e.name: e for e in (*frozen_inputs(), *newer_inputs())}
    if name.startswith(f"{factors.FAMILY}."):
        named[name] = factors.combined_input(name)
    if name not in named:
        raise InputError(f"no frozen case has the id {shorten(case_id, 200)}")
    case = replace(template(named[name], dtype, operator), logic=logic)
    return in_supported_dimensions(case, (int(ndim[:-1]),) if ndim else None)


def in_supported_dimensions(case: Case, ndims: tuple[int, ...] | None) -> Case:
    """Most inputs are 2-D. A subject that takes no such image gets them as lines or stacks."""
    if case.operator in CONNECTIVES:
        return replace(case, image=case.image.ravel(), element=case.element.ravel())
    if ndims is None or 2 in ndims or case.image.ndim != 2 or "origin" in case.options:
        return case
    ndim = min(ndims)
    if ndim == 1:
        image, element = case.image.ravel(), case.element.ravel()
    else:
        image = np.tile(case.image, (2,) * (ndim - 2) + (1, 1))
        element = case.element[(np.newaxis,) * (ndim - 2)]
    return replace(case, image=image, element=element, input_name=f"{case.input_name}@{ndim}d")
