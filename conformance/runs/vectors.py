"""Exporting the frozen cases with their expected values, for use without Python."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from fuzzymorph import __version__
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.covering import draw
from fuzzymorph.conformance.cases.derived_plan import DerivedPlanner
from fuzzymorph.conformance.cases.derived_selection import select_whole
from fuzzymorph.conformance.cases.families import FAULT_OF_FAMILY
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import Names
from fuzzymorph.conformance.expectation.answers import allowed_range, expected_answer, is_exact
from fuzzymorph.conformance.expectation.terms import round_to_float32
from fuzzymorph.conformance.formats.documents import (
    Document,
    PathLike,
    envelope,
    flat_values,
    schema_text,
    write_document,
)
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF, Profile
from fuzzymorph.conformance.formats.suites import LATEST_SUITE
from fuzzymorph.conformance.progress import Phases
from fuzzymorph.conformance.runs.derived_vectors import derived_vector
from fuzzymorph.conformance.storage import write_atomically
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, OPERATORS, Array
from fuzzymorph.conformance.subjects.capabilities import ADDITIVE_DTYPES, DTYPES, read_capabilities
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.errors import InputError

USUAL_LOGICS = ("godel", "product", "lukasiewicz")
MOST_PIXELS = 4096
_MOST_PIXELS_IN_EVERY_DTYPE = 512
EXPORTED_OPTIONS = ("iterations", "axes", "origin", "border", "cval")


def vectors(
    *,
    logics: Names,
    dtypes: Names,
    operators: Names,
    ndims: Iterable[int] | None,
    flat_only: bool,
    level: str,
    profile: Profile,
    suite: int = LATEST_SUITE,
    options: Iterable[str] = (),
    progress: bool = False,
) -> Document:
    """The cases for a subject with these capabilities, except those that a file cannot carry.

    `options` are those that it takes in derived operators, or together with a count or `axes`.
    """
    description = {
        "operators": list(SIGNATURES),
        "options": {name: [*each.own_options, *options] for name, each in SIGNATURES.items()},
        "additive_dtypes": list(dtypes or ADDITIVE_DTYPES),
        "connectives": list(CONNECTIVES),
        "dtypes": list(DTYPES),
        "ndims": None if ndims is None else list(ndims),
        "flat_only": flat_only,
    }
    capabilities = read_capabilities(description, layouts=False)
    whole = select_whole(
        capabilities,
        logics=logics or (USUAL_LOGICS[:1] if flat_only else USUAL_LOGICS),
        dtypes=dtypes,
        operators=operators or OPERATORS,
        level=level,
        suite=suite,
    )
    selection, derived = whole.basic, DerivedPlanner(capabilities, whole)
    planner = Planner(replace(capabilities, options={}), selection, MOST_PIXELS)
    cases = [
        case
        for case in planner.value_cases() + planner.shared_cases() + _thinned(planner.newer_cases())
        if case.image.size <= MOST_PIXELS and case.family != "nan"
    ]
    cases += derived.connective_cases() + derived.operator_cases()
    if not cases:
        raise InputError("no case is selected: bare connectives have float cases only")
    families = {case.family for case in cases}
    return envelope("vectors") | {
        "fuzzymorph": __version__,
        "suite": selection.suite,
        "level": level,
        "profile": profile.document(),
        "families": {name: fault for name, fault in FAULT_OF_FAMILY.items() if name in families},
        "cases": [_vector(case, profile) for case in Phases(shown=progress).over("cases", cases)],
    }


def _thinned(cases: list[Case]) -> list[Case]:
    """Each larger input in one dtype for each operator, which keeps the file small."""
    dtypes = {
        (case.input_name, case.operator): case.dtype
        for case in sorted(cases, key=lambda case: draw(case.input_name, *case.group[1:]))
    }
    return [
        case
        for case in cases
        if case.image.size <= _MOST_PIXELS_IN_EVERY_DTYPE
        or case.dtype == dtypes[case.input_name, case.operator]
    ]


def _array(array: Array) -> Document:
    return {"shape": list(array.shape), "data": flat_values(array)}


def _vector(case: Case, profile: Profile) -> Document:
    if not case.is_basic:
        return derived_vector(case, profile)
    expected = expected_answer(case, profile, exact=True)
    if case.dtype == "float32":
        expected = round_to_float32(expected, OUTWARD[STAGES_OF[case.operator][-1]])
    vector: Document = {
        "id": case.id,
        "family": case.family,
        "operator": case.operator,
        "logic": case.logic,
        "dtype": case.dtype,
        "image": _array(case.image),
        "element": _array(case.element),
        "expected": flat_values(expected),
    }
    if case.suite > 1:
        vector["suite"] = case.suite
    if not is_exact(case, profile):
        kind = np.float64 if case.dtype.startswith("float") else np.int64
        # Suite 1 was published with these bounds to the last bit.
        ends = allowed_range(case, profile, exact=case.suite == 1)
        low, high = (flat_values(end.astype(kind)) for end in ends)
        vector |= {"lowest": low, "highest": high}
    return vector | ({"may_refuse": True} if case.may_refuse else {})


def write_vectors(document: Document, folder: PathLike) -> Path:
    """Write vectors.json, with the schemas of it and of the answers beside it."""
    path = Path(folder, "vectors.json")
    write_document(path, document)
    for kind in ("vectors", "answers"):
        write_atomically(Path(folder, f"{kind}.schema.json"), schema_text(kind))
    return path
