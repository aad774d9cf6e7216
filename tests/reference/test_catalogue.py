"""The list of operators is complete, and what it states about each operator is true."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from fuzzymorph import fast, reference
from fuzzymorph.reference.operators.catalogue import OPERATORS, parameters_of

TOP = 3
INPUTS = {
    "element": [1, 1, 1],
    "heights": [0, 0, 0],
    "shift": (-2,),
    "membership": Fraction(1, 2),
}
# Each changes the reach or the stages of the operators that take it.
VARIED = [{"size": 1}, {"size": 3}, {"sizes": (2, 0)}, {"scale": 3}, {"first": "closing"}]
VARIED += [{"iterations": 2}]
CALLS = [
    pytest.param(spec, options, id=f"{name}{options or ''}")
    for name, spec in OPERATORS.items()
    for options in [{}, *VARIED]
    if options.keys() <= spec.options.keys()
]


def calls(condition):
    return pytest.mark.parametrize(
        ("spec", "options"), [call for call in CALLS if condition(call.values[0])]
    )


def arguments_for(spec, options):
    others = {name: INPUTS[held] for name, held in spec.inputs.items() if held != "image"}
    scale = {"top": TOP} if "top" in spec.options else {"high": TOP}
    return others | {key: scale[key] for key in scale if key in spec.options} | options


def signal(rng, length):
    """Runs of a few pixels, since noise would not survive an opening."""
    return np.repeat(rng.integers(0, TOP + 1, length), rng.integers(1, 5, length))[:length]


@pytest.mark.parametrize("package", [reference, fast])
def test_every_public_operator_is_listed(package):
    functions = [getattr(package, name) for name in package.__all__]
    operators = {f.__name__ for f in functions if ".operators." in getattr(f, "__module__", "")}
    assert operators == OPERATORS.keys()


@pytest.mark.parametrize("name", OPERATORS)
def test_both_implementations_take_the_same_parameters(name):
    def described(function):
        return {p.name: (p.kind, p.default) for p in parameters_of(function)}

    spec, theirs = OPERATORS[name], described(getattr(fast, name))
    assert spec.function is getattr(reference, name)
    assert getattr(fast, name).__module__.startswith("fuzzymorph.fast.")
    theirs.pop("out", None)
    assert list(theirs.items()) == list(described(spec.function).items())
    assert [*spec.inputs, *spec.options] == list(theirs)


def test_shared_options_are_spelt_out():
    spec = OPERATORS["geodesic_dilation"]
    assert spec.inputs == {"marker": "image", "mask": "image", "element": "element"}
    assert spec.options == {
        "logic": "lukasiewicz",
        "size": 1,
        "origin": None,
        "border": "ignore",
        "cval": 0,
        "top": None,
        "axes": None,
    }


def farthest_effect(spec, arguments, length, trials):
    """The largest distance at which a change to the middle pixel of an input shows."""
    rng, middle, farthest = np.random.default_rng(0), length // 2, -1
    for _ in range(trials):
        images = {name: signal(rng, length) for name in spec.inputs_of("image")}
        for name in images:
            results = []
            for level in (0, rng.integers(1, TOP + 1)):
                changed = np.where(np.arange(length) == middle, level, images[name])
                lists = {key: image.tolist() for key, image in (images | {name: changed}).items()}
                results.append(np.array(spec.function(**lists, **arguments), object))
            places = np.nonzero(results[0] != results[1])[-1]
            farthest = max(farthest, np.abs(places - middle).max(initial=-1))
    return farthest


@calls(lambda spec: spec.is_local)
def test_the_reach_is_the_distance_at_which_a_pixel_has_effect(spec, options):
    arguments = arguments_for(spec, options)
    if spec.name == "hit_or_miss":  # no pixel can be both hit and missed
        arguments |= {"hit": [1, 1, 0], "miss": [0, 0, 1]}
    if spec.name == "inf_convolution":  # a weight of 1 absorbs every value in a disjunction
        arguments["element"] = [0, 0, 0]
    (reach,) = spec.reach(1, arguments)
    found = farthest_effect(spec, arguments, 2 * reach + 9, trials=60)
    assert found <= reach
    # Random signals seldom carry a change through a longer composition. The test of the stages,
    # below, confirms its length.
    assert found == reach or reach > 6


def test_the_reach_follows_the_origin_and_the_axes():
    arguments = {"element": np.ones((2, 5)), "origin": (0, 1), "axes": (2, 0)}
    assert OPERATORS["closing"].reach(3, arguments) == (6, 0, 2)
    assert OPERATORS["additive_erosion"].reach(2, {"heights": [[0, 1, 2, 3]]}) == (0, 2)
    assert OPERATORS["translation"].reach(2, {"shift": (3, -7)}) == (3, 7)


@pytest.mark.parametrize(
    "spec",
    [spec for spec in OPERATORS.values() if spec.gives_pixels and not spec.is_local],
    ids=lambda spec: spec.name,
)
def test_an_operator_without_a_reach_carries_a_change_across_the_image(spec):
    arguments, (first, *others) = arguments_for(spec, {}), spec.inputs_of("image")

    def far_end(start, rest, last, other):
        images = {first: [start] + [rest] * 39 + [last]} | dict.fromkeys(others, [other] * 41)
        return spec.function(**images, **arguments)[-2:]

    ends = (0, TOP)
    assert any(far_end(0, *rest) != far_end(TOP, *rest) for rest in product(ends, repeat=3))
    with pytest.raises(ValueError, match="any distance"):
        spec.reach(1, arguments)


@calls(lambda spec: spec.stages is not None)
def test_the_result_follows_from_the_stages(spec, options):
    arguments = arguments_for(spec, options)
    shared = {"heights": [-1, 0, 2]} if "heights" in arguments else {"element": [0.5, 1, 0.8]}
    prefix, scale = ("additive_", {}) if "heights" in shared else ("", {"top": TOP})
    image = signal(np.random.default_rng(1), 200).tolist()

    def composed(stages):
        values = image
        for stage in stages:
            values = getattr(reference, prefix + stage)(values, **shared, **scale)
        return values

    parts = [composed(stages) for stages in spec.compositions(**options)]
    result = spec.function(image, **arguments | shared)
    if spec.result == "stack":
        assert result == parts
    elif spec.result == "difference":
        assert result == [max(x - y, 0) for x, y in zip(*parts, strict=True)]
    elif spec.result == "truth":
        assert (result, parts[0] == parts[1]) == (False, False)
        assert spec.function(parts[1], **arguments | shared)
    elif len(parts) == 1:
        assert result == parts[0]
    else:
        # Pixels on which the compositions agree must get the same result.
        assert len(set(zip(*parts, result, strict=True))) == len(set(zip(*parts, strict=True)))


@calls(lambda spec: spec.basic)
def test_a_basic_operator_is_one_composition(spec, options):
    """Certification works out expected values from a single sequence of stages."""
    assert list(spec.inputs) == ["image", "element"]
    assert (spec.result, len(spec.compositions(**options))) == ("image", 1)
