"""`import fuzzymorph` gives every part, and loads only what is used."""

import subprocess
import sys

import pytest

import fuzzymorph


def test_a_part_is_imported_at_its_first_use():
    program = """
import sys, fuzzymorph
print("numpy" in sys.modules, fuzzymorph.reference.dilation([0, 1], [1, 1], top=1))
print(fuzzymorph.fast.__name__, "fuzzymorph.laws" in sys.modules, "laws" in dir(fuzzymorph))
"""
    printed = subprocess.check_output([sys.executable, "-P", "-c", program], text=True)
    assert printed.splitlines() == ["False [1, 1]", "fuzzymorph.fast False True"]


def test_another_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'slow'"):
        _ = fuzzymorph.slow
