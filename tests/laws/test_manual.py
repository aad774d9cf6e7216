"""The manual's tables say what the code says."""

import re
from pathlib import Path

from fuzzymorph.laws import LAWS
from fuzzymorph.laws.catalogue.theorems import THEOREMS

PAGE = (Path(__file__).parents[2] / "docs" / "laws.md").read_text(encoding="utf-8")


def test_the_page_lists_exactly_the_catalogue():
    catalogue = PAGE[PAGE.index("## The catalogue") : PAGE.index("## The theorems")]
    listed = re.findall(r"(?m)^\| `(\w+)` \| (.+?) \|", catalogue)
    assert listed == [(law.id, law.statement) for law in LAWS.values()]


def test_the_page_states_every_theorem():
    for name, theorem in THEOREMS.items():
        assert f"| {name} | {theorem.statement} |" in PAGE
