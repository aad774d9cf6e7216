"""What González, Ruiz and Torrens state about operators, with their own conventions."""

from collections.abc import Iterator, Sequence

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.claims import lemmas
from fuzzymorph.laws.claims.checks import Fails
from fuzzymorph.laws.claims.hypotheses import (
    interior_neutral,
    residuum,
)
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import Statement
from fuzzymorph.laws.language.algebra import Condition
from fuzzymorph.laws.language.clauses import at_most, equal, holds, iff
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Clauses, Sides
from fuzzymorph.laws.language.signals import Periodic

LEFT_CONTINUOUS = ("uninorm_logit", "uninorm_idempotent")
ANY_UNINORM = (*LEFT_CONTINUOUS, "uninorm_min")


def dilation(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> FuzzySet:
    return m.dilation(A, m.reflection(B))


def closing(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> FuzzySet:
    return m.closing(A, m.reflection(B))


def is_open(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Condition:
    return m.same(m.opening(A, B), A)


def is_closed(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Condition:
    return m.same(closing(m, A, B), A)


def _derived(
    text: str,
    statement: Statement,
    given: str = "residuation",
    using: Sequence[Proposition] = lemmas.GALOIS,
    steps: Clauses | None = None,
) -> Proposition:
    return Proposition(text, statement, given, LEFT_CONTINUOUS, using=using, steps=steps)


def _with_neutral_origin(text: str, statement: Clauses, given: Statement) -> Proposition:
    def anchored(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> list[Sides]:
        return [sides._replace(given=m.at_origin(B) == m.neutral()) for sides in statement(m, A, B)]

    hypotheses: Statement = ["neutral_element", interior_neutral, given]
    return Proposition(f"{text}, if B(0) = e", anchored, hypotheses, ANY_UNINORM, tries=450)


def _extremal(m: ImageAlgebra, A: FuzzySet, H: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    yield at_most(H, m.opening(A, B), given=m.within(H, A) & is_open(m, H, B))
    yield at_most(closing(m, A, B), H, given=m.within(A, H) & is_closed(m, H, B))


def _lattice(m: ImageAlgebra, A: FuzzySet, H: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """By proposition 3.4, the open and closed objects are the openings and closings."""
    yield holds(is_open(m, m.union(m.opening(A, B), m.opening(H, B)), B))
    yield holds(is_closed(m, m.intersection(closing(m, A, B), closing(m, H, B)), B))


def _ordered_filters(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """By proposition 4.1, every B-open A is a dilation by B."""
    A = m.dilation(H, B)
    yield at_most(m.opening(F, A), m.opening(F, B))
    yield at_most(m.closing(F, B), m.closing(F, A))


def _absorbs(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    A = m.dilation(H, B)
    for op in (m.opening, m.closing):
        for first, second in ((A, B), (B, A)):
            yield equal(op(op(F, first), second), op(F, A))


def _squeezed(m: ImageAlgebra, F: FuzzySet, H: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """Each composite lies between filtering by A once and filtering by A twice."""
    A = m.dilation(H, B)
    for op, direction in ((m.opening, 1), (m.closing, -1)):
        by_a, by_b = op(F, A), op(F, B)
        yield equal(op(by_a, A), by_a)
        for pair in ((by_a, by_b), (by_a, op(by_a, B)), (by_a, op(by_b, A)), (by_b, F)):
            yield at_most(*pair[::direction])


def _ordered_at_a_border(m: Periodic, X: FuzzySet) -> Sides:
    """A is B moved one pixel on, so it is B-open."""
    by_a, by_b = (reference.opening(X.tolist(), [1, 1, 1], m.logic, origin=at) for at in (0, 1))
    return at_most(np.array(by_a), np.array(by_b))


FAILS_AT_A_BORDER = Fails(
    "at an ignored border, opening by A = {0, 1, 2} can exceed opening by B = {-1, 0, 1}",
    Proposition("it cannot", _ordered_at_a_border, "", LEFT_CONTINUOUS, "samples"),
)
HALF_DISTRIBUTIVE = _derived(
    "erosion of a union, and dilation of an intersection, are bounded as stated",
    lambda m, A, H, B: [
        at_most(m.union(m.erosion(A, B), m.erosion(H, B)), m.erosion(m.union(A, H), B)),
        at_most(
            dilation(m, m.intersection(A, H), B),
            m.intersection(dilation(m, A, B), dilation(m, H, B)),
        ),
    ],
    using=[lemmas.INCREASING],
)
NEUTRAL_WEIGHT = Proposition(
    "I(e, t) = t",
    ["neutral_weight", lambda m, t: at_most(t, m.I(m.neutral(), t))],
    ["neutral_element", residuum],
    ANY_UNINORM,
    steps=lambda m, t: [equal(m.C(m.neutral(), x), x) for x in (t, (t + m.I(m.neutral(), t)) / 2)],
)
EXTENSIVE = _with_neutral_origin(
    "erosion(A, B) <= A <= dilation(A, B)",
    lambda m, A, B: [at_most(m.erosion(A, B), A), at_most(A, dilation(m, A, B))],
    "neutral_weight",
)
OUTER_ORDER = _with_neutral_origin(
    "erosion <= opening and closing <= dilation",
    lambda m, A, B: [
        at_most(m.erosion(A, B), m.opening(A, B)),
        at_most(closing(m, A, B), dilation(m, A, B)),
    ],
    "neutral_weight",
)
INNER_ORDER = _with_neutral_origin(
    "opening(A, B) <= A",
    lambda m, A, B: [at_most(m.opening(A, B), A)],
    [residuum, "uninorm conjunction_axioms"],
)
REPRESENTATION = _derived(
    "every such dilation is open, and every such erosion closed", "representation"
)
EXTREMAL = _derived("no open subset is larger, and no closed superset smaller", _extremal)
LATTICE = _derived(
    "a union of two openings is open, and an intersection of two closings closed",
    _lattice,
    using=[lemmas.SANDWICH, lemmas.FILTERS_INCREASE, lemmas.IDEMPOTENT],
)
OPEN_CLOSED = _derived(
    "A is B-open iff N(A) is B-closed",
    lambda m, A, B: iff(is_open(m, A, B), is_closed(m, m.complement(A), B)),
    "strong_negation connective_duality",
    [lemmas.DUALITY, lemmas.COMPLEMENTED_TWICE, lemmas.REFLECTED_TWICE],
)
_NESTED = _derived(
    "filtering by A = dilation(H, B) is filtering by H between the two steps by B",
    lambda m, F, H, B: [
        equal(m.opening(F, m.dilation(H, B)), m.dilation(m.opening(m.erosion(F, B), H), B)),
        equal(m.closing(F, m.dilation(H, B)), m.erosion(m.closing(m.dilation(F, B), H), B)),
    ],
    lemmas.MONOID,
    [lemmas.DILATIONS_COMPOSE, lemmas.EROSIONS_COMPOSE, lemmas.COMMUTING],
)
ORDERED_FILTERS = _derived(
    "by A = dilation(H, B), the opening is smaller and the closing larger than by B",
    _ordered_filters,
    lemmas.MONOID,
    [*lemmas.GALOIS, _NESTED],
)
ABSORBS = _derived(
    "opening by A = dilation(H, B) and by B in either order is opening by A; likewise closing",
    _absorbs,
    lemmas.MONOID,
    [lemmas.SANDWICH, lemmas.FILTERS_INCREASE, lemmas.IDEMPOTENT, ORDERED_FILTERS],
    _squeezed,
)
