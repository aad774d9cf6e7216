"""The list of operators, from which `apply`, dask's overlap, `certify` and the manual follow.

An entry states only what its function's signature cannot. It computes nothing on pixels, so
`reference` and `fast` remain separate implementations.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Literal

from fuzzymorph.reference.elements.element import element
from fuzzymorph.reference.operators import (
    additive,
    fuzzification,
    fuzzy_sets,
    geodesic,
    iterated,
    morphology,
)
from fuzzymorph.reference.operators.arguments import (
    Options,
    checked_axes,
    checked_origin,
    checked_sizes,
    opens_first,
)
from fuzzymorph.reference.reals.values import flatten, whole_numbers

InputType = Literal["image", "element", "heights", "shift", "membership"]
ResultType = Literal[
    "image",  # on the input's scale
    "difference",  # an image: one result minus another, or 0 where that is negative
    "stack",  # a list of images
    "set",  # a boolean for each pixel
    "reals",  # a real number for each pixel, whatever the input's scale
    "truth",  # one boolean
    "degree",  # one value on the input's scale
]
# Dilations and erosions, in the order in which they are applied.
Stages = tuple[Literal["dilation", "erosion"], ...]

# What a parameter without a default holds, by its name.
INPUT_TYPES: dict[str, InputType] = {
    "image": "image",
    "marker": "image",
    "mask": "image",
    "first": "image",
    "second": "image",
    "subset": "image",
    "superset": "image",
    "element": "element",
    "hit": "element",
    "miss": "element",
    "heights": "heights",
    "shift": "shift",
    "alpha": "membership",
}


@dataclass(frozen=True)
class OperatorSpec:
    """The description of one operator.

    Attributes
    ----------
    function
        The reference's implementation, which gives the name, the inputs and the options.
    formula
        One line for the manual. F is the image, G the element, δ dilation and ε erosion.
    result
        What the operator returns.
    stages
        For an operator that combines compositions of δ and ε pixel by pixel: those compositions,
        in the formula's order. With heights in place of an element, δ and ε are the additive ones.
    radii
        How far it reads, in radii of its element or lengths of its shift. If None, that follows
        from the stages, or without them the result can depend on pixels at any distance.
    any_range
        Whether the image may hold any real numbers, rather than memberships or levels.
    basic
        Whether it is one of the four that every suite of `certify` has. The others are derived.

    Where `stages` or `radii` depends on options, it is a function that takes them as keywords.
    """

    function: Callable[..., object]
    formula: str
    result: ResultType = "image"
    _: KW_ONLY
    stages: list[Stages] | Callable[..., list[Stages]] | None = None
    radii: int | Callable[..., int] | None = None
    any_range: bool = False
    basic: bool = False

    @property
    def name(self) -> str:
        return self.function.__name__

    @cached_property
    def inputs(self) -> dict[str, InputType]:
        """The required parameters, in order, with what each holds."""
        required = (p for p in parameters_of(self.function) if p.default is p.empty)
        return {p.name: INPUT_TYPES[p.name] for p in required}

    @cached_property
    def options(self) -> dict[str, Any]:
        """The other parameters, with their defaults."""
        return {p.name: p.default for p in parameters_of(self.function) if p.default is not p.empty}

    def inputs_of(self, *types: InputType) -> list[str]:
        """The names of the inputs that hold one of these types."""
        return [name for name, held in self.inputs.items() if held in types]

    def compositions(self, **options: Any) -> list[Stages]:
        """The stages under these options, or an empty list if the operator has none."""
        if callable(self.stages):
            return self.stages(**self.options | options)
        return self.stages or []

    @property
    def gives_pixels(self) -> bool:
        """Whether the result has a value for each pixel, rather than one for the whole image."""
        return self.result not in ("truth", "degree")

    @property
    def is_local(self) -> bool:
        """Whether each pixel of the result depends only on pixels within a fixed distance."""
        return self.gives_pixels and (self.stages is not None or self.radii is not None)

    def reach(self, ndim: int, arguments: Mapping[str, Any]) -> tuple[int, ...]:
        """How many pixels away, along each axis, a local operator reads.

        `arguments` are the valid arguments of a call, by name. The images may be left out.
        """
        if not self.is_local:
            raise ValueError(f"{self.name} can read pixels at any distance")
        radii = self.radii(**{**self.options, **arguments}) if callable(self.radii) else self.radii
        if radii is None:
            radii = max(map(len, self.compositions(**arguments)), default=0)
        return tuple(radii * pixels for pixels in self._radius(ndim, arguments))

    def _radius(self, ndim: int, arguments: Mapping[str, Any]) -> list[int]:
        """The largest offset along each axis, over all the elements, heights and shifts."""
        offsets: list[tuple[int, int]] = []
        for name in self.inputs_of("shift"):
            offsets += enumerate(map(abs, whole_numbers(arguments[name], "the shift")))
        shapes = [element(arguments[name]).shape for name in self.inputs_of("element")]
        shapes += [flatten(arguments[name], "the heights")[0] for name in self.inputs_of("heights")]
        for shape in shapes:
            axes = checked_axes(arguments.get("axes"), ndim)
            origin = checked_origin(arguments.get("origin"), shape)
            for axis, index, length in zip(axes, origin, shape, strict=True):
                offsets.append((axis, max(index, length - 1 - index)))
        return [max((n for a, n in offsets if a == axis), default=0) for axis in range(ndim)]


def parameters_of(function: Callable[..., object]) -> list[inspect.Parameter]:
    """An operator's parameters, with `**options` spelt out as the keywords that it stands for."""
    *named, last = inspect.signature(function).parameters.values()
    if last.kind is not last.VAR_KEYWORD:
        return [*named, last]
    shared = inspect.signature(morphology.dilation).parameters
    return [*named, *(shared[name] for name in Options.__annotations__)]


_IDENTITY: Stages = ()
_DILATION: Stages = ("dilation",)
_EROSION: Stages = ("erosion",)


def _opening(size: int = 1) -> Stages:
    return _EROSION * size + _DILATION * size


def _closing(size: int = 1) -> Stages:
    return _DILATION * size + _EROSION * size


def _alternating(size: int, first: str, **_: object) -> list[Stages]:
    one, other = (_opening, _closing) if opens_first(first) else (_closing, _opening)
    return [tuple(stage for n in range(1, size + 1) for stage in one(n) + other(n))]


def _basic(function: Callable[..., object], formula: str, once: Stages) -> OperatorSpec:
    """An operator that applies each of its stages `iterations` times."""
    return OperatorSpec(
        function,
        formula,
        stages=lambda iterations, **_: [tuple(s for s in once for _ in range(iterations))],
        radii=lambda iterations, **_: len(once) * int(iterations),
        basic=True,
    )


_SPECS = (
    _basic(morphology.dilation, "δ = max over o of C(G(o), F(x - o))", _DILATION),
    _basic(morphology.erosion, "ε = min over o of I(G(o), F(x + o))", _EROSION),
    _basic(morphology.opening, "δε, or δⁿεⁿ for n iterations", _opening()),
    _basic(morphology.closing, "εδ, or εⁿδⁿ for n iterations", _closing()),
    OperatorSpec(morphology.gradient, "δ - ε", "difference", stages=[_DILATION, _EROSION]),
    OperatorSpec(
        morphology.external_gradient, "δ - F", "difference", stages=[_DILATION, _IDENTITY]
    ),
    OperatorSpec(morphology.internal_gradient, "F - ε", "difference", stages=[_IDENTITY, _EROSION]),
    OperatorSpec(morphology.white_top_hat, "F - δε", "difference", stages=[_IDENTITY, _opening()]),
    OperatorSpec(morphology.black_top_hat, "εδ - F", "difference", stages=[_closing(), _IDENTITY]),
    OperatorSpec(
        morphology.closing_minus_opening, "εδ - δε", "difference", stages=[_closing(), _opening()]
    ),
    OperatorSpec(
        morphology.inf_convolution,
        "min over o of U(G(o), F(x - o)), where U is the logic's disjunction",
        radii=1,
    ),
    OperatorSpec(morphology.fuzzy_edge_min, "min(δ, 1 - ε)", stages=[_DILATION, _EROSION]),
    OperatorSpec(morphology.fuzzy_edge_max, "max(δ, 1 - ε)", stages=[_DILATION, _EROSION]),
    OperatorSpec(
        morphology.hybrid_gradient,
        "δ - ε by `element.scaled(scale)`",
        "difference",
        radii=lambda scale, **_: scale,
    ),
    OperatorSpec(
        iterated.alternating_sequential_filter,
        "the opening and closing of size 1, then 2, up to `size`",
        stages=_alternating,
        radii=lambda size, **_: 2 * size * (size + 1),
    ),
    OperatorSpec(
        iterated.granulometry,
        "a list: δⁿεⁿ for each size n",
        "stack",
        stages=lambda sizes, **_: [_opening(size) for size in checked_sizes(sizes)],
        radii=lambda sizes, **_: 2 * max(checked_sizes(sizes), default=0),
    ),
    OperatorSpec(iterated.skeleton, "Lantuéjoul's: max over n ≥ 0 of εⁿ - δεⁿ⁺¹"),
    OperatorSpec(morphology.hit_or_miss, "min(ε of F by `hit`, ε of N(F) by `miss`)", radii=1),
    OperatorSpec(
        geodesic.geodesic_dilation, "min(δ, mask), `size` times", radii=lambda size, **_: size
    ),
    OperatorSpec(
        geodesic.geodesic_erosion, "max(ε, mask), `size` times", radii=lambda size, **_: size
    ),
    OperatorSpec(geodesic.reconstruction, "the marker grown under the mask until it is stable"),
    OperatorSpec(
        geodesic.reconstruction_by_erosion, "the marker shrunk over the mask until it is stable"
    ),
    OperatorSpec(geodesic.fill_holes, "the reconstruction by erosion of F from its edge"),
    OperatorSpec(morphology.is_open, "whether F = δε", "truth", stages=[_IDENTITY, _opening()]),
    OperatorSpec(morphology.is_closed, "whether F = εδ", "truth", stages=[_IDENTITY, _closing()]),
    OperatorSpec(fuzzy_sets.union, "the logic's disjunction, pixel by pixel", radii=0),
    OperatorSpec(fuzzy_sets.intersection, "C, pixel by pixel", radii=0),
    OperatorSpec(fuzzy_sets.inclusion_degree, "min of I over all pixels", "degree"),
    OperatorSpec(fuzzy_sets.hitting_degree, "max of C over all pixels", "degree"),
    OperatorSpec(fuzzy_sets.complement, "N, pixel by pixel", radii=0),
    OperatorSpec(fuzzy_sets.reflection, "F(-x)"),
    OperatorSpec(fuzzy_sets.translation, "F(x - shift)", radii=1),
    OperatorSpec(
        fuzzy_sets.alpha_cut,
        "where the membership is at least `alpha`, or above it if `strict`",
        "set",
        radii=0,
    ),
    OperatorSpec(
        fuzzification.fuzzify,
        "memberships from grey values: `linear`, `sigmoid` or `threshold`",
        "reals",
        radii=0,
        any_range=True,
    ),
    OperatorSpec(fuzzification.defuzzify, "grey values from memberships", "reals", radii=0),
    OperatorSpec(
        additive.additive_dilation,
        "max over o of F(x - o) + G(o), on the extended reals",
        "reals",
        stages=[_DILATION],
        any_range=True,
    ),
    OperatorSpec(
        additive.additive_erosion,
        "min over o of F(x + o) - G(o), on the extended reals",
        "reals",
        stages=[_EROSION],
        any_range=True,
    ),
)
OPERATORS = {spec.name: spec for spec in _SPECS}
