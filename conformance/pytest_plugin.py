"""Turn a subject into pytest tests: `test_conformance = conformance_tests("mylib.morphology")`."""

import os
from collections.abc import Callable, Sequence
from functools import cache

import pytest
from numpy.typing import ArrayLike

from fuzzymorph.conformance.cases.case import NO_LOGIC
from fuzzymorph.conformance.cases.selection import Names
from fuzzymorph.conformance.formats.documents import PathLike
from fuzzymorph.conformance.formats.profile import ProfileSource
from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.law_checks.catalogue import laws_for
from fuzzymorph.conformance.runs.certification import certify, planned_groups
from fuzzymorph.conformance.runs.ci_results import CiResult, results
from fuzzymorph.conformance.subjects.isolated import Paths
from fuzzymorph.conformance.subjects.targets import Target
from fuzzymorph.reference.errors import InputError

__all__ = ["conformance_tests"]


def conformance_tests(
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
) -> Callable[[str, str], None]:
    """Make pytest tests of a certification, which runs once, when the first of them does.

    Parameters
    ----------
    subject : str, path, module, class, object or Subject
        A name as on the command line, such as ``"scipy"`` or ``"mine.py"``, runs in a process of
        its own. A module, class or object is called in this process. A `Subject` is left open.
    command, timeout, python, logic_files, logics, dtypes, operators, level, suite
        What to run, as for `fuzzymorph.conformance.certify`.
    profile, known_failures, seed, photograph
        As for `certify` too.

    Returns
    -------
    callable
        A parametrised test: one for the verdict, one for each logic, dtype and operator, and one
        for each logic and law. Assign it to a name that starts with ``test``.

    Examples
    --------
    >>> from fuzzymorph.conformance.pytest_plugin import conformance_tests
    >>> class Minimum:
    ...     logics = ["godel"]
    ...     def conjunction(self, a, t):
    ...         return min(a, t)
    >>> test_minimum = conformance_tests(Minimum, level="quick")
    """
    groups = planned_groups(
        subject,
        command=command,
        timeout=timeout,
        python=python,
        logic_files=logic_files,
        logics=logics,
        dtypes=dtypes,
        operators=operators,
        level=level,
        suite=suite,
    )
    keys = [("", "verdict")] + [(logic, f"{dtype}-{operator}") for logic, dtype, operator in groups]
    judged = dict.fromkeys(logic for logic, _, _ in groups if logic != NO_LOGIC)
    laws = laws_for({operator for _, _, operator in groups})
    keys += [(logic, f"law-{law.id}") for logic in judged for law in laws]

    @cache
    def outcomes() -> dict[tuple[str, str], CiResult] | InputError:
        try:
            report = certify(
                subject,
                command=command,
                timeout=timeout,
                python=python,
                logic_files=logic_files,
                logics=logics,
                dtypes=dtypes,
                operators=operators,
                level=level,
                suite=suite,
                profile=profile,
                known_failures=known_failures,
                seed=seed,
                photograph=photograph,
            )
        except InputError as error:
            # An exception would not be cached, and each test would run the subject again.
            return error
        return {(result.logic, result.name): result for result in results(report)}

    @pytest.mark.parametrize(("logic", "name"), keys, ids=["-".join(filter(None, k)) for k in keys])
    def test(logic: str, name: str) -> None:
        found = outcomes()
        if isinstance(found, InputError):
            pytest.fail(f"could not judge: {found}", pytrace=False)
        _conclude(found.get((logic, name)) or CiResult(logic, name, "skipped", "not run"))

    return test


def _conclude(result: CiResult) -> None:
    if result.status == "skipped":
        pytest.skip(result.message)
    if result.status == "known":
        pytest.xfail(result.message)
    if result.status != "passed":
        pytest.fail(f"{result.message}\n\n{result.details}", pytrace=False)
