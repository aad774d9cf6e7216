"""The Python in a report that reproduces a failure."""

import re

import numpy as np

from fuzzymorph.conformance.cases.case import NO_LOGIC, Case
from fuzzymorph.conformance.formats.documents import MOST_VALUES_SHOWN
from fuzzymorph.conformance.formats.profile import (
    DEFINITION,
    Profile,
)
from fuzzymorph.conformance.judging.judge import LOSS_COSTS
from fuzzymorph.conformance.subjects.calls import Array, Call
from fuzzymorph.conformance.subjects.signatures import SIGNATURES

_MOST_VALUES_LISTED = 256  # a larger array is written by its few exceptions, if it can be


def snippet(case: Case, original: Case, opener: str | None, profile: Profile) -> str | None:
    """Python that fails as the case does. Large arrays are loaded by `original`'s id."""
    imports = "import numpy as np\nfrom fuzzymorph.conformance import replay\n"
    image, element = _image_source(case.image), _element_source(case.element)
    if image is None or element is None:
        if original.family == "photograph":
            return None
        case, image, loaders = original, f"frozen_image({original.id!r})", "frozen_image"
        element = _element_source(case.element)
        if element is None and "~" not in original.input_name:
            element, loaders = f"frozen_element({original.id!r})", f"frozen_element, {loaders}"
        imports += f"from fuzzymorph.conformance.cases.plan import {loaders}\n"
    keywords = dict(case.options) | ({} if profile == DEFINITION else {"profile": profile.brief()})
    arrays = {"image": image, "element": element or _listed(case.element)}
    arrays |= {name: _array_source(array) for name, array in case.others.items()}
    arguments = [repr(case.operator), "image", "element", repr(case.logic)]
    further = [f"{name}={name}" for name in case.others]
    settings = [f"{name}={value!r}" for name, value in keywords.items()]
    names = [opener.partition("(")[0]] if opener else []
    if case.is_invalid:  # `replay` would refuse it before the subject could
        imports, names = "import numpy as np\n", ["Call", *names]
        arrays["element"] = _array_source(case.element)
        call = case.request()
        assert isinstance(call, Call)
        others = {name: name if name in case.others else repr(x) for name, x in call.others.items()}
        settings = [f"{name}={x!r}" for name, x in case.options.items() if name not in others]
        if others:
            settings.append(f"others={{{', '.join(f'{k!r}: {v}' for k, v in others.items())}}}")
        made = f"Call({', '.join(arguments + settings)})"
        check = f"assert subject.call({made}).status not in {tuple(LOSS_COSTS)}"
    else:
        if case.operator in SIGNATURES and not SIGNATURES[case.operator].element_name:
            del arrays["element"]
            arguments[2:] = [f"logic={case.logic!r}"]
        if case.logic == NO_LOGIC:
            arguments.pop()
        check = f"replay(subject, {', '.join(arguments + further + settings)})"
    if names:
        imports += f"from fuzzymorph.conformance.subjects import {', '.join(names)}\n"
    definitions = "".join(f"{name} = {source}\n" for name, source in arrays.items())
    opening = f"with {opener} as subject" if opener else "def reproduce(subject)"
    return f"{imports}\n{definitions}{opening}:\n    {check}\n"


def _listed(array: Array) -> str:
    values = (array.astype(np.uint8) if array.dtype == bool else array).tolist()
    return re.sub("nan|inf", r"np.\g<0>", str(values))


def _element_source(element: Array) -> str | None:
    is_listed = element.size <= MOST_VALUES_SHOWN
    return _sparse_source("element", element) or (_listed(element) if is_listed else None)


def _image_source(image: Array) -> str | None:
    is_listed = image.size <= MOST_VALUES_SHOWN
    return _sparse_source("image", image) or (_array_source(image) if is_listed else None)


def _sparse_source(name: str, array: Array) -> str | None:
    """A large array that is mostly one value, as that value and a line for the exceptions."""
    if array.size <= _MOST_VALUES_LISTED:
        return None
    ground = np.sort(array, axis=None)[array.size // 2]
    places = np.flatnonzero((array != ground) | (np.signbit(array) != np.signbit(ground)))
    if len(places) > _MOST_VALUES_LISTED // 4 or not np.isfinite(ground):
        return None
    source = f"np.full({array.shape}, {ground.item()!r}, {array.dtype.name!r})"
    exceptions = f"\n{name}.flat[{places.tolist()}] = {_array_source(array.flat[places])}"
    return source + (exceptions if len(places) else "")


def _array_source(array: Array) -> str:
    if array.size == 0:
        return f"np.zeros({array.shape}, {array.dtype.name!r})"
    return f"np.array({_listed(array)}, {array.dtype.name!r})"
