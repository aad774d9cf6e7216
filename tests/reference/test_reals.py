import math
import pickle
import random
from fractions import Fraction as F

import flint
import mpmath
import numpy as np
import pytest

from fuzzymorph.reference import InputError, Real, assumed_ties, atan, exp, log, power, sqrt, tan
from fuzzymorph.reference.formulas.functions import PI
from fuzzymorph.reference.formulas.solving import inverse_of
from fuzzymorph.reference.reals.integers import coprime_factors, whole_root
from fuzzymorph.reference.reals.rounding import simplest_fraction, to_float

from .arb import assert_close, ball

P, Q = 1000003, 998244353  # primes too large for trial division


def random_pair(rng, depth):
    """One random expression, as an exact real and as an Arb ball."""
    if depth == 0:
        value = F(rng.randint(1, 40), rng.randint(1, 12))
        return value, ball(value)
    (x, u), (y, v) = random_pair(rng, depth - 1), random_pair(rng, rng.randrange(depth))
    p = F(rng.choice([-3, -2, -1, 1, 2, 3, 5]), rng.choice([1, 2, 3]))
    return rng.choice(
        [
            lambda: (x + y, u + v),
            lambda: (x - y, u - v),
            lambda: (x * y, u * v),
            lambda: (x / (abs(y) + 1), u / (abs(v) + 1)),
            lambda: (power(abs(x) + F(1, 3), p), (abs(u) + ball(F(1, 3))) ** ball(p)),
            lambda: (log(abs(x) + F(1, 2)), (abs(u) + 0.5).log()),
            lambda: (exp(-abs(x) / (abs(x) + 1)), (-abs(u) / (abs(u) + 1)).exp()),
            lambda: (atan(x), u.atan()),
            lambda: (tan(x / (abs(x) + 1)), (u / (abs(u) + 1)).tan()),
        ]
    )()


@pytest.mark.parametrize("seed", range(8))
def test_random_expressions_agree_with_arb(seed):
    rng = random.Random(seed)
    for _ in range(40):
        assert_close(*random_pair(rng, 3))


@pytest.mark.parametrize("seed", range(4))
def test_near_ties_fall_on_the_side_that_arb_says(seed):
    """Too close for the first interval, so that the algebraic reductions decide."""
    rng = random.Random(seed)
    for _ in range(50):
        x, u = random_pair(rng, 2)
        below = F(int((u * 2**120 - 0.5).floor().unique_fmpz()), 2**120)
        with assumed_ties() as ties:
            assert below < x < below + F(2, 2**120)
        assert not ties


def test_values_that_mpmath_intervals_miss():
    x = F(3893924827815215, 2**50)
    assert_close(exp(x), ball(x).exp())
    assert_close(log(1 + F(1, 2**40)), ball(F(1, 2**40)).log1p())


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (lambda: sqrt(F(9, 25) + F(16, 25)), 1),
        (lambda: 2 * sqrt(F(3, 7)) - sqrt(F(12, 7)), 0),
        (lambda: power(F(P**3, Q**3), F(2, 3)), F(P**2, Q**2)),
        (lambda: power(sqrt(2) + sqrt(8), 2), 18),
        (lambda: exp(-sqrt(log(8) ** 2 + log(16) ** 2)), F(1, 32)),
        (lambda: log(36) / log(6), 2),
        (lambda: 1 / (sqrt(3) - sqrt(2)) - sqrt(3) - sqrt(2), 0),
        (lambda: tan(PI / 4) + atan(sqrt(3)) / PI, F(4, 3)),
        (lambda: power(0, sqrt(2)) + power(0, 0), 1),
        (lambda: 2 ** (log(5) / log(2)), 5),
        (lambda: log(exp(F(2, 3))), F(2, 3)),
    ],
)
def test_rational_values_are_fractions(value, expected):
    assert type(value()) is F
    assert value() == expected


@pytest.mark.parametrize(
    "sides",
    [
        lambda: (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
        lambda: (sqrt(P * P * Q), P * sqrt(Q)),
        lambda: (log(P * Q), log(P) + log(Q)),
        lambda: ((1 + power(2, F(1, 3))) ** 3, 3 + 3 * power(2, F(1, 3)) + 3 * power(4, F(1, 3))),
        lambda: (log(1 + sqrt(2)) + log(sqrt(2) - 1), 0),
        lambda: (atan(sqrt(3 + 2 * sqrt(2))), 3 * PI / 8),
        lambda: (exp(sqrt(3 + 2 * sqrt(2))), exp(1 + sqrt(2))),
    ],
)
def test_hidden_ties_are_proved(sides):
    left, right = sides()
    with assumed_ties() as ties:
        assert left == right
        assert left <= right
        assert not left < right
        assert left + F(1, 10**1000) > right
    assert not ties


def test_a_difference_past_the_precision_cap_is_found_by_algebra():
    nearly_half = power(power(F(1, 2), 200) + power(F(1, 10**30), 200), F(1, 200))
    with assumed_ties() as ties:
        assert nearly_half > F(1, 2)
        assert math.ceil(2 * nearly_half) == 2
        assert math.floor(2 * nearly_half) == 1
    assert not ties


def test_an_open_comparison_is_recorded_in_every_enclosing_block():
    # True, since tan 3x has this form, but beyond the algebra here.
    x = tan(PI / 9)
    with assumed_ties() as outer, assumed_ties() as inner:
        assert (3 * x - x**3) / (1 - 3 * x * x) == sqrt(3)
    assert inner
    assert outer == inner


def test_numbers_far_below_the_floats():
    tiny = exp(-power(2, 9000))
    assert 0 < tiny < F(1, 10**100)
    assert (math.floor(tiny), math.ceil(tiny)) == (0, 1)
    assert to_float(exp(-(10**30)), "float64", "up") == 5e-324
    with pytest.raises(InputError, match="precision"):
        math.floor(1 / tiny)


@pytest.mark.parametrize(
    "undefined", [lambda: 1 / (sqrt(2) - sqrt(2)), lambda: sqrt(-1), lambda: log(0), lambda: tan(2)]
)
def test_undefined_values_raise(undefined):
    with pytest.raises(ArithmeticError):
        undefined()


def test_a_real_behaves_like_a_number():
    x = 1 - sqrt(2) / 3
    assert isinstance(x, Real)
    assert str(x) == "1 - 1/3*2^(1/2)"
    assert "0.528595" in repr(x)
    assert x
    assert 0.5 < x < 0.6
    assert x != "text"
    assert len({x, pickle.loads(pickle.dumps(x)), (3 - sqrt(2)) / 3}) == 1
    assert float(sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2)) == 0
    assert "0x" in str(sqrt(2) * 10**5000)


def hidden_ones():
    """Reals that equal 1, though their forms do not show it."""
    root = sqrt(3 + 2 * sqrt(2))
    cube = power(2, F(1, 3))
    return [
        root - sqrt(2),
        power(3 + 3 * cube + 3 * cube * cube, F(1, 3)) - cube,
        sqrt(P * P * Q) / (P * sqrt(Q)),
        log(P * Q) / (log(P) + log(Q)),
        exp(root - 1 - sqrt(2)),
    ]


@pytest.mark.parametrize(
    "rational",
    [F(1, 3), F(-22, 7), 0, 1, -1, 0.1, 5e-324, 10**400 + 1, F(2**200 + 1, 3**500)],
    ids=lambda rational: str(rational)[:12],
)
def test_a_real_hashes_like_the_rational_that_it_equals(rational):
    for one in hidden_ones():
        for x in (one * rational, one - 1 + rational):
            assert x == rational
            assert hash(x) == hash(rational)
        assert isinstance(one - 1 + rational, Real)


def test_a_denominator_that_only_a_power_makes_large_is_found():
    x = (sqrt(3 + 2 * sqrt(2)) - sqrt(2) + 2) ** -300
    assert isinstance(x, Real)
    assert {x: "found"}[F(1, 3**300)] == "found"


@pytest.mark.parametrize("centre", [0, F(1, 3), F(1, 2), 1 + F(1, 2**53), 2**100])
def test_equal_irrationals_hash_alike_even_beside_a_rounding_boundary(centre):
    for offset in (sqrt(5), sqrt(5) / 2**130, -sqrt(5) / 2**600):
        x = centre + offset
        assert {hash(x * one) for one in hidden_ones()[:3]} == {hash(x)}


def test_hashes_tell_numbers_apart():
    assert len({hash(sqrt(2) + F(k, 10**20)) for k in range(50)}) == 50


def test_a_bisected_number_hashes_like_the_rational_that_it_is_assumed_to_equal():
    x = inverse_of(lambda t: t**5 + t, increasing=True)(F(1, 3**5) + F(1, 3))
    with assumed_ties() as ties:
        assert hash(x) == hash(F(1, 3))
        assert not ties
        assert x in {F(1, 3)}
    assert ties


def test_numbers_beyond_the_floats_can_be_hashed():
    assert len({exp(10**30), -exp(10**30), exp(-(10**30)), exp(10**30)}) == 3


def test_mpmath_precision_is_neither_read_nor_changed():
    with mpmath.workprec(10):
        assert float(sqrt(2)) == math.sqrt(2)
        assert mpmath.mp.prec == 10


def test_whole_roots_and_coprime_factors():
    for degree in (2, 3, 7, 200):
        assert whole_root(Q**degree, degree) == Q
        assert whole_root(Q**degree + 1, degree) is None
        assert flint.fmpz(Q**degree).root(degree) == Q
    assert coprime_factors([P * Q, Q**4]) == {P * Q: {P: 1, Q: 1}, Q**4: {Q: 4}}


@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_rounding_to_floats(dtype):
    cast = np.dtype(dtype).type
    for k in range(1, 255):
        x = F(k, 255)
        down, nearest, up = (to_float(x, dtype, way) for way in ("down", "nearest", "up"))
        assert F(down) < x < F(up)
        assert np.nextafter(cast(down), cast(2)) == up
        assert nearest == cast(k) / cast(255)
        assert to_float(-x, dtype, "down") == -up
        assert simplest_fraction(nearest, dtype) == x
    assert to_float(sqrt(F(1, 2)), dtype) == np.sqrt(cast(0.5))


def test_ties_round_to_even_without_rounding_twice():
    assert to_float(1 + F(1, 2**24), "float32") == 1
    assert to_float(1 + F(3, 2**24), "float32") == 1 + 2**-22
    assert to_float(1 + F(1, 2**24) + F(1, 2**90), "float32") == 1 + 2**-23


def test_simplest_fractions_round_back():
    rng = random.Random(0)
    for value in [-0.2, 5e-324, 1e-300, 1 - 2**-53, *(rng.random() for _ in range(100))]:
        assert float(simplest_fraction(value)) == value
