"""The reference's operators on numpy and dask arrays. numba is imported at the first call."""

from fuzzymorph.fast.engine.code_paths import code_path, code_paths
from fuzzymorph.fast.engine.threads import get_threads, set_threads
from fuzzymorph.fast.maps.exactness import error_bound, is_exact
from fuzzymorph.fast.operators import (
    additive,
    fuzzification,
    fuzzy_sets,
    geodesic,
    iterated,
    morphology,
)
from fuzzymorph.fast.operators.additive import *  # noqa: F403
from fuzzymorph.fast.operators.fuzzification import *  # noqa: F403
from fuzzymorph.fast.operators.fuzzy_sets import *  # noqa: F403
from fuzzymorph.fast.operators.geodesic import *  # noqa: F403
from fuzzymorph.fast.operators.iterated import *  # noqa: F403
from fuzzymorph.fast.operators.morphology import *  # noqa: F403

__all__ = [
    "code_path",
    "code_paths",
    "error_bound",
    "get_threads",
    "is_exact",
    "set_threads",
]
# Each module lists its own operators, so a new one needs no line here.
__all__ += additive.__all__
__all__ += fuzzification.__all__
__all__ += fuzzy_sets.__all__
__all__ += geodesic.__all__
__all__ += iterated.__all__
__all__ += morphology.__all__
