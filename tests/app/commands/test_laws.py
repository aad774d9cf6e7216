import json
import sys

import pytest

from fuzzymorph.cli import main
from fuzzymorph.laws import LAWS


@pytest.fixture
def laws(capsys):
    def run(*words, code=0):
        assert main(["laws", *map(str, words)]) == code
        return capsys.readouterr()

    return run


def test_the_json_keeps_its_shape(laws):
    printed = json.loads(laws("godel", "--top", 2, "--law", "n_duality", "--json").out)
    assert printed == {
        "format": "fuzzymorph-laws",
        "version": 1,
        "logic": "godel",
        "domain": "0..2",
        "laws": {
            "n_duality": {
                "verdict": "fails",
                "evidence": "witness",
                "witness": {
                    "law": "n_duality",
                    "inputs": {"F": [0], "G": [1]},
                    "claim": "erosion(F, G) = N(dilation(N(F), reflected G))",
                    "left": [0],
                    "relation": "=",
                    "right": [1],
                },
            }
        },
    }


def test_a_users_file_gets_its_whole_row(laws, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(
        "from fuzzymorph import reference\n"
        "logic = reference.custom_logic('lopsided', lambda a, t: a * a * t)\n"
    )
    lines = [line.split() for line in laws(path).out.splitlines()]
    rows = {words[0]: words[1:] for words in lines if words and words[0] in LAWS}
    assert lines[0] == ["lopsided", "on", "[0,", "1]"]
    assert list(rows) == list(LAWS)
    assert rows["residuation"] == ["holds", "proved"]
    assert rows["t_norm"][:2] == ["fails", "commutativity:"]
    assert rows["smoothness"][:2] == ["not", "applicable:"]


def test_a_table_is_studied_on_its_own_chain(laws):
    printed = laws("0 0 0; 0 0 1; 0 1 2", "--law", "t_norm").out
    assert "on 0..2" in printed
    assert "associativity: exhaustive" in printed


def test_one_law_is_explained_in_full(laws):
    printed = laws("godel", "--law", "headline", "--law", "ordering-property").out
    assert '  idempotence: by "opening and closing"\n    adjunction: by' in printed
    assert "      residuation: proved" in printed
    assert "left side:  [0]\n    right side: [1/2]" in printed
    assert printed.count('"adjoint operators": Erosion and dilation are adjoint') == 1
    assert "left side:  false" in laws("reichenbach", "--law", "ordering_property").out


def test_a_sweep(laws):
    printed = laws("mayor-torrens", "--sweep", "--law", "adjunction", "--law", "n_duality").out
    assert "Proved for all 0 < p < 1:\n  adjunction\n" in printed
    assert printed.splitlines()[-1].split() == ["n_duality", *["fails"] * 4, "holds"]
    assert laws("mayor_torrens", "--sweep", "--law", "adjunction").out.endswith("p:\n  none\n")


def test_without_z3_the_install_command_is_named(laws, monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    printed = laws("godel", "--law", "commutativity")
    assert "commutativity: open   no proof, and no counterexample in" in printed.out
    assert "holds" not in printed.out
    assert 'pip install ".[proofs]"' in printed.err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["godl"], "did you mean 'godel'"),
        (["godel", "--top", "0"], "top must be"),
        (["godel", "--law", "asociativity"], "did you mean 'associativity'"),
        (["godel", "--sweep"], "numeric parameter"),
        (["absent.py"], "absent.py"),
    ],
)
def test_bad_input_is_one_line(laws, words, cause):
    (line,) = laws(*words, code=2).err.splitlines()
    assert cause in line
