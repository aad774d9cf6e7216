"""What González, Ruiz and Torrens state about operators, with their own conventions."""

from collections.abc import Iterator, Sequence

from fuzzymorph import reference
from fuzzymorph.laws.claims import lemmas
from fuzzymorph.laws.claims.checks import Fails
from fuzzymorph.laws.claims.facts import inside
from fuzzymorph.laws.claims.models.computed import Signal
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term
from fuzzymorph.laws.claims.theorem import Theorem

LEFT_CONTINUOUS = ("uninorm_logit", "uninorm_idempotent")
ANY_UNINORM = (*LEFT_CONTINUOUS, "uninorm_min")


def dilation(m: Model, L: Pair, A: Term, B: Term) -> Term:
    return m.dilation(L, A, m.reflect(B))


def closing(m: Model, L: Pair, A: Term, B: Term) -> Term:
    return m.closing(L, A, m.reflect(B))


def is_open(m: Model, L: Pair, A: Term, B: Term) -> Term:
    return m.eq(m.opening(L, A, B), A)


def is_closed(m: Model, L: Pair, A: Term, B: Term) -> Term:
    return m.eq(closing(m, L, A, B), A)


def _derived(
    text: str,
    statement: Statement,
    given: str = "adjoint",
    using: Sequence[Theorem] = lemmas.GALOIS,
    steps: Statement | None = None,
) -> Theorem:
    return Theorem(text, statement, given, LEFT_CONTINUOUS, using=using, steps=steps)


def _with_neutral_origin(text: str, statement: Statement, given: str) -> Theorem:
    def anchored(m: Model, L: Pair, A: Term, B: Term) -> Term:
        return m.implies(B(0) == L.e, statement(m, L, A, B))

    return Theorem(
        f"{text}, if B(0) = e",
        anchored,
        f"neutral {given}",
        ANY_UNINORM,
        assuming=lambda m, L: inside(m, L.e),
        tries=450,
    )


def _representation(m: Model, L: Pair, F: Term, B: Term) -> Term:
    """An open or closed A has these forms by definition; this is the converse."""
    return m.all(
        is_open(m, L, m.dilation(L, F, B), B), is_closed(m, L, m.erosion(L, F, m.reflect(B)), B)
    )


def _extremal(m: Model, L: Pair, A: Term, H: Term, B: Term) -> Term:
    return m.all(
        m.implies(m.all(m.le(H, A), is_open(m, L, H, B)), m.le(H, m.opening(L, A, B))),
        m.implies(m.all(m.le(A, H), is_closed(m, L, H, B)), m.le(closing(m, L, A, B), H)),
    )


def _lattice(m: Model, L: Pair, A: Term, H: Term, B: Term) -> Term:
    """By proposition 3.4, the open and closed objects are the openings and closings."""
    return m.all(
        is_open(m, L, m.join(m.opening(L, A, B), m.opening(L, H, B)), B),
        is_closed(m, L, m.meet(closing(m, L, A, B), closing(m, L, H, B)), B),
    )


def _sieves(m: Model, L: Pair, F: Term, H: Term, B: Term) -> Term:
    """By proposition 4.1, every B-open A is a dilation by B."""
    A = m.dilation(L, H, B)
    return m.all(
        m.le(m.opening(L, F, A), m.opening(L, F, B)), m.le(m.closing(L, F, B), m.closing(L, F, A))
    )


def _absorbs(m: Model, L: Pair, F: Term, H: Term, B: Term) -> Term:
    A = m.dilation(L, H, B)
    return m.all(
        *(
            m.eq(op(L, op(L, F, first), second), op(L, F, A))
            for op in (m.opening, m.closing)
            for first, second in ((A, B), (B, A))
        )
    )


def _squeezed(m: Model, L: Pair, F: Term, H: Term, B: Term) -> Iterator[Term]:
    """Each composite lies between filtering by A once and filtering by A twice."""
    A = m.dilation(L, H, B)
    for op, le in ((m.opening, m.le), (m.closing, lambda a, b: m.le(b, a))):
        by_a, by_b = op(L, F, A), op(L, F, B)
        yield m.eq(op(L, by_a, A), by_a)
        yield le(by_a, by_b)
        yield m.all(le(by_a, op(L, by_a, B)), le(by_a, op(L, by_b, A)), le(by_b, F))


def _sieves_at_a_border(m: Model, L: Pair, X: Term) -> Term:
    """A is B moved one pixel on, so it is B-open."""
    by_a, by_b = (reference.opening(list(X), [1, 1, 1], L.logic, origin=at) for at in (0, 1))
    return m.le(Signal(by_a), Signal(by_b))


FAILS_AT_A_BORDER = Fails(
    "at an ignored border, opening by A = {0, 1, 2} can exceed opening by B = {-1, 0, 1}",
    Theorem("it cannot", _sieves_at_a_border, "", LEFT_CONTINUOUS, "samples"),
)
HALF_DISTRIBUTIVE = _derived(
    "erosion of a union, and dilation of an intersection, are bounded as stated",
    lambda m, L, A, H, B: m.all(
        m.le(m.join(m.erosion(L, A, B), m.erosion(L, H, B)), m.erosion(L, m.join(A, H), B)),
        m.le(dilation(m, L, m.meet(A, H), B), m.meet(dilation(m, L, A, B), dilation(m, L, H, B))),
    ),
    using=[lemmas.INCREASING],
)
NEUTRAL_WEIGHT = Theorem(
    "I(e, t) = t",
    lambda m, L, t: m.eq(L.i(L.e, t), t),
    "neutral residuum",
    ANY_UNINORM,
    steps=lambda m, L, t: [L.c(L.e, x) == x for x in (t, (t + L.i(L.e, t)) / 2)],
)
EXTENSIVE = _with_neutral_origin(
    "erosion(A, B) <= A <= dilation(A, B)",
    lambda m, L, A, B: m.all(m.le(m.erosion(L, A, B), A), m.le(A, dilation(m, L, A, B))),
    "neutral_weight",
)
OUTER_ORDER = _with_neutral_origin(
    "erosion <= opening and closing <= dilation",
    lambda m, L, A, B: m.all(
        m.le(m.erosion(L, A, B), m.opening(L, A, B)),
        m.le(closing(m, L, A, B), dilation(m, L, A, B)),
    ),
    "neutral_weight",
)
INNER_ORDER = _with_neutral_origin(
    "opening(A, B) <= A",
    lambda m, L, A, B: m.le(m.opening(L, A, B), A),
    "residuum uninorm conjunction",
)
REPRESENTATION = _derived(
    "every such dilation is open, and every such erosion closed", _representation
)
EXTREMAL = _derived("no open subset is larger, and no closed superset smaller", _extremal)
LATTICE = _derived(
    "a union of two openings is open, and an intersection of two closings closed",
    _lattice,
    using=[lemmas.SANDWICH, lemmas.FILTERS_INCREASE, lemmas.IDEMPOTENT],
)
OPEN_CLOSED = _derived(
    "A is B-open iff N(A) is B-closed",
    lambda m, L, A, B: m.iff(is_open(m, L, A, B), is_closed(m, L, m.complement(L, A), B)),
    "negation dual",
    [lemmas.DUALITY, lemmas.COMPLEMENTED_TWICE, lemmas.REFLECTED_TWICE],
)
_NESTED = _derived(
    "filtering by A = dilation(H, B) is filtering by H between the two steps by B",
    lambda m, L, F, H, B: m.all(
        m.eq(
            m.opening(L, F, m.dilation(L, H, B)),
            m.dilation(L, m.opening(L, m.erosion(L, F, B), H), B),
        ),
        m.eq(
            m.closing(L, F, m.dilation(L, H, B)),
            m.erosion(L, m.closing(L, m.dilation(L, F, B), H), B),
        ),
    ),
    lemmas.MONOID,
    [lemmas.DILATIONS_COMPOSE, lemmas.EROSIONS_COMPOSE, lemmas.COMMUTING],
)
SIEVES = _derived(
    "by A = dilation(H, B), the opening is smaller and the closing larger than by B",
    _sieves,
    lemmas.MONOID,
    [*lemmas.GALOIS, _NESTED],
)
ABSORBS = _derived(
    "opening by A = dilation(H, B) and by B in either order is opening by A; likewise closing",
    _absorbs,
    lemmas.MONOID,
    [lemmas.SANDWICH, lemmas.FILTERS_INCREASE, lemmas.IDEMPOTENT, SIEVES],
    _squeezed,
)
