"""Saying what small errors are: precision lost to so many bits, or a bias of some size."""

import math
from collections.abc import Sequence

import numpy as np

from fuzzymorph.conformance.diagnosis.pixels import gaps
from fuzzymorph.conformance.diagnosis.tolerances import LARGEST_TOLERANCE
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.calls import Array

_FLOAT_TYPES = {8: "bfloat16", 11: "float16", 24: "float32", 53: "float64"}
_FEWEST_VALUES = 6  # distinct ones, or they could lie on a grid by chance
_MOST_VALUES = 400
_MOST_RESULTS = 40


def small_errors(results: Sequence[Result], profile: Profile) -> tuple[str, str]:
    """The kind of error, "precision" or "bias", and a clause on it. `profile` allows none."""
    results = sorted(results, key=lambda result: result.case.work)[:_MOST_RESULTS]
    dtypes = " and ".join(sorted({result.case.dtype for result in results}))
    values, errors, is_plainly_off = [], [], False
    for result in results:
        case, got, comparison = result.case, result.got, result.compared(profile)
        assert got is not None
        slight = comparison.wrong & (gaps(result, profile) <= LARGEST_TOLERANCE)
        values.append(got[slight])
        errors.append((got[slight].astype(float) - comparison.expected[slight]) / case.top)
        # Any number of bits holds these arguments and this answer exactly.
        if case.element.size == 1 and case.element.item() % 1 == 0:
            is_plainly_off |= bool((slight & (case.image % case.top == 0)).any())
    signed = np.concatenate(errors)
    size = float(np.quantile(np.abs(signed), 0.9)) if signed.size else 0
    if kept := _bits_kept(np.concatenate(values), results[0].case.top):
        return "precision", f"{dtypes} results keep only {kept}"
    is_one_sided = abs(np.sign(signed).sum()) > 0.9 * signed.size and size > 2**-22
    if is_plainly_off or is_one_sided or not size:
        return "bias", f"{dtypes} results have a small bias" + f", of about {size:.1g}" * (size > 0)
    return "precision", f"{dtypes} results are right to only about {int(-math.log2(size))} bits"


def _bits_kept(values: Array, top: int) -> str | None:
    """The coarsest float type or grid of levels that holds all of these values."""
    distinct = np.unique(values)
    distinct = distinct[:: max(1, distinct.size // _MOST_VALUES)]
    if distinct.size < _FEWEST_VALUES:
        return None
    # The top itself may have been put back by clipping.
    significant = max(_significant_bits(x) for x in distinct.tolist() if x != top)
    room = top.bit_length() if top > 1 else np.finfo(values.dtype).nmant + 1
    found = [
        (bits, f"{bits} bits, as after a pass through {name}")
        for bits, name in _FLOAT_TYPES.items()
        if significant <= bits < room - 2
    ]
    shares = distinct.astype(np.float64) / top
    noise = 1 / top if top > 1 else float(np.finfo(values.dtype).eps)
    grids = [(bits, 2**bits - less, "") for bits in range(4, 33) for less in (0, 1)]
    grids += [(round(n * math.log2(10)), 10**n, f", or {n} decimals") for n in range(2, 10)]
    for bits, steps, words in grids:
        off = np.abs(shares * steps - np.round(shares * steps))
        if noise * steps < 1 / 32 and (off <= noise * steps).all():
            found.append((bits, f"{bits} bits{words}"))
    return min(found, key=lambda pair: pair[0])[1] if found else None


def _significant_bits(value: float) -> int:
    numerator = abs(value.as_integer_ratio()[0])
    return (numerator // (numerator & -numerator)).bit_length() if numerator else 0
