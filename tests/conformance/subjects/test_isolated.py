import io
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import psutil
import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance.standalone import frames, serving
from fuzzymorph.conformance.subjects import Call, open_subject, worker
from fuzzymorph.conformance.subjects.python import FUNCTIONS, as_message

UNRULY = Path(__file__).parent / "programs" / "unruly.py"
(BEHAVE, PRINT, C_PRINT, WARN, ABORT, EXIT, HANG, FLOOD, READ_INPUT, SPAWN, SPAWN_AND_HANG) = range(
    11
)


def call(choice, length=2):
    return Call("dilation", np.full(length, choice, np.uint8), np.ones(1), "godel")


def survivors(pids):
    """Those of `pids` that still run after ample time to die."""

    def runs(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    deadline = time.monotonic() + 10
    while any(map(runs, pids)) and time.monotonic() < deadline:
        time.sleep(0.01)
    return list(filter(runs, pids))


@pytest.fixture(scope="module")
def unruly():
    with open_subject(UNRULY) as subject:
        yield subject


@pytest.mark.parametrize(
    ("choice", "kind", "words"),
    [
        (PRINT, "stray_print", "'debug'"),
        (C_PRINT, "stray_print", "from C"),
        (READ_INPUT, "error", "EOFError"),
        (ABORT, "crash", "signal 6"),
        (EXIT, "crash", "exited with code 7"),
        (FLOOD, "flood", "more than 1 MiB"),
    ],
)
def test_a_misbehaviour_is_a_finding_on_that_call_alone(unruly, choice, kind, words):
    findings = unruly.call(call(choice)).findings
    assert list(findings) == [kind]
    assert words in findings[kind]
    after = unruly.call(call(BEHAVE))
    assert (after.value.tolist(), after.findings) == ([0, 0], {})


def test_a_warning_is_kept_but_is_no_fault(unruly):
    outcome = unruly.call(call(WARN))
    assert "careful" in outcome.logged
    assert outcome.findings == {}


def test_arrays_far_larger_than_a_pipe_travel_both_ways(unruly):
    image = np.random.default_rng(0).random((700, 700))
    assert np.array_equal(
        unruly.call(Call("dilation", image, np.ones((1, 1)), "godel")).value, image
    )


def test_a_hang_is_ended_with_all_that_it_started():
    with open_subject(UNRULY, timeout=1.5) as subject:
        pids = subject.call(call(SPAWN)).value.tolist()
        assert subject.call(call(HANG)).findings == {"hang": "gave no answer within 1.5 s"}
        assert survivors(pids) == []
        assert subject.call(call(BEHAVE)).status == "value"


def test_closing_ends_every_process_and_frees_every_descriptor():
    before = psutil.Process().num_fds()
    with open_subject(UNRULY) as subject:
        pids = subject.call(call(SPAWN)).value.tolist()
        pids.append(os.getpgid(pids[0]))
        assert all(map(psutil.pid_exists, pids))
    assert survivors(pids) == []
    assert psutil.Process().num_fds() <= before


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_a_judge_that_is_interrupted_or_killed(tmp_path, ending):
    pipe = tmp_path / "pids"
    os.mkfifo(pipe)
    script = f"""
import signal, numpy as np
from fuzzymorph.conformance.subjects import Call, open_subject
signal.signal(signal.SIGINT, signal.default_int_handler)
open_subject({str(UNRULY)!r}).call(Call("dilation", np.uint8([{SPAWN_AND_HANG}]), np.ones(1), "x"))
"""
    environment = os.environ | {"PID_PIPE": str(pipe)}
    with subprocess.Popen([sys.executable, "-c", script], env=environment) as judge:
        reader = subprocess.run(["cat", pipe], capture_output=True, timeout=60, check=True)
        pids = [int(word) for word in reader.stdout.split()]
        pids.append(os.getpgid(pids[0]))
        judge.send_signal(ending)
    assert judge.returncode == -ending
    assert survivors(pids) == []


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import os; os.abort()", "did not start: it was killed by signal 6"),
        ("raise SystemExit('no licence')", "could not be loaded: SystemExit: no licence"),
    ],
)
def test_a_subject_that_cannot_start_is_bad_input(tmp_path, source, words):
    (tmp_path / "broken.py").write_text(source)
    with pytest.raises(InputError, match=words):
        open_subject(tmp_path / "broken.py")


@pytest.mark.parametrize("timeout", [0, -1, float("nan"), float("inf"), True])
def test_a_timeout_must_be_a_positive_time(timeout):
    with pytest.raises(InputError, match="positive number of seconds"):
        open_subject("scipy", timeout=timeout)


def test_submodules_of_a_package_are_not_taken_for_its_declarations(tmp_path, monkeypatch):
    package = tmp_path / "layered"
    package.mkdir()
    for name in ("logics", "dtypes", "options", "versions"):
        (package / f"{name}.py").touch()
    source = "from . import dtypes, logics, options, versions\nconjunction = min\n"
    (package / "__init__.py").write_text(source)
    monkeypatch.chdir(tmp_path)
    with open_subject("layered") as subject:
        assert subject.claims.connectives == ("conjunction",)
        assert subject.claims.logics is subject.claims.dtypes is None


def served(name, *calls):
    greeting = {"name": name, "path": list(sys.path), "logic_files": [], "functions": FUNCTIONS}
    messages = [greeting, *(as_message(each, ()) for each in calls)]
    replies = io.BytesIO()
    serving.serve(io.BytesIO(b"".join(map(frames.pack, messages))), replies, worker.load_here)
    replies.seek(0)
    return list(iter(lambda: frames.read(replies), None))


def test_the_worker_describes_its_subject_and_answers_until_the_requests_end():
    description, outcome = served(str(UNRULY), call(BEHAVE, 3))
    assert list(description["parameters"]) == ["dilation"]
    assert outcome["value"].tolist() == [0, 0, 0]
    assert served("missing.py") == [{"not_loaded": "there is no file missing.py"}]
