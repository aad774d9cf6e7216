"""Huge counts of steps: images that settle, that cycle, and that never do either."""

from fractions import Fraction

import numpy as np
import pytest

from fuzzymorph import InputError, fast, reference
from fuzzymorph.reference.operators.repetition import Repeater

HUGE = 10**9
SIGNAL = np.array([3, 200, 40, 90, 0, 17, 120], np.uint8)
both = pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])


@pytest.mark.parametrize("seed", range(30))
def test_skipping_steps_changes_no_result(seed):
    """Random maps of a small set have tails and cycles of many lengths."""
    steps = [table.__getitem__ for table in np.random.default_rng(seed).integers(0, 12, (3, 12))]
    repeater, growing = Repeater(lambda x, y: x == y, 10**6), 0
    for count in range(1, 70):
        plain = 0
        for step in steps:
            for _ in range(count):
                plain, growing = step(plain), step(growing)
        assert repeater.repeat(steps, 0, count) == plain
        assert repeater.repeat_growing(steps, 0, count) == growing


@both
def test_an_image_that_settles(package):
    flat, mask = [1, 1, 1], np.full_like(SIGNAL, 100)
    for name, level in {"dilation": 200, "closing": 200, "erosion": 0, "opening": 0}.items():
        assert list(getattr(package, name)(SIGNAL, flat, iterations=10**30)) == [level] * 7
    assert list(package.geodesic_dilation(SIGNAL, mask, flat, size=HUGE)) == [100] * 7
    assert list(package.granulometry(SIGNAL, flat, sizes=[HUGE])[0]) == [0] * 7
    filtered = package.alternating_sequential_filter(SIGNAL, flat, size=HUGE, first="closing")
    assert list(filtered) == [90] * 7  # size 1 leaves 200, 200, 90, ..., and size 2 levels it


@both
def test_an_image_that_cycles(package):
    shift = {"element": [0, 0, 1], "border": "wrap"}
    for count in range(HUGE, HUGE + 7):
        moved = package.dilation(SIGNAL, iterations=count, **shift)
        assert np.array_equal(moved, np.roll(SIGNAL, count % 7))
    assert np.array_equal(package.alternating_sequential_filter(SIGNAL, size=HUGE, **shift), SIGNAL)
    assert not any(package.skeleton(SIGNAL, **shift))


def test_a_cycle_as_long_as_the_image():
    image = np.arange(600) == 0
    moved = reference.dilation(image, [0, 0, 1], iterations=HUGE, border="wrap")
    assert np.array_equal(moved, np.roll(image, HUGE % 600))


def test_exact_values_that_fade_for_ever():
    assert reference.dilation([1.0], [0.5], "product", iterations=300) == [Fraction(1, 2**300)]
    with pytest.raises(InputError, match=r"may never settle.*at most 1,000,000 steps"):
        reference.dilation([1.0], [0.5], "product", iterations=HUGE)
    with pytest.raises(InputError, match="may never settle"):
        reference.skeleton([0.25], [0.5], "dual(implication=reichenbach)")


def test_floats_that_fade_stop_at_the_smallest():
    faded = fast.dilation(np.ones(1, np.float32), [0.5], "product", iterations=HUGE)
    assert faded == np.finfo(np.float32).smallest_subnormal


def test_a_growing_filter_that_never_settles():
    with pytest.raises(InputError, match="a size of at most 1,000"):
        Repeater(lambda x, y: x == y, 20).repeat_growing([lambda x: x + 1], 0, HUGE)


@both
@pytest.mark.parametrize("count", [0, -1, 1.5, None])
def test_a_bad_count(package, count):
    with pytest.raises(InputError, match="iterations must be"):
        package.erosion(SIGNAL, [1], iterations=count)
