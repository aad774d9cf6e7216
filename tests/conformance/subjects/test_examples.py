"""The example subjects, certified as a user would certify them."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.subjects import in_process, open_command

pytestmark = pytest.mark.no_cover

EXAMPLES = Path(__file__).parents[3] / "examples" / "subjects"


def program(name):
    if shutil.which(name) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not on the PATH")
    return name


def compiled(source, folder):
    (folder / "morphology.c").write_text(source)
    flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-o", "morphology"]
    subprocess.run([program("cc"), *flags, "morphology.c"], cwd=folder, check=True)
    return open_command([folder / "morphology"])


def passed(subject, **selection):
    with subject:
        report = certify(subject, level="quick", **selection)
    assert (report["verdict"], report["failures"]) == ("conforms", [])
    groups = [group for group in report["groups"] if group["counts"]["passed"]]
    return {key: {group[key] for group in groups} for key in ("logic", "dtype", "operator")}


def test_the_c_example_conforms(tmp_path):
    assert passed(compiled((EXAMPLES / "morphology.c").read_text(), tmp_path)) == {
        "logic": {"godel", "lukasiewicz", "product"},
        "dtype": {"uint8", "uint16", "float64"},
        "operator": {"dilation", "erosion"},
    }


def test_the_c_example_is_caught_once_it_forgets_to_reflect(tmp_path):
    source = (EXAMPLES / "morphology.c").read_text().replace("? -offset :", "? +offset :")
    with compiled(source, tmp_path) as subject:
        report = certify(subject, level="quick", logics=["godel"], dtypes=["uint8"])
    assert report["exit_code"] == 1
    assert "does not reflect" in report["diagnosis"]["summary"]


def test_the_javascript_example_conforms():
    assert passed(open_command([program("node"), EXAMPLES / "morphology.mjs"])) == {
        "logic": {"godel", "lukasiewicz", "nilpotent_minimum"},
        "dtype": {"bool", "uint8", "uint16", "float64"},
        "operator": {"dilation", "erosion", "opening", "closing", "conjunction", "implication"},
    }


@pytest.mark.parametrize(
    ("name", "operators"),
    [
        ("plain_numpy.py", {"dilation", "erosion"}),
        ("bare_norms.py", {"conjunction", "implication"}),
    ],
)
def test_the_python_examples_conform(name, operators):
    assert passed(in_process(str(EXAMPLES / name)))["operator"] == operators
