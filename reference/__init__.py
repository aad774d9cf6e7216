"""The exact reference: logics, elements and operators on Fractions, exact reals and chains."""

from fuzzymorph.reference import families  # noqa: F401 (it registers the logics)
from fuzzymorph.reference.elements import shapes  # noqa: F401 (it registers the elements)
from fuzzymorph.reference.elements.element import Element, element
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families.custom import (
    custom_curve,
    custom_logic,
    generated_logic,
    table_logic,
)
from fuzzymorph.reference.formulas.functions import atan, exp, log, power, sqrt, tan
from fuzzymorph.reference.logics.building import logic
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.additive import additive_dilation, additive_erosion
from fuzzymorph.reference.operators.fuzzification import defuzzify, fuzzify
from fuzzymorph.reference.operators.fuzzy_sets import (
    alpha_cut,
    complement,
    hitting_degree,
    inclusion_degree,
    intersection,
    reflection,
    translation,
    union,
)
from fuzzymorph.reference.operators.morphology import (
    alternating_sequential_filter,
    black_top_hat,
    closing,
    closing_minus_opening,
    dilation,
    erosion,
    external_gradient,
    fuzzy_edge_max,
    fuzzy_edge_min,
    geodesic_dilation,
    gradient,
    granulometry,
    hybrid_gradient,
    inf_convolution,
    internal_gradient,
    is_closed,
    is_open,
    opening,
    reconstruction,
    white_top_hat,
)
from fuzzymorph.reference.reals import Real, assumed_ties

__all__ = [
    "Element",
    "InputError",
    "Logic",
    "Real",
    "additive_dilation",
    "additive_erosion",
    "alpha_cut",
    "alternating_sequential_filter",
    "assumed_ties",
    "atan",
    "black_top_hat",
    "closing",
    "closing_minus_opening",
    "complement",
    "custom_curve",
    "custom_logic",
    "defuzzify",
    "dilation",
    "element",
    "erosion",
    "exp",
    "external_gradient",
    "fuzzify",
    "fuzzy_edge_max",
    "fuzzy_edge_min",
    "generated_logic",
    "geodesic_dilation",
    "gradient",
    "granulometry",
    "hitting_degree",
    "hybrid_gradient",
    "inclusion_degree",
    "inf_convolution",
    "internal_gradient",
    "intersection",
    "is_closed",
    "is_open",
    "log",
    "logic",
    "opening",
    "power",
    "reconstruction",
    "reflection",
    "sqrt",
    "table_logic",
    "tan",
    "translation",
    "union",
    "white_top_hat",
]
