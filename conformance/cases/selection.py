"""What a run covers: its suite and level, and its logics, dtypes and operators."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from itertools import product

from fuzzymorph import reference
from fuzzymorph.conformance.cases import suite_1
from fuzzymorph.conformance.cases.case import Group
from fuzzymorph.conformance.formats.suites import LATEST_SUITE, checked_suite
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS
from fuzzymorph.conformance.subjects.capabilities import DTYPES, WIDE_DTYPES, Capabilities
from fuzzymorph.reference.errors import InputError, unknown_name
from fuzzymorph.reference.families import example_logics, extreme_logics

Names = Iterable[str] | None


@dataclass(frozen=True)
class Level:
    """The effort of a run: how many cases, random tries and shrinking calls it makes."""

    name: str
    unshared_logics: int  # up to this many logics all get every input
    logics_per_input: int  # with more logics, each input goes to this many
    examples: int  # for Hypothesis
    law_tries: int  # shared among the logics, for each law
    shrinking_calls: int
    strength: int = 0  # suite 2 combines the levels of every so many factors


LEVELS = {
    level.name: level
    for level in (
        Level("quick", 1, 1, examples=0, law_tries=16, shrinking_calls=2000),
        Level("standard", 4, 2, examples=150, law_tries=100, shrinking_calls=8000, strength=2),
        Level("deep", 30, 25, examples=3000, law_tries=5000, shrinking_calls=100_000, strength=3),
    )
}


@dataclass(frozen=True)
class Selection:
    """The part of a subject's capabilities that is judged.

    A subject that names no logics is given ours. Then `newer_logics` are those of `logics` that
    suite 1 lacks, and `extreme_logics` are further ones, which get only the cases about values.
    """

    level: Level
    logics: tuple[str, ...]
    dtypes: tuple[str, ...]
    operators: tuple[str, ...]
    suite: int = LATEST_SUITE
    newer_logics: tuple[str, ...] = ()
    extreme_logics: tuple[str, ...] = ()

    @property
    def every_logic(self) -> tuple[str, ...]:
        """The logics under which any case is run."""
        return self.logics + self.extreme_logics

    def in_suite_1(self) -> "Selection":
        """What the same request selects in suite 1."""
        logics = tuple(logic for logic in self.logics if logic not in self.newer_logics)
        operators = tuple(name for name in self.operators if name in suite_1.OPERATORS)
        return Selection(self.level, logics, self.dtypes, operators, suite=1)

    @property
    def logics_per_input(self) -> int:
        """How many logics get each input that does not go to all of them."""
        count = len(self.logics)
        return count if count <= self.level.unshared_logics else self.level.logics_per_input

    def groups(self) -> list[Group]:
        """Every logic, dtype and operator that go together. Bare connectives take float64."""
        return [
            (logic, dtype, operator)
            for logic, dtype, operator in product(self.every_logic, self.dtypes, self.operators)
            if operator in OPERATORS or dtype == "float64"
        ]


def select(
    capabilities: Capabilities,
    *,
    logics: Names = None,
    dtypes: Names = None,
    operators: Names = None,
    level: str = "standard",
    suite: int = LATEST_SUITE,
) -> Selection:
    """What is asked for, or else all that the subject supports."""
    if level not in LEVELS:
        raise unknown_name("level", level, LEVELS)
    present = capabilities.operators + capabilities.connectives
    usual_dtypes = DTYPES if capabilities.operators else ("float64",)
    selection = Selection(
        LEVELS[level],
        _chosen("logic", logics, capabilities.logics, lambda name: str(reference.logic(name))),
        _chosen("dtype", dtypes, capabilities.dtypes, _among("dtype", DTYPES + WIDE_DTYPES))
        or usual_dtypes,
        _chosen("operator", operators, present, _among("operator", (*OPERATORS, *CONNECTIVES))),
    )
    if not selection.logics:
        selection = _with_usual_logics(selection, capabilities)
    return selection.in_suite_1() if checked_suite(suite) == 1 else selection


def _with_usual_logics(selection: Selection, capabilities: Capabilities) -> Selection:
    if capabilities.flat_only is True:
        # Code for flat elements is classical morphology, which is Gödel's logic on those elements.
        return replace(selection, logics=("godel",))
    newer = tuple(logic for logic in example_logics() if logic not in suite_1.LOGICS)
    return replace(
        selection,
        logics=suite_1.LOGICS + newer,
        newer_logics=newer,
        extreme_logics=tuple(extreme_logics()),
    )


def _among(kind: str, known: Collection[str]) -> Callable[[str], str]:
    def read(name: str) -> str:
        if name not in known:
            raise unknown_name(kind, name, known)
        return name

    return read


def _chosen(
    kind: str, asked: Names, supported: tuple[str, ...] | None, read: Callable[[str], str]
) -> tuple[str, ...]:
    if asked is None:
        return supported or ()
    names = tuple(dict.fromkeys(map(read, [asked] if isinstance(asked, str) else asked)))
    if not names:
        raise InputError(f"no {kind} is selected")
    for name in names:
        if supported is not None and name not in supported:
            raise InputError(
                f"the subject does not claim the {kind} {name}: it claims {', '.join(supported)}"
            )
    return names
