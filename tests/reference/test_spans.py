"""Spans hold every value and slope of a formula, and floats are read as the numbers they were."""

import math
from fractions import Fraction as F
from random import Random

import pytest

from fuzzymorph.reference import atan, custom_logic, exp, log, power, sqrt, tan
from fuzzymorph.reference.formulas.functions import PI, maximum, minimum
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.spans import Span, Spans
from fuzzymorph.reference.formulas.tracing import trace
from fuzzymorph.reference.reals.constants import simple_number

STEPS = [
    lambda x, y: x + y,
    lambda x, y: x - y,
    lambda x, y: x * y,
    lambda x, y: x / y,
    minimum,
    maximum,
    lambda x, y: x if x * x < y else y - 1,
    lambda x, y: power(x, 2),
    lambda x, y: power(x, -3),
    lambda x, y: sqrt(x),
    lambda x, y: power(abs(x), y),
    lambda x, y: exp(x),
    lambda x, y: log(x),
    lambda x, y: atan(x),
    lambda x, y: tan(x),
]


def random_function(random):
    program = [(random.choice(STEPS), random.random(), random.random()) for _ in range(3)]

    def function(t):
        values = [t, 1 - t, 2 * t - F(1, 2)]
        for step, *places in program:
            values.append(
                step(values[-1 - int(2 * places[0])], values[int(len(values) * places[1])])
            )
        return values[-1]

    return function


def test_spans_hold_the_exact_values_and_the_slopes_of_chords():
    random, values, chords = Random(0), 0, 0
    for _ in range(300):
        function = random_function(random)
        low, high = sorted(F(k, 8) for k in random.sample(range(9), 2))
        box = Span(low, high, random.random() < 0.3, random.random() < 0.3)
        formula, spans = trace(function, "t"), Spans({Formula("var", ("t",)): box})
        points = [low + (high - low) * k / 3 for k in range(box.low_open, 4 - box.high_open)]
        try:
            results = [function(t) for t in points]
        except ArithmeticError:
            continue
        span, slope = spans.of(formula), spans.slope(formula)
        for result in results:
            assert (
                span.low == -math.inf
                or span.low < result
                or (span.low == result and not span.low_open)
            )
            assert (
                span.high == math.inf
                or result < span.high
                or (span.high == result and not span.high_open)
            )
            values += 1
        if slope is not None and not spans.may_be_undefined:
            chord = float((results[1] - results[0]) / (points[1] - points[0]))
            assert slope.low - 1e-9 <= chord <= slope.high + 1e-9, formula
            chords += 1
    assert values > 400
    assert chords > 80


def test_a_bisected_residuum_is_the_last_passing_point_of_a_fine_scan():
    def wavy(a, t):
        return a * (0.5 + 0.4 * math.atan(40 * (t - 0.2) * (t - 0.5) * (t - 0.8) * math.exp(t)) / 2)

    mine = custom_logic("wavy", wavy)
    for s in (0.1, 0.25, 0.4, 0.45, 0.6):
        scanned = max((k / 5000 for k in range(5001) if wavy(1, k / 5000) <= s), default=0)
        assert float(mine.implication(1, s)) == pytest.approx(scanned, abs=2e-4)


@pytest.mark.parametrize(
    ("value", "number"),
    [
        (1 - 0.7, F(3, 10)),
        ((1 - 0.9) * 0.9, F(9, 100)),
        (1 / 1.3, F(10, 13)),
        (1 / (1 - 0.999), 1000),
        (0.123456789, F(123456789, 10**9)),
        (1e-12, F(1, 10**12)),
        (2**-30, F(1, 2**30)),
        (-(2**0.5), -sqrt(2)),
        (0.3 ** (1 / 3), power(F(3, 10), F(1, 3))),
        (math.pi / 2, PI / 2),
        (2 / math.pi, 2 / PI),
        (math.e - 1, exp(1) - 1),
        (1 - math.exp(-2), 1 - exp(-2)),
        (1 / math.log(2), 1 / log(2)),
        ((5**0.5 - 1) / 2, (sqrt(5) - 1) / 2),
    ],
)
def test_a_float_is_read_as_the_simple_number_beside_it(value, number):
    assert simple_number(value) == number


def test_other_floats_are_not_mistaken_for_simple_numbers():
    random = Random(0)
    floats = [1e-16, 0.3 + 1e-13, *(random.uniform(0, 3) for _ in range(200))]
    assert [x for x in floats if simple_number(x) is not None] == []
