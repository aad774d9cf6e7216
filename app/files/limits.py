"""How large an input may be. Each limit is checked before the memory is taken."""

import math
from collections.abc import Sequence

from fuzzymorph.conformance.storage import MEBIBYTE
from fuzzymorph.reference.errors import InputError

MAX_IMAGE_VALUES = 500_000_000
MAX_IMAGE_BYTES = 4096 * MEBIBYTE
MAX_MATRIX_CELLS = 2048 * 2048
MAX_MATRIX_BYTES = 128 * MEBIBYTE
# For the reference, which is pure Python. A term is one value met by one cell of the element.
MAX_EXACT_VALUES = 4096 * 4096
MAX_EXACT_TERMS = 1_000_000_000
MAX_TERMS_EXACT_UNASKED = 500_000


def check_shape(shape: Sequence[int], limit: int) -> None:
    """Refuse an array, from its header alone, if it is empty or has too many values."""
    if not shape or min(shape) < 1:
        raise InputError("it holds no pixels")
    if math.prod(shape) > limit:
        raise InputError(f"{' x '.join(map(str, shape))} values are over the limit of {limit:,}")
