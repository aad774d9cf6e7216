"""The manual's examples run, its links lead somewhere, and its generated tables are current.

Each page runs in a folder of its own. A python block whose first line is `# NAME.py` is saved as
that file; other python and pycon blocks are run; so is each `$ ` line of a console block.
"""

import doctest
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
import skimage.data
from PIL import Image

from fuzzymorph import cli

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
RUN = ("python", "pycon", "console")


def blocks(page):
    return [found for found in BLOCK.findall(page.read_text("utf-8")) if found[0] in RUN]


def run_console(text):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    for command in re.findall(r"^\$ ((?:.*\\\n)*.*)", text, re.MULTILINE):
        expected = re.search(r"# exits (\d+)$", command)
        done = subprocess.run(
            command, shell=True, capture_output=True, text=True, env=os.environ | {"PATH": path}
        )
        assert done.returncode == int(expected[1] if expected else 0), (command, done.stderr)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda p: p.name)
@pytest.mark.no_cover
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "argv", [page.name])
    Image.fromarray(skimage.data.camera()).save("camera.png")
    Path("examples").symlink_to(ROOT / "examples")
    names = {"__name__": "example"}
    for language, text in blocks(page):
        if language == "console":
            run_console(text)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(example, clear_globs=False).failed == 0
            names = example.globs
        elif saved := re.match(r"# (\w+\.py)\n", text):
            Path(saved[1]).write_text(text, "utf-8")
        else:
            exec(compile(text, page.name, "exec"), names)


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)", prose(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(linked), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in prose(PAGES[0])] == []


def test_the_table_of_logics_is_current(capsys):
    cli.main(["logics", "--markdown"])
    page = (ROOT / "docs/logics.md").read_text("utf-8")
    assert page.endswith(capsys.readouterr().out), "run `make docs`"
