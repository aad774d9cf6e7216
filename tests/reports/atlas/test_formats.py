import csv
import json
import re
import shutil
import subprocess

import pytest

from fuzzymorph import InputError
from fuzzymorph.laws.atlas import build_atlas
from fuzzymorph.reports.atlas import write_atlas
from fuzzymorph.reports.atlas.tables import latex
from fuzzymorph.reports.atlas.witnesses import witness_line


def written(atlas, folder):
    return {path.suffix: path.read_text(encoding="utf-8") for path in write_atlas(atlas, folder)}


def test_the_json_is_the_atlas_and_the_csv_has_every_cell(atlas, tmp_path):
    files = written(atlas, tmp_path)
    assert json.loads(files[".json"]) == atlas
    rows = {
        (r["logic"], r["domain"], r["law"]): r for r in csv.DictReader(files[".csv"].splitlines())
    }
    assert len(rows) == 4 * 2 * 6
    assert rows["product", "[0, 1]", "associativity"]["evidence"] == "proved"
    assert rows["godel", "[0, 1]", "adjunction"]["theorem"] == "adjoint operators"
    lost = rows["product", "0..12", "associativity"]
    a, b, t, left, right = map(int, re.findall(r"\d+", lost["witness"]))

    def product(x, y):
        return -(-x * y // 12)

    assert left == product(a, product(b, t)) != right == product(product(a, b), t)


def test_markdown_and_latex_put_each_mark_under_its_law(atlas, tmp_path):
    files = written(atlas, tmp_path)
    interval, chain = files[".md"].split("## On 0..12")
    heading = "| Logic | adjunction | generalised_idempotence |\n|---|:-:|:-:|\n"
    assert f"{heading}| godel | D | D |\n| product | D | D |\n| drastic | ✗ | ✗ |" in interval
    assert f"{heading}| godel | D | D |\n| product | D | ✗ |" in chain
    assert "smoothness" not in interval
    assert "| associativity | 1 |" in chain
    assert "| gamma | 1 | inf |\n|---|:-:|:-:|\n| adjunction | D | ✗ |" in chain
    assert r"\name{kleene\_dienes} & D & $\times$ \\" in files[".tex"]
    assert r"\name{associativity} & 1 \\" in files[".tex"]


def test_users_text_stays_text(hostile, tmp_path):
    files = written(hostile, tmp_path)
    *_, last = csv.reader(files[".csv"].splitlines())
    assert last[0].startswith("'=1+1 </script>")
    (line, *_) = (line for line in files[".md"].splitlines() if "1+1" in line)
    assert len(re.findall(r"(?<!\\)\|", line)) == 4
    assert not re.search(r"(?<!\\)<|\]\(", line)
    assert r"\input" not in files[".tex"]
    assert files[".tex"].isascii()
    assert not any("\x1b" in content for content in files.values())


def test_latex_escapes():
    assert latex("González: λ_1 <= 50% 漢") == r"Gonz\'{a}lez: $\lambda$\_1 $<$= 50\% U+6F22"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(hostile, tmp_path):
    write_atlas(hostile, tmp_path)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "atlas.tex"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
    assert finished.returncode == 0, finished.stdout[-800:]


@pytest.mark.parametrize(
    ("change", "message"),
    [({"version": 2}, "version 2"), ({"format": "x"}, "lacks .*fuzzymorph-atlas")],
)
def test_another_format_or_a_newer_version_is_refused(atlas, change, message, tmp_path):
    with pytest.raises(InputError, match=message):
        write_atlas(atlas | change, tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_a_witness_denies_its_relation():
    sides = {"inputs": {"F": [["1/2"]]}, "left": ["1"], "relation": "<=", "right": ["0"]}
    assert witness_line(sides) == "F = [[1/2]]: [1] is not <= [0]"
    truths = {"inputs": {}, "left": True, "relation": "<=>", "right": False}
    assert witness_line(truths) == "true on the left, false on the right"


def test_a_sampled_law_is_called_open_in_every_format_but_json(tmp_path):
    atlas = build_atlas(["lukasiewicz"], ["associativity"], tops=[1000], families=False)
    files = written(atlas, tmp_path)
    cell = json.loads(files[".json"])["logics"]["lukasiewicz"]["verdicts"]["0..1000"]
    assert (cell["associativity"]["verdict"], cell["associativity"]["evidence"]) == (
        "holds",
        "sampled",
    )
    (row,) = csv.DictReader(files[".csv"].splitlines())
    assert (row["verdict"], row["evidence"]) == ("open", "sampled")
    assert "| lukasiewicz | o |" in files[".md"]
    assert all("open: no proof" in files[kind] for kind in (".md", ".tex", ".html"))
