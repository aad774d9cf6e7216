"""Every family, extreme parameters and users' own logics, where rounding is hardest."""

import math
from fractions import Fraction

import numpy as np
import pytest
from skimage import data

from fuzzymorph import InputError, fast, reference
from fuzzymorph.fast.engine import passes
from fuzzymorph.fast.maps import branches
from fuzzymorph.fast.maps.chain import chain_tables
from fuzzymorph.reference.families import example_logics, extreme_logics

from .contract import assert_agrees, assert_rounded_outward, awkward_floats, random_image

LINEAR = [
    "godel",
    "lukasiewicz",
    "product",
    "nilpotent_minimum",
    "kleene_dienes",
    "reichenbach",
    "uninorm_idempotent",
]
CURVED = ["hamacher(gamma=1/2)", "yager(p=2)", "frank(base=2)", "uninorm_logit"]


def _check(logic, weights, floats=awkward_floats, operators=("dilation", "erosion")):
    rng = np.random.default_rng(0)
    for weight in weights:
        for operator in operators:
            assert_agrees(operator, np.arange(0, 256, 17, dtype=np.uint8), [weight], logic)
            assert_agrees(operator, random_image(rng, (6,), "uint16"), [weight], logic)
            for dtype in ("float32", "float64"):
                assert_agrees(operator, floats(rng, weight, dtype), [weight], logic)


@pytest.mark.parametrize(("number", "logic"), list(enumerate(example_logics())))
def test_every_family(number, logic):
    _check(logic, [[0.6, 0.25, 0.75, 0.5][number % 4]])


@pytest.mark.parametrize("logic", extreme_logics())
def test_extreme_parameters(logic):
    # Short mantissas keep the reference's 200th powers quick.
    values = [0, 2.0**-6, 0.875, 127 / 128, 1]
    _check(logic, [63 / 64], lambda rng, weight, dtype: np.array(values, dtype))


def test_tiny_results_keep_all_their_digits():
    result = fast.dilation(np.array([0.5]), [0.5], "dombi(p=1/100)")
    assert result[0] == 2.0**-100  # 1 / (1 + 2^100), rounded up


def test_steep_generators_do_not_underflow():
    result = fast.dilation(np.array([0.99]), [0.99], "yager(p=200)")
    assert result[0] == pytest.approx(1 - 0.01 * 2 ** (1 / 200), abs=1e-12)


@pytest.mark.parametrize("logic", [*LINEAR, "sugeno_weber(p=1/3)", "mayor_torrens(p=2/3)"])
def test_lines_are_rounded_exactly_at_every_magnitude(logic):
    assert fast.is_exact(logic)

    def floats(rng, weight, dtype):
        least = np.log2(np.finfo(dtype).smallest_subnormal)
        spread = (2 ** rng.uniform(least, 0, 20)).astype(dtype)
        return np.concatenate([awkward_floats(rng, weight, dtype), spread])

    _check(logic, [0, 1, 1e-200, 1e-12, 0.1, 1 - 2**-24], floats)


@pytest.mark.parametrize("logic", LINEAR + CURVED)
def test_openings_of_a_photograph_are_idempotent(logic):
    camera = data.camera()
    opened = fast.opening(camera, "deng_heijmans_cone", logic)
    assert (opened <= camera).all()
    assert (opened < camera).any()
    assert fast.is_open(opened, "deng_heijmans_cone", logic)


@pytest.mark.parametrize("logic", [*LINEAR, *CURVED, "drastic"])
def test_a_photograph_matches_the_reference(logic):
    patch = data.camera()[128:140, 210:240]
    for operator in ("dilation", "erosion"):
        assert_agrees(operator, patch, "deng_heijmans_cone", logic)


@pytest.mark.parametrize("logic", ["product", "yager(p=2)", "aczel_alsina(p=2)"])
@pytest.mark.parametrize("dtype", ["uint16", "float32", "float64"])
def test_skipping_terms_changes_no_bit(logic, dtype):
    """With one weight at a time nothing is pruned, so those results are the expected ones."""
    image = random_image(np.random.default_rng(1), (150, 150), dtype)
    weights = np.array(reference.element("deng_heijmans_cone").tolist(), float)
    for operator, best in ((fast.dilation, np.max), (fast.erosion, np.min)):
        alone = [operator(image, weights * (weights == w), logic) for w in np.unique(weights)]
        assert np.array_equal(operator(image, weights, logic), best(alone, axis=0))


def test_pythagorean_ties_round_to_themselves():
    (table,) = chain_tables(reference.logic("yager(p=2)"), "conjunction", [Fraction(3, 5)], 255)
    # 255 - sqrt(102^2 + (255 - t)^2), rounded up
    assert table.tolist() == [max(0, 255 - math.isqrt(102**2 + (255 - t) ** 2)) for t in range(256)]


def test_irrational_weights():
    image = random_image(np.random.default_rng(2), (5, 6), "uint8")
    for logic in ("lukasiewicz", "godel", "einstein"):
        assert_agrees("erosion", image, "cone(radius=1)", logic)


def _smoothstep(a, t):
    return a * t * t * (3 - 2 * t)


USERS = {
    "polynomial": (_smoothstep, lambda a, s: 1 - _smoothstep(a, 1 - s)),
    "unsolved_jump": (lambda a, t: min(a, t) if t * t + t > a else 0, lambda a, s: s),
    "signed_powers": (lambda a, t: a * (1 + (2 * t - 1) ** 3) / 2, lambda a, s: (s + a) ** -2 / 99),
    "varying_power": (lambda a, t: a * t**t, lambda a, s: a**s),
    "angles": (
        lambda a, t: reference.tan(a * t / 2),
        lambda a, s: reference.atan(reference.tan(s) + a) / 2 if s * (1 - s) <= a / 3 else 1,
    ),
    "untraceable": (lambda a, t: a * math.floor(4 * t) / 4, lambda a, s: math.ceil(s * a)),
    "undone": (
        lambda a, t: reference.exp(reference.log(t) + reference.log(a)) if t else 0,
        lambda a, s: reference.log(reference.exp(s * a)),
    ),
    "falling": (lambda a, t: a * (1 - t), lambda a, s: abs(s - a)),
}


@pytest.mark.parametrize("name", USERS)
def test_users_logics(name):
    logic = reference.custom_logic(f"fast_{name}", *USERS[name])
    rng = np.random.default_rng(3)
    for dtype in ("uint8", "float32", "float64"):
        image = random_image(rng, (12,), dtype)
        image[:2] = 0, 1
        for operator in ("dilation", "erosion"):
            assert_agrees(operator, image, [0.75, 0.75, 0.5], logic)


@pytest.mark.parametrize("name", ["untraceable", "signed_powers", "unsolved_jump"])
def test_users_logics_on_two_images(name):
    logic = reference.custom_logic(f"fast_{name}", *USERS[name])
    first, second = np.array([[0.75, 0.75, 0.5, 1], [0.5, 0.625, 0.25, 0]])
    expected = reference.intersection(first, second, logic)
    assert_rounded_outward(fast.intersection(first, second, logic), expected, up=True)


@pytest.mark.parametrize("dtype", ["uint8", "float64"])
def test_a_formula_with_too_many_branches_goes_to_the_reference(monkeypatch, dtype):
    monkeypatch.setattr(branches, "_MOST_STEPS", 1)
    logic = reference.custom_logic("fast_tangled", *USERS["polynomial"])
    assert_agrees("dilation", random_image(np.random.default_rng(4), (9,), dtype), [0.6], logic)


def test_a_jump_that_cannot_be_solved_for_is_still_respected():
    logic = reference.custom_logic("fast_jump", *USERS["unsolved_jump"])
    image = np.array([np.nextafter(0.5, 0), 0.5, np.nextafter(0.5, 1)])
    assert fast.dilation(image, [0.75], logic).tolist() == [0, 0, image[2]]


@pytest.mark.parametrize("name", ["fast_redefined", "dual(conjunction=fast_redefined)"])
def test_a_name_means_its_latest_definition(name):
    image = np.array([[0.5]])
    reference.custom_logic("fast_redefined", lambda a, t: a * t, lambda a, s: s)
    assert fast.dilation(image, "disk(radius=1)", name) == 0.5
    reference.custom_logic("fast_redefined", lambda a, t: a * t * t, lambda a, s: s)
    assert fast.dilation(image, "disk(radius=1)", name) == 0.25


def test_many_weights_on_uint16_fill_only_the_levels_of_the_image(monkeypatch):
    counts, honest = [], passes.chain_values
    monkeypatch.setattr(passes, "chain_values", lambda *x: counts.append(len(x[1])) or honest(*x))
    image = np.zeros(5000, np.uint16)
    image[2500] = 60000
    result = fast.dilation(image, np.arange(1, 76) / 100, "product")
    assert result[2463:2538].tolist() == [600 * k for k in range(1, 76)]
    assert max(counts) == 2


def test_a_users_generator():
    _check(reference.generated_logic("fast_generated", lambda t: (1 - t) ** 3), [0.5])


def test_a_table_too_large_to_trace():
    rows = [[max(0, a + t - 30) for t in range(31)] for a in range(31)]
    logic = reference.table_logic(rows)
    assert logic.formula("conjunction") is None
    _check(logic, [0.6])


@pytest.mark.parametrize("dtype", ["uint8", "float64"])
@pytest.mark.parametrize("conjunction", [lambda a, t: a * t / t, lambda a, t: 2 * a * (1 - t)])
def test_an_undefined_value_counts_only_where_the_image_holds_it(conjunction, dtype):
    logic = reference.custom_logic("fast_partial", conjunction, lambda a, s: s)
    image = np.ones(3, dtype) * (255 if dtype == "uint8" else 1)
    assert_agrees("dilation", image, [0.75], logic)
    with pytest.raises(InputError, match="fast_partial"):
        fast.dilation(np.zeros(3, dtype), [0.75], logic)
