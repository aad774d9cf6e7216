from pathlib import Path

import numpy as np
import pytest
import tifffile
from PIL import Image

from fuzzymorph.cli import main
from fuzzymorph.commands import compare
from fuzzymorph.files.contact_sheet import draw_sheet


@pytest.fixture(autouse=True)
def drawn(tmp_path, monkeypatch):
    """What the command asks to have drawn."""
    monkeypatch.chdir(tmp_path)
    Path("a.pgm").write_text("P2 2 2 255 200 200 200 200")
    sheet = {}

    def spy(title, columns, rows):
        sheet.update(title=title, columns=columns, rows=dict(rows))
        return draw_sheet(title, columns, rows)

    monkeypatch.setattr(compare, "draw_sheet", spy)
    return sheet


def run(command):
    return main(["compare", *command.split()])


def test_the_sheet_has_each_result_in_its_row_and_column(drawn):
    assert run("a.pgm s.png --element 0.6 --tile 200 --operator dilation --operator erosion") == 0
    assert drawn["columns"] == ["input", "godel", "product", "lukasiewicz", "kleene_dienes"]
    sheet = np.asarray(Image.open("s.png").convert("L"))
    # By hand, from a weight of 153/255 and a level of 200.
    for y, levels in ((-308, [200, 153, 120, 98, 200]), (-100, [200, 255, 255, 255, 200])):
        assert sheet[y, 300::208].tolist() == levels
    assert sheet[-200:, :180].min() < 100  # the label


def test_a_faint_row_is_brightened_by_one_stated_factor(drawn):
    Path("a.pgm").write_text("P2 2 1 255 0 50")
    Path("mine.txt").write_text("0 0\n0 1")
    assert (
        run("a.pgm s.png --element 1,1,1 --operator gradient --logic mine.txt --logic godel") == 0
    )
    assert drawn["columns"] == ["input", "mine.txt", "godel"]
    assert drawn["rows"]["gradient"][2].getpixel((0, 0)) == (50, 50, 50)
    assert run("a.pgm s.png --element 1,1,1 --operator gradient --logic godel") == 0
    assert drawn["rows"]["gradient, shown 5 times as bright"][1].getpixel((0, 0)) == (250,) * 3


def test_a_sample_photograph_in_colour(drawn):
    assert run("astronaut s.jpg --tile 64 --element box(3) --logic godel") == 0
    assert drawn["title"] == "astronaut.png by box(3), shown at 12%"
    assert list(drawn["rows"]) == ["dilation", "erosion", "opening", "closing", "gradient"]
    red, _, blue = np.asarray(drawn["rows"]["erosion"][1]).mean(axis=(0, 1))
    assert red > blue + 20


@pytest.mark.parametrize("as_samples", [False, True])
def test_a_stack_shows_its_middle_plane(drawn, as_samples):
    stack = np.arange(5, dtype=np.uint8)[:, None, None] * np.ones((16, 16), np.uint8)
    planes = "separate" if as_samples else None
    tifffile.imwrite("a.tif", stack, photometric="minisblack", planarconfig=planes)
    assert run("a.tif s.png --tile 16 --top 4 --element 1 --operator opening") == 0
    assert drawn["title"] == "a.tif by 1, middle plane"
    assert drawn["rows"]["opening"][1].getpixel((0, 0)) == (128,) * 3


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("a.pgm s.csv", "end its name with .png"),
        ("a.pgm s.png --operator is_open", "use apply"),
        ("a.pgm s.png --tile 1", "--tile must be from 16"),
        ("a.pgm s.png --tile 4096", "over the limit"),
        ("s.png s.png", "would overwrite its input"),
    ],
)
def test_refusals(command, message, capsys):
    assert run(command) == 2
    assert message in capsys.readouterr().err
    assert not Path("s.png").exists()
