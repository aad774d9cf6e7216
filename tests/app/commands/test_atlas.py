import json
from pathlib import Path

import pytest

from fuzzymorph.cli import main
from fuzzymorph.commands import atlas as command


@pytest.mark.no_cover
def test_the_headline_page_is_current_and_has_no_open_cell(capsys):
    assert main(["atlas", "--markdown"]) == 0
    printed = capsys.readouterr().out
    page = (Path(__file__).parents[3] / "docs" / "atlas.md").read_text(encoding="utf-8")
    assert printed == page, "run: fuzzymorph atlas --markdown > docs/atlas.md"
    rows = printed.split("| Logic |")[1].splitlines()[2:]
    assert len(rows) >= 60
    assert {cell.strip() for row in rows for cell in row.split("|")[2:-1]} <= set("PED✗")


def users_file(folder, name, formula):
    path = folder / name
    path.write_text(
        "from fuzzymorph import reference\n"
        f"logic = reference.custom_logic('mine', lambda a, t: {formula})\n"
    )
    return str(path)


def test_a_small_atlas_with_a_users_logic(tmp_path, capsys):
    mine, out = users_file(tmp_path, "mine.py", "a * a * t"), tmp_path / "new" / "atlas"
    words = ["--logic", mine, "--logic", "Gödel", "--logic", "godel", "--law", "commutativity"]
    assert main(["atlas", "--out", str(out), *words, "--top", "3", "--top", "3"]) == 0
    assert capsys.readouterr().out.startswith("2 logics by 1 laws\n[0, 1]: 2 of 2")
    assert {path.suffix for path in out.iterdir()} == {".json", ".csv", ".md", ".tex", ".html"}
    atlas = json.loads((out / "atlas.json").read_text())
    assert atlas["domains"] == ["[0, 1]", "0..3"]
    verdicts = [row["verdicts"]["[0, 1]"]["commutativity"] for row in atlas["logics"].values()]
    assert [cell["verdict"] for cell in verdicts] == ["fails", "holds"]
    assert json.dumps("a·a·t") in (out / "atlas.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--out out --logic godle", "did you mean"),
        ("--out out --law asociativity", "did you mean"),
        ("--out out --top 0", "top must be"),
        ("--out out --logic one.py --logic two.py", "two different logics are named mine"),
        ("--out one.py", "cannot write into one.py"),
        ("--markdown --top 3", "go with --out"),
    ],
)
def test_bad_input_is_refused_before_the_long_work(words, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(command, "build_atlas", pytest.fail)
    users_file(tmp_path, "one.py", "a * t")
    users_file(tmp_path, "two.py", "min(a, t)")
    assert main(["atlas", *words.split()]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
