"""The reference's operators on numpy and dask arrays. numba is imported at the first call."""

from fuzzymorph.fast.engine.code_paths import code_path, code_paths
from fuzzymorph.fast.engine.threads import get_threads, set_threads
from fuzzymorph.fast.maps.exactness import error_bound, is_exact
from fuzzymorph.fast.operators.additive import additive_dilation, additive_erosion
from fuzzymorph.fast.operators.fuzzification import defuzzify, fuzzify
from fuzzymorph.fast.operators.fuzzy_sets import (
    alpha_cut,
    complement,
    hitting_degree,
    inclusion_degree,
    intersection,
    reflection,
    translation,
    union,
)
from fuzzymorph.fast.operators.iterated import (
    alternating_sequential_filter,
    geodesic_dilation,
    granulometry,
    reconstruction,
)
from fuzzymorph.fast.operators.morphology import (
    black_top_hat,
    closing,
    closing_minus_opening,
    dilation,
    erosion,
    external_gradient,
    fuzzy_edge_max,
    fuzzy_edge_min,
    gradient,
    hybrid_gradient,
    inf_convolution,
    internal_gradient,
    is_closed,
    is_open,
    opening,
    white_top_hat,
)

__all__ = [
    "additive_dilation",
    "additive_erosion",
    "alpha_cut",
    "alternating_sequential_filter",
    "black_top_hat",
    "closing",
    "closing_minus_opening",
    "code_path",
    "code_paths",
    "complement",
    "defuzzify",
    "dilation",
    "erosion",
    "error_bound",
    "external_gradient",
    "fuzzify",
    "fuzzy_edge_max",
    "fuzzy_edge_min",
    "geodesic_dilation",
    "get_threads",
    "gradient",
    "granulometry",
    "hitting_degree",
    "hybrid_gradient",
    "inclusion_degree",
    "inf_convolution",
    "internal_gradient",
    "intersection",
    "is_closed",
    "is_exact",
    "is_open",
    "opening",
    "reconstruction",
    "reflection",
    "set_threads",
    "translation",
    "union",
    "white_top_hat",
]
