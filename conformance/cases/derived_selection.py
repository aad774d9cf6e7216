"""What a run covers beyond a `Selection`: derived operators, and dtypes that only they take."""

from dataclasses import dataclass, replace

from fuzzymorph.conformance.cases.selection import Names, Selection, select
from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, DERIVED
from fuzzymorph.conformance.subjects.capabilities import ADDITIVE_DTYPES, DTYPES, Capabilities
from fuzzymorph.conformance.subjects.logic_ranges import members, read_logic
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.errors import InputError, unknown_name


@dataclass(frozen=True)
class WholeSelection:
    """`basic` has the level, the logics and the basic functions. In suite 1 the rest is empty."""

    basic: Selection
    derived: tuple[str, ...] = ()
    dtypes: tuple[str, ...] = ()
    additive_dtypes: tuple[str, ...] = ()


def select_whole(
    capabilities: Capabilities,
    *,
    logics: Names = None,
    dtypes: Names = None,
    operators: Names = None,
    level: str = "standard",
    suite: int = LATEST_SUITE,
) -> WholeSelection:
    """What is asked for, or else all that the subject supports."""
    asked_dtypes, asked = _listed(dtypes), _listed(operators)
    for name in asked or ():
        _check_operator(name, capabilities, suite)
    derived = tuple(name for name in capabilities.derived if asked is None or name in asked)
    is_additive = any(SIGNATURES[name].is_additive for name in derived)
    additive = (capabilities.additive_dtypes or ADDITIVE_DTYPES) if is_additive else ()
    if asked_dtypes is not None and is_additive:
        claimed = capabilities.additive_dtypes
        additive = tuple(name for name in asked_dtypes if claimed is None or name in claimed)
    # `select` knows neither derived operators nor the dtypes that only additive ones claim.
    own_dtypes = asked_dtypes and [
        name
        for name in asked_dtypes
        if name not in additive or name in (capabilities.dtypes or [name])
    ]
    own_operators = asked and [name for name in asked if name not in derived]
    chosen = _logics(_listed(logics), capabilities, extreme=level == "deep")
    if chosen and capabilities.logics:
        in_family = filter(capabilities.claims_logic, chosen)
        every = tuple(dict.fromkeys([*capabilities.logics, *in_family]))
        capabilities = replace(capabilities, logics=every)
    basic = select(
        capabilities,
        logics=chosen,
        dtypes=own_dtypes or (None if asked_dtypes else asked_dtypes),
        operators=own_operators or (None if asked else asked),
        level=level,
        suite=suite,
    )
    lacks_dtypes = bool(asked_dtypes and not own_dtypes)
    if lacks_dtypes or (asked and not own_operators):
        basic = replace(basic, operators=())
    if basic.suite < 2:
        return WholeSelection(basic)
    fuzzy = basic.dtypes if asked_dtypes or capabilities.dtypes else DTYPES
    additive = tuple(name for name in additive if name != "bool")
    return WholeSelection(basic, derived, () if lacks_dtypes else fuzzy, additive)


def _listed(names: Names) -> list[str] | None:
    return None if names is None else [names] if isinstance(names, str) else list(names)


def _check_operator(name: str, capabilities: Capabilities, suite: int) -> None:
    if name not in SIGNATURES and name not in CONNECTIVES:
        raise unknown_name("operator", name, [*SIGNATURES, *CONNECTIVES])
    if name in capabilities.not_judged:
        raise InputError(f"the subject's {name} cannot be judged: {capabilities.not_judged[name]}")
    if name in DERIVED and name not in capabilities.derived:
        present = ", ".join(
            capabilities.operators + capabilities.derived + capabilities.connectives
        )
        raise InputError(f"the subject does not claim the operator {name}: it claims {present}")
    if suite == 1 and name in (*DERIVED, "disjunction"):
        raise InputError(f"suite 1 has no cases of the {name}")


def _logics(asked: list[str] | None, capabilities: Capabilities, *, extreme: bool) -> Names:
    """The logics to select, with each bare family's members in its place."""
    if asked is None and not (capabilities.families and extreme):
        return None
    names = [*(capabilities.logics or ()), *capabilities.families] if asked is None else asked
    return [each for name in names for each in members(read_logic(name), extreme=extreme)]
