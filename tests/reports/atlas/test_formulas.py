import math
from itertools import product

import pytest

from fuzzymorph import reference
from fuzzymorph.reference.formulas.tracing import trace
from fuzzymorph.reports.atlas.formulas import STEPS, cases, describe

AS_PYTHON = str.maketrans({"−": "-", "·": "*", "^": "**", "≤": "<="})
FUNCTIONS = {name: getattr(math, name) for name in ("exp", "log", "tan", "atan", "pi")}


def read_aloud(shown, **point):
    """The value that a reader gets from the text: that of the first case that applies."""

    def value(text):
        return eval(text.replace(" = ", " == ").translate(AS_PYTHON), FUNCTIONS | point)

    return next(value(text) for text, condition in shown if not condition or value(condition))


@pytest.mark.parametrize(
    "name",
    [
        "hamacher(gamma=3)",
        "yager(p=3/2)",
        "schweizer_sklar(p=-1/2)",
        "frank(base=2)",
        "dombi(p=2)",
        "additive",
        "uninorm_min(1/3, lukasiewicz, lukasiewicz)",
        "dual(implication=yager)",
    ],
)
def test_the_formulas_shown_give_the_values_of_the_logic(name):
    logic = reference.logic(name)
    for connective in ("conjunction", "implication"):
        shown = cases(logic.formula(connective))
        for a, t in product((0, 0.25, 0.625, 0.875, 1), repeat=2):
            exact = float(getattr(logic, connective)(a, t))
            assert read_aloud(shown, a=a, t=t) == pytest.approx(exact, abs=1e-9)


def test_a_formula_that_is_missing_or_too_long_is_left_out():
    def doubling(t):
        for _ in range(40):
            t = t * t + t
        return t

    assert cases(None) is None
    assert cases(trace(doubling, "t")) is None
    assert cases(trace(lambda t: sum(t > n for n in range(5)), "t")) is None


def test_the_maps_run_over_the_weight_first_and_have_gaps_where_undefined():
    shown = describe(reference.custom_logic("gappy", lambda a, t: a * t * t / t, lambda a, s: s))
    assert shown["formulas"]["I(a, s)"] == [("s", "")]
    assert not shown["built_in"]
    assert shown["maps"]["C(a, t)"][STEPS][: STEPS // 2 + 1 : STEPS // 2] == [None, 500]
    assert shown["maps"]["I(a, s)"][0][STEPS] == 1000
