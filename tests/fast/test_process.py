"""Threads, forks, memory and start-up."""

import multiprocessing
import os
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from fuzzymorph import InputError, fast
from fuzzymorph.fast.engine import code_paths as paths
from fuzzymorph.fast.engine import threads

from .contract import random_image

CONE = "deng_heijmans_cone"
IMAGE = random_image(np.random.default_rng(0), (600, 700), "uint8")


@pytest.fixture
def set_threads():
    yield fast.set_threads
    fast.set_threads(None)


@pytest.mark.parametrize("dtype", ["uint8", "float32"])
@pytest.mark.parametrize("shape", [(301, 700), (200_000,), (9, 50, 400)])
def test_the_number_of_threads_changes_nothing(set_threads, shape, dtype):
    image = random_image(np.random.default_rng(1), shape, dtype)
    element = np.random.default_rng(2).choice(
        [0.3, 0.7], (round(40 ** (1 / len(shape))),) * len(shape)
    )
    results = []
    for count in (1, 3):
        set_threads(count)
        assert fast.get_threads() == count
        results.append(fast.erosion(image, element, "yager(p=2)", border="wrap"))
    assert np.array_equal(*results)


def test_the_environment_sets_threads_and_code_path(monkeypatch):
    monkeypatch.setenv("FUZZYMORPH_THREADS", "5")
    assert fast.get_threads() == 5
    monkeypatch.setenv("FUZZYMORPH_THREADS", "many")
    with pytest.raises(InputError, match="FUZZYMORPH_THREADS"):
        fast.get_threads()
    monkeypatch.setenv("FUZZYMORPH_CODE_PATH", "avx2")
    monkeypatch.setattr(paths, "code_paths", lambda: ("portable",))
    with pytest.raises(InputError, match="cannot run the code path 'avx2'"):
        fast.dilation(IMAGE, CONE)


def test_concurrent_callers(set_threads):
    set_threads(2)
    logics = [f"hamacher(gamma={n}/7)" for n in (1, 2, 3)] * 4
    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(lambda logic: fast.opening(IMAGE, CONE, logic), logics))
    for logic, result in zip(logics, results, strict=True):
        assert np.array_equal(result, fast.opening(IMAGE, CONE, logic))


def test_an_error_in_another_thread_reaches_the_caller():
    caller, started = threading.get_ident(), threading.Event()

    def work(ranges):
        if threading.get_ident() != caller:
            started.set()
            raise InputError("from the second thread")
        assert started.wait(60)

    with pytest.raises(InputError, match="second thread"):
        threads.run_in_threads(work, 2, 2)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_after_a_fork(set_threads):
    set_threads(2)
    expected = fast.dilation(IMAGE, CONE)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert np.array_equal(pool.apply_async(fast.dilation, (IMAGE, CONE)).get(60), expected)


@pytest.mark.parametrize("dtype", ["uint8", "float32"])
@pytest.mark.parametrize(("operator", "images"), [(fast.dilation, 0.1), (fast.opening, 1.1)])
def test_memory_beyond_input_and_output(set_threads, operator, images, dtype):
    set_threads(2)
    image = random_image(np.random.default_rng(3), (2048, 2048), dtype)
    out = operator(image, CONE)
    tracemalloc.start()
    try:
        operator(image, CONE, out=out)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < images * image.nbytes


def _run(program, **variables):
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_numba_is_imported_only_by_the_first_call():
    assert _run("import sys, fuzzymorph.fast; print('numba' in sys.modules)") == ["False"]


def test_a_plain_processor_with_nowhere_to_cache_even_at_exit():
    program = """
import atexit, numpy as np
from numba.core import caching
def refuse(self): raise PermissionError
caching._CacheLocator.ensure_cache_path = refuse  # as for a read-only install, even as root
from fuzzymorph import fast
fast.set_threads(2)
image = np.full((999, 999), 200, np.uint8)
def show(): print(*fast.code_paths(), *np.unique(fast.dilation(image, [[0.5] * 9], "product")))
show()
atexit.register(show)
"""
    assert _run(program, NUMBA_CPU_NAME="generic", NUMBA_DISABLE_JIT="0") == ["portable", "100"] * 2
