"""Subjects and logics are read from .py files in the same way."""

import sys
from pathlib import Path

import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance import python_files
from fuzzymorph.conformance.subjects import in_process
from fuzzymorph.files.logics import load_logic

SOURCE = """\
from fuzzymorph import reference
assert "ö" == "\\xf6"
conjunction = min
logic = reference.logic("godel")
"""


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.mark.parametrize(
    "content",
    [
        SOURCE.encode(),
        SOURCE.replace("\n", "\r\n").encode("utf-8-sig"),
        SOURCE.encode("utf-16"),
        SOURCE.encode("utf-16-be"),
        SOURCE.encode() + b"\x1a",
        f"# coding: latin-1\n{SOURCE}".encode("latin-1"),
    ],
    ids=["plain", "windows", "utf-16", "unmarked", "ctrl-z", "declared"],
)
def test_a_file_loads_however_it_is_saved(content):
    Path("mine.py").write_bytes(content)
    assert in_process("mine.py").claims.connectives == ("conjunction",)
    assert str(load_logic("mine.py")) == "godel"


@pytest.mark.parametrize("load", [in_process, load_logic])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SOURCE.encode("latin-1"), "^mine.py, line 2: byte 0xf6 is not UTF-8"),
        (f"# coding: latin-1\n{SOURCE}def".encode("latin-1"), "SyntaxError.*line 6"),
        (b"#" * 1001, "^mine.py is larger than the limit"),
    ],
    ids=["undeclared", "syntax", "large"],
)
def test_a_refusal_names_its_cause(load, content, message, monkeypatch):
    monkeypatch.setattr(python_files, "MAX_SOURCE_BYTES", 1000)
    Path("mine.py").write_bytes(content)
    with pytest.raises(InputError, match=message):
        load("mine.py")


def test_the_folder_of_a_logic_comes_first_only_while_its_file_runs():
    for place, name in (("installed", "product"), ("checkout", "godel")):
        Path(place).mkdir()
        for module in ("imported_by_the_logic", "imported_later"):
            Path(place, f"{module}.py").write_text(f"NAME = {name!r}")
    Path("checkout/my_norm.py").write_text(
        "from fuzzymorph import reference\n"
        "from imported_by_the_logic import NAME\n"
        "logic = reference.logic(NAME)"
    )
    sys.path.insert(0, str(Path("installed").resolve()))
    assert str(load_logic("checkout/my_norm.py")) == "godel"
    assert __import__("imported_later").NAME == "product"
