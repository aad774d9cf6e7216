"""Keeps a verdict from claiming more than is known of the connectives or a neutral element."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NoReturn

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import LAWS, WELL_DEFINED
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.law import Group, Kind, Law, NotApplicable, Sides, Undecidable
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.laws.verdicts.verdict import Premise, Verdict

_group = Group("lemmas")


@_group.law("the definition of a neutral element")
def left_neutral(m: Algebra, t: Grade) -> Iterator[Sides]:
    """C(e, t) = t."""
    yield Sides("C(e, t) = t", m.C(m.neutral(), t), "=", t)


(_LEFT_NEUTRAL,) = _group.laws


def without_assumptions(
    law: Law, verdict: Verdict, m: Morphology, decide: Callable[[Law], Verdict]
) -> Verdict:
    """The verdict, or a weaker one if it rests on a guess. `decide` gives that on another law."""
    # A direct proof shows that its connectives are defined. Other evidence assumes it.
    if verdict.verdict == "holds" and verdict.evidence != "proved" and law is not WELL_DEFINED:
        verdict = _if_well_defined(law, verdict, decide(WELL_DEFINED))
    if verdict.verdict == "holds" and _rests_on_values(verdict):
        for function in m.logic.users_functions:
            if function.inexact:
                reason = f"no counterexample was found, but the {function.what} has no exact values"
                return Verdict("unknown", reason)
    if verdict.verdict not in ("holds", "fails") or law is _LEFT_NEUTRAL:
        return verdict
    neutral = m.solved_neutral
    if neutral is None or neutral.certain:
        return verdict
    # 1 is the weight that the laws fall back on, and a neutral element vouches for itself.
    if verdict.verdict == "holds" and (neutral.grade == m.one or law is LAWS["neutral_element"]):
        return verdict
    if not _uses_neutral(law, m):
        return verdict
    known = decide(LAWS["conjunction_unit_weight"] if neutral.grade == m.one else _LEFT_NEUTRAL)
    if known.established:
        return verdict
    if verdict.verdict == known.verdict == "holds":
        return Verdict("holds", "sampled", samples=verdict.samples or known.samples)
    return Verdict("unknown", f"{neutral.grade} could not be shown to be the neutral element")


def with_users_notes(verdict: Verdict, logic: reference.Logic) -> Verdict:
    """Say how the user's functions were read."""
    if not logic.users_own:
        return verdict
    notes = [note for note in logic.notes if note not in (verdict.note or "")]
    return replace(verdict, note="; ".join(filter(None, [verdict.note, *notes])) or None)


def _if_well_defined(law: Law, verdict: Verdict, defined: Verdict) -> Verdict:
    if defined.verdict == "fails":
        return Verdict("unknown", "the connectives are not well defined")
    # The premises of these laws cover every value that they use: on sets, only the corners.
    covered = law.scalar or law is LAWS["crisp_agreement"]
    if defined.established or covered or verdict.evidence != "derived":
        return verdict
    reason = f'it follows by the theorem "{verdict.theorem}" if well_defined holds'
    if defined.verdict != "holds":
        return Verdict("unknown", f"{reason}, but {defined.evidence}")
    return Verdict("holds", "sampled", samples=verdict.samples, note=f"{reason}, which is open")


def _rests_on_values(step: Verdict | Premise) -> bool:
    return step.evidence in ("exhaustive", "sampled") or any(map(_rests_on_values, step.premises))


class _AsksForNeutral(Exception):
    pass


class _WithoutNeutral(Morphology):
    def known_neutral(self) -> NoReturn:
        raise _AsksForNeutral


def _uses_neutral(law: Law, m: Morphology) -> bool:
    pixel = np.array([m.one], dtype=object)
    inputs = {name: m.one if kind is Kind.GRADE else pixel for name, kind in law.inputs.items()}
    try:
        with suppress(NotApplicable, Undecidable, ArithmeticError, reference.InputError):
            list(law.sides(_WithoutNeutral(m.logic, m.top), **inputs))
    except _AsksForNeutral:
        return True
    return False
