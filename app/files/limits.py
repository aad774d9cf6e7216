"""Limits on the size of inputs. Each is checked before the memory is allocated."""

import math
from collections.abc import Sequence

from fuzzymorph.conformance.storage import MEBIBYTE
from fuzzymorph.reference.errors import InputError

LARGEST_TOP = 2**32 - 1
MAX_IMAGE_VALUES = 500_000_000
MAX_IMAGE_BYTES = 4096 * MEBIBYTE
MAX_MATRIX_CELLS = 2048 * 2048
MAX_MATRIX_BYTES = 128 * MEBIBYTE
# The reference is pure Python, and so slow. Its terms are the pixels times the element's cells.
MAX_EXACT_VALUES = 4096 * 4096
MAX_EXACT_TERMS = 1_000_000_000
# Without --exact, a text matrix with more terms is computed in floats.
MAX_TERMS_EXACT_BY_DEFAULT = 500_000


def check_shape(shape: Sequence[int], limit: int) -> None:
    """Refuse an array, from its header alone, if it is empty or has too many values."""
    if not shape or min(shape) < 1:
        raise InputError("it holds no pixels")
    if math.prod(shape) > limit:
        raise InputError(f"{' x '.join(map(str, shape))} values are over the limit of {limit:,}")
