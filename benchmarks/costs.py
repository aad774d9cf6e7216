"""Benchmarks of start-up, table building, memory and scaling."""

import os
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np
from samples import CONE, photograph
from skimage import data
from timing import Call, compare, median_seconds, milliseconds, print_table, seconds, verdict

from fuzzymorph import fast, reference
from fuzzymorph.reference.families import example_logics

Row = list[str]
_FIRST_RESULT = f"""
import numpy, os, sys
from fuzzymorph import fast
fast.dilation(numpy.zeros([int(sys.argv[2])] * 2, sys.argv[1]), {CONE!r})
os._exit(0)  # the result is there: tearing down the interpreter is not timed
"""


def _timed(work: str, taken: float, limit: float) -> Row:
    return [work, f"{taken:.2f} s", f"{limit:g} s: {verdict(taken <= limit)}"]


def start_up() -> Iterator[Row]:
    """The smaller image takes the general kernel, and the larger a generated one."""
    for side, dtype in product((512, 2048), ("uint8", "float32")):
        with tempfile.TemporaryDirectory() as cache:
            command = [sys.executable, "-c", _FIRST_RESULT, dtype, str(side)]
            environment = os.environ | {"NUMBA_CACHE_DIR": cache}
            process = partial(subprocess.run, command, env=environment, check=True)
            work = f"New process, {side}x{side} {dtype}"
            yield _timed(f"{work}, nothing cached", seconds(process), 10)
            yield _timed(f"{work}, kernels cached", median_seconds(process, 3), 1.5)


def new_logics() -> Iterator[Row]:
    """Run this before anything else has used the logics."""
    for dtype, limit in (("uint8", 0.3), ("uint16", 2)):
        image = photograph(dtype)[:100, :100]
        fast.dilation(image, "box(3)")
        times = {
            name: seconds(partial(fast.opening, image, CONE, name)) for name in example_logics()
        }
        slowest = max(times, key=times.__getitem__)
        work = f"First {dtype} opening by the cone, slowest of {len(times)} logics (`{slowest}`)"
        yield _timed(work, times[slowest], limit)


def _peak_bytes(call: Call) -> int:
    call()
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def memory() -> Iterator[Row]:
    for operator, dtype, element, logic, limit in (
        (fast.dilation, "uint8", CONE, "product", 0.1),
        (fast.dilation, "uint8", "disk(50)", "godel", 0.1),
        (fast.dilation, "uint16", CONE, "product", 0.1),
        (fast.dilation, "float32", CONE, "yager(p=2)", 0.1),
        (fast.opening, "uint8", CONE, "product", 1.1),
    ):
        image = photograph(dtype)
        call = partial(operator, image, element, logic, out=np.empty_like(image))
        share = _peak_bytes(call) / image.nbytes
        work = f"Extra memory, {dtype} {operator.__name__} by `{element}`, `{logic}`"
        yield [work, f"{share:.1%} of the image", f"{limit:.0%}: {verdict(share <= limit)}"]


def scaling() -> Iterator[Row]:
    small, large = (
        partial(fast.dilation, image, CONE, "product", out=np.empty_like(image))
        for image in (photograph(), np.tile(photograph(), (5, 2)))
    )
    (result,) = compare([large], small, 7)
    extra = _peak_bytes(large) / _peak_bytes(small)
    yield [
        "Ten times the pixels",
        f"{result.ratio:.1f}x the time, {extra:.1f}x the memory",
        "linear",
    ]
    element = np.random.default_rng(0).random((31, 31))
    for dtype in ("uint8", "uint16", "float32"):
        call = partial(fast.dilation, photograph(dtype), element, "product")
        times = f"{milliseconds(seconds(call))}, then {milliseconds(seconds(call))}"
        yield [f"31x31 element whose weights all differ, {dtype}", times, "none"]


def exact_reference() -> Iterator[Row]:
    taken = seconds(partial(reference.dilation, data.camera(), CONE))
    yield _timed("`reference.dilation` of the 512x512 camera by the cone", taken, 3)


def report() -> None:
    parts = (new_logics, start_up, memory, scaling, exact_reference)
    print_table(["Cost", "Measured", "Target"], (row for part in parts for row in part()))
