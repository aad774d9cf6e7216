"""When a kernel is generated, and how it is cached, shared between threads and inherited."""

import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

from fuzzymorph import InputError, fast, reference
from fuzzymorph.fast.engine import code_paths, execution, stencils
from fuzzymorph.fast.engine.code_paths import kernel_choice
from fuzzymorph.fast.engine.generated import GeneratedRun
from fuzzymorph.fast.kernels.generated import disk_cache, loading, sweep

from .contract import assert_agrees, random_image

pytestmark = pytest.mark.skipif(not stencils.CAN_GENERATE, reason="needs x86-64")

IMAGE = random_image(np.random.default_rng(0), (5, 40), "uint8")


def forget():
    """Leave only what a new process would have."""
    for cached in (execution._plan, execution._usage_of, sweep.kernel_for):
        cached.cache_clear()


def check(element=((0.5, 1, 0.25),), logic="product", image=IMAGE):
    with kernel_choice("generated"):
        assert_agrees("dilation", image, element, logic)


def _recorded(monkeypatch, owner, name):
    calls, function = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: (calls.append(given), function(*given))[1])
    return calls


@pytest.fixture
def runs(monkeypatch):
    forget()
    return _recorded(monkeypatch, GeneratedRun, "__call__")


@pytest.fixture
def compilations(monkeypatch, tmp_path):
    """The patterns that are compiled, starting from an empty cache."""
    monkeypatch.setattr(disk_cache, "_folders", lambda: [tmp_path])
    forget()
    return _recorded(monkeypatch, sweep, "module_text")


@pytest.mark.parametrize(("side", "general_calls"), [(64, 61), (512, 1), (1500, 0)])
def test_first_calls_and_small_jobs_use_the_general_kernel(runs, side, general_calls):
    image = random_image(np.random.default_rng(1), (side, side), "uint8")
    results = [fast.erosion(image, "gonzalez", "product") for _ in range(general_calls + 2)]
    assert len(runs) == 2
    assert np.array_equal(results[0], results[-1])


def test_the_environment_chooses_the_kernel(runs, monkeypatch):
    monkeypatch.setattr(code_paths, "_default_kernel", code_paths._default_kernel.__wrapped__)
    for name, count in (("general", 0), ("generated", 1)):
        monkeypatch.setenv("FUZZYMORPH_KERNEL", name)
        fast.dilation(np.zeros((1500, 1500) if name == "general" else (3, 3), bool), "box(3)")
        assert len(runs) == count
    monkeypatch.setenv("FUZZYMORPH_KERNEL", "generate")
    with pytest.raises(InputError, match="did you mean 'generated'"):
        fast.dilation(IMAGE, "box(3)")


@pytest.mark.parametrize(
    ("element", "logic", "image"),
    [
        ("box(13)", "godel", IMAGE),
        (np.arange(70).reshape(2, 35) / 70, "godel", IMAGE[:2, :3]),
        ([[0.5]], "einstein", IMAGE[:1].astype(np.uint16)),
        ([[0.3]], "reichenbach", IMAGE[:1] / 255),
        ([[Fraction(1, 10**400)]], "product", IMAGE[:1] / 255),
    ],
)
def test_the_general_kernel_takes_what_cannot_be_generated(runs, element, logic, image):
    check(element, logic, image)
    assert not runs


def test_other_processors_use_the_general_kernel(runs, monkeypatch):
    monkeypatch.setattr(stencils, "CAN_GENERATE", False)
    check()
    forget()
    assert not runs


def test_a_logic_that_is_undefined_where_the_image_is_not(runs):
    logic = reference.custom_logic(
        "partial", lambda a, t: a * t * (1 - t) / (1 - t), lambda a, s: s
    )
    check([[0.5]], logic, IMAGE // 2)
    assert not runs


def test_weights_are_data_and_a_new_process_reads_the_cache(compilations):
    check([[0.3, 0.9]], "lukasiewicz")
    check([[0.1, 0.7]], "lukasiewicz")
    forget()
    check([[0.2, 0.6]], "lukasiewicz")
    assert len(compilations) == 1


@pytest.mark.parametrize("damage", [lambda code: code[:-9], lambda code: b"", bytes.swapcase])
def test_a_damaged_file_is_compiled_again(compilations, tmp_path, damage):
    check()
    (stored,) = tmp_path.iterdir()
    whole = stored.read_bytes()
    stored.write_bytes(damage(whole))
    forget()
    check()
    assert len(compilations) == 2
    assert stored.read_bytes() == whole


def test_folders_that_cannot_be_written(compilations, tmp_path, monkeypatch):
    (tmp_path / "file").touch()  # no folder can be made in it, even by root
    folders = [tmp_path / "file/cache"]
    monkeypatch.setattr(disk_cache, "_folders", lambda: folders)
    check()
    folders.append(tmp_path / "second")
    for _ in range(2):
        forget()
        check()
    assert len(compilations) == 2


def test_the_cache_goes_where_numbas_does(monkeypatch, tmp_path):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    assert disk_cache._folders() == [tmp_path / "fuzzymorph"]
    monkeypatch.delenv("NUMBA_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "user"))
    beside, users = disk_cache._folders()
    assert (beside.name, users) == ("__pycache__", tmp_path / "user/fuzzymorph")


def test_a_full_cache_drops_its_oldest_kernels_and_nothing_else(
    compilations, tmp_path, monkeypatch
):
    monkeypatch.setattr(disk_cache, "_MOST_FILES", 3)
    (tmp_path / "other.pyc").touch()
    for number in range(5):
        disk_cache.write(str(number), b"code")
        os.utime(tmp_path / disk_cache._name(str(number)), (number, number))
    assert [disk_cache.read(str(number)) for number in range(5)] == [None] * 2 + [b"code"] * 3
    assert (tmp_path / "other.pyc").exists()


def test_concurrent_callers_compile_and_run(compilations):
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(check, [[[0.5] * width] for width in (2, 3, 4)] * 4))
    assert len({pattern for (pattern,) in compilations}) == 3


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_while_another_thread_compiles(compilations):
    check()
    loading._lock.acquire()
    threading.Timer(0.2, loading._lock.release).start()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply_async(check).get(60)
        pool.apply_async(check, ([[1], [0.5]],)).get(60)


def test_certify_reaches_the_generated_kernels(runs):
    from fuzzymorph.conformance.subjects.adapters import load_adapter

    subject = load_adapter("fast", "generated")
    assert subject.versions["code path"] == fast.code_paths()[0]
    found = subject.opening(IMAGE, np.array([[0.5, 1]]), "product")
    assert found.tolist() == reference.opening(IMAGE, [[0.5, 1]], "product")
    assert len(runs) == 2
