"""The one place that runs z3, with fixed effort so that its answers repeat."""

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from threading import Lock
from time import process_time
from types import ModuleType
from typing import Any, NamedTuple

from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.reference.errors import InputError, import_extra


class Strategy(NamedTuple):
    """One way to run z3. Effort is counted in its steps, so that no verdict depends on speed."""

    tactic: str
    steps: int
    options: tuple[tuple[str, bool], ...] = ()


ARITHMETIC = (Strategy("smt", 60_000), Strategy("qfnra-nlsat", 1_000_000))
# First by the axioms' triggers alone, which is quick, and then by building models too.
QUANTIFIED = (
    Strategy("smt", 500_000, (("mbqi", False), ("auto_config", False))),
    Strategy("default", 1_000_000),
)
# Only for the rare computation that z3 does not count. A busy machine does not shorten CPU time.
_LONGEST_CPU_SECONDS = 10.0
_POLL_SECONDS = 0.05
TIMED_OUT = "z3 timed out, so a faster machine may decide more"
_time_outs: ContextVar[tuple[list[str], ...]] = ContextVar("time_outs", default=())


class Answer(NamedTuple):
    """A proof, a point at which the goal may fail, or neither."""

    proved: bool
    candidate: dict[str, Fraction] | None = None


class _Outcome(NamedTuple):
    proved: bool = False
    model: dict[str, Fraction] | None = None
    timed_out: bool = False


def load_z3() -> ModuleType:
    """The module, or an InputError that says how to install it."""
    return import_extra("z3", "proofs")


def missing_prover() -> str | None:
    """How to install z3, if it is not there."""
    try:
        load_z3()
    except InputError as error:
        return str(error)
    return None


@contextmanager
def time_outs() -> Iterator[list[str]]:
    """Collect a note for each attempt in this block that was stopped by the clock."""
    notes: list[str] = []
    token = _time_outs.set((*_time_outs.get(), notes))
    try:
        yield notes
    finally:
        _time_outs.reset(token)


def prove(
    goal: Term,
    variables: Mapping[str, Term] | None = None,
    strategies: tuple[Strategy, ...] = ARITHMETIC,
) -> Answer:
    """Whether the goal follows from what its script assumes."""
    proved, model, timed_out = _solve(goal.script.denying(goal), strategies)
    for notes in _time_outs.get() if timed_out else ():
        notes.append(TIMED_OUT)
    if model is None or not variables:
        return Answer(proved)
    return Answer(False, {name: model.get(x.text, Fraction(0)) for name, x in variables.items()})


@cache
def _solve(problem: str, strategies: tuple[Strategy, ...]) -> _Outcome:
    timed_out = False
    for strategy in strategies:
        outcome = _Attempt(problem, strategy).outcome()
        timed_out |= outcome.timed_out
        if outcome.proved or outcome.model is not None:
            return outcome._replace(timed_out=timed_out and not outcome.proved)
    return _Outcome(timed_out=timed_out)


class _Attempt:
    """One run of z3, on a thread of its own.

    Ctrl-C is raised in the main thread, which only waits. In z3's own handler or in the
    destructors of its objects it would be lost.
    """

    def __init__(self, problem: str, strategy: Strategy) -> None:
        self._z3, self._problem, self._strategy = load_z3(), problem, strategy
        self._context: Any = None
        self._context_lock = Lock()

    def outcome(self) -> _Outcome:
        deadline = process_time() + _LONGEST_CPU_SECONDS
        with ThreadPoolExecutor(1) as thread:
            run = thread.submit(self._run)
            try:
                while process_time() < deadline:
                    if wait([run], _POLL_SECONDS).done:
                        return run.result()
            finally:
                # Again and again, since z3 forgets a request that comes before it has begun.
                while not run.done():
                    self._interrupt()
                    wait([run], _POLL_SECONDS)
        return _Outcome(timed_out=True)

    def _interrupt(self) -> None:
        with self._context_lock, suppress(self._z3.Z3Exception):
            if self._context is not None:
                self._context.interrupt()

    def _run(self) -> _Outcome:
        # A context of its own keeps earlier problems from steering the search.
        self._context = self._z3.Context()
        try:
            return self._check()
        finally:
            with self._context_lock:
                self._context = None

    def _check(self) -> _Outcome:
        z3, (tactic, steps, options) = self._z3, self._strategy
        solver = z3.Tactic(tactic, self._context).solver()
        solver.set(rlimit=steps, ctrl_c=False, **dict(options))
        solver.from_string(self._problem)
        result = solver.check()
        if result != z3.sat:
            return _Outcome(proved=result == z3.unsat)
        model, numbers = solver.model(), {}
        for symbol in model:
            value = model[symbol]
            if z3.is_algebraic_value(value):
                value = value.approx(12)
            if z3.is_rational_value(value) or z3.is_true(value):
                numbers[symbol.name()] = Fraction(1) if z3.is_true(value) else value.as_fraction()
        return _Outcome(model=numbers)
