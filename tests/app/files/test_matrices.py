from fractions import Fraction

import pytest

from fuzzymorph import InputError
from fuzzymorph.files.cells import parse_number
from fuzzymorph.files.matrices import parse_matrix, read_matrix_text

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)
CLEAN = [[0, HALF, 0], [QUARTER, 1, HALF]]
SAVED = {
    "commas": "0,0.5,0\n0.25,1,0.5\n",
    "padded commas": "0, 0.5,  0\n0.25,\t1 , 0.5",
    "spaces": "  0    0.5  0\n0.25   1  .5 \n",
    "no-break spaces": "0\xa00.5\xa00\n0.25\xa01\xa00.5",
    "tabs": "0\t0.5\t0\n0.25\t1\t0.5\n",
    "tabs among spaces": "0\t0.5 0\n0.25 1 0.5\n",
    "code fence": "```text\n0 0.5 0\n0.25 1 0.5\n```\n",
    "semicolons and decimal commas": "0;0,5;0\n0,25;1;0,5\n",
    "tabs and decimal commas": "0\t0,5\t0\n0,25\t1\t0,5\n",
    "spaces and decimal commas": "0 0,5 0\n0,25 1 0,5\n",
    "quoted decimal commas": '0,"0,5",0\n"0,25",1,"0,5"\n',
    "all quoted": '"0","0.5","0"\n"0.25","1","0.5"\n',
    "fractions": "0 1/2 0\n1 / 4 1 2/4\n",
    "typeset fractions": "0,½,0\n¼,1,½\n",
    "fractions kept from dates": '0,\'1/2,0\n=1/4,1,="1/2"\n',
    "percentages": "0%,50%,0%\n25 %,100%,50.0%\n",
    "french percentages": "0,0\u202f%;50,0\u202f%;0\n25\u202f%;100\u202f%;50\u202f%\n",
    "exponents": "0.00E+00,5.00E-01,0\n2.5e-1,1,+.5\n",
    "truth values": "FALSE,0.5,false\n0.25,TRUE,0.5\n",
    "blank rows": "\n\n0,0.5,0\n,,\n \n0.25,1,0.5\n,,\n",
    "empty columns": ";0;0,5;0;;\n;0,25;1;0,5;;\n",
    "title": "Element 2 x 3, version 2\n\n0 0.5 0\n0.25 1 0.5\n",
    "padded title": "Cone; radius 1,,\n0,0.5,0\n0.25,1,0.5\n",
    "dated title": "Exported;2024;;\n2024-01-05;;\n0;0,5;0\n0,25;1;0,5\n",
    "header": "left,centre,right\n0,0.5,0\n0.25,1,0.5\n",
    "header of two words": "col 1,col 2,col 3\n0,0.5,0\n0.25,1,0.5\n",
    "excel's hint": "sep=;\n0;0,5;0\n0,25;1;0,5\n",
    "comments": "# 1 2 3\n0 0.5 0 # first\n0.25 1 0.5\n",
    "pandas": ",0,1,2\n0,0,0.5,0\n1,0.25,1,0.5\n",
    "R": '"","V1","V2","V3"\n"1",0,0.5,0\n"2",0.25,1,0.5\n',
    "row names": "name,a,b,c\nrow 1,0,0.5,0\nrow 2,0.25,1,0.5\n",
    "markdown": "| a | b | c |\n|---|---|---|\n| 0 | 0.5 | 0 |\n| 0.25 | 1 | 0.5 |\n",
    "json": "[\n [\n  0,\n  0.5,\n  0\n ],\n [0.25, 1, 0.5]\n]\n",
    "numpy": "[[0.   0.5  0.  ]\n [0.25 1.   0.5 ]]",
    "matlab": "[0 0.5 0;\n 0.25 1 0.5]",
    "one line": "0 1/2 0; 1/4 1 1/2\n",
}


def parse(text, limit=100, **options):
    return parse_matrix(text, "m", limit, **options)


@pytest.mark.parametrize("style", SAVED)
def test_every_way_of_saving_gives_the_clean_matrix(style):
    assert parse(SAVED[style]).numbers == CLEAN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "mac-roman"])
def test_encodings(tmp_path, encoding):
    path = tmp_path / "m.csv"
    path.write_bytes("Élément structurant\r\n0;0,5;0\r\n0,25;1;0,5\r\n".encode(encoding))
    assert parse(read_matrix_text(str(path))).numbers == CLEAN


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("0 1/2 0; 1/4 1 1/2", CLEAN),
        ("0, .5, 0;.25,1,.5;", CLEAN),
        ("0 0,5 0; 0,25 1 0,5", CLEAN),
        ("[[0, 0.5, 0], [0.25, 1, 0.5]]", CLEAN),
        ("1;0.5", [[1], [HALF]]),
        ("1", [[1]]),
    ],
)
def test_inline(text, numbers):
    assert parse(text, inline=True).numbers == numbers


def test_a_single_row_or_column():
    assert parse("0;0,5;1").numbers == [[0, HALF, 1]]
    assert parse("weight\n0\n0.5\n").numbers == [[0], [HALF]]


def test_whatever_is_skipped_is_mentioned(capsys):
    parse("My element\n" + SAVED["R"])
    assert capsys.readouterr().err.splitlines() == [
        "note: m: line 1 is skipped as a heading: 'My element'",
        "note: m: line 2 is skipped as a heading: 'V1 V2 V3'",
        "note: m: the first column is skipped as labels",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no numbers"),
        ("a,b\nc,d", "holds no numbers"),
        ("0,1,0\n\n1,1\n0,1,0", r"line 3: a row of 2, but the first row \(line 1\) has 3"),
        ("0,,0\n1,1,1", "line 1, column 2: the cell is empty"),
        ("O,1,0\n1,1,1\n0,1,0", "line 1, column 1: 'O' is not a number"),
        ("O,,0\n1,1,1\n0,1,0", "line 1, column 1: 'O' is not a number"),
        ("1,,1", "line 1, column 2: the cell is empty"),
        ("a,b,c\n1,1,\n1,1,", "line 2, column 3: the cell is empty"),
        ("about 0\t12\t40\n17\t25\t3", "line 1, column 1: 'about 0'"),
        ("about 0 12 40\n17 25 3", "line 1, column 1: 'about'"),
        ("1 200\t3\n4\t1 500", "line 1, column 1: '1 200' is not a number"),
        ("nan nan\n1 1", "line 1, column 1: 'nan' is not a number"),
        ("#DIV/0!,1\n1,1", "line 1, column 1: '#DIV/0!' is not a number"),
        ("1 1 #N/A\n1 1 #N/A", "line 1, column 3: '#N/A' is not a number"),
        ("###,###\n1,1\n1,1", "line 1, column 1: '###' is not a number"),
        ("02-Jan,Jan-02\n1,1", "line 1, column 1: '02-Jan' looks like a date"),
        ("1,1\n1,1/2/2024", "line 2, column 2: .* looks like a date"),
        ("1,1\n1,1/0", "'1/0' is not a number"),
        ("1;1\n1;1 1/2", "'1 1/2' is not a number"),
        ("1,1\n1,1½", "is not a number"),
        ("1,1\n1,1e999999999", "is not a number"),
        ("1,1\n1,__import__('os')", "is not a number"),
        ("1,1\n1," + "9" * 5000, r"'9{37}\.\.\.' is not a number"),
        ("1,1\nTotal,2\n1,1", "line 2, column 1: 'Total' is not a number"),
        ("0,5\n1\n0,5", "line 2: a row of 1"),
        ("[[1, 1],\n [1, x]]", "line 2, column 2: 'x'"),
        ("[[[1]]]", "at most two dimensions"),
        ("1," * 150, "more cells than the limit of 100"),
        ("1,1\n" * 150, "more cells than the limit of 100"),
        ('"' + "1" * 200_000, "line 1 is too long for one cell"),
        ("1  " * 250, "more cells than the limit of 100"),
    ],
    ids=lambda value: value[:20],
)
def test_ambiguous_or_damaged_text_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


def test_long_decimals_are_printed_floats_and_short_ones_are_exact():
    assert parse_number("0.333333333333333") == Fraction(333333333333333, 10**15)
    assert parse_number("2.000000000000000111e-01") == 0.2
    assert parse_number("5.000000000000000000e-01") == HALF


def test_memberships_lie_in_the_unit_interval():
    with pytest.raises(InputError, match=r"line 2, column 2: '−0\.5' is not between 0 and 1: do"):
        parse("0 1\n1 −0.5").memberships(lambda: "do this")
    with pytest.raises(InputError, match="if this line numbers the columns, delete it"):
        parse("0,1,2\n0.5,1,0.5").memberships(lambda: "")


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("1,000", "decimal or thousands"),
        ("1.000", "decimal or thousands"),
        ("2.5", "not a whole number from 0 to 4095"),
        ("4096", "not a whole number"),
        ("100%", "not a whole number"),
    ],
)
def test_levels_are_whole_and_unambiguous(cell, message):
    with pytest.raises(InputError, match=message):
        parse(f"7;{cell}").levels(4095)


def test_levels_that_could_be_column_numbers_are_mentioned(capsys):
    assert parse("0,1,2\n9,9.0,9").levels(9) == [[0, 1, 2], [9, 9, 9]]
    assert "line 1 is read as data" in capsys.readouterr().err
