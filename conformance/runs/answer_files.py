"""`verify`: judging a file of answers to exported cases."""

import math
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.families import FAULT_OF_FAMILY
from fuzzymorph.conformance.cases.selection import LEVELS, Selection
from fuzzymorph.conformance.diagnosis.conclusion import diagnose
from fuzzymorph.conformance.diagnosis.derived_search import with_derived_conventions
from fuzzymorph.conformance.diagnosis.search import closest_profile
from fuzzymorph.conformance.expectation.caches import forget_redefined
from fuzzymorph.conformance.formats.documents import Document, PathLike, read_document
from fuzzymorph.conformance.formats.known_failures import read_known_failures
from fuzzymorph.conformance.formats.profile import Profile, ProfileSource, load_profile
from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.conformance.formats.suites import checked_suite
from fuzzymorph.conformance.judging.failures import gather
from fuzzymorph.conformance.judging.judge import Result, assess
from fuzzymorph.conformance.progress import Phases
from fuzzymorph.conformance.runs.derived_vectors import is_derived, read_derived
from fuzzymorph.conformance.runs.report import Evidence, build_report
from fuzzymorph.conformance.standalone.arrays import from_numbers
from fuzzymorph.conformance.subjects import Outcome
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS, Array
from fuzzymorph.conformance.subjects.isolated import Paths, loaded_logic_files
from fuzzymorph.reference.dtypes import FLOAT_TYPES, NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten

_BEYOND_A_FILE = (
    "A file of answers cannot be asked again: no law was run, nothing was explored or shrunk, "
    "and large images, memory layouts, changed inputs and repeated calls were not judged."
)


def verify(
    answers: PathLike,
    *,
    vectors: PathLike | None = None,
    logic_files: Paths = (),
    suite: int | None = None,
    profile: ProfileSource | None = None,
    known_failures: PathLike | None = None,
    progress: bool = False,
) -> Report:
    """Judge a file of answers to exported cases, as `fuzzymorph verify` does.

    Parameters
    ----------
    answers : path
        A JSON file of answers by case id.
    vectors : path, optional
        The cases that `fuzzymorph vectors` exported. The default is vectors.json beside `answers`.
    logic_files : path or sequence of paths, optional
        The Python files that define logics of your own among those cases.
    suite : {1, 2}, optional
        Judge only the cases of this suite. The default is the latest of which a case is answered.
    profile : path or dict, optional
        The conventions to judge by. The default is the profile in `vectors`.
    known_failures : path, optional
        A file of case ids. The run passes if exactly these fail, among the cases of its suite.
    progress : bool
        Whether to show progress on standard error.

    Returns
    -------
    Report
        As from `certify`, but with no laws and no shrinking, since a file cannot be asked again.

    Examples
    --------
    >>> import contextlib, io, json, pathlib
    >>> from fuzzymorph import cli
    >>> from fuzzymorph.conformance import verify
    >>> with contextlib.redirect_stdout(io.StringIO()):
    ...     exit_code = cli.main("vectors --flat --dtype bool --level quick".split())

    Your own program would answer the cases. Here they get their expected values.

    >>> cases = json.loads(pathlib.Path("vectors/vectors.json").read_text())["cases"]
    >>> answers = {case["id"]: case["expected"] for case in cases}
    >>> document = {"format": "fuzzymorph-answers", "version": 1, "answers": answers}
    >>> _ = pathlib.Path("vectors/answers.json").write_text(json.dumps(document))
    >>> verify("vectors/answers.json")["verdict"]
    'conforms'
    """
    phases = Phases(shown=progress)
    loaded_logic_files(logic_files)
    submitted = read_document(answers, "answers")
    vectors = vectors or Path(answers).with_name("vectors.json")
    exported = read_document(vectors, "vectors")
    held_to = load_profile(exported["profile"] if profile is None else profile)
    known = None if known_failures is None else read_known_failures(known_failures)
    cases = [_case(vector, vectors) for vector in exported["cases"]]
    forget_redefined(case.logic for case in cases)
    ids = Counter(case.id for case in cases)
    for case_id in sorted(submitted["answers"].keys() - ids.keys()):
        raise InputError(f"{answers} answers {shorten(case_id, 100)}, which is not in {vectors}")
    for case_id in (case_id for case_id, count in ids.items() if count > 1):
        raise InputError(f"{vectors} has the case {shorten(case_id, 100)} twice")
    exported_suite = checked_suite(exported.get("suite", 1), vectors)
    if suite is None:
        # Answers may be older than the vectors, which a later release exports with more cases.
        answered = [case.suite for case in cases if case.id in submitted["answers"]]
        suite = max(answered, default=exported_suite)
    elif checked_suite(suite) > exported_suite:
        raise InputError(f"{vectors} is of suite {exported_suite}: export suite {suite} first")
    cases = [case for case in cases if case.suite <= suite]
    basic = [case for case in cases if case.is_basic]
    logics, dtypes, operators = (tuple(dict.fromkeys(c.group[i] for c in basic)) for i in range(3))
    selection = Selection(LEVELS[exported["level"]], logics, dtypes, operators, suite)
    name = submitted.get("subject", Path(answers).name)
    evidence = Evidence(name, submitted.get("versions", {}), selection, held_to, known)
    evidence.gaps.append(_BEYOND_A_FILE)
    if left := len(ids) - len(cases):
        evidence.gaps.append(f"The {left:,} cases of {vectors} that suite {suite} lacks.")
    for case in phases.over("cases", cases):
        evidence.results.append(_result(case, submitted["answers"].get(case.id), held_to))
    with phases.timed("diagnosis"):
        closest = closest_profile(evidence.results, held_to)
        closest = with_derived_conventions(evidence.results, closest)
        diagnosis = diagnose(evidence.results, held_to, closest)
    failures = gather(evidence.results, diagnosis.explained, evidence.known or (), diagnosis.causes)
    return build_report(evidence, diagnosis, failures, phases.timings())


def _case(vector: Document, source: PathLike) -> Case:
    """A case from its inputs alone: what it expects is worked out again."""
    operator, dtype = vector["operator"], vector["dtype"]
    try:
        if is_derived(vector):
            return read_derived(vector)
        if operator not in (*OPERATORS, *CONNECTIVES) or "element" not in vector:
            raise InputError(f"it lacks an argument, or {shorten(operator)} is no operator")
        if dtype not in NATURAL_TOPS or (operator in CONNECTIVES and dtype not in FLOAT_TYPES):
            raise InputError(f"the {operator} has no exported case of {dtype}")
        image, element = _array(vector["image"], dtype), _array(vector["element"], "float64")
        if image.ndim != element.ndim or element.size == 0:
            raise InputError("its element is empty, or has other dimensions than its image")
        logic, input_name = str(reference.logic(vector["logic"])), vector["id"].partition(":")[0]
        suite = checked_suite(vector.get("suite", 1))
        case = Case(operator, image, element, logic, input_name=input_name, suite=suite)
        if case.id != vector["id"] or case.family not in FAULT_OF_FAMILY:
            raise InputError("its id does not match its content")
    except InputError as error:
        raise InputError(f"{source}, case {shorten(vector['id'], 100)}: {error}") from error
    return case


def _array(stored: Document, dtype: str) -> Array:
    shape, values = [int(side) for side in stored["shape"]], _numbers(stored["data"])
    if math.prod(shape) != values.size or max(shape) > 2**24:
        raise InputError(f"{values.size} values do not fill the shape {shorten(shape)}")
    in_range = ((values >= 0) & (values <= NATURAL_TOPS[dtype])).all()
    if not in_range or not (dtype.startswith("float") or (values % 1 == 0).all()):
        raise InputError(f"it holds a value that is not a membership in {dtype}")
    return values.astype(dtype).reshape(shape)


def _numbers(values: list[Any]) -> Array:
    """The values as floats. A null is NaN, since that is how JavaScript writes one."""
    try:
        return np.array([math.nan if value is None else float(value) for value in values])
    except OverflowError:
        return np.full(len(values), math.inf)


def _result(case: Case, answer: Any, profile: Profile) -> Result:
    if answer is None:
        return Result(case, "not_run", reason="the file has no answer")
    if answer == "unsupported":
        outcome = Outcome("unsupported", message="the file says so")
    elif isinstance(answer, dict):
        outcome = Outcome("error", message=f"reported the error {shorten(answer['error'], 500)}")
    elif len(answer) != (size := math.prod(shape := case.request().shape)):
        message = f"gave {len(answer)} values in place of {size}"
        outcome = Outcome("malformed", message=message)
    else:
        numbers = _numbers(answer).tolist()
        if case.is_additive:  # a double would round a wide integer
            numbers = [x if type(x) is int else y for x, y in zip(answer, numbers, strict=True)]
        values = from_numbers(numbers, case.image.dtype, case.is_additive)
        outcome = Outcome("value", values.reshape(shape))
    return assess(case, outcome, profile)
