"""The tree in docs/architecture.md is the real one, and each entry imports only those above it."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
PARTS = ("reference", "fast", "laws", "conformance", "reports", "app")
SOURCES = [path.relative_to(ROOT) for part in PARTS for path in (ROOT / part).rglob("*.py")]


def documented_order():
    """The tree's entries from top to bottom, such as `laws/proofs`. A part follows its entries."""
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    tree = re.search(r"^```text\n(reference/.*?)^```", page, re.MULTILINE | re.DOTALL)[1]
    order = []
    for part, lines in re.findall(r"^(\w+)/.*\n((?: .*\n)*)", tree, re.MULTILINE):
        entries = re.findall(r"^  (\w+)(?:/|\.py)", lines, re.MULTILINE)
        order += [*(f"{part}/{entry}" for entry in entries), part]
    return order


def entry_of(path):
    return "/".join(word for word in path.with_suffix("").parts[:2] if not word.startswith("__"))


def imported_paths(source):
    for node in ast.walk(ast.parse((ROOT / source).read_text("utf-8"))):
        if not isinstance(node, ast.Import | ast.ImportFrom):
            continue
        assert getattr(node, "level", 0) == 0, f"{source} has a relative import"
        prefix = node.module.split(".") if isinstance(node, ast.ImportFrom) else []
        for alias in node.names:
            package, *words = prefix + alias.name.split(".")
            if package != "fuzzymorph" or words in (["__version__"], ["InputError"]):
                continue
            path = Path(*words) if words and words[0] in PARTS else Path("app", *words)
            is_module = (ROOT / path).is_dir() or (ROOT / path).with_suffix(".py").exists()
            yield path if is_module else path.parent


def test_the_tree_shows_every_folder_and_loose_module():
    assert sorted(documented_order()) == sorted({entry_of(source) for source in SOURCES})


def test_imports_follow_the_order_of_the_tree():
    rank = documented_order().index
    backward = [
        f"{source} imports {path}"
        for source in SOURCES
        for path in imported_paths(source)
        if rank(entry_of(path)) > rank(entry_of(source))
    ]
    assert backward == []


def test_every_file_says_what_it_does():
    modules = {source: ast.parse((ROOT / source).read_text("utf-8")) for source in SOURCES}
    assert [str(source) for source, tree in modules.items() if not ast.get_docstring(tree)] == []
