"""The manual's tables of operators are those that the list of operators gives."""

import re
import runpy
from pathlib import Path

import pytest

from fuzzymorph.reference.operators.catalogue import OPERATORS

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("name", ["api.md", "images.md"])
def test_the_tables_are_current_and_name_every_operator(name):
    script = runpy.run_path(str(DOCS / "operator_tables.py"))
    page = (DOCS / name).read_text("utf-8")
    assert script["renewed"](page) == page, "run `make docs`"
    tables = "".join(found[0] for found in script["MARKED_TABLE"].finditer(page))
    assert OPERATORS.keys() <= set(re.findall(r"`(\w+)[`(]", tables))
