"""Putting cases to mutants cheaply, with the verdict that `certify` would give on each case."""

import ast
import gc
import multiprocessing
import resource
import signal
import time
import warnings
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from types import CodeType, ModuleType

from benchmarks.mutants.mutation import Mutant
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.derived_selection import select_whole
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.judge import HEAVY_WORK, Judge, assess
from fuzzymorph.conformance.subjects import Outcome, in_process

TIMEOUT = 30  # certify's default
MEMORY = 6 * 2**30
SURVIVED, UNLOADABLE = "survived", "does not load"


@dataclass(frozen=True)
class Trial:
    """A case, with what the unmutated subject did on it."""

    case: Case
    answer: object
    lines: frozenset[int]
    seconds: float


class _Hang(BaseException):
    """Not an Exception, which would be taken for the subject's own."""


class _Loaded:
    """A subject in this process, whose caches can be emptied by running its source again."""

    def __init__(self, code: CodeType, **names: object) -> None:
        self._code, self._module = code, ModuleType("subject")
        vars(self._module).update(names)
        self.reset()
        self.judge = Judge(in_process(self._module), Profile())

    def reset(self) -> None:
        exec(self._code, vars(self._module))


def _loaded(source: str) -> _Loaded:
    return _Loaded(compile(source, "subject", "exec"))


def frozen_cases(source: str, **selection: object) -> list[Case]:
    """The frozen cases that `certify` puts to the subject with these options, in its order."""
    claims = _loaded(source).judge.subject.claims
    planner = Planner(claims, select_whole(claims, **selection).basic)
    return planner.value_cases() + planner.shared_cases() + planner.newer_cases()


def record(source: str, cases: Iterable[Case], *, judged: bool = True) -> list[Trial]:
    """Run the unmutated subject, noting the lines that each case reaches with empty caches."""
    reached: set[int] = set()
    tree = ast.fix_missing_locations(_Tracer().visit(ast.parse(source)))
    subject = _Loaded(compile(tree, "subject", "exec"), _reach=reached.add)
    trials = []
    for case in cases:
        subject.reset()
        start = time.process_time()
        outcome = subject.judge.ask(case)
        seconds = time.process_time() - start
        if judged and (result := assess(case, outcome, subject.judge.profile)).findings:
            raise AssertionError(f"the unmutated subject fails {case.id}: {result.findings}")
        trials.append(Trial(case, _digest(outcome), frozenset(reached), seconds))
        reached.clear()
    return trials


class _Tracer(ast.NodeTransformer):
    """Puts `_reach(line)` before each statement, which is far cheaper than a trace function."""

    def visit(self, node: ast.AST) -> ast.AST | list[ast.AST]:
        self.generic_visit(node)
        if not isinstance(node, ast.stmt):
            return node
        return [*ast.parse(f"_reach({node.lineno})").body, node]


def _statement_at(source: str, line: int) -> int:
    """The first line of the innermost statement around a line, or of what a decorator adorns."""
    around = [
        node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.stmt)
        and min(n.lineno for n in [node, *getattr(node, "decorator_list", ())]) <= line
        and line <= node.end_lineno
    ]
    return max(around)


def _digest(outcome: Outcome) -> object:
    value = outcome.value
    content = None if value is None else (value.dtype, zlib.crc32(value.tobytes()))
    return outcome.status, content, tuple(outcome.findings)


def _promising_first(trials: Sequence[Trial]) -> list[Trial]:
    """The cheapest first, but a case waits the longer, the more like it have gone before."""
    met: Counter[object] = Counter()
    priority = {}
    for trial in sorted(trials, key=lambda trial: trial.seconds):
        alike = (trial.case.input_name,), (trial.lines, trial.case.dtype)
        met.update(alike)
        priority[id(trial)] = trial.seconds * min(met[each] for each in alike) ** 2
    return sorted(trials, key=lambda trial: priority[id(trial)])


def _fails(judge: Judge, trial: Trial) -> bool:
    """An answer that equals the unmutated subject's needs no judging."""
    case = trial.case
    signal.setitimer(signal.ITIMER_PROF, TIMEOUT)
    try:
        if case.repeats == 1 and _digest(judge.ask(case)) == trial.answer:
            return False
    except _Hang:
        return case.suite == 1 or case.work <= HEAVY_WORK
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return judge.check(case).status == "failed"


def _verdict(mutant: Mutant, relevant: Iterable[Trial], in_order: Sequence[Trial]) -> str:
    try:
        subject = _loaded(mutant.source)
    except Exception:
        return UNLOADABLE
    failed = next((trial for trial in relevant if _fails(subject.judge, trial)), None)
    if failed is not None:
        subject.reset()
        if not _fails(subject.judge, failed):
            # It took earlier calls to fail, so only certify's own order counts.
            subject.reset()
            failed = next((trial for trial in in_order if _fails(subject.judge, trial)), None)
    return SURVIVED if failed is None else failed.case.id


def _hang(*_: object) -> None:
    raise _Hang


def _child(pipe: Connection, mutant: Mutant, line: int, *orders: Sequence[Trial]) -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGPROF, _hang)
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    relevant = (trial for trial in orders[0] if line in trial.lines)
    pipe.send(_verdict(mutant, relevant, orders[1]))


def verdicts(
    source: str, mutants: Sequence[Mutant], trials: Sequence[Trial], jobs: int = 1
) -> Iterator[tuple[Mutant, str]]:
    """Each mutant with the id of a case that it fails, or else `SURVIVED` or `UNLOADABLE`."""
    context, promising = multiprocessing.get_context("fork"), _promising_first(trials)
    statements = {line: _statement_at(source, line) for line in {each.line for each in mutants}}
    waiting, running = list(reversed(mutants)), {}
    gc.freeze()  # or a collection in each child would copy every page
    try:
        while waiting or running:
            while waiting and len(running) < jobs:
                mutant, (ours, theirs) = waiting.pop(), context.Pipe(duplex=False)
                arguments = theirs, mutant, statements[mutant.line], promising, trials
                running[ours] = mutant, context.Process(target=_child, args=arguments, daemon=True)
                running[ours][1].start()
                theirs.close()
            for pipe in wait(list(running)):
                mutant, process = running.pop(pipe)
                try:
                    verdict = pipe.recv()
                except EOFError:
                    raise RuntimeError(f"no verdict came for {mutant.key}") from None
                finally:
                    process.join()
                    pipe.close()
                yield mutant, verdict
    finally:
        gc.unfreeze()
