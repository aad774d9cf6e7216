"""However a family is typed, its traced formula has the built-in family's exact values."""

import dataclasses
import functools
import math
import numbers
import operator
import sys
import threading
import types
from collections import namedtuple
from fractions import Fraction as F
from itertools import product
from math import sqrt

import numba
import numpy as np
import pytest
from scipy import special

from fuzzymorph import reference
from fuzzymorph.reference import custom_curve, custom_logic, generated_logic, logic

GRID = [F(0), F(1, 5), F(1, 2), F(7, 10), F(1)]
G, P = 0.7, 1.3
COMPLEMENT, RECIPROCAL, LOG_BASE = 1 - G, 1 / P, math.log(2.5)
SETTINGS = {"gamma": np.float64(0.7), "roots": [sqrt]}
PARAMETERS = np.array([0.7, 1.3])
Settings = namedtuple("Settings", "gamma")
NAMED, SPACE = Settings(0.7), types.SimpleNamespace(gamma=0.7)
helpers = types.ModuleType("my_helpers")
exec("import math as m\ndef norm(x, y): return m.sqrt(x * x + y * y)", vars(helpers))


def hamacher(a, t, g=0.7):
    return a * t / (g + (1 - g) * (a + t - a * t))


def closure(p):
    q = 1 / p
    return lambda a, t: max(0.0, 1 - ((1 - a) ** p + (1 - t) ** p) ** q)


class Archimedean:
    def __init__(self, p):
        self.p = p

    def __call__(self, a, t):
        return self.inverse(min(1.0, self.forward(a) + self.forward(t)))

    @property
    def root(self):
        return 1 / self.p


class Yager(Archimedean):
    def __call__(self, a, t):
        return super().__call__(a, t)

    def forward(self, x):
        return math.pow(self.flip(x), self.p)

    def inverse(self, y):
        return self.flip(math.pow(y, self.root))

    @staticmethod
    def flip(x):
        return 1.0 - x


@dataclasses.dataclass(frozen=True, slots=True)
class Frank:
    base: float

    def conjunction(self, a, t):
        ln = math.log(self.base)
        return math.log1p(math.expm1(a * ln) * math.expm1(t * ln) / (self.base - 1)) / ln


class Scaled:
    factor = 0.3

    @classmethod
    def by_one(cls, a, t):
        return cls().inverse * cls.factor * a * t

    @functools.cached_property
    def inverse(self):
        return 1 / self.factor


def catches_zero(a, t):
    try:
        return a * t / (a + t - a * t)
    except ZeroDivisionError:
        return 0.0


def catches_everything(a, t):
    try:
        return math.exp(-math.hypot(math.log(a), math.log(t)))
    except:  # noqa: E722
        return 0


def catches_complex(a, t):
    try:
        return max(0, (a**2 + t**2 - 1) ** 0.5)
    except TypeError:
        return 0


def through_infinity(a, t):
    with np.errstate(divide="ignore"):
        return np.exp(-np.sqrt(np.log(a) ** 2 + np.log(t) ** 2))


def raising_errstate(a, t):
    try:
        with np.errstate(all="raise"):
            return np.divide(a * t, a + t - a * t)
    except FloatingPointError:
        return 0


def divides_where(a, t):
    a, t = np.asarray(a, dtype=float), np.asarray(t, dtype=np.float64)
    below = a + t - a * t
    return np.divide(a * t, below, out=np.zeros_like(below), where=below != 0)


def masks(a, t):
    a, t = np.broadcast_arrays(np.atleast_1d(a), np.atleast_1d(t))
    result = np.zeros(a.shape)
    inside = ~((a == 0) & (t == 0))
    result[inside] = (a * t)[inside] / (a + t - a * t)[inside]
    return result


def imports_inside(a, t):
    from math import sqrt as root

    import numpy

    return numpy.clip(1 - root((1 - a) ** 2 + (1 - t) ** 2), 0, 1)


def checks_types(a, t):
    if not isinstance(a, int | float) or not isinstance(t, numbers.Real) or type(t) is not float:
        raise TypeError("floats only")
    assert 0 <= a <= 1
    return np.minimum(a, t) if isinstance(a, np.ndarray) or not np.isscalar(t) else float(a) * t


def takes_sequences(a, t):
    try:
        return [x * t for x in a]
    except TypeError:
        return a * t


def with_own_infinity(a, t):
    total = sum(math.inf if x == 0 else (1 / x - 1) ** 2 for x in (a, t))
    return 1 / (1 + sqrt(total))


SPELLINGS = {
    "hamacher(0.7)": [
        hamacher,
        functools.partial(hamacher, g=np.float64(0.7)),
        functools.partial(hamacher, g=np.float32(0.7)),
        functools.lru_cache(maxsize=None)(hamacher),
        np.vectorize(hamacher),
        numba.njit(lambda a, t: a * t / (G + (1 - G) * (a + t - a * t))),
        lambda a, t: np.vectorize(hamacher, otypes=[float])(a, t),
        lambda a, t: a * t / (G + COMPLEMENT * (a + t - a * t)),
        lambda a, t: a * t * G / (G * G + (1 - G) * G * (a + t - a * t)),
        lambda a, t: hamacher(a, t, SETTINGS["gamma"]),
        lambda a, t: hamacher(a, t, PARAMETERS[0]),
        lambda a, t: hamacher(a, t, (NAMED.gamma + SPACE.gamma) / 2),
    ],
    "yager(1.3)": [
        closure(1.3),
        Yager(1.3),
        lambda a, t: 1 - min(1, ((1 - a) ** P + (1 - t) ** P) ** RECIPROCAL),
        lambda a, t: np.maximum(0, 1 - np.power(np.sum(np.power([1 - a, 1 - t], P)), 1 / P)),
    ],
    "yager(2)": [
        imports_inside,
        lambda a, t: max(0, 1 - helpers.norm(1 - a, 1 - t)),
        lambda a, t: max([0, 1 - SETTINGS["roots"][0](math.fsum([(1 - a) ** 2, (1 - t) ** 2]))]),
        lambda a, t: max(0, 1 - 2**0.5 * sqrt(((1 - a) ** 2 + (1 - t) ** 2) / 2)),
        lambda a, t: (1 - np.hypot(1 - a, 1 - t)).clip(0, 1),
        lambda a, t: max(0, 1 - np.linalg.norm(1 - np.array([a, t]).astype(float))),
        lambda a, t: max(0, 1 - math.dist((a, t), (1, 1))),
    ],
    "frank(2.5)": [
        Frank(2.5).conjunction,
        lambda a, t: math.log(1 + (2.5**a - 1) * (2.5**t - 1) / 1.5, 2.5),
        lambda a, t: np.log(1 + (2.5**a - 1) * (2.5**t - 1) / 1.5) / LOG_BASE,
    ],
    "hamacher(0)": [
        catches_zero,
        raising_errstate,
        divides_where,
        masks,
        lambda a, t: np.where(a + t > 0, np.float64(a) * t / (a + t - a * t), 0.0),
        lambda a, t: np.nan_to_num(np.multiply(a, t) / (a + t - a * t)),
        lambda a, t: 1 / (np.reciprocal(a) + np.reciprocal(t) - 1),
        lambda a, t: 0 if np.isnan(x := np.divide(a * t, a + t - a * t)) else x,
    ],
    "aczel_alsina(2)": [catches_everything, through_infinity],
    "dombi(2)": [with_own_infinity],
    "schweizer_sklar(2)": [catches_complex, lambda a, t: np.fmax(0, np.sqrt(a * a + t * t - 1))],
    "product": [
        operator.mul,
        checks_types,
        takes_sequences,
        Scaled.by_one,
        lambda a, t: np.full_like(t, a) * np.ones_like(t) * np.asarray(t).astype(np.float64),
        lambda a, t: np.prod(np.array([a, t], dtype=float)),
        lambda a, t: math.e ** (math.log(a) + math.log(t)) if a and t else 0.0,
        lambda a, t: a * reference.logic("godel").conjunction(t, 1.0),
        lambda a, t: np.interp(t, [0, 0.3, 1], [0, 0.3 * a, a]),
    ],
    "godel": [np.minimum, lambda a, t: np.min([a, t]), lambda a, t: sorted((a, t))[0]],
    "drastic": [
        lambda a, t: np.select([a == 1, t == 1], [t, a], default=0.0),
        lambda a, t: a * t if a in {0, 1} or t in {0.0, 1.0} else 0,
        lambda a, t: min(a, t) if math.isclose(max(a, t), 1) else 0,
        lambda a, t: np.isclose(max(a, t), 1) * min(a, t),
    ],
    "uninorm_logit": [
        lambda a, t: special.expit(special.logit(a) + special.logit(t)) if a and t else 0
    ],
}
CASES = [
    pytest.param(name, function, id=f"{name}-{number}")
    for name, functions in SPELLINGS.items()
    for number, function in enumerate(functions)
]


@pytest.mark.parametrize(("name", "function"), CASES)
def test_a_family_is_the_same_however_it_is_typed(name, function):
    mine = custom_logic("typed", function)
    assert mine.formula("conjunction") is not None, mine.notes
    for a, t in product(GRID, repeat=2):
        assert mine.conjunction(a, t) == logic(name).conjunction(a, t), (a, t)


@pytest.mark.parametrize(
    "name",
    [
        "sin",
        "cos",
        "tan",
        "asin",
        "acos",
        "atan",
        "sinh",
        "cosh",
        "tanh",
        "asinh",
        "atanh",
        "exp2",
        "expm1",
        "log2",
        "log10",
        "log1p",
        "cbrt",
        "fabs",
    ],
)
@pytest.mark.parametrize("module", [math, np])
def test_each_elementary_function_has_the_librarys_values(module, name):
    function = getattr(module, name)
    wide = 7 if name in ("sin", "cos", "tan", "cbrt", "fabs") else 1

    def squeezed(a, t):
        return 0.5 + math.atan(function(wide * (t - a) / 2)) / math.pi

    mine = custom_logic("typed", squeezed, min)
    assert mine.formula("conjunction") is not None, mine.notes
    for a, t in [(0.1, 0.9), (0.3, 0.4)] + [(0.9, 0.2)] * (name not in ("log2", "log10")):
        assert float(mine.conjunction(a, t)) == pytest.approx(squeezed(a, t), abs=1e-14)


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"generator": lambda x: -np.log(x)}, "product"),
        ({"generator": lambda x: math.log((G + (1 - G) * x) / x)}, "hamacher(0.7)"),
        (
            {
                "generator": lambda x: (-math.log(x)) ** P,
                "inverse": lambda y: np.exp(-(y ** (1 / P))),
            },
            "aczel_alsina(1.3)",
        ),
        ({"generator": lambda x: -np.log((2.5**x - 1) / 1.5)}, "frank(2.5)"),
        ({"generator": lambda x: math.tan(math.pi * (x - 0.5)), "kind": "uninorm"}, "additive"),
        (
            {"generator": lambda x: np.log((1 - G) * x) - np.log(G * (1 - x)), "kind": "uninorm"},
            "uninorm_logit(0.7)",
        ),
    ],
)
def test_generators(options, name):
    mine = generated_logic("typed", **options)
    assert mine.formula("conjunction") is not None, mine.notes
    for a, t in product(GRID, repeat=2):
        assert mine.conjunction(a, t) == logic(name).conjunction(a, t), (a, t)
        assert mine.implication(a, t) == logic(name).implication(a, t), (a, t)


def test_implications_negations_and_curves():
    def negation(t):
        return np.power(1 - t**P, 1 / P)

    mine = custom_logic(
        "typed", None, lambda a, s: min(1.0, math.pow(negation(a) ** P + s**P, 1 / P)), negation
    )
    custom_curve("typed_curve", negation)
    for a, t in product(GRID, repeat=2):
        built_in = logic("dual(godel, negation=yager(1.3))")
        assert mine.negation(t) == built_in.negation(t)
        assert (mine.implication(a, t) == 1) == (a <= t)
        assert logic("dual(godel, negation=typed_curve)").implication(a, t) == built_in.implication(
            a, t
        )


def test_tracing_changes_nothing_that_another_thread_could_see():
    namespaces = [vars(math), vars(np), vars(helpers), globals(), vars(Yager), SETTINGS]
    before = [dict(names) for names in namespaces]
    cached, barrier, made = functools.cache(hamacher), threading.Barrier(3), {}
    unchanged = operator.methodcaller("__call__", "type(math.sqrt(G)).__name__", globals())

    def watched(a, t):
        # This is opaque to the tracer, so it sees what other callers would see now.
        assert unchanged(eval) == "float"
        return cached(a, t) * Yager(1.3)(1, 1)

    def define(number):
        barrier.wait()
        function = [watched, catches_everything, closure(1.3)][number]
        made[number] = custom_logic(f"threaded_{number}", function).conjunction(F(1, 2), F(3, 4))

    tracer = sys.gettrace()
    threads = [threading.Thread(target=define, args=[number]) for number in range(3)]
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            step(thread)
    for number, name in enumerate(["hamacher(0.7)", "aczel_alsina(2)", "yager(1.3)"]):
        assert made[number] == logic(name).conjunction(F(1, 2), F(3, 4))
    custom_logic("typed", catches_zero)
    assert sys.gettrace() is tracer
    for names, old in zip(namespaces, before, strict=True):
        assert all(names[key] is value for key, value in old.items())
    assert Archimedean.__subclasses__() == [Yager]
    assert type(cached(0.5, 0.5)) is float
