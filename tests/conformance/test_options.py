"""The options of the commands, as keywords in Python."""

import argparse
import inspect
import json
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from fuzzymorph import InputError
from fuzzymorph.commands import certify as certify_command
from fuzzymorph.commands import verify as verify_command
from fuzzymorph.conformance import certify, verify
from fuzzymorph.conformance.pytest_plugin import conformance_tests
from fuzzymorph.conformance.subjects import in_process

KEYWORDS = {"logic": "logics", "dtype": "dtypes", "operator": "operators", "image": "photograph"}
HELLO = {"id": 0, "format": "fuzzymorph-protocol", "version": 1, "connectives": ["conjunction"]}
SILENT = f"import sys; input(); print({json.dumps(HELLO)!r}, flush=True); sys.stdin.read()"
NORM = SimpleNamespace(conjunction=min)
FEW = {"logics": "godel", "level": "quick"}


@pytest.fixture(params=["subject", "command"])
def hanging(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("slow.py").write_text("import time\ndef conjunction(a, t): time.sleep(60)")
    targets = {"subject": "slow.py", "command": [sys.executable, "-c", SILENT]}
    return {request.param: targets[request.param]}


@pytest.mark.parametrize(
    ("command", "function"),
    [(certify_command, certify), (certify_command, conformance_tests), (verify_command, verify)],
)
def test_every_option_but_the_folder_has_a_keyword(command, function):
    parser = argparse.ArgumentParser()
    command.add_arguments(parser)
    options = vars(parser.parse_args(["positional"])).keys() - {"out"}
    keywords = {KEYWORDS.get(option, option) for option in options}
    assert keywords <= inspect.signature(function).parameters.keys()


def test_the_timeout_ends_a_call(hanging):
    (failure,) = certify(**hanging, timeout=0.05, **FEW)["failures"]
    assert (failure["kind"], "within 0.05 s" in failure["message"]) == ("hang", True)


def test_the_timeout_reaches_the_pytest_tests():
    test = conformance_tests(command=[sys.executable, "-c", SILENT], timeout=0.05, **FEW)
    with pytest.raises(pytest.fail.Exception, match=r"within 0\.05 s"):
        test("godel", "float64-conjunction")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "either a subject or command"),
        ({"subject": "scipy", "command": "./mine"}, "either a subject or command"),
        ({"subject": NORM, "timeout": 5}, "cannot stop an object in this process"),
        ({"subject": in_process(NORM), "timeout": 5}, "keeps its own timeout"),
        ({"subject": "scipy", "timeout": 0}, "positive number of seconds, not 0"),
        ({"command": "./mine", "timeout": "5"}, "positive number of seconds, not '5'"),
    ],
)
def test_options_that_cannot_be_followed_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        certify(**arguments)
