import sys
from fractions import Fraction
from pathlib import Path

import pytest

from fuzzymorph import InputError
from fuzzymorph.files.logics import load_logic

MINIMUM = "table(conjunction=[[0, 0, 0], [0, 1, 1], [0, 1, 2]])"
# The frozen sample of version 1.
VERSION_1 = """\
# format: fuzzymorph-logic-table, version: 1
conjunction
0 0 0
0 0 1
0 1 2

implication
2 2 2
1 1 2
0 1 2
"""
IMPORT = "from fuzzymorph import reference\n"
PRODUCT = "reference.custom_logic('my_product', lambda a, t: a * t)"
MIN = "reference.custom_logic('my_minimum', lambda a, t: min(a, t))"


@pytest.fixture(autouse=True)
def own_search_path(monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))


def load(text, name="logic.csv", member="", encoding="utf-8"):
    Path(name).write_text(text, encoding)
    return load_logic(name + member)


def test_a_name_and_an_inline_table():
    assert str(load_logic("Yager(2)")) == "yager(p=2)"
    assert str(load_logic("0 0 0; 0 1 1; 0 1 2")) == MINIMUM


@pytest.mark.parametrize(
    "text",
    [
        "0 0 0\n0 1 1\n0 1 2",
        "0;0;0\n0;0,5;0,5\n0;0,5;1",
        "My t-norm\nC,0,1,2\n0,0,0,0\n1,0,1,1\n2,0,1,2",
        "a\\t\t0\t1/2\t1\n0\t0\t0\t0\n1/2\t0\t1/2\t1/2\n1\t0\t50%\t1",
        '"# format: fuzzymorph-logic-table, version: 1",,\nConjunction:,,\n0,0,0\n0,1,1\n0,1,2',
        "[[0, 0, 0], [0, 1, 1], [0, 1, 2]]",
    ],
)
def test_a_table_however_it_is_saved(text):
    assert str(load(text, encoding="utf-16")) == MINIMUM


def test_rows_are_weights_and_thirds_may_be_rounded():
    logic = load("0 0 0 0\n0 0 0 .33\n0 0 .667 .667\n0 1 1 1")
    assert logic.conjunction(Fraction(1), Fraction(1, 3)) == 1
    assert logic.conjunction(Fraction(1, 3), Fraction(1)) == Fraction(1, 3)


def test_version_1_with_two_tables():
    name = (
        "table(conjunction=[[0, 0, 0], [0, 0, 1], [0, 1, 2]], "
        "implication=[[2, 2, 2], [1, 1, 2], [0, 1, 2]])"
    )
    assert str(load(VERSION_1)) == name
    assert str(load(VERSION_1.replace("conjunction\n", ""))) == name


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (VERSION_1.replace("version: 1", "version: 2"), "of version 2, .* reads version 1"),
        (VERSION_1.replace("version: 1", "version: 1.5"), "write its format as"),
        (VERSION_1.replace("logic-table", "profile"), "is a fuzzymorph-profile file"),
        (VERSION_1.replace("1 1 2", "1 x 2"), "line 9, column 2: 'x'"),
        (VERSION_1.replace("implication", "conjunction"), "same heading twice"),
        (VERSION_1.replace("implication", ""), "6 rows of 3, .* says 'implication'"),
        ("0 0\n0 1\n" + VERSION_1, "numbers above its first heading"),
        ("0 0\n0 1\nimplication\n2 2 2\n1 1 2\n0 1 2", "logic.csv: the tables differ in size"),
        ("1", "at least 2 rows"),
        ("0 0 0\n0 .4 .5\n0 .5 1", "line 2, column 2: '.4' is not a multiple of 1/2"),
        ("0 0 0\n0 1 1\n0 1 3", "line 3, column 3: '3' is not a whole number from 0 to 2"),
        (("0 " * 257 + "\n") * 257, "limit of 65,536"),
        ("import os\nos.remove('x')", "holds no numbers"),
    ],
    ids=lambda value: value[-25:],
)
def test_tables_that_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    ("source", "member"),
    [
        (f"mine = {PRODUCT}\nalias = mine", ""),
        (f"other = {MIN}\nlogic = {PRODUCT}", ""),
        (f"other = {MIN}\nmine = {PRODUCT}", ":mine"),
        (f"other = {MIN}\nmine = {PRODUCT}", ":my_product"),
        (f"mine = {PRODUCT}\nif __name__ == '__main__':\n    raise SystemExit", ""),
    ],
)
def test_a_python_file(source, member):
    logic = load(IMPORT + source, "norm.py", member, encoding="utf-16")
    assert logic.conjunction(Fraction(1, 2), Fraction(1, 3)) == Fraction(1, 6)


@pytest.mark.parametrize(
    ("source", "member", "message"),
    [
        (f"one = {MIN}\ntwo = {PRODUCT}", "", "defines one, two: choose one, as in norm.py:one"),
        (f"mine = {MIN}", ":mien", "did you mean 'mine'"),
        ("x = 1", "", "defines no logic"),
        ("x = 1", ":x", "defines no logic"),
        ("1 / 0", "", "norm.py, line 2: ZeroDivisionError"),
        ("raise SystemExit(0)", "", "norm.py, line 2: SystemExit"),
        ("def", "", r"SyntaxError: .*line 2"),
    ],
)
def test_python_files_that_are_refused(source, member, message):
    with pytest.raises(InputError, match=message):
        load(IMPORT + source, "norm.py", member)


@pytest.mark.parametrize("name", ["absent.py", "absent.csv"])
def test_a_missing_file_is_not_taken_for_a_name(name):
    with pytest.raises(InputError, match="No such file"):
        load_logic(name)
