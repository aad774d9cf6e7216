import argparse
import inspect
import os
import re
from contextlib import nullcontext
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import tifffile
from PIL import Image
from scipy import ndimage

from fuzzymorph import fast, reference
from fuzzymorph.cli import main
from fuzzymorph.commands.operator_flags import add_operator_flags, flags_of
from fuzzymorph.files import limits
from fuzzymorph.reference.operators.catalogue import OPERATORS, OperatorSpec

RGBA = np.random.default_rng(1).integers(0, 256, (5, 6, 4), np.uint8)
GREY, MASK = RGBA[..., 0], RGBA[..., 1]
ELEMENT = [[0, Fraction(1, 2), 1], [Fraction(1, 4), 1, 0]]
NEEDED = {
    "element": (["--element", "0 1/2 1; 1/4 1 0"], ELEMENT),
    "miss": (["--miss", "1/2 0 0"], [[Fraction(1, 2), 0, 0]]),
    "heights": (["--element", "0 -2 3"], [[0, -2, 3]]),
    "image": (["--with", "mask.png"], MASK),
    "shift": (["--shift=-1,2"], (-1, 2)),
    "membership": (["--alpha", "1/2"], Fraction(1, 2)),
}


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, samples in {"grey": GREY, "mask": MASK, "colour": RGBA}.items():
        Image.fromarray(samples).save(f"{name}.png")
    Path("row.txt").write_text("0.1 0.9 0.3\n")


def apply(command, *more):
    return main(["apply", *command.split(), *more])


def pixels(path):
    return np.asarray(Image.open(path))


@pytest.mark.parametrize("name", OPERATORS)
def test_every_parameter_has_a_flag(name):
    parser = argparse.ArgumentParser()
    add_operator_flags(parser)
    flags = flags_of(OPERATORS[name])
    assert flags.keys() <= set(re.findall(r"--[\w-]+", parser.format_usage()))
    _, *parameters = inspect.signature(getattr(reference, name)).parameters
    assert set(parameters) - {"axes", "options"} <= set(flags.values())


def test_a_newly_listed_operator_gets_its_flags_with_no_change_to_the_command(monkeypatch, capsys):
    def two_elements(image, hit, miss, *, iterations=1, top=None, axes=None):
        return image + (10 * hit.shape[1] + miss.shape[1]) * iterations

    monkeypatch.setitem(OPERATORS, "two_elements", OperatorSpec(two_elements, "a test"))
    monkeypatch.setattr(fast, "two_elements", two_elements, raising=False)
    Path("levels.txt").write_text("0 1\n")
    command = "two-elements levels.txt - --top 255 --element box(3)"
    assert apply(f"{command} --miss box(5) --iterations 2") == 0
    assert capsys.readouterr().out == "70 71\n"
    assert apply(command) == 2
    assert "two_elements needs --miss" in capsys.readouterr().err


@pytest.mark.parametrize("engine", [[], ["--exact"]], ids=["fast", "exact"])
@pytest.mark.parametrize("name", OPERATORS)
def test_every_operator_gives_the_references_result(name, engine, capsys):
    _, *inputs = OPERATORS[name].inputs.items()
    needed = [NEEDED.get(parameter) or NEEDED[held] for parameter, held in inputs]
    expected = getattr(reference, name)(GREY, *[value for _, value in needed])
    flags = [word for words, _ in needed for word in words] + engine
    if not OPERATORS[name].gives_pixels:
        assert apply(f"{name} grey.png -", *flags) == 0
        answer = capsys.readouterr().out.strip()
        if isinstance(expected, bool):
            assert answer == ("yes" if expected else "no")
        else:
            assert float(Fraction(answer)) == expected / 255
    else:
        assert apply(f"{name} grey.png out.tif", *flags) == 0
        found = tifffile.imread("out.tif")
        assert found.dtype.kind == {"reals": "f", "set": "b"}.get(OPERATORS[name].result, "u")
        np.testing.assert_allclose(found, np.array(expected, float), rtol=1e-15)


@pytest.mark.parametrize("engine", ["", "--exact"])
def test_colour_goes_channel_by_channel_and_alpha_is_untouched(engine):
    assert apply(f"erosion colour.png out.png --element box(3) {engine}") == 0
    expected = ndimage.minimum_filter(RGBA, (3, 3, 1), mode="nearest")
    np.testing.assert_array_equal(pixels("out.png")[..., :3], expected[..., :3])
    np.testing.assert_array_equal(pixels("out.png")[..., 3], RGBA[..., 3])


@pytest.mark.parametrize(
    ("command", "colours"),
    [
        ("reflection", RGBA[::-1, ::-1, :3]),
        ("translation --shift 1 --border wrap", np.roll(RGBA[..., :3], 1, axis=1)),
        ("alpha-cut --alpha 50% --strict", (RGBA[..., :3] > 127) * 255),
    ],
)
def test_operators_without_an_element_keep_the_colours_apart(command, colours):
    assert apply(f"{command} colour.png out.png") == 0
    np.testing.assert_array_equal(pixels("out.png"), np.dstack([colours, RGBA[..., 3]]))


def test_alpha_follows_into_floats_and_stacks():
    assert apply("fuzzify colour.png out.npy") == 0
    np.testing.assert_allclose(np.load("out.npy"), RGBA / 255)
    assert apply("granulometry colour.png out.tif --element box(3) --sizes 0,1") == 0
    stack = tifffile.imread("out.tif")
    np.testing.assert_array_equal(stack[0], RGBA)
    np.testing.assert_array_equal(stack[1, ..., 3], RGBA[..., 3])
    assert apply("granulometry colour.png out.png --element box(3) --sizes 1") == 0
    np.testing.assert_array_equal(pixels("out.png"), stack[1])


@pytest.mark.parametrize(("element", "size"), [("box(3)", (1, 3, 3)), ("box(3,ndim=3)", 3)])
def test_a_stack_goes_by_slices_or_as_a_volume(element, size):
    tifffile.imwrite("stack.tif", RGBA, photometric="minisblack")
    assert apply(f"dilation stack.tif out.tif --element {element}") == 0
    expected = ndimage.maximum_filter(RGBA, size, mode="nearest")
    np.testing.assert_array_equal(tifffile.imread("out.tif"), expected, strict=True)


def test_a_signal_takes_a_row_as_its_element(capsys):
    np.save("signal.npy", np.array([0, 200, 0, 0], np.uint8))
    assert apply("dilation signal.npy - --logic product --origin 0 --element", "1 1/2") == 0
    assert capsys.readouterr().out == "0 200 100 0\n"


@pytest.mark.parametrize(
    ("flags", "printed"),
    [
        # On the chain 0..20 the product 1/3 * 7 rounds up to 3.
        ("--logic product --element 1/3", "3 0\n"),
        ("--logic product --element 1 --element-top 3", "3 0\n"),
        ("--element 1,0 --border constant --cval 20", "0 20\n"),
    ],
)
def test_a_pgm_is_its_own_chain(flags, printed, capsys):
    Path("a.pgm").write_text("P2 2 1 20 7 0")
    assert apply(f"dilation a.pgm - {flags}") == 0
    assert capsys.readouterr().out == printed


def test_top_sets_the_white_of_twelve_bit_data():
    np.save("a.npy", np.array([[95]], np.uint16))
    assert apply("complement a.npy out.npy --top 4095 --exact") == 0
    np.testing.assert_array_equal(np.load("out.npy"), np.array([[4000]], np.uint16), strict=True)


def test_typed_numbers_mean_what_they_say(capsys):
    # In floats 0.1 + 0.9 is above 1, and the second value would be 0.1.
    assert apply("dilation row.txt - --element 0.1 --logic nilpotent_minimum") == 0
    assert apply("dilation row.txt - --element 1/3 --logic product --exact") == 0
    assert apply("hitting_degree row.txt - --with row.txt --logic product") == 0
    assert capsys.readouterr() == ("0 0 0\n1/30 3/10 1/10\n0.81\n", "")


def test_irrational_results_are_rounded_aloud(capsys):
    assert apply("dilation row.txt - --element 0.9 --logic yager(2) --exact") == 0
    assert apply("hitting_degree row.txt - --with row.txt --logic yager(2)") == 0
    printed, notes = capsys.readouterr()
    row = [1 - np.hypot(0.1, 1 - t) for t in (0.1, 0.9, 0.3)]
    assert list(map(float, printed.split())) == pytest.approx([*row, row[1]])
    assert "3 values are rounded" in notes
    assert "the degree is rounded" in notes


def test_a_large_text_matrix_is_computed_in_floats_and_says_so(monkeypatch, capsys):
    monkeypatch.setattr(limits, "MAX_TERMS_EXACT_BY_DEFAULT", 2)
    assert apply("reflection row.txt -") == 0
    printed, notes = capsys.readouterr()
    assert printed == "0.3 0.9 0.1\n"
    assert "computed in float64" in notes


def test_exact_results_go_back_into_the_floats_that_they_came_in(capsys):
    np.save("a.npy", np.array([[0.1, 0.5]], np.float32))
    assert apply("intersection a.npy out.npy --with a.npy --logic product --exact") == 0
    np.testing.assert_array_equal(np.load("out.npy"), np.load("a.npy") ** 2, strict=True)
    assert "1 exact values are rounded to the nearest float32" in capsys.readouterr().err
    assert apply("reflection a.npy out.npy --exact") == 0
    np.testing.assert_array_equal(np.load("out.npy"), np.load("a.npy")[:, ::-1], strict=True)


@pytest.mark.parametrize(
    ("first", "second", "printed"),
    [
        ("bytes.pgm", "bits.pbm", "51 0 255"),
        ("bytes.pgm", "row.txt", "26 0 76"),
        ("row.txt", "bytes.pgm", "0.1 0 0.3"),
        ("floats.npy", "bits.pbm", "0.5 0 0.25"),
    ],
)
def test_a_second_image_is_put_on_the_scale_of_the_first(first, second, printed, capsys):
    Path("bytes.pgm").write_text("P2 3 1 255 51 0 255")
    Path("bits.pbm").write_text("P1 3 1 0 1 0")
    np.save("floats.npy", [[0.5, 1, 0.25]])
    assert apply(f"intersection {first} - --with {second} --exact") == 0
    assert list(map(Fraction, capsys.readouterr().out.split())) == [
        Fraction(word) for word in printed.split()
    ]


def test_fuzzify_reads_any_scale(capsys):
    np.save("ct.npy", np.array([[-1000, 0, 3000]], np.int16))
    Path("ct.txt").write_text("-1000 0 3000")
    for name in ("ct.npy", "ct.txt"):
        assert apply(f"fuzzify {name} - --low -1000 --high 1000") == 0
        assert capsys.readouterr().out == "0 0.5 1\n"


def test_assumed_ties_are_mentioned(monkeypatch, capsys):
    monkeypatch.setattr(reference, "assumed_ties", lambda: nullcontext(["a tie"]))
    assert apply("complement row.txt -") == 0
    assert "taken as ties" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("output", "names"),
    [
        ("out", ["grey.png", "mask.png"]),
        ("out/", ["grey.png", "mask.png"]),
        ("out/{}-n.tif", ["grey-n.tif", "mask-n.tif"]),
    ],
)
def test_several_inputs(output, names, capsys):
    assert apply(f"complement grey.png mask.png {output}") == 0
    assert sorted(os.listdir("out")) == names
    np.testing.assert_array_equal(pixels(f"out/{names[1]}"), 255 - MASK)
    assert "2/2" in capsys.readouterr().err


def test_several_answers_are_named():
    assert apply("is_open grey.png row.txt out.txt --element 1") == 0
    assert Path("out.txt").read_text() == "grey.png\tyes\nrow.txt\tyes\n"


def test_one_bad_input_does_not_stop_the_others(capsys):
    Path("bad.png").write_bytes(b"")
    assert apply("complement bad.png grey.png out") == 2
    assert os.listdir("out") == ["grey.png"]
    assert "1 of 2 inputs failed" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("dilaton grey.png mask.png", "did you mean 'dilation'"),
        ("dilation grey.png mask.png", "dilation needs --element"),
        ("union grey.png mask.png", "union needs --with"),
        ("dilation grey.png mask.png --element 1 --size 2", "dilation takes no --size"),
        ("complement grey.png mask.png --element-top 2", "takes no --element-top"),
        ("dilation grey.png mask.png --element 1 --cval 1", "needs --border constant"),
        ("dilation grey.png mask.png --element 1 --logic godl", "did you mean 'godel'"),
        ("dilation grey.png mask.png --element ball(1)", "element is 3-D but the image is 2-D"),
        ("dilation grey.png mask.png --element 1 --origin 5,5", "grey.png: the origin"),
        ("dilation absent.png mask.png --element 1", "cannot read absent.png"),
        ("union grey.png mask.png --with row.txt", "differ in size: 5 x 6 and 1 x 3"),
        ("defuzzify grey.png mask.png --high 9", "not all between 0 and 1"),
        ("defuzzify row.txt out.npy --high 1e999", "too large for a float"),
        ("is_open grey.png mask.png --element 1", "gives an answer"),
        ("complement grey.png colour.png mask.png", "need a folder or a pattern"),
        ("complement grey.png mask.png .", "is an input and would be overwritten"),
        ("complement grey.png ./grey.png out", "2 inputs would all be written to"),
        ("complement grey.png out.bmp", "end its name with"),
        ("dilation grey.png mask.png --element box(9) --exact", "over the exact reference's limit"),
    ],
)
def test_a_failed_run_names_the_cause_and_changes_nothing(command, message, capsys, monkeypatch):
    monkeypatch.setattr(limits, "MAX_EXACT_TERMS", 1000)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert apply(command) == 2
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize("flag", ["--top 0", "--top x", "--origin 1;2", "--cval half"])
def test_values_of_flags_are_checked(flag, capsys):
    with pytest.raises(SystemExit, match="2"):
        apply(f"dilation grey.png out.png --element 1 {flag}")
    assert f"argument {flag.split()[0]}: " in capsys.readouterr().err
