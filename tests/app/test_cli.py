import io
import json
import os
import subprocess
import sys
from contextlib import suppress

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
        (FileNotFoundError(2, "No such file", "a"), 2, "fuzzymorph: a: No such file\n"),
        (MemoryError("the library's words"), 2, "or select fewer cases\n"),
        (RuntimeError("\x1b[2J"), 2, "RuntimeError: \\x1b[2J\n"),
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


@pytest.mark.parametrize(("encoding", "name"), [("cp1252", "González"), ("ascii", "Gonzalez")])
def test_a_stream_that_is_not_utf_8(encoding, name):
    command = [sys.executable, "-m", "fuzzymorph", "logics"]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": encoding})
    assert all(word in printed.decode(encoding) for word in (name, "[a lambda]", "yager(p)"))


def test_a_symbol_keeps_its_meaning_in_ascii(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    monkeypatch.setattr(logics, "run", lambda _: print("é ≠ ≮ ²", end="") or 0)
    assert cli.main(["logics"]) == 0
    assert sys.stdout.buffer.getvalue() == rb"e != \u226e \xb2"


def test_no_control_character_reaches_the_terminal(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.py").write_text('raise ImportError("\\x1b[2J")')
    (tmp_path / "\x1b[2J.txt").write_text("Title\n1 1")
    for command in (
        "certify a.py",
        "laws a.py",
        "apply complement \x1b[2J.txt -",
        "apply complement \x1b[2J.png b.png out",
        "logics \x1b[2J",
    ):
        with suppress(SystemExit):
            cli.main(command.split())
        printed = "".join(capfd.readouterr())
        assert "\\x1b[2J" in printed, command
        assert "\x1b[2J" not in printed, command


def test_too_many_dimensions_are_refused_at_once(tmp_path, capsys):
    assert cli.main(["vectors", "--ndim", "12", "--out", str(tmp_path)]) == 2
    assert "no cases in 12 dimensions" in capsys.readouterr().err


def test_a_missing_extra_is_named_with_its_command():
    with pytest.raises(InputError, match=r'pip install "\.\[proofs\]"'):
        import_extra("no_such_module", "proofs")
