"""How exact the results on floats are: for every logic, the exact value rounded outward."""

import numpy as np
from numpy.typing import DTypeLike

from fuzzymorph import reference
from fuzzymorph.reference import Logic
from fuzzymorph.reference.errors import InputError, shorten

_ERROR_BOUNDS = {"float32": 0.0, "float64": 0.0}


def is_exact(logic: str | Logic) -> bool:
    """Whether dilations and erosions of floats are the exact results rounded outward.

    They are, for every logic. Integer images are exact too.

    Parameters
    ----------
    logic : str or Logic
        A logic, or a name such as "yager(p=2)".

    Returns
    -------
    bool

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.is_exact("product"), fast.is_exact("yager(p=2)")
    (True, True)
    """
    reference.logic(logic)
    return True


def error_bound(dtype: DTypeLike) -> float:
    """How far one dilation or erosion may lie outside the exact value, before it is rounded.

    Parameters
    ----------
    dtype : dtype or str
        float32 or float64.

    Returns
    -------
    float
        The absolute bound, which is 0: results are the exact values rounded outward.

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.error_bound("float32")
    0.0
    """
    try:
        return _ERROR_BOUNDS[np.dtype(dtype).name]
    except (KeyError, TypeError):
        raise InputError(f"the bound is for float32 and float64, not {shorten(dtype)}") from None
