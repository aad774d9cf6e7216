import json
import subprocess
import sys

import pytest

from fuzzymorph import InputError, cli
from fuzzymorph.commands import logics
from fuzzymorph.reference.errors import import_extra
from fuzzymorph.reference.families import FAMILIES


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "fuzzymorph", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert all(name in done.stdout for name in cli.COMMANDS)
    assert "fuzzymorph.cli" in done.stderr
    assert "numba" not in done.stderr
    assert "numpy" not in done.stderr


def test_logics_lists_every_family(capsys):
    assert cli.main(["logics"]) == 0
    text = capsys.readouterr().out
    assert "yager(p)  p in [0, inf]" in text
    assert all(family.signature in text for family in FAMILIES.values())
    assert cli.main(["logics", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    assert [family["name"] for family in listed["logics"]] == list(FAMILIES)
    assert sum("annexe A" in row["source"] for row in listed["implications"]) == 18


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (InputError("two\nlines"), 2, "fuzzymorph: two lines\n"),
        (PermissionError("no entry"), 2, "fuzzymorph: no entry\n"),
        (KeyboardInterrupt(), 130, "fuzzymorph: interrupted\n"),
        (RuntimeError("our own fault"), 2, "RuntimeError: our own fault\n"),
    ],
)
def test_no_failure_exits_like_a_verdict(monkeypatch, capsys, error, code, message):
    def fail(_):
        raise error

    monkeypatch.setattr(logics, "run", fail)
    assert cli.main(["logics"]) == code
    assert capsys.readouterr().err.endswith(message)


def test_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "fuzzymorph", "logics"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == cli.PIPE_CLOSED


def test_a_missing_extra_is_named_with_its_command():
    with pytest.raises(InputError, match=r'pip install "\.\[proofs\]"'):
        import_extra("no_such_module", "proofs")
