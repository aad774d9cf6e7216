"""A call of each library as its own users would write it.

These go through no adapter, so an answer that they share with one is the library's.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import connectivity, heights
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import is_flat

_VERBS = {"dilation": "dilate", "erosion": "erode", "opening": "open", "closing": "close"}
_METHODS = {
    "reconstruction": "dilation",
    "reconstruction_by_erosion": "erosion",
    "geodesic_dilation": "dilation",
    "geodesic_erosion": "erosion",
}


@dataclass(frozen=True)
class Question:
    """What a subject was asked. For a connective, the element holds the first argument."""

    operator: str
    logic: str
    image: Array
    element: Array
    others: dict[str, Array] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    variant: str = "default"

    @property
    def name(self) -> str:
        return self.operator.removeprefix("additive_")

    @property
    def is_additive(self) -> bool:
        return self.name != self.operator

    @property
    def cells(self) -> Array:
        return self.element > (-np.inf if self.is_additive else 0)

    @property
    def heights(self) -> Array | None:
        """None for a flat element. A place with no cell has the height 0."""
        if not self.is_additive and is_flat(self.element):
            return None
        levels = self.element if self.is_additive else heights(self.element, self.image)
        return np.where(self.cells, levels, 0)

    def source(self, array: Array, dtype: Any = None) -> str:
        """An array as Python, in the layout that the question asks for."""
        array = array.astype(dtype or array.dtype)
        values = (array.astype(int) if array.dtype == bool else array).tolist()
        text = f"np.array({values}, bool)" if array.dtype == bool else f"np.{array.dtype}({values})"
        if array.size == 0 or array.ndim == 0:
            text = f"np.full({array.shape}, {array.max(initial=0).item()}, {array.dtype.name!r})"
        match self.options.get("layout"):
            case "swapped" if array.itemsize > 1:
                return f"{text}.astype({array.dtype.newbyteorder().str!r})"
            case "fortran":
                return f"np.asfortranarray({text})"
            case None | "swapped":
                return text
            case layout:
                return f"lay_out({text}, {layout!r})"

    def kernel(self, array: Array, dtype: Any = None) -> str:
        """An array made from the element, which keeps only the order of its axes in memory."""
        is_kept = self.options.get("layout") in ("fortran", "permuted")
        return (self if is_kept else replace(self, options={})).source(array, dtype)

    @property
    def picture(self) -> str:
        return self.source(self.image)

    @property
    def mask(self) -> str:
        return self.source(self.others["mask"])

    @property
    def footprint(self) -> str:
        return self.kernel(self.cells)

    def template(self, miss: int, free: int) -> Array:
        return np.where(self.cells, 1, np.where(self.others["miss"] > 0, miss, free))

    def given(self, *names: str) -> dict[str, Any]:
        return {name: self.options[name] for name in names if name in self.options}


def _call(function: str, *arguments: Any, **keywords: Any) -> str:
    named = (f"{name}={value}" for name, value in keywords.items() if value is not None)
    return f"{function}({', '.join([*map(str, arguments), *named])})"


def scipy(q: Question) -> str:
    keywords, middle = q.given("axes", "iterations"), np.array(q.element.shape) // 2
    if "origin" in q.options:
        keywords["origin"] = (q.options["origin"] - middle).tolist()
    match q.name:
        case "hit_or_miss":
            keywords["origin1"], miss = keywords.pop("origin", None), q.kernel(q.others["miss"] > 0)
            return _call("ndimage.binary_hit_or_miss", q.picture, q.footprint, miss, **keywords)
        case "reconstruction":
            return _call("ndimage.binary_propagation", q.picture, q.footprint, q.mask, **keywords)
        case "geodesic_dilation":
            steps = q.options.get("size", 1)
            return _call(
                "ndimage.binary_dilation", q.picture, q.footprint, steps, q.mask, **keywords
            )
        case "fill_holes":
            shift = np.array(q.element.shape) - 1 - 2 * middle
            keywords["origin"] = (shift - keywords.get("origin", 0)).tolist()
            cells = q.kernel(np.flip(q.cells))
            return _call("ndimage.binary_fill_holes", q.picture, cells, **keywords)
    if q.variant == "binary":
        return _call(f"ndimage.binary_{q.name}", q.picture, q.footprint, **keywords)
    name = "morphological_gradient" if q.name == "gradient" else q.name.replace("_hat", "hat")
    function = f"ndimage.grey_{name}" if name in _VERBS else f"ndimage.{name}"
    if q.heights is None:
        return _call(function, q.picture, footprint=q.footprint, **keywords)
    holes = None if q.cells.all() else q.footprint
    return _call(function, q.picture, footprint=holes, structure=q.heights.tolist(), **keywords)


def skimage(q: Question) -> str:
    if q.name == "gradient":
        return _call("rank.gradient", q.picture, q.footprint)
    if method := _METHODS.get(q.name):
        cells, origin = q.cells, q.options.get("origin")
        if method == "erosion":
            cells, origin = np.flip(cells), origin and (np.array(cells.shape) - 1 - origin).tolist()
        arguments = q.picture, q.mask, repr(method), q.kernel(cells)
        return _call(
            "morphology.reconstruction", *arguments, offset=origin and f"np.array({origin})"
        )
    count = q.options.get("iterations")
    footprint = f"[({q.footprint}, {count})]" if count else q.footprint
    return _call(f"morphology.{q.name.replace('_hat', 'hat')}", q.picture, footprint)


def opencv(q: Question) -> str:
    special = {"white_top_hat": "tophat", "black_top_hat": "blackhat", "hit_or_miss": "hitmiss"}
    operation = (_VERBS | special).get(q.name, q.name).upper()
    is_pattern, is_binary = q.name == "hit_or_miss", q.variant == "binary"
    kernel = np.atleast_2d(q.template(-1, 0).astype("int32") if is_pattern else np.uint8(q.cells))
    image = np.atleast_2d(q.image * np.uint8(255) if is_binary else q.image)
    arguments = q.source(image), f"cv2.MORPH_{operation}", q.kernel(kernel)
    return _call("cv2.morphologyEx", *arguments, **q.given("iterations")) + " > 0" * is_binary


def diplib(q: Question) -> str:
    def image(source: str) -> str:
        return f"dip.Image({source}, None)"

    picture, size = image(q.picture), q.options.get("size", 1)
    match q.name:
        case "fill_holes":
            return _call("dip.FillHoles", picture, connectivity(q.element))
        case "geodesic_dilation":
            arguments = picture, image(q.mask), connectivity(q.element)
            return _call("dip.BinaryPropagation", *arguments, size)
        case "reconstruction" | "reconstruction_by_erosion":
            arguments = picture, image(q.mask), connectivity(q.element)
            return _call("dip.MorphologicalReconstruction", *arguments, repr(_METHODS[q.name]))
        case "alternating_sequential_filter":
            order = "'open-close'" if q.options["first"] == "opening" else "'close-open'"
            sides = f"slice(3, {2 * size + 1}, 2)"
            return _call(
                "dip.AlternatingSequentialFilter", picture, sides, "'rectangular'", polarity=order
            )
    cells = q.cells if q.heights is None else np.where(q.cells, q.heights, -np.inf)
    function, *choices = {
        "gradient": ["MorphologicalGradientMagnitude"],
        "white_top_hat": ["Tophat"],
        "black_top_hat": ["Tophat", "polarity='black'"],
        "internal_gradient": ["Tophat", "'both'"],
        "external_gradient": ["Tophat", "'both'", "'black'"],
        "closing_minus_opening": ["MorphologicalRange"],
        "hit_or_miss": ["HitAndMiss"],
    }.get(q.name, [q.name.title()])
    halves = [cells, *(miss > 0 for miss in q.others.values())]
    elements = (f"dip.SE({image(q.kernel(half))})" for half in halves)
    return _call(f"dip.{function}", picture, *elements, *choices)


def mahotas(q: Question) -> str:
    match q.name:
        case "hit_or_miss":
            return _call("mahotas.hitmiss", q.picture, q.kernel(q.template(0, 2), "uint8"))
        case "geodesic_dilation":
            return _call("mahotas.cdilate", q.picture, q.mask, q.footprint, n=q.options.get("size"))
        case "geodesic_erosion":
            return _call("mahotas.cerode", q.picture, q.mask, q.footprint)
    kernel = q.footprint
    if q.is_additive:
        levels = np.where(q.cells, q.element, np.iinfo(q.image.dtype).min)
        kernel = q.kernel(levels, q.image.dtype)
    special = {"white_top_hat": "tophat_open", "black_top_hat": "tophat_close"}
    name = (_VERBS | special).get(q.name, "close_holes")
    return _call(f"mahotas.morph.{name}", q.picture, kernel)


def simpleitk(q: Question) -> str:
    if q.variant != "conforming":
        return f"to_array({_simpleitk(q)})"
    plain = replace(q, options={name: x for name, x in q.options.items() if name != "layout"})
    is_padded = q.name.endswith(("ing", "hat"))
    call = _simpleitk(plain, safeBorder=False if is_padded else None)
    return f"sitk.ProcessObject.SetGlobalDefaultNumberOfThreads(1) or to_array({call})"


def _simpleitk(q: Question, **keywords: Any) -> str:
    images = [f"from_array({q.source(each)}, False)" for each in (q.image, *q.others.values())]
    connected = {
        "reconstruction": "ReconstructionByDilation",
        "reconstruction_by_erosion": "ReconstructionByErosion",
        "geodesic_dilation": "GrayscaleGeodesicDilate",
        "geodesic_erosion": "GrayscaleGeodesicErode",
        "fill_holes": "GrayscaleFillhole",
    }
    if name := connected.get(q.name):
        once = "geodesic" in q.name or None
        return _call(f"sitk.{name}", *images, runOneIteration=once, fullyConnected=q.cells.all())
    name = {
        "dilation": "GrayscaleDilate",
        "erosion": "GrayscaleErode",
        "opening": "GrayscaleMorphologicalOpening",
        "closing": "GrayscaleMorphologicalClosing",
        "gradient": "MorphologicalGradient",
        "white_top_hat": "WhiteTopHat",
        "black_top_hat": "BlackTopHat",
    }[q.name]
    radii = [side // 2 for side in q.element.shape[::-1]]
    kind = "sitk.sitkBox" if q.cells.all() else "sitk.sitkCross"
    return _call(f"sitk.{name}", *images, radii, kind, **keywords)


def kornia(q: Question) -> str:
    def batch(array: Array) -> str:
        return f"torch.tensor({[[array.tolist()]]}, dtype=torch.{array.dtype})"

    if method := _METHODS.get(q.name):
        kernel = f"torch.tensor({(q.cells if method == 'dilation' else np.flip(q.cells)).tolist()})"
        arguments = batch(q.image), batch(q.others["mask"]), kernel, repr(method)
        return _call("morphology.reconstruction", *arguments, num_iters=q.options.get("size"))
    borders = {
        "mirror": "reflect",
        "nearest": "replicate",
        "wrap": "circular",
        "ignore": "geodesic",
    }
    border = q.options.get("border")
    added = (
        q.heights is not None and f"torch.tensor({q.heights.tolist()}, dtype=torch.{q.image.dtype})"
    )
    name = {"white_top_hat": "top_hat", "black_top_hat": "bottom_hat"}.get(q.name, q.name)
    return _call(
        f"morphology.{name}",
        batch(q.image),
        f"torch.tensor({q.cells.astype(int).tolist()})",
        structuring_element=added or None,
        origin=q.options.get("origin"),
        border_type=border and repr(borders.get(border, border)),
        border_value=q.options.get("cval"),
    )


def fastmorph(q: Question) -> str:
    if q.name == "fill_holes":
        return _call("fastmorph.fill_holes", q.picture)
    if q.variant == "binary":
        offsets = np.argwhere(q.cells) - np.array(q.cells.shape) // 2
        radius = f"{(offsets**2).sum(axis=1).max() + 0.5} ** 0.5"
        return _call(f"fastmorph.spherical_{_VERBS[q.name]}", q.picture, radius)
    name = q.name if q.name.endswith("ing") else _VERBS[q.name]
    return _call(
        f"fastmorph.{name}", q.picture, mode="fastmorph.Mode.grey", **q.given("iterations")
    )


def _arguments(q: Question) -> list[Array]:
    """Those of a connective, or of an operator that works pixel by pixel."""
    if q.operator in ("conjunction", "disjunction", "implication"):
        return [np.full(q.image.size, q.element.item(), q.image.dtype), q.image.ravel()]
    return [each.ravel() for each in (q.image, *q.others.values())]


def pyfuzzylite(q: Question) -> str:
    arguments = map(q.source, _arguments(q))
    if q.name == "negation":
        return _call("fuzzylite.Not().hedge", *arguments)
    names = {
        "godel": "Minimum Maximum",
        "product": "AlgebraicProduct AlgebraicSum",
        "lukasiewicz": "BoundedDifference BoundedSum",
        "drastic": "DrasticProduct DrasticSum",
        "einstein": "EinsteinProduct EinsteinSum",
        "hamacher(gamma=0)": "HamacherProduct HamacherSum",
        "nilpotent_minimum": "NilpotentMinimum NilpotentMaximum",
    }[q.logic].split()
    return _call(f"fuzzylite.{names[q.name == 'disjunction']}().compute", *arguments)


def skfuzzy(q: Question) -> str:
    first, *rest = map(q.source, _arguments(q))
    match q.name:
        case "negation" | "complement":
            return _call("skfuzzy.fuzzy_not", first)
        case "hitting_degree":
            return _call("skfuzzy.inner_product", first, *rest)
        case "alpha_cut":
            return _call("skfuzzy.lambda_cut", first, q.options["alpha"])
    name = "and" if q.name in ("conjunction", "intersection") else "or"
    universe = f"np.arange({q.image.size})"
    return _call(f"skfuzzy.fuzzy_{name}", universe, first, universe, *rest) + "[1]"


def ltn(q: Question) -> str:
    names = {
        "godel": "AndMin OrMax ImpliesGodel",
        "product": "AndProd OrProbSum ImpliesGoguen",
        "lukasiewicz": "AndLuk OrLuk ImpliesLuk",
        "kleene_dienes": "- - ImpliesKleeneDienes",
        "reichenbach": "- - ImpliesReichenbach",
    }[q.logic].split()
    by_role = dict(zip(("conjunction", "disjunction", "implication"), names, strict=True))
    tensors = (f"torch.tensor({x.tolist()}, dtype=torch.{x.dtype})" for x in _arguments(q))
    return _call(f"fuzzy_ops.{by_role.get(q.name, 'NotStandard')}()", *tensors)
