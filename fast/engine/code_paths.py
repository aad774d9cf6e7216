"""Choosing the kernels' instruction set, and between the general and the generated kernels."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from fuzzymorph.reference.errors import InputError, unknown_name

_NAMES = ("avx512", "avx2", "portable")
_FEATURES = {"avx512": "avx512vbmi", "avx2": "avx2"}
_chosen: ContextVar[str | None] = ContextVar("code_path", default=None)
_KERNELS = ("auto", "general", "generated")
_chosen_kernel: ContextVar[str | None] = ContextVar("kernel", default=None)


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
    if name not in _NAMES:
        raise unknown_name("code path", name, _NAMES)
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
        The instructions that kernels are generated for, and that look up uint8 tables. It
        overrides the variable FUZZYMORPH_CODE_PATH.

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


def current_path() -> str:
    name = _chosen.get() or os.environ.get("FUZZYMORPH_CODE_PATH")
    return _checked(name) if name else code_paths()[0]


@contextmanager
def kernel_choice(name: str) -> Iterator[None]:
    """Override the variable FUZZYMORPH_KERNEL for this thread's calls within the block."""
    token = _chosen_kernel.set(name)
    try:
        yield
    finally:
        _chosen_kernel.reset(token)


@cache
def _default_kernel() -> str:
    """Read once, since reading the environment takes a tenth of a small call."""
    name = os.environ.get("FUZZYMORPH_KERNEL") or "auto"
    if name not in _KERNELS:
        raise unknown_name("choice of kernel", name, _KERNELS)
    return name


def current_kernel() -> str:
    return _chosen_kernel.get() or _default_kernel()
