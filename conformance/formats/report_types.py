"""The types of a report and its parts. schemas/report.schema.json explains each key."""

from typing import Literal, NotRequired, TypedDict

Verdict = Literal["conforms", "fails_as_known", "does_not_conform", "not_judged"]
ExitCode = Literal[0, 1, 2]
DiagnosisKind = Literal["none", "convention", "wrong"]
Category = Literal["convention", "wrong"]
LawStatus = Literal["holds", "broken", "fails_by_logic", "open", "not_run"]
# In order of severity, the worst first.
FailureKind = Literal[
    "crash", "hang", "flood", "malformed", "error",
    "unrepeatable", "layout", "changed_input", "shared_memory", "values", "rounding", "stray_print",
]  # fmt: skip


class StageSettings(TypedDict):
    """The conventions of a dilation or an erosion."""

    reflects: bool
    rounding: str
    even_origin: str
    transposed: bool
    border: str
    cval: int
    swapped: bool
    logics: dict[str, str]
    empty: NotRequired[str]


class CompositionSettings(TypedDict):
    """The conventions of an opening or a closing."""

    first: str
    second: str
    padded: bool
    exchanged: bool
    clipped: NotRequired[bool]


class PlacingSettings(TypedDict):
    """The conventions of one derived operator."""

    reflects: bool
    even_origin: str
    transposed: bool
    border: str
    cval: int


class ToleranceSettings(TypedDict):
    """The error allowed in each float type, and in integer levels."""

    float32: float
    float64: float
    levels: int
    arguments: NotRequired[float]


class ProfileEntry(TypedDict):
    """A profile with every setting written out, but for those that are rarely changed."""

    format: Literal["fuzzymorph-profile"]
    version: int
    dilation: StageSettings
    erosion: StageSettings
    opening: CompositionSettings
    closing: CompositionSettings
    tolerance: ToleranceSettings
    derived: NotRequired[dict[str, PlacingSettings]]


class ArrayEntry(TypedDict):
    """Values in row-major order, or None if there are too many. NaN and infinities are text."""

    shape: list[int]
    data: list[float | str] | None


class Counts(TypedDict):
    """How many cases ended in each way."""

    passed: int
    failed: int
    unsupported: int
    not_run: int


class SubjectEntry(TypedDict):
    """The implementation that was judged."""

    name: str
    versions: dict[str, str]


class RunEntry(TypedDict):
    """What was selected, and the versions of the judge."""

    level: str
    suite: NotRequired[int]
    seed: int
    logics: list[str]
    dtypes: list[str]
    operators: list[str]
    versions: dict[str, str]


class CaseDiagnosis(TypedDict):
    """What the answers to the cases show, without the laws."""

    kind: DiagnosisKind
    summary: str
    conventions: list[str]
    faults: list[str]
    observed: dict[str, str]
    profile: ProfileEntry | None
    explained: int
    unexplained: int


class LawReference(TypedDict):
    """Names one entry of the report's laws."""

    law: str
    logic: str


class CauseEntry(TypedDict):
    """One root cause. `failure` is the place of its witness among the report's failures."""

    id: str
    category: Category
    summary: str
    failure: int | None
    laws: list[LawReference]


class DiagnosisEntry(CaseDiagnosis):
    """The subject's conventions, its faults and the laws that it breaks."""

    broken_laws: list[str]
    causes: NotRequired[list[CauseEntry]]


class GroupEntry(TypedDict):
    """The cases of one logic, dtype and operator."""

    logic: str
    dtype: str
    operator: str
    counts: Counts
    failed: list[str]
    unexpected_passes: list[str]


class FamilyEntry(TypedDict):
    """The cases of one family. `hunts` is the fault that it tests for."""

    id: str
    hunts: str
    counts: Counts


class OptionsEntry(TypedDict, total=False):
    """The options that a case sets."""

    origin: list[int]
    border: str
    cval: float
    top: int
    layout: str
    history: str
    out: Literal["separate", "image"]
    iterations: int
    axes: list[int]
    size: int
    sizes: list[int]
    first: str
    scale: int
    shift: list[int]
    alpha: float
    strict: bool
    method: str
    low: float
    high: float


class CaseWitness(TypedDict):
    """A call that the subject got wrong."""

    image: ArrayEntry
    element: ArrayEntry
    others: NotRequired[dict[str, ArrayEntry]]
    options: OptionsEntry
    expected: ArrayEntry
    got: ArrayEntry | None
    wrong_pixels: list[int]


class FailureEntry(TypedDict):
    """Cases that fail alike, with one witness."""

    id: str
    logic: str
    dtype: str
    operator: str
    family: str
    hunts: str
    kind: FailureKind
    category: Category
    known: bool
    message: str
    cases: list[str]
    shrunk: bool
    witness: CaseWitness
    snippet: str | None


class LawWitness(TypedDict):
    """Inputs on which a law's two sides are not in its relation."""

    dtype: str
    inputs: dict[str, ArrayEntry]
    left: ArrayEntry
    relation: str
    right: ArrayEntry
    top: NotRequired[int]
    even_origin: NotRequired[str]


class LawFinding(TypedDict):
    """What trying one law under one logic showed."""

    logic: str
    law: str
    statement: str
    status: LawStatus
    tries: int
    dtypes: NotRequired[list[str]]
    ndims: NotRequired[list[int]]
    reason: str
    witness: LawWitness | None
    symmetric_witness: LawWitness | None


class LawEntry(LawFinding):
    """A law's finding, and whether it fails the run."""

    against_profile: bool


class FloatErrorEntry(TypedDict):
    """The largest error of a single operator in one float type."""

    dtype: str
    largest: float
    case: str
    tolerance: float
    excused: int


class IdempotenceEntry(TypedDict):
    """Whether a second opening of the photograph changed no bit."""

    logic: str
    dtype: str
    idempotent: bool


class PhotographRun(TypedDict):
    """How the photograph was used."""

    name: str
    shape: list[int]
    dtype: str
    element: str
    idempotence: list[IdempotenceEntry]


class PhotographEntry(PhotographRun):
    """The photograph, with the counts of its cases."""

    counts: Counts


class ExplorationEntry(TypedDict):
    """The random search beyond the frozen cases."""

    examples: int
    failures: int


class KnownFailuresEntry(TypedDict):
    """How the run compares with the file of known failures."""

    listed: int
    failed_as_known: int
    suite: NotRequired[int]
    outside_suite: NotRequired[list[str]]
    unexpected_passes: list[str]


class CoverageEntry(TypedDict):
    """The combinations of `strength` factors that the answered cases have."""

    strength: int
    factors: dict[str, list[str]]
    combinations: int
    covered: int
    missing: list[dict[str, str]]
    summary: str


class Report(TypedDict):
    """What `certify` and `verify` return, and what report.json holds.

    Examples
    --------
    >>> from fuzzymorph.conformance import Report
    >>> def failed_cases(report: Report) -> list[str]:
    ...     return [case for failure in report["failures"] for case in failure["cases"]]
    """

    format: Literal["fuzzymorph-report"]
    version: int
    verdict: Verdict
    exit_code: ExitCode
    summary: str
    subject: SubjectEntry
    run: RunEntry
    profile: ProfileEntry
    departures: list[str]
    counts: Counts
    diagnosis: DiagnosisEntry
    groups: list[GroupEntry]
    families: list[FamilyEntry]
    failures: list[FailureEntry]
    laws: list[LawEntry]
    float_errors: list[FloatErrorEntry]
    photograph: PhotographEntry | None
    exploration: ExplorationEntry
    known_failures: KnownFailuresEntry | None
    coverage: NotRequired[CoverageEntry]
    not_covered: list[str]
    notes: list[str]
    timings: dict[str, float]
