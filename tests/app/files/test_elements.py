from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from fuzzymorph import InputError
from fuzzymorph.files.elements import load_element, load_heights

FIFTH = Fraction(1, 5)
WEIGHTS = [[0, FIFTH, 1]]


def test_by_name_and_inline():
    assert load_element("Box(2)").tolist() == [[1, 1], [1, 1]]
    assert load_element("0 1/5 1").tolist() == WEIGHTS
    assert load_element("0 4 20", top=20).tolist() == WEIGHTS
    assert load_element("½;1").tolist() == [[Fraction(1, 2)], [1]]


def test_every_kind_of_file_gives_the_same_weights():
    np.savetxt("printed", [[0, 0.2, 1]])
    np.save("floats.npy", np.array([[0, 0.2, 1]], np.float32))
    drawn = Image.fromarray(np.array([[0, 51, 255]], np.uint8))
    drawn.save("grey.png")
    drawn.convert("RGBA").save("painted.png")
    for name in ("printed", "floats.npy", "grey.png", "painted.png"):
        assert load_element(name).tolist() == WEIGHTS


def test_a_footprint_of_bytes_is_flat():
    np.save("e.npy", np.ones((1, 1, 2), np.uint8))
    assert load_element("e.npy").tolist() == [[[1, 1]]]


def test_a_folder_does_not_hide_a_name():
    Path("deng_heijmans_flat").mkdir()
    assert load_element("deng_heijmans_flat").shape == (5, 5)


@pytest.mark.parametrize(
    ("name", "array", "message"),
    [
        ("e.npy", np.array([[0, 20]], np.uint8), "weights up to 20: .* --element-top"),
        ("e.npy", np.array([[np.nan]]), "e.npy: .* NaN"),
        ("e.npy", np.zeros((1025, 1024), bool), "over the limit of 1,048,576"),
        ("e.png", np.array([[0, 1]], np.uint8), "nearly black"),
        ("e.png", np.array([[[255, 0, 0]]], np.uint8), "colour or transparency"),
        ("e.png", np.array([[[255, 0]]], np.uint8), "colour or transparency"),
    ],
)
def test_files_that_are_refused(name, array, message):
    np.save(name, array) if name.endswith("npy") else Image.fromarray(array).save(name)
    with pytest.raises(InputError, match=message):
        load_element(name)


@pytest.mark.parametrize(
    ("text", "top", "message"),
    [
        ("0 10 20", None, "column 2: '10' is not between 0 and 1: .* --element-top"),
        ("box(3)", 9, "not for a named element"),
        ("kone(3)", None, "did you mean 'cone'"),
        ("missing.csv", None, "No such file"),
        ("", None, "holds no numbers"),
        ("box(size=2000)", None, "limit"),
    ],
)
def test_text_that_is_refused(text, top, message):
    with pytest.raises(InputError, match=message):
        load_element(text, top)


def test_heights_may_be_any_reals():
    np.save("h.npy", [-np.inf, 3.0])
    assert load_heights("h.npy") == [-np.inf, 3]
    assert load_heights("-2 1/5") == [[-2, FIFTH]]
    assert load_heights("box(1)") == [[1]]
