"""Stopping z3: by Ctrl-C, and by the clock."""

import os
import signal
import subprocess
import sys
import threading
from itertools import combinations

import pytest

from fuzzymorph.laws import Study
from fuzzymorph.laws.proofs import solver
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.solver import Strategy, prove, time_outs
from fuzzymorph.laws.proofs.terms import TRUTH

ENDLESS = (Strategy("smt", 0),)  # z3 reads 0 as no limit
posix = pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")


@pytest.fixture(autouse=True)
def forget_answers():
    solver._solve.cache_clear()
    yield
    solver._solve.cache_clear()


def pigeonhole(holes=16):
    """A true goal that would take z3 years."""
    theory = Theory()
    sits = [[theory.constant(TRUTH) for _ in range(holes)] for _ in range(holes + 1)]
    theory.assume(*(theory.any(*pigeon) for pigeon in sits))
    for first, second in combinations(sits, 2):
        theory.assume(*(~(x & y) for x, y in zip(first, second, strict=True)))
    return theory.false


@posix
def test_ctrl_c_inside_z3_is_raised_and_leaves_no_answer_behind(monkeypatch):
    z3 = solver.load_z3()
    check = z3.Solver.check

    def interrupted(self):
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        return check(self)

    monkeypatch.setattr(z3.Solver, "check", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            prove(pigeonhole(), strategies=ENDLESS)
    finally:
        signal.signal(signal.SIGINT, before)
    assert solver._solve.cache_info().currsize == 0


def test_a_time_out_is_recorded_even_when_the_answer_is_reused(monkeypatch):
    monkeypatch.setattr(solver, "_LONGEST_CPU_SECONDS", 0.1)
    for _ in range(2):
        with time_outs() as notes:
            assert not prove(pigeonhole(), strategies=ENDLESS).proved
        assert notes == [solver.TIMED_OUT]


def test_running_out_of_steps_is_no_time_out():
    with time_outs() as notes:
        assert not prove(pigeonhole(), strategies=(Strategy("smt", 10_000),)).proved
    assert not notes


def test_every_verdict_that_a_time_out_leaves_open_says_so(monkeypatch):
    monkeypatch.setattr(solver, "_LONGEST_CPU_SECONDS", 0)
    study = Study("product")
    for law in ("commutativity", "commuting_dilation", "t_norm"):
        verdict = study.verdict(law)
        assert (verdict.evidence, verdict.note) == ("sampled", solver.TIMED_OUT)
    assert study.verdict("conjunction_idempotence").note is None


@posix
@pytest.mark.parametrize("send", ["kill", "killpg"])
def test_ctrl_c_ends_the_atlas_and_its_workers_quietly(send):
    program = f"""
import multiprocessing, os, signal, sys
from fuzzymorph.laws.atlas import build_atlas
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    build_atlas(laws=["t_norm"], workers=2, progress=lambda *_: os.{send}(os.getpid(), 2))
except KeyboardInterrupt:
    sys.exit(130 + len(multiprocessing.active_children()))
"""
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, start_new_session=True, timeout=300
    )
    assert (run.returncode, run.stderr) == (130, b"")
