"""The adapters alone, against the reference and against answers worked out by hand."""

from contextlib import ExitStack

import numpy as np
import pytest

from fuzzymorph import reference
from fuzzymorph.conformance.subjects import Call, in_process, open_subject
from fuzzymorph.conformance.subjects.signatures import OPTIONS


@pytest.fixture
def adapter():
    """SimpleITK can damage its own memory, so it is kept out of this process."""
    with ExitStack() as stack:
        yield lambda name: stack.enter_context(
            (open_subject if name.startswith("simpleitk") else in_process)(name)
        )


def random_image(random, dtype, shape):
    if dtype.startswith("float"):
        return (random.integers(0, 17, shape) / 16).astype(dtype)
    return random.integers(0, 2 if dtype == "bool" else np.iinfo(dtype).max + 1, shape).astype(
        dtype
    )


@pytest.mark.parametrize("name", ["scipy", "skimage", "opencv", "diplib", "simpleitk"])
def test_a_conforming_variant_equals_the_reference(adapter, name):
    subject, random = adapter(f"{name}:conforming"), np.random.default_rng(0)
    capabilities, compared = subject.claims, set()
    for _ in range(150):
        operator, logic, dtype = (
            str(random.choice(each))
            for each in (capabilities.operators, capabilities.logics, capabilities.dtypes)
        )
        ndim = random.choice(capabilities.ndims or (1, 2, 3))
        image = random_image(random, dtype, random.integers(3, 6, ndim))
        steps = 1 if capabilities.is_flat_only(logic) else 4
        element = random.integers(0, steps + 1, random.integers(1, 4, ndim)) / steps
        if name == "simpleitk":  # boxes, and never the single cell on which it crashes
            element = np.ones(random.permutation([3, *random.choice([1, 3], ndim - 1)]))
        outcome = subject.call(Call(operator, image, element, logic))
        if outcome.status != "unsupported":
            expected = getattr(reference, operator)(image, element, logic)
            np.testing.assert_array_equal(outcome.value, np.array(expected, dtype), strict=True)
            compared.add((operator, dtype))
    assert len(compared) == len(capabilities.operators) * len(capabilities.dtypes)


@pytest.mark.parametrize(
    ("name", "operator", "image", "element", "expected"),
    [
        ("scipy", "opening", [0, 1], [0, 0, 1], [1, 1]),
        ("scipy", "erosion", [250], [245 / 255], [4]),
        ("skimage", "opening", [0, 1], [0, 0, 1], [1, 1]),
        ("opencv", "opening", [1, 0], [1, 1], [1, 1]),
        ("mahotas", "closing", [255], [1], [254]),
        ("diplib", "opening", [9, 0, 0], [1, 1, 1], [9, 0, 0]),
        ("diplib", "erosion", [250], [245 / 255], [255]),
        ("simpleitk", "opening", [[9, 0, 0]] * 3, np.ones((3, 3)), [[9, 0, 0]] * 3),
        ("simpleitk", "dilation", np.diag([0, 9, 0]), [[0, 1, 0], [1] * 3, [0, 1, 0]], None),
    ],
)
def test_a_default_variant_hides_nothing_of_its_library(
    adapter, name, operator, image, element, expected
):
    element = np.array(element, float)
    logic = "lukasiewicz" if (element % 1).any() else "godel"
    outcome = adapter(name).call(Call(operator, np.uint8(image), element, logic))
    assert outcome.value.tolist() == (expected or (9 * element).tolist())


@pytest.mark.parametrize(
    ("name", "image", "element"),
    [
        ("scipy", np.ones(2), [0]),
        ("opencv", np.ones(0), [1]),
        ("simpleitk", np.ones((3, 3)), [[1, 1]]),
        ("simpleitk", np.ones((3, 3)), np.eye(3)),
    ],
)
def test_what_a_library_does_not_offer_is_unsupported(name, image, element):
    call = Call("dilation", image, np.array(element, float), "godel")
    assert in_process(name).call(call).status == "unsupported"


def test_fast_takes_every_option_and_names_no_logics():
    capabilities = in_process("fast").claims
    assert capabilities.logics is None
    for operator in capabilities.operators:
        assert {*capabilities.options[operator]} == {*OPTIONS}
