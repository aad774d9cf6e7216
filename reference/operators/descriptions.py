"""The docstring text for the operators' parameters, which `reference` and `fast` share."""

from fuzzymorph.reference.docstrings import docstring_filler
from fuzzymorph.reference.operators.keywords import operator_decorator

_LIKE = "Its shape and its scale of values are those of"

DESCRIPTIONS = {
    "image": """array_like
        Memberships in [0, 1], or integer levels 0..top, in any number of dimensions.""",
    "element": """str, Element or array_like
        The structuring element: a name such as "cone(radius=3)", or an array of weights. The
        weights lie in [0, 1] whatever the image's dtype.""",
    "logic": """str or Logic, optional
        The conjunction C, implication I and negation N, by a name such as "godel" or
        "yager(p=2)". The command `fuzzymorph logics` lists the names.""",
    "origin": """int or sequence of int, optional
        The index of the element's cell that lies on the pixel. By default n // 2 on each axis.""",
    "border": """{"ignore", "wrap", "constant", "nearest", "reflect", "mirror"}, optional
        What lies outside the image. "ignore" leaves those terms out, which keeps the adjunction.
        The others extend the image like the modes of scipy.ndimage.""",
    "cval": """number, optional
        The value outside the image when `border` is "constant", in the image's units.""",
    "top": """int, optional
        The level that means full membership in an integer image. By default 1 for bool, 255 for
        uint8 and 65535 for uint16. Other integer levels need it, and float images refuse it.""",
    "axes": """int or sequence of int, optional
        The image's axes along which the element's axes lie, in order. By default all of them.""",
    "scale": """int, optional
        The factor by which the element is stretched, with linear interpolation. At least 1.""",
    "sizes": """int or sequence of int, optional
        The sizes of the openings. Size 0 is the image itself.""",
    "alternating_sequential_filter.size": """int, optional
        The last size. An opening of size n is n erosions and then n dilations.""",
    "alternating_sequential_filter.first": """{"opening", "closing"}, optional
        The filter that comes first at each size.""",
    "iterations": """int, optional
        How many times each stage is applied, at least 1. As in scipy, an opening is that many
        erosions and then that many dilations. The work stops once the image repeats.""",
    "size": """int, optional
        The number of steps. The work stops once the image repeats.""",
    "hit": """str, Element or array_like
        The element that must fit in the image: a name, or an array of weights in [0, 1].""",
    "miss": """str, Element or array_like
        The element that must fit in the image's complement. `origin` applies to both.""",
    **dict.fromkeys(
        ["geodesic_erosion.marker", "reconstruction_by_erosion.marker"],
        """array_like
        The image that shrinks: memberships in [0, 1], or integer levels 0..top.""",
    ),
    **dict.fromkeys(
        ["geodesic_erosion.mask", "reconstruction_by_erosion.mask"],
        f"""array_like
        The lower bound of the shrinking. {_LIKE} `marker`.""",
    ),
    "marker": """array_like
        The image that grows: memberships in [0, 1], or integer levels 0..top.""",
    "mask": f"""array_like
        The upper bound of the growth. {_LIKE} `marker`.""",
    "first": """array_like
        A fuzzy set: memberships in [0, 1], or integer levels 0..top.""",
    "second": f"""array_like
        Another fuzzy set. {_LIKE} `first`.""",
    "subset": """array_like
        The set that may be included: memberships in [0, 1], or integer levels 0..top.""",
    "superset": f"""array_like
        The set that may include it. {_LIKE} `subset`.""",
    "shift": """int or sequence of int
        The number of pixels to move along each axis, towards higher indices.""",
    "translation.border": """str, optional
        What moves in from outside: `cval` for "constant", 0 for "ignore", and the image extended
        as in scipy.ndimage for "wrap", "nearest", "reflect" and "mirror".""",
    "alpha": """number
        The threshold, a membership in [0, 1] whatever the image's dtype.""",
    "strict": """bool, optional
        Whether to leave out the pixels that equal `alpha`.""",
    "reflection.image": """array_like
        An image or an element, in any number of dimensions.""",
    **dict.fromkeys(
        ["additive_dilation.image", "additive_erosion.image"],
        """array_like
        Real numbers on any scale. They may be infinite.""",
    ),
    "heights": """array_like
        The structuring function G. A cell of -inf lies outside its support.""",
    "fuzzify.image": """array_like
        Grey values on any scale.""",
    "method": """{"linear", "sigmoid", "threshold"}, optional
        The membership of u = (value - low) / (high - low). "linear" is u clipped to [0, 1].
        "sigmoid" is 1 / (1 + exp(2 - 4u)), which has the same slope in the middle. "threshold" is
        1 where u >= 1/2, and 0 elsewhere.""",
    "low": """number, optional
        The grey value at the dark end of the window.""",
    "high": """number, optional
        The grey value at the bright end of the window.""",
    "fuzzify.high": """number, optional
        The grey value at the bright end of the window. By default 255 for uint8, 65535 for uint16
        and 1 otherwise.""",
    "returns_image": """
        Returns
        -------
        list
            Nested lists in the image's shape. Integer levels give levels, and memberships give
            exact values: a Fraction, or a Real where the value is irrational.""",
}

documented = operator_decorator(docstring_filler(DESCRIPTIONS))
