"""`certify`: running every phase on a subject, from the frozen cases to the report."""

import os
from collections.abc import Sequence

from numpy.typing import ArrayLike

from fuzzymorph.conformance.cases.case import Group
from fuzzymorph.conformance.cases.derived_plan import DerivedPlanner
from fuzzymorph.conformance.cases.derived_selection import select_whole
from fuzzymorph.conformance.cases.selection import Names
from fuzzymorph.conformance.diagnosis.conclusion import diagnose
from fuzzymorph.conformance.diagnosis.derived_search import with_derived_conventions
from fuzzymorph.conformance.diagnosis.search import closest_profile
from fuzzymorph.conformance.expectation.caches import forget_redefined
from fuzzymorph.conformance.formats.documents import PathLike
from fuzzymorph.conformance.formats.known_failures import read_known_failures
from fuzzymorph.conformance.formats.profile import Profile, ProfileSource, load_profile
from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.judging import photograph as photo
from fuzzymorph.conformance.judging.failures import ShrinkingBudget, gather
from fuzzymorph.conformance.judging.judge import LOSS_BUDGET, Judge
from fuzzymorph.conformance.progress import Phases
from fuzzymorph.conformance.runs.derived_phases import DerivedPhases
from fuzzymorph.conformance.runs.frozen_cases import declined, run_frozen_cases
from fuzzymorph.conformance.runs.law_phases import LawPhases
from fuzzymorph.conformance.runs.report import Evidence, build_report
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.isolated import Paths
from fuzzymorph.conformance.subjects.targets import Target, opened


def planned_groups(
    subject: Target = None,
    *,
    command: str | Sequence[str] | None = None,
    timeout: float | None = None,
    python: str | os.PathLike[str] | None = None,
    logic_files: Paths = (),
    logics: Names = None,
    dtypes: Names = None,
    operators: Names = None,
    level: str = "standard",
    suite: int = LATEST_SUITE,
) -> list[Group]:
    """The logic, dtype and operator of each group that `certify` would report."""
    with opened(
        subject, command=command, timeout=timeout, python=python, logic_files=logic_files
    ) as implementation:
        capabilities = implementation.claims
    whole = select_whole(
        capabilities, logics=logics, dtypes=dtypes, operators=operators, level=level, suite=suite
    )
    return list(dict.fromkeys(whole.basic.groups() + DerivedPlanner(capabilities, whole).groups()))


def certify(
    subject: Target = None,
    *,
    command: str | Sequence[str] | None = None,
    timeout: float | None = None,
    python: str | os.PathLike[str] | None = None,
    logic_files: Paths = (),
    logics: Names = None,
    dtypes: Names = None,
    operators: Names = None,
    level: str = "standard",
    suite: int = LATEST_SUITE,
    profile: ProfileSource | None = None,
    known_failures: PathLike | None = None,
    seed: int = 0,
    photograph: tuple[str, ArrayLike] | None = None,
    progress: bool = False,
) -> Report:
    """Judge an implementation against the exact reference, as `fuzzymorph certify` does.

    Parameters
    ----------
    subject : str, path, module, class, object or Subject
        A name as on the command line, such as ``"scipy"`` or ``"mine.py"``, runs in a process of
        its own. A module, class or object is called in this process. A `Subject` is left open.
    command : str or sequence of str, optional
        In place of `subject`, a program that speaks the protocol, with its arguments.
    timeout : float, optional
        The seconds after which a call is a hang, for a name or a command. The default is 30, and
        600 for ``"fast"``, which compiles.
    python : str or path, optional
        Another interpreter for a named subject, or its environment's folder. It needs only numpy.
    logic_files : path or sequence of paths, optional
        Python files that define logics of your own, so that `logics` and the subject can name them.
    logics, dtypes, operators : str or iterable of str, optional
        Judge only these. The default is all that the subject declares.
    level : {"quick", "standard", "deep"}
        How many cases and random tries to run.
    suite : {1, 2}
        Which cases to run. Suite 2 holds those of suite 1, and more.
    profile : path or dict, optional
        The conventions to judge by. The default is the definition.
    known_failures : path, optional
        A file of case ids. The run passes if exactly these fail, among the cases of its suite.
    seed : int
        The seed of the random searches.
    photograph : tuple of str and array, optional
        A name and a 2-D grey image, on which to judge as well.
    progress : bool
        Whether to show progress on standard error.

    Returns
    -------
    Report
        The verdict, the diagnosis and the counterexamples, as plain JSON data.
        `fuzzymorph.reports.write_reports` writes it to a folder.

    Raises
    ------
    InputError
        If an argument is wrong or the subject does not start. A subject that misbehaves later
        fails its case and raises nothing.

    Examples
    --------
    >>> from fuzzymorph.conformance import certify
    >>> class Minimum:
    ...     logics = ["godel"]
    ...     def conjunction(self, a, t):
    ...         return min(a, t)
    >>> certify(Minimum, level="quick")["verdict"]
    'conforms'
    """
    phases = Phases(shown=progress)
    held_to = load_profile(profile)
    known = None if known_failures is None else read_known_failures(known_failures)
    levels = None if photograph is None else photo.grey_levels(photograph[1])
    with opened(
        subject, command=command, timeout=timeout, python=python, logic_files=logic_files
    ) as implementation:
        capabilities = implementation.claims
        whole = select_whole(
            capabilities,
            logics=logics,
            dtypes=dtypes,
            operators=operators,
            level=level,
            suite=suite,
        )
        selection = whole.basic
        forget_redefined(selection.every_logic)
        evidence = Evidence(implementation.name, implementation.versions, selection, held_to, known)
        evidence.seed, evidence.opener = seed, implementation.opener
        run = _Run(Judge(implementation, held_to, learns=selection.suite > 1), evidence, phases)
        derived = DerivedPhases(run.judge, whole, evidence, phases)
        run_frozen_cases(run.judge, evidence, phases)
        derived.connectives()
        if photograph is not None and levels is not None:
            run.photograph(photograph[0], levels)
        with phases.timed("diagnosis"):
            closest = closest_profile(evidence.results, held_to)
        laws = LawPhases(run.judge, evidence, phases)
        laws.start()
        run.exploration(closest.without_slips())
        derived.operators()
        with phases.timed("diagnosis"):
            closest = with_derived_conventions(evidence.results, closest)
            diagnosis = diagnose(evidence.results, held_to, closest, run.judge)
        calls, listed = selection.level.shrinking_calls, evidence.known or ()
        budget = ShrinkingBudget(run.judge, closest.without_slips(), calls)
        failures = gather(evidence.results, diagnosis.explained, listed, diagnosis.causes)
        failures = budget.all_shrunk(failures, phases)
        if added := laws.finish(failures):
            with phases.timed("diagnosis"):
                diagnosis = diagnose(evidence.results, held_to, closest, run.judge)
            failures += budget.all_shrunk(gather(added, diagnosis.explained, listed), phases)
        evidence.broken = laws.broken()
    return build_report(evidence, diagnosis, failures, phases.timings())


class _Run:
    """The phases that call the subject. Each adds to the evidence."""

    def __init__(self, judge: Judge, evidence: Evidence, phases: Phases) -> None:
        self.judge, self._evidence, self._phases = judge, evidence, phases
        self._selection, self._results = evidence.selection, evidence.results

    def _groups(self, *statuses: str) -> set[Group]:
        return {result.case.group for result in self._results if result.status in statuses}

    def photograph(self, name: str, levels: Array) -> None:
        capabilities = self.judge.subject.claims
        cases = list(
            photo.photograph_cases(levels, capabilities, self._selection, declined(self._results))
        )
        idempotence = []
        for result in self.judge.run(self._phases.over("photograph", cases)):
            entry, more = photo.open_again(self.judge, result)
            self._results += [result, *more]
            idempotence += [entry] if entry else []
        if left := len(self._selection.logics) - len(photo.photographed(self._selection)):
            self._evidence.gaps.append(f"The photograph under {left} logics: see the deep level.")
        is_flat = all(map(capabilities.is_flat_only, self._selection.logics))
        self._evidence.photograph = {
            "name": name,
            "shape": list(levels.shape),
            "dtype": photo.first_dtype(self._selection),
            "element": photo.FLAT if is_flat else photo.CONE,
            "idempotence": idempotence,
        }

    def exploration(self, closest: Profile) -> None:
        examples, seed = self._selection.level.examples, self._evidence.seed
        groups = self._worth_exploring(closest) if examples else []
        # A fault that only a random search finds would turn up under another id each time.
        if any(case_id.startswith("explored.hypothesis") for case_id in self._evidence.known or ()):
            self._evidence.gaps.append("Hypothesis's search, since one of its finds is known.")
        elif groups and self.judge.losses < LOSS_BUDGET:
            # Imported here because Hypothesis is slow to load.
            from fuzzymorph.conformance.judging.exploration import explore

            with self._phases.timed("exploration"):
                judged, found = explore(self.judge, groups, closest, examples, seed)
            self._evidence.explored = judged
            self._results += found

    def _worth_exploring(self, closest: Profile) -> list[Group]:
        """The groups in which a failure that `closest` cannot explain would be a new finding."""
        faulty = {
            result.case.group
            for result in self._results
            if result.findings and not (result.kind == "values" and result.fits(closest))
        }
        clean = self._groups("passed") - faulty
        groups, extreme = self._selection.groups(), self._selection.extreme_logics
        return [group for group in groups if group in clean and group[0] not in extreme]
