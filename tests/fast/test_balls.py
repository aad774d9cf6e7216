"""Every step of the ball arithmetic holds the true value, by Arb, and is as tight as it claims."""

from fractions import Fraction

import flint
import numpy as np
import pytest
from flint import arb

from fuzzymorph import reference
from fuzzymorph.fast.kernels.balls import series
from fuzzymorph.fast.kernels.balls.evaluators import Evaluator
from fuzzymorph.fast.kernels.balls.lanes import DOUBLE, LANES, loop, vector
from fuzzymorph.fast.kernels.balls.long import LongBall
from fuzzymorph.fast.kernels.balls.native import compiled
from fuzzymorph.fast.kernels.balls.programs import Program
from fuzzymorph.fast.kernels.balls.short import RoughBall, ShortBall
from fuzzymorph.fast.kernels.balls.steps import Output, emit_step
from fuzzymorph.reference.reals.rounding import to_float

COUNT = 40 * LANES
KINDS = [ShortBall, LongBall]
TRUTH = {
    "add": lambda x, y: x + y,
    "sub": lambda x, y: x - y,
    "mul": lambda x, y: x * y,
    "div": lambda x, y: x / y,
    **{
        name: getattr(arb, name) for name in ["sqrt", "exp", "expm1", "log", "log1p", "tan", "atan"]
    },
}
BINARY = ("add", "sub", "mul", "div")
STEPS = [(LongBall, op) for op in TRUTH]
STEPS += [(ShortBall, op) for op in TRUTH if op not in ("expm1", "log1p")]
STEPS += [(RoughBall, op) for op in (*BINARY, "sqrt")]


@pytest.fixture(autouse=True)
def _precision(monkeypatch):
    monkeypatch.setattr(flint.ctx, "prec", 4000)


def _apply(kind, op, operands):
    def emit(results, *arrays):
        with loop(results.like(COUNT), LANES) as x:
            balls = [
                kind(*(array.load(vector(DOUBLE), x + f * COUNT) for f in range(kind.FIELDS)))
                for array in arrays
            ]
            for f, value in enumerate(emit_step(op, *balls).fields):
                results.store(value, x + f * COUNT)

    arrays = [np.empty((kind.FIELDS, COUNT)), *operands]
    compiled(("test", kind, op, COUNT), len(arrays), emit).call(
        *(array.ctypes.data for array in arrays)
    )
    return arrays[0]


def _balls(kind, rng, exponents, loose):
    """Mantissas that are random, short or next to 1 and 2, with radii of all sizes if `loose`."""
    high = 1 + rng.random(COUNT)
    high[::4] = np.floor(high[::4] * 8) / 8
    high[1::8] = rng.choice([1, 1 + 2**-52, 2 - 2**-52, 2**0.5], COUNT // 8)
    high *= rng.choice([1, 1, 1, -1], COUNT)
    sizes = 2.0 ** -rng.choice([0, 1, 3, 8, 30, 53, 100, 390], COUNT)
    radius = sizes * rng.integers(2, size=COUNT) * loose
    if kind is not LongBall:
        return np.ldexp([high, radius], exponents)
    low = rng.uniform(-1, 1, COUNT) * 2.0 ** -rng.choice([53, 53, 70, 300], COUNT)
    return np.array([high, low * rng.integers(2, size=COUNT), exponents, radius])


def _exact(kind, fields):
    """The midpoint and the radius."""
    if kind is not LongBall:
        return arb(fields[0]), arb(fields[1])
    scale = arb(2) ** int(fields[2])
    return (arb(fields[0]) + arb(fields[1])) * scale, arb(fields[3]) * scale


def _cases(kind, op, operands):
    """For each known result: its radius, and the true values at the operands' ends."""
    results = _apply(kind, op, operands)
    for lane in np.flatnonzero(np.isfinite(results[-1])):
        balls = [_exact(kind, operand[:, lane].tolist()) for operand in operands]
        corners = [[]]
        for middle, radius in balls:
            corners = [[*corner, middle + side * radius] for corner in corners for side in (-1, 1)]
        yield *_exact(kind, results[:, lane].tolist()), [TRUTH[op](*corner) for corner in corners]


@pytest.mark.parametrize(("kind", "op"), STEPS)
def test_a_step_holds_the_true_value_at_every_size_and_radius(kind, op):
    rng = np.random.default_rng(0)
    sizes = [-1074, -1040, -1000, -600, -520, -420, -60, -9, 3, 9, 31, 500, 1022, *[-2, -1, 0] * 4]
    operands = [
        _balls(kind, rng, rng.choice(sizes, COUNT), True) for _ in range(1 + (op in BINARY))
    ]
    cases = list(_cases(kind, op, operands))
    assert len(cases) > COUNT / 5
    for middle, radius, values in cases:
        for value in values:
            assert value.is_finite()
            assert not abs(value - middle) > radius


@pytest.mark.parametrize(("kind", "op"), STEPS)
def test_a_step_on_exact_operands_is_tight(kind, op):
    bits = 43 if kind is not LongBall else 89
    rng = np.random.default_rng(1)
    operands = [
        _balls(kind, rng, rng.integers(-4, 0, COUNT), False) for _ in range(1 + (op in BINARY))
    ]
    operands[0][0] = abs(operands[0][0])
    cases = list(_cases(kind, op, operands))
    assert len(cases) == COUNT
    for middle, radius, (value, *_) in cases:
        assert not abs(value - middle) > radius
        assert radius <= (abs(value) + 1) * 2.0**-bits


@pytest.mark.parametrize("name", ["EXP", "EXPM1", "ATANH", "ATAN", "SIN", "COS"])
def test_the_tail_of_a_series_is_less_than_twice_its_first_term(name):
    found = getattr(series, name)
    terms = [abs(found.coefficient(k)) * Fraction(found.limit) ** k for k in range(200)]
    assert all(terms[k + 1] <= terms[k] / 2 for k in range(199) if terms[k] < 2**-40)


@pytest.mark.parametrize("up", [True, False])
def test_products_of_float64_round_exactly_down_to_the_subnormals(up):
    program = Program()
    program.result = program.step("mul", program.input("a"), program.input("t"))
    rng = np.random.default_rng(2)
    a, t = 2 ** rng.uniform(-620, 0, (2, 500))
    a[:4], t[:4] = [0, 1, 0.5, 5e-324], [0.3, 5e-324, 1.5e-323, 5e-324]
    exact = [Fraction(x) * Fraction(y) for x, y in zip(a.tolist(), t.tolist(), strict=True)]
    expected = [to_float(x, "float64", "up" if up else "down") for x in exact]
    evaluator = Evaluator(program, LongBall, "float64", Output("ends", "float64", up))
    assert evaluator.ends(a, t).tolist() == [expected, expected]
    evaluator.fuse()
    assert evaluator.ends(a, t).tolist() == [expected, expected]


@pytest.mark.parametrize("kind", KINDS)
def test_constants(kind):
    numbers = [
        (Fraction(-1, 3), -arb(1) / 3),
        (Fraction(1, 10**400), arb(10) ** -400),
        (1 + Fraction(1, 2**600), 1 + arb(2) ** -600),
        (reference.sqrt(2), arb(2).sqrt()),
        (reference.exp(Fraction(1, 2**200)) - 1, (arb(2) ** -200).expm1()),
        (reference.exp(-(2**50)), arb(-(2**50)).exp()),
    ]
    for number, value in numbers:
        middle, radius = _exact(kind, kind.around(number))
        assert abs(value - middle) < radius < abs(value) * 2.0**-50 + 2.0**-480
    assert kind.around(Fraction(3, 4))[-1] == 0
    assert np.isnan(kind.around(reference.exp(2**50))[-1])
