"""Elements, images and logic tables in .xlsx workbooks."""

import datetime
import sys
import zipfile
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

from fuzzymorph import InputError
from fuzzymorph.files import limits
from fuzzymorph.files.elements import load_element
from fuzzymorph.files.images import read_image
from fuzzymorph.files.logics import load_logic

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)


def book(**sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in rows:
            sheet.append(row)
    workbook.save("a.xlsx")
    return "a.xlsx"


def rewritten(old, new):
    with zipfile.ZipFile("a.xlsx") as source, zipfile.ZipFile("b.xlsx", "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return "b.xlsx"


@pytest.mark.parametrize(
    "rows",
    [
        [[0, 0.5], [1 / 3, 1]],
        [["0", "1/2"], ["1/3", True]],
        [[False, "0,5"], [1 / 3, "100%"]],
        [["My weights; first, try"], [], [None, 0, 0.5], [None, 1 / 3, 1]],
        [["# 2 by 2", "of 1"], [None, "a", "b"], ["top", 0, 0.5], ["bottom", 1 / 3, 1]],
    ],
)
def test_an_element(rows):
    assert load_element(book(one=rows)).tolist() == [[0, HALF], [THIRD, 1]]


def test_a_column_and_the_labels_of_pandas():
    assert load_element(book(one=[["0,5"], [1]])).tolist() == [[HALF], [1]]
    pd.DataFrame([[10, 30], [20, 40]]).to_excel("a.xlsx")
    assert read_image("a.xlsx", top=255).values.tolist() == [[10, 30], [20, 40]]


def test_a_logic_table():
    rows = [["# format: fuzzymorph-logic-table, version: 1"], ["conjunction"]]
    rows += [[0, 0, 0], [0, 0, 1], [0, 1, 2], [], ["implication"], [2, 2, 2], [0, 2, 2], [0, 1, 2]]
    logic = load_logic(book(one=rows))
    assert (logic.conjunction(HALF, HALF), logic.implication(HALF, 0)) == (0, 0)


def test_the_sheet_is_the_only_one_with_numbers_or_is_named(capsys):
    assert load_element(book(notes=[["Hi"]], one=[[1]], hidden=[[0]])).tolist() == [[1]]
    assert "the sheet 'one' is read" in capsys.readouterr().err
    with pytest.raises(InputError, match=r'choose one, as in "a\.xlsx:one"'):
        load_element(book(one=[[1]], two=[[0.5]]))
    assert load_element("a.xlsx:two").tolist() == [[HALF]]
    with pytest.raises(InputError, match="did you mean 'two'"):
        load_element("a.xlsx:twoo")


def test_a_formula_counts_by_its_stored_result():
    with pytest.raises(InputError, match="formula in B1 has no stored result"):
        load_element(book(one=[[1, "=A1/2"]]))
    with zipfile.ZipFile("a.xlsx") as archive:
        empty = b"<v></v>" if b"<v></v>" in archive.read("xl/worksheets/sheet1.xml") else b"<v />"
    assert load_element(rewritten(empty, b"<v>0.5</v>")).tolist() == [[1, HALF]]


def test_a_wrong_declared_size_loses_no_cell():
    book(one=[[1, 0], [0, 1]])
    assert load_element(rewritten(b'"A1:B2"', b'"A1:A1"')).tolist() == [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.datetime(2024, 1, 2), "looks like a date"),
        ("#DIV/0!", "not a number"),
        ("1 1/2", "not a number"),
        (None, "the cell is empty"),
    ],
)
def test_a_bad_cell_is_refused_with_its_row(cell, message):
    with pytest.raises(InputError, match=f"line 3, column 2: .*{message}"):
        load_element(book(one=[[], [1, 1, 1], [1, cell, 1], [1, 1, 1]]))


def test_workbooks_that_are_refused(monkeypatch):
    with pytest.raises(InputError, match="holds no numbers"):
        load_element(book(one=[["words"]]))
    book(one=[[1] * 9])
    with zipfile.ZipFile("c.zip", "w") as archive:
        archive.writestr("a.txt", "1")
    with pytest.raises(InputError, match=r"ZIP archive, but no \.xlsx"):
        load_element("c.zip")
    for name, value, message in [
        ("MAX_MATRIX_CELLS", 2, "more cells than the limit"),
        ("MAX_MATRIX_BYTES", 8000, "unpacks to more than"),
    ]:
        with monkeypatch.context() as patch, pytest.raises(InputError, match=message):
            patch.setattr(limits, name, value)
            load_element("a.xlsx")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match=r'pip install "\.\[xlsx\]"'):
        load_element("a.xlsx")
