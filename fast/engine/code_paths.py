"""Choosing the instruction set that looks up uint8 tables: AVX-512, AVX2 or portable."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from fuzzymorph.fast.kernels.records import AVX2, AVX512, PORTABLE
from fuzzymorph.reference.errors import InputError, unknown_name

_NUMBERS = {"avx512": AVX512, "avx2": AVX2, "portable": PORTABLE}
_FEATURES = {"avx512": "avx512vbmi", "avx2": "avx2"}
_chosen: ContextVar[str | None] = ContextVar("code_path", default=None)


@cache
def code_paths() -> tuple[str, ...]:
    """The code paths that this processor can run, fastest first.

    Returns
    -------
    tuple of str
        Those of "avx512", "avx2" and "portable" that are available. They give the same results.

    Examples
    --------
    >>> from fuzzymorph import fast
    >>> fast.code_paths()[-1]
    'portable'
    """
    from fuzzymorph.fast.kernels.numba_internals import target_has

    return (*(name for name, feature in _FEATURES.items() if target_has(feature)), "portable")


def _checked(name: str) -> str:
    if name not in tuple(_NUMBERS):
        raise unknown_name("code path", name, _NUMBERS)
    if name not in code_paths():
        raise InputError(
            f"this processor cannot run the code path {name!r}: it has {', '.join(code_paths())}"
        )
    return name


@contextmanager
def code_path(name: str) -> Iterator[None]:
    """Use one of `code_paths()` for the operators that this thread calls within the block.

    Parameters
    ----------
    name : {"avx512", "avx2", "portable"}
        How uint8 tables are looked up. It overrides the variable FUZZYMORPH_CODE_PATH.

    Returns
    -------
    context manager
        Entering it raises InputError if this processor cannot run the path.

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> with fast.code_path("portable"):
    ...     fast.dilation(np.array([0, 200, 0], np.uint8), [0.5, 1, 0.5], "product")
    array([100, 200, 100], dtype=uint8)
    """
    token = _chosen.set(_checked(name))
    try:
        yield
    finally:
        _chosen.reset(token)


def current_path() -> int:
    name = _chosen.get() or os.environ.get("FUZZYMORPH_CODE_PATH") or code_paths()[0]
    return _NUMBERS[_checked(name)]
