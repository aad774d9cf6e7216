"""Solves for the neutral element of a conjunction: the weight e with C(e, t) = t for every t.

If C has an element that is neutral on both sides, no other weight does this. So a witness against
C(t, e) = t shows that C has none, but only once e is certain.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import LARGEST_EXHAUSTED_TOP, Grade
from fuzzymorph.laws.language.grades import fine_grades, simple_grades
from fuzzymorph.reference.formulas.boundaries import COMPARING, changes, estimate, parts_of
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.constants import simple_number
from fuzzymorph.reference.reals.ties import unrecorded_ties
from fuzzymorph.reference.reals.uncertain import replaying, uncertain

_GRID = [k / 16 for k in range(17)]
_LINES = (0.3183, 0.7854)
_NEAR = Fraction(1, 10**9)
_SAME, _STEP = 1e-13, 1e-5
_MOST_CANDIDATES = 60


class Neutral(NamedTuple):
    """It is `certain` if a built-in family declares it, or if every level has been tried."""

    grade: Grade
    certain: bool


def find_neutral(logic: reference.Logic, top: int | None) -> Neutral | None:
    # An assumed tie is no part of the answer, which is then uncertain.
    with unrecorded_ties(), replaying(None):
        return _on_interval(logic) if top is None else _on_chain(logic, top)


def _on_interval(logic: reference.Logic) -> Neutral | None:
    if logic.neutral is not None and not logic.users_own:
        return Neutral(logic.neutral, certain=True)
    solved = {} if logic.neutral is None else {float(logic.neutral): logic.neutral}
    solved = dict(_solutions(logic)) | solved
    # A wrong candidate fails at the right one, or between the two.
    grades = [*simple_grades(None), *map(Fraction, solved)]
    for about, e in ((1, Fraction(1)), *solved.items(), *((x, x) for x in fine_grades(None))):
        beside = [x for x in (Fraction(about) - _NEAR, Fraction(about) + _NEAR) if 0 <= x <= 1]
        if _keeps(partial(logic.conjunction, e), [*grades, *beside]):
            return Neutral(e, certain=False)
    return None


def _on_chain(logic: reference.Logic, top: int) -> Neutral | None:
    def keeps(e: int, levels: Iterable[int]) -> bool:
        return _keeps(lambda t: logic.chain_conjunction(Fraction(e, top), t, top), levels)

    first = [] if logic.neutral is None else [math.floor(logic.neutral * top)]
    if first and not logic.users_own and logic.neutral == Fraction(first[0], top):
        return Neutral(first[0], certain=True)
    if top <= LARGEST_EXHAUSTED_TOP:
        for e in (*first, top, *fine_grades(top)):
            with reference.assumed_ties() as ties:
                if keeps(e, fine_grades(top)):
                    return Neutral(e, certain=not ties)
        return None
    unrounded = _on_interval(logic)
    near = [] if unrounded is None else [math.floor(unrounded.grade * top) + k for k in (0, 1)]
    for e in (*first, top, *near, *simple_grades(top)):
        if e <= top and keeps(e, [*simple_grades(top), max(e - 1, 0), e, min(e + 1, top)]):
            return Neutral(e, certain=False)
    return None


def _keeps(section: Callable[[Grade], Grade], grades: Iterable[Grade]) -> bool:
    try:
        return all(section(t) == t for t in grades)
    except (ArithmeticError, reference.InputError):
        return False


def _solutions(logic: reference.Logic) -> Iterator[tuple[float, Number]]:
    """Each weight, as a float and exactly, at which C changes branch or C(a, t) crosses t."""
    formula = logic.formula("conjunction")
    if formula is None:
        yield from ((k / 100, Fraction(k, 100)) for k in range(1, 100))
        return
    parts = parts_of(formula)
    constants = [part.args[0] for part in parts if part.op == "const"]
    # The roots below are tested a step to each side, for which there is no room near an end.
    yield from ((float(x), x) for x in constants if 0 < min(float(x), 1 - float(x)) <= _STEP)
    powers = (part.args[1] for part in parts if part.op == "pow")
    exponents = [y.args[0] for y in powers if y.op == "const" and isinstance(y.args[0], Fraction)]

    gaps = [Formula("sub", part.args) for part in parts if part.op in COMPARING]
    gaps.append(Formula("sub", (formula, Formula("var", ("t",)))))
    found = {a for gap in gaps for t in (None, *_LINES) for a in _roots(gap, t)}
    inner = sorted(a for a in found if _STEP < a < 1 - _STEP and _is_about_neutral(formula, a))
    distinct = [a for before, a in pairwise([0.0, *inner]) if a - before > _SAME]
    for a in distinct[:_MOST_CANDIDATES]:
        known = next((x for x in constants if abs(float(x) - a) <= _SAME), None)
        around = Fraction(a - _SAME), Fraction(a + _SAME)
        yield a, known or simple_number(a, [y for y in exponents if y]) or uncertain(*around)


def _roots(gap: Formula, t: float | None) -> Iterator[float]:
    """The weights at which a formula changes sign, for this t or else on the diagonal."""

    def value(a: float) -> float | None:
        return estimate(gap, {"a": a, "t": a if t is None else t}).value

    def sign(a: float) -> int | None:
        return None if (x := value(a)) is None else (x > 0) - (x < 0)

    for (low, before), (high, after) in pairwise((a, value(a)) for a in _GRID):
        # Where it is 0 but for rounding, its sign means nothing.
        if any(x is not None and abs(x) > _SAME for x in (before, after)):
            yield from (a for a, _ in changes(sign, (low, high), _SAME / 1000))


def _is_about_neutral(formula: Formula, a: float) -> bool:
    """A quick test in floats, on either side of a since it may lie at a jump."""
    return any(
        all(
            (value := estimate(formula, {"a": weight, "t": t}).value) is not None
            and abs(value - t) < _STEP / 10
            for t in (a - _STEP, a + _STEP, *_LINES)
        )
        for weight in (a - _SAME, a + _SAME)
    )
