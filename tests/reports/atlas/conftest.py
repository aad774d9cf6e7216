import json
from pathlib import Path

import pytest

HOSTILE = '=1+1 </script><img src=x onerror="alert(1)"> | \\input{x} $&%#_^~ [a](b) é 漢 \x1b'


@pytest.fixture
def atlas():
    """A frozen atlas of version 1: four logics by six laws, on [0, 1] and 0..12."""
    return json.loads((Path(__file__).parent / "atlas-v1.json").read_text(encoding="utf-8"))


@pytest.fixture
def hostile(atlas):
    """The same with a logic of an awful name, and an error message of its own."""
    row = atlas["logics"][HOSTILE] = atlas["logics"].pop("kleene_dienes")
    cell = {"verdict": "unknown", "evidence": HOSTILE, "witness": None}
    row["verdicts"]["[0, 1]"]["adjunction"] = cell
    return atlas
