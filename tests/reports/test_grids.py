import numpy as np
import pytest

from fuzzymorph.reports.grids import as_text, failure_grids, law_grids


def array(values):
    return {"shape": list(np.shape(values)), "data": np.array(values, object).ravel().tolist()}


def grids(
    image, *, got=None, element=(1.0,), wrong=(), dtype="uint8", operator="dilation", **options
):
    image = image if isinstance(image, dict) else array(image)
    witness = {
        "image": image,
        "element": array(element),
        "expected": image,
        "got": got and array(got),
        "wrong_pixels": list(wrong),
        "options": options,
    }
    drawn = failure_grids({"operator": operator, "dtype": dtype, "witness": witness})
    return {grid.title: grid for grid in drawn}


def pixels(grid):
    return [pixel for plane in grid.planes for row in plane for pixel in row]


def test_a_large_array_is_cut_to_the_part_around_its_first_wrong_pixel():
    image = np.arange(1200).reshape(30, 40).tolist()
    expected = grids(image, wrong=[20 * 40 + 39], dtype="uint16")["expected"]
    assert expected.note == "[16:25, 28:40] of 30×40"
    assert [(p.index, p.label) for p in pixels(expected) if p.wrong] == [([20, 39], "839")]
    assert "see report.json" in expected.inline


def test_a_volume_is_drawn_plane_by_plane():
    volume = np.arange(12).reshape(2, 3, 2).tolist()
    grid = grids(volume)["input"]
    assert [[[int(p.label) for p in row] for row in plane] for plane in grid.planes] == volume
    assert grid.inline == str(volume)


def test_values_that_are_no_memberships_get_no_grey():
    got = grids([0.0] * 5, got=["nan", "-inf", 1.5, 1.0, 0.1 + 0.2], dtype="float64")["got"]
    assert [(p.label, p.grey) for p in pixels(got)] == [
        ("nan", None), ("-inf", None), ("1.5", None), ("1", 255), ("≈0.3", 77)
    ]  # fmt: skip
    assert got.inline.endswith("0.30000000000000004]")


def test_grey_follows_the_top_of_the_chain():
    assert [p.grey for p in pixels(grids([0, 4095], dtype="uint16", top=4095)["input"])] == [0, 255]


@pytest.mark.parametrize(("options", "origin"), [({}, [1]), ({"origin": [0]}, [0])])
def test_an_element_shows_its_origin_and_simple_fractions(options, origin):
    element = grids([0], element=[1 / 3, 2**-0.5], **options)["element"]
    assert [p.index for p in pixels(element) if p.origin] == [origin]
    assert [p.label for p in pixels(element)] == ["1/3", "≈0.707"]


@pytest.mark.parametrize(
    ("data", "shape", "note"), [(None, [9, 9], "too large"), ([], [0], "no pixels")]
)
def test_an_array_without_data_is_described(data, shape, note):
    grid = grids({"shape": shape, "data": data})["input"]
    assert grid.planes == []
    assert note in grid.note


def test_a_connective_shows_its_arguments():
    assert list(grids([0.5], operator="implication")) == ["a", "s", "expected"]
    assert list(grids([0.5], operator="negation")) == ["t", "expected"]


@pytest.mark.parametrize(
    ("relation", "marked"), [("<=", [False, False, True]), ("=", [True, False, True])]
)
def test_a_law_marks_the_pixels_that_break_its_relation(relation, marked):
    sides = {"left": array([0, 5, 9]), "relation": relation, "right": array([5, 5, 5])}
    image, element, left, _ = law_grids(
        {"dtype": "uint8", "inputs": {"F": array([51]), "G": array([0.2])}, **sides}
    )
    assert [p.wrong for p in pixels(left)] == marked
    assert pixels(image)[0].grey == pixels(element)[0].grey == 51


def test_the_sides_of_an_equivalence_are_truths():
    sides = {"left": array([1]), "relation": "<=>", "right": array([0])}
    drawn = law_grids({"dtype": "uint8", "inputs": {}, **sides})
    assert [grid.inline for grid in drawn] == ["[true]", "[false]"]


def test_a_small_error_shows_in_text():
    drawn = grids([[0.99000001, 0.0]], got=[[0.99000002, 0.0]], wrong=[0], dtype="float64")
    text = as_text([drawn["expected"], drawn["got"]])
    assert "0.99000001!" in text
    assert "0.99000002!" in text
