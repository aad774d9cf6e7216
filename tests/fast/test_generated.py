"""The generated kernels, which small images reach only when they are asked for."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import ndimage

from fuzzymorph import fast, reference
from fuzzymorph.fast.engine import generated, stencils
from fuzzymorph.fast.engine.code_paths import kernel_choice
from fuzzymorph.fast.engine.general import GeneralRun
from fuzzymorph.fast.engine.undecided import resolve
from fuzzymorph.fast.maps.sections import Section, is_line
from fuzzymorph.reference.families import example_logics
from fuzzymorph.reference.operators.arguments import BORDERS

from .contract import DTYPES, assert_agrees, awkward_floats, random_image
from .test_geometry import LAYOUTS

pytestmark = pytest.mark.skipif(not stencils.CAN_GENERATE, reason="needs x86-64")

OPERATORS = ["dilation", "erosion"]
CONNECTIVES = ["conjunction", "implication"]
PATHS = fast.code_paths()
CONE = "deng_heijmans_cone"


@pytest.fixture
def preferred():
    with kernel_choice("generated"):
        yield


@pytest.fixture
def only_generated(preferred, monkeypatch):
    """Fail if a call goes to the general kernel, which would leave a test with nothing to say."""
    monkeypatch.setattr(GeneralRun, "__call__", lambda *_: pytest.fail("no kernel was generated"))


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("dtype", DTYPES[1:])
def test_every_border_at_widths_around_whole_vectors(only_generated, dtype, path):
    rng = np.random.default_rng(0)
    element = [[0.3, 1, 0.8, 0, 0.3], [0.8, 0, 0.55, 0.3, 0]]
    lanes = {"avx512": 64, "avx2": 32, "portable": 16}[path] // np.dtype(dtype).itemsize
    widths = [5, lanes - 1, lanes, lanes + 1, 2 * lanes, 3 * lanes - 1]
    with fast.code_path(path):
        for number, (border, width) in enumerate((b, w) for b in BORDERS for w in widths):
            image = random_image(rng, (2 + number % 2, width), dtype)
            options = {"origin": (0, 1), "border": border, "cval": image[0, 0]}
            assert_agrees(OPERATORS[number // 3 % 2], image, element, "product", **options)


@pytest.mark.parametrize("seed", range(24))
def test_any_shape_and_origin(only_generated, seed):
    rng = np.random.default_rng(seed)
    ndim, dtype, border = 1 + seed % 4, DTYPES[seed % 5], BORDERS[seed // 4]
    element = rng.choice([0, 0.25, 0.6, 1], rng.integers(1, 3 + 12 // ndim**2, ndim))
    origin = rng.integers(0, element.shape)
    element[tuple(origin)] = 0.75
    image = random_image(rng, rng.integers(1, 3 + 24 // ndim**2, ndim), dtype)
    with fast.code_path(PATHS[seed % len(PATHS)]):
        for operator in OPERATORS:
            options = {"origin": origin, "border": border, "cval": image.flat[0]}
            assert_agrees(operator, image, element, "lukasiewicz", **options)


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.parametrize("logic", ["godel", "lukasiewicz", "product", "nilpotent_minimum"])
def test_floats_round_outward(only_generated, logic, dtype, path):
    rng = np.random.default_rng(1)
    tiny = np.finfo(dtype).smallest_subnormal
    with fast.code_path(path):
        for weight in (0.1, 0.37, 0.65, 0.9, 1e-30):
            ends = np.array([-0.0, tiny, 3 * tiny, np.finfo(dtype).tiny], dtype)
            image = np.concatenate([awkward_floats(rng, weight, dtype), ends])
            for operator in OPERATORS:
                assert_agrees(operator, image, [weight], logic)


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("logic", ["reichenbach", "sugeno_weber(p=1/2)"])
def test_float32_lines_of_several_operations(only_generated, logic, path):
    rng = np.random.default_rng(2)
    with fast.code_path(path):
        for weight in (0.3, 0.65):
            image = np.append(awkward_floats(rng, weight, "float32"), rng.random(99, np.float32))
            for operator in OPERATORS:
                assert_agrees(operator, image, [weight], logic, border="wrap")


def test_the_callers_rounding_is_restored(only_generated):
    fast.dilation(np.array([0.3]), [0.3], "product")
    one, tiny = np.array([1, 2.0**-60])
    assert one + tiny == one - tiny == 1


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize(("dtype", "top"), [("uint8", 255), ("uint16", 65535), ("uint16", 4095)])
def test_every_level_of_a_line(only_generated, dtype, top, path):
    levels = np.arange(top + 1)
    image, options = levels.astype(dtype), {"top": top, "border": "wrap"}
    with fast.code_path(path):
        for p, q in ((1, 4), (13, 20), (1, 250), (9973, 10007)):
            weight = [Fraction(p, q)]
            for found, expected in (
                (fast.dilation(image, weight, "product", **options), -(-levels * p // q)),
                (fast.erosion(image, weight, "product", **options), levels * q // p),
                (
                    fast.erosion(image, weight, "reichenbach", **options),
                    ((q - p) * top + p * levels) // q,
                ),
            ):
                assert np.array_equal(found, np.minimum(expected, top))


@pytest.mark.parametrize("path", PATHS)
def test_every_entry_of_a_table(only_generated, path):
    with fast.code_path(path):
        for operator in OPERATORS:
            assert_agrees(operator, np.arange(256, dtype=np.uint8), [0.7], "einstein")
            assert_agrees(operator, np.arange(101, dtype=np.int8), [0.7], "einstein", top=100)


@pytest.mark.parametrize("dtype", DTYPES[1:])
@pytest.mark.parametrize("shape", [(1, 9), (3, 3), (4, 5), (7, 70)])
@pytest.mark.parametrize("element", ["parabola(2)", [[0.5, 0, 0], [0, 1, 0.25]]])
def test_padding_gives_no_term_where_the_border_is_ignored(preferred, element, shape, dtype):
    image = random_image(np.random.default_rng(3), shape, dtype)
    image[: shape[0] // 2] = 0
    assert_agrees("dilation", image, element, "dual(implication=mamdani)")


@pytest.mark.parametrize("dtype", ["uint8", "float32"])
def test_cells_share_no_maximum_if_the_logic_is_not_monotone(only_generated, dtype):
    image = random_image(np.random.default_rng(4), (4, 21), dtype)
    logic = "dual(implication=star_star)"
    assert_agrees("dilation", image, [[0.5, 0.25, 0.5]], logic, border="nearest")


@pytest.mark.parametrize("dtype", ["uint8", "float32"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_memory_layouts(only_generated, layout, dtype):
    image = random_image(np.random.default_rng(5), (17, 70), dtype)
    element = [[0.5, 1, 0], [0.25, 0.75, 1]]
    assert_agrees("erosion", image, element, "product")
    expected = fast.erosion(image, element, "product")
    arranged, out = LAYOUTS[layout](image.copy()), LAYOUTS[layout](np.zeros_like(image))
    arranged.flags.writeable = False
    assert np.array_equal(fast.erosion(arranged, element, "product"), expected)
    assert np.array_equal(fast.erosion(image, element, "product", out=out), expected)
    assert np.array_equal(fast.erosion(image, element, "product", out=image), expected)


@pytest.mark.parametrize("axes", [(0, 1), (2, 0)])
def test_axes_and_nothing_is_written_outside_the_result(only_generated, axes):
    image = random_image(np.random.default_rng(6), (18, 70, 3), "uint8")
    memory = np.full((20, 72, 5), 7, np.uint8)
    out = fast.dilation(image, "gonzalez", "product", axes=axes, out=memory[1:-1, 1:-1, 1:-1])
    assert out.tolist() == reference.dilation(image, "gonzalez", "product", axes=axes)
    out[...] = 7
    assert (memory == 7).all()


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize(
    ("name", "shape", "dtype", "mode"),
    [
        ("disk(3)", (90, 17001), "uint8", "wrap"),
        ("box(7)", (300, 2049), "float32", "mirror"),
        ("diamond(5)", (40, 2050), "float64", "reflect"),
        ("ball(2)", (9, 40, 4500), "uint16", "nearest"),
    ],
)
def test_tiles_and_threads_agree_with_scipy(only_generated, name, shape, dtype, mode, path):
    footprint = np.array(reference.element(name).tolist(), bool)
    image = random_image(np.random.default_rng(7), shape, dtype)
    fast.set_threads(3)
    try:
        with fast.code_path(path):
            found = fast.dilation(image, name, border=mode)
    finally:
        fast.set_threads(None)
    assert np.array_equal(found, ndimage.grey_dilation(image, footprint=footprint, mode=mode))


@pytest.mark.parametrize("path", PATHS)
def test_an_element_that_reaches_across_several_vectors(only_generated, path):
    rng = np.random.default_rng(11)
    image, element = random_image(rng, (2, 45), "float64"), rng.choice([0.25, 0.5], (1, 21))
    with fast.code_path(path):
        assert_agrees("erosion", image, element, "product", origin=(0, 2), border="reflect")


@pytest.mark.parametrize("dtype", DTYPES[1:])
def test_the_cone(only_generated, dtype):
    image = random_image(np.random.default_rng(8), (8, 33), dtype)
    for operator in OPERATORS:
        assert_agrees(operator, image, CONE, "product")


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_curves(only_generated, dtype, path):
    rng = np.random.default_rng(9)
    image = rng.permuted(np.resize(np.append(awkward_floats(rng, 0.6, dtype), -0.0), (3, 19)))
    with fast.code_path(path):
        for operator, border in zip(OPERATORS, ("ignore", "mirror"), strict=True):
            element = [[0.6, 1, 0.25], [0, 0.6, 0.25]]
            assert_agrees(operator, image.astype(dtype), element, "einstein", border=border)


@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_a_kernel_goes_on_after_its_list_of_doubts_is_full(only_generated, dtype, monkeypatch):
    # exp(-hypot(log 8, log 16)) is exactly 1/32, which no error bound can show.
    image, counts = np.full((2, 7, 1100), 1 / 16, dtype), []
    image[:, :, ::5] = 0
    monkeypatch.setattr(
        generated, "resolve", lambda *given: (counts.append(len(given[3])), resolve(*given))
    )
    out = np.empty_like(image)[::-1, ::-1, ::-1]
    fast.dilation(image, [[[1 / 8]]], "aczel_alsina(p=2)", out=out)
    assert np.array_equal(out, np.where(image, 1 / 32, 0))
    assert len(counts) > 1
    assert sum(counts) == np.count_nonzero(image)


def _has_lines(logic):
    sections = (Section(reference.logic(logic), name, Fraction(2, 5)) for name in CONNECTIVES)
    return any(all(map(is_line, section.regions)) for section in sections)


def test_every_logic_of_lines_gives_the_general_kernels_bits():
    """That kernel is held to the reference on the same logics, and shares none of these steps."""
    rng = np.random.default_rng(10)
    for number, logic in enumerate(filter(_has_lines, example_logics())):
        weight, dtype = [0.3, 0.65, 0.5][number % 3], DTYPES[1 + number % 4]
        levels = np.arange(256, dtype=dtype)
        image, top = (
            (levels, 255) if "uint" in dtype else (awkward_floats(rng, weight, dtype), None)
        )
        for operator in (fast.dilation, fast.erosion):
            results = set()
            for kernel in ("general", "generated"):
                with kernel_choice(kernel):
                    results.add(operator(image, [weight], logic, border="wrap", top=top).tobytes())
            assert len(results) == 1, (logic, dtype, weight, operator.__name__)
