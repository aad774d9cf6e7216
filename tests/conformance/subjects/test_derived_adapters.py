"""The adapters' derived operators and options, on inputs where no convention can show."""

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.subjects import Call, in_process, open_subject
from fuzzymorph.conformance.subjects.signatures import SIGNATURES

BOX, CROSS = np.ones((3, 3)), np.array([[0.0, 1, 0], [1, 1, 1], [0, 1, 0]])
HOOK = np.array([[0.0, 0, 0], [0, 1, 1], [0, 1, 0]])
HATS = "white_top_hat black_top_hat"
REBUILT = "reconstruction reconstruction_by_erosion"
GEODESIC = "geodesic_dilation geodesic_erosion"
ADDITIVE = "additive_dilation additive_erosion additive_opening additive_closing"
BASIC = "dilation erosion opening closing"
OFFERED = [
    ("scipy", "uint8", f"gradient {HATS} {ADDITIVE}"),
    ("scipy", "bool", "hit_or_miss reconstruction geodesic_dilation fill_holes"),
    ("scipy:binary", "bool", BASIC),
    ("skimage", "uint8", f"gradient {HATS} {REBUILT}"),
    ("opencv", "float32", f"gradient {HATS}"),
    ("opencv:binary", "bool", f"{BASIC} hit_or_miss"),
    ("diplib", "uint8", f"gradient internal_gradient external_gradient {HATS} {REBUILT}"),
    ("diplib", "uint8", f"closing_minus_opening alternating_sequential_filter {ADDITIVE}"),
    ("diplib", "bool", "hit_or_miss geodesic_dilation fill_holes"),
    ("mahotas", "bool", f"{HATS} {GEODESIC} hit_or_miss fill_holes"),
    ("mahotas", "int32", ADDITIVE),
    ("simpleitk:conforming", "uint8", f"gradient {HATS} {REBUILT} {GEODESIC} fill_holes"),
    ("fastmorph", "uint8", BASIC),
    ("fastmorph", "bool", "fill_holes"),
    ("fastmorph:binary", "bool", BASIC),
]


def framed(dtype, seed=0):
    """Patches and specks in a wide plain frame."""
    random = np.random.default_rng(seed)
    patches = np.kron(random.integers(0, 3, (4, 4)), np.ones((5, 5), int))
    levels = np.pad(np.where(random.random((20, 20)) < 0.1, 2 - patches, patches), 6)
    return (levels / 4 if dtype == "float32" else levels * 40 + 50 * (dtype != "bool")).astype(
        dtype
    )


def arguments(operator, image, element):
    """The leading arrays by name."""
    if "additive" in operator:
        return {"image": image, "heights": np.array([[1.0, 2, 1], [3, 5, 3], [1, 2, 1]])}
    if operator == "hit_or_miss":
        return {"image": image, "hit": HOOK, "miss": np.diag([1.0, 0, 0])}
    if "mask" not in SIGNATURES[operator].inputs:
        return {"image": image, "element": element}
    seeds = np.random.default_rng(1).random(image.shape) < 0.02
    ground = image.max() if "erosion" in operator else image.min()
    return {"marker": np.where(seeds, image, ground), "mask": image, "element": element}


def compare(subject, operator, arrays, **options):
    signature = SIGNATURES[operator]
    image, *_ = arrays.values()
    others = {name: arrays[name] for name in ("mask", "miss") if name in arrays}
    own = {name: options[name] for name in signature.own_options if name in options}
    common = {name: value for name, value in options.items() if name not in own}
    call = Call(
        operator, image, arrays[signature.element_name], "godel", others=others | own, **common
    )
    outcome = subject.call(call)
    assert outcome.status == "value", (operator, outcome.message)
    if signature.is_additive:
        stages = {"opening": ["erosion", "dilation"], "closing": ["dilation", "erosion"]}
        expected, name = image.astype(float), operator.removeprefix("additive_")
        for stage in stages.get(name, [name]):
            expected = getattr(reference, f"additive_{stage}")(
                expected, arrays["heights"], **options
            )
    else:
        expected = getattr(reference, operator)(*arrays.values(), "godel", **options)
    expected, inside = np.array(expected, float), np.s_[4:-4, 4:-4]
    assert np.ptp(expected[inside]) > 0, f"the input shows nothing of the {operator}"
    np.testing.assert_array_equal(outcome.value[inside], expected[inside], operator)


@pytest.mark.parametrize(("name", "dtype", "operators"), OFFERED)
def test_each_operator_reaches_the_librarys_own(name, dtype, operators):
    is_unsafe = name.startswith(("simpleitk", "mahotas"))
    with (open_subject if is_unsafe else in_process)(name) as subject:
        for operator in operators.split():
            # SimpleITK's geodesic steps leave the centre out of the box.
            element = CROSS if operator in ("fill_holes", *GEODESIC.split()) else BOX
            compare(subject, operator, arguments(operator, framed(dtype), element))


@pytest.mark.parametrize(
    ("name", "dtype", "operator", "element", "options"),
    [
        ("scipy", "uint8", "opening", np.array([1.0, 1, 0]), {"axes": (0,)}),
        ("scipy", "uint8", "gradient", HOOK, {"origin": (1, 2)}),
        ("scipy", "bool", "fill_holes", HOOK, {}),
        ("scipy", "bool", "fill_holes", np.ones((2, 2)), {}),
        ("scipy", "bool", "geodesic_dilation", HOOK, {"size": 3}),
        ("scipy:binary", "bool", "erosion", HOOK, {"iterations": 2, "origin": (2, 1)}),
        ("scipy:binary", "bool", "hit_or_miss", HOOK, {"origin": (0, 1)}),
        ("skimage", "uint8", "closing", BOX, {"iterations": 2}),
        ("skimage", "uint8", "reconstruction", HOOK, {}),
        ("skimage", "uint8", "reconstruction_by_erosion", HOOK, {}),
        ("skimage:conforming", "uint8", "opening", HOOK, {"iterations": 2}),
        ("opencv", "uint8", "opening", CROSS, {"iterations": 2}),
        ("opencv:conforming", "uint8", "dilation", HOOK, {"iterations": 3}),
        ("diplib", "uint8", "reconstruction", CROSS, {}),
        ("diplib", "uint8", "alternating_sequential_filter", BOX, {"size": 1, "first": "closing"}),
        ("fastmorph", "uint8", "dilation", BOX, {"iterations": 2}),
        ("fastmorph:binary", "bool", "opening", CROSS, {}),
    ],
)
def test_options_and_lopsided_elements_are_translated(name, dtype, operator, element, options):
    compare(in_process(name), operator, arguments(operator, framed(dtype), element), **options)


@pytest.mark.parametrize(
    ("name", "dtype", "operator", "element"),
    [
        ("scipy", "uint8", "fill_holes", CROSS),
        ("scipy", "bool", "gradient", BOX),
        ("scipy", "bool", "reconstruction", 1 - CROSS),
        ("skimage", "float32", "gradient", BOX),
        ("skimage", "uint8", "reconstruction", np.ones((2, 2))),
        ("opencv", "float32", "white_top_hat", np.diag([1.0, 0, 0])),
        ("diplib", "uint8", "reconstruction", HOOK),
        ("diplib", "uint8", "alternating_sequential_filter", CROSS),
        ("fastmorph", "uint8", "dilation", CROSS),
        ("fastmorph", "bool", "fill_holes", BOX),
        ("fastmorph:binary", "bool", "dilation", np.ones((1, 3))),
    ],
)
def test_what_has_no_translation_is_unsupported(name, dtype, operator, element):
    image = framed(dtype)
    others = {"mask": image} if "mask" in SIGNATURES[operator].inputs else {}
    call = Call(operator, image, element, "godel", others=others)
    assert in_process(name).call(call).status == "unsupported"


@pytest.mark.parametrize("name", ["scipy", "skimage", "opencv", "diplib", "mahotas", "simpleitk"])
def test_the_released_adapters_take_no_option_that_suite_1_has_cases_for(name):
    options = in_process(name).claims.options
    assert {option for each in BASIC.split() for option in options[each]} <= {"iterations", "axes"}


def test_fastmorphs_dilation_of_white_is_found_unaided():
    report = certify("fastmorph", dtypes="uint8", operators="dilation", level="quick")
    (witness,) = [failure["witness"] for failure in report["failures"]]
    assert (witness["image"]["data"], witness["got"]["data"]) == ([255], [0])


def test_scikit_fuzzy_fails_only_in_its_cut_which_leaves_out_the_level_itself():
    report = certify(in_process("skfuzzy"), level="quick")
    assert {failure["operator"] for failure in report["failures"]} == {"alpha_cut"}
    assert all(group["counts"]["passed"] for group in report["groups"])
