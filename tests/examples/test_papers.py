import importlib
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

PAPERS = Path(__file__).parents[2] / "examples" / "papers"


@pytest.fixture(autouse=True)
def scripts_on_the_path(monkeypatch):
    monkeypatch.syspath_prepend(PAPERS)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a script in its small mode, and returns the panels of its grids by file name."""

    def run_script(name, *flags):
        figures, grids = importlib.import_module("figures"), {}
        draw = figures.Run.grid

        def spy(self, file, title, rows):
            grids["photo"], grids[file] = self.photo, rows
            draw(self, file, title, rows)

        monkeypatch.setattr(figures.Run, "grid", spy)
        monkeypatch.setattr(sys, "argv", [name, "--small", "--out", str(tmp_path), *flags])
        runpy.run_path(str(PAPERS / name), run_name="__main__")
        for path in tmp_path.glob("*.png"):
            assert np.asarray(Image.open(path).convert("L")).std() > 10
        return grids

    return run_script


def scores(path):
    header, _, *rows = (
        line.strip("| ").split(" | ") for line in path.read_text("utf-8").split("\n")[:4]
    )
    return {row[0]: dict(zip(header[1:], map(float, row[1:]), strict=True)) for row in rows}


def test_deng_and_heijmans(run):
    grids = run("deng_heijmans.py")
    diamond = ndimage.iterate_structure(ndimage.generate_binary_structure(2, 1), 2)
    expected = ndimage.maximum_filter(grids["photo"], footprint=diamond, mode="constant")
    np.testing.assert_array_equal(grids["deng_heijmans_2.png"]["dilation"]["flat"], expected)
    for opening in grids["deng_heijmans_3.png"]["opening"].values():
        assert (opening <= grids["photo"]).all()


def test_burillo(run):
    grids = run("burillo.py")
    least = ndimage.minimum_filter(grids["photo"], 3, mode="nearest")
    greatest = ndimage.maximum_filter(grids["photo"], 3, mode="nearest")
    erosions, dilations = grids["burillo_1.png"], grids["burillo_2.png"]
    np.testing.assert_array_equal(erosions["Gödel"]["B = 0.4"], np.where(least >= 102, 255, least))
    np.testing.assert_array_equal(
        erosions["Yager"]["B = 0.7"], np.floor(255 * (least / 255) ** 0.7)
    )
    np.testing.assert_array_equal(dilations["Gödel"]["B = 0.4"], greatest * (greatest > 153))


def test_htun(run, tmp_path):
    grids = run("htun.py", "--photo", "coins")
    expected = ndimage.minimum_filter(grids["photo"], 5, mode="nearest")
    np.testing.assert_array_equal(grids["htun_examples.png"]["5 × 5 box"]["erosion"], expected)
    assert (tmp_path / "htun_lambda.png").exists()


def test_gonzalez(run, tmp_path):
    run("gonzalez.py")
    table = scores(tmp_path / "gonzalez_scores.md")
    assert table["hard, noise 0.01"]["Łukasiewicz"] == 1
    # By the formula, a step below 1 - 0.86 leaves no trace in this gradient.
    faint = table["faint, noise 0.01"]
    assert faint["Łukasiewicz"] < 0.5 < faint["Łukasiewicz, flat"]


def test_maragos(run, tmp_path):
    run("maragos.py")
    table = scores(tmp_path / "maragos_scores.md")
    assert table["0.1 to 0.9, sharp, 0%"]["flat"] == 1 > table["0.1 to 0.9, sharp, 15%"]["flat"]
    assert len(list(tmp_path.glob("*.png"))) == 4


def test_a_bad_photograph_is_one_line(run):
    with pytest.raises(SystemExit, match="did you mean 'camera'"):
        run("htun.py", "--photo", "camra")


def test_the_score_by_hand():
    edge_scores = importlib.import_module("edge_scores")
    edges = edge_scores.edges_of(np.arange(20)[np.newaxis] >= 10)
    assert np.flatnonzero(edges).tolist() == [9, 10]
    response = np.zeros((1, 20), np.uint8)
    response[0, [7, 0]] = 200, 100
    found = edge_scores.f_scores(response, edges)
    # Pixel 7 is near edge pixel 9 alone, pixel 0 is near neither, and 6 of 20 pixels are near one.
    assert found[[201, 200, 100, 0]] == pytest.approx([0, 2 / 3, 1 / 2, 2 * 0.3 / 1.3])


def test_tuning_finds_the_setting_and_the_polarity():
    edge_scores = importlib.import_module("edge_scores")
    edges = edge_scores.edges_of(np.arange(20)[np.newaxis] >= 10)
    image = np.where(edges, 10, 90).astype(np.uint8)
    mark = edge_scores.tuned([np.zeros_like, np.asarray], [edge_scores.Scene(image, edges)])
    np.testing.assert_array_equal(mark(image), edges)
