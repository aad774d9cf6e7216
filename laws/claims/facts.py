"""The hypotheses that the papers place on a logic, by name."""

from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term


def has(m: Model, L: Pair, names: str) -> Term:
    """Whether the logic has all these properties, separated by spaces."""
    return m.all(*(FACTS[name](m, L) for name in names.split()))


def increasing(m: Model, f: Statement) -> Term:
    """Whether f(a, t) increases with t."""
    return m.forall(lambda a, s, t: m.implies(s <= t, m.le(f(a, s), f(a, t))))


def decreasing(m: Model, f: Statement) -> Term:
    return m.forall(lambda s, t: m.implies(s <= t, m.le(f(t), f(s))))


def inside(m: Model, *grades: Term) -> Term:
    """Whether every grade lies strictly between 0 and 1."""
    return m.all(*(m.all(grade > 0, grade < 1) for grade in grades))


def _negation(m: Model, L: Pair) -> Term:
    """A decreasing involution. Once it is an involution, each equivalence says "decreasing"."""
    return m.all(
        m.forall(lambda t: m.eq(L.n(L.n(t)), t)),
        decreasing(m, L.n),
        m.forall(lambda s, t: m.iff(m.below(L.n(s), t), m.below(L.n(t), s))),
        m.forall(lambda s, t: m.iff(m.below(s, L.n(t)), m.below(t, L.n(s)))),
    )


def _representable(m: Model, L: Pair) -> Term:
    """C is addition of the values of an increasing h, with h(0) infinite and winning."""
    return m.all(
        inside(m, L.e),
        m.eq(L.h(L.e), 0),
        m.forall(lambda s, t: m.implies(m.all(inside(m, s, t), s < t), L.h(s) < L.h(t))),
        m.forall(
            lambda a, t: _extended(
                m, L, L.c(a, t), (m.any(a == 0, t == 0), 0), (a, t), L.h(a) + L.h(t)
            )
        ),
    )


def _subtracts(m: Model, L: Pair) -> Term:
    """I is subtraction of the values of h, with I(0, 0) = I(1, 1) = 1."""
    return m.forall(
        lambda a, s: _extended(m, L, L.i(a, s), (m.any(a == 0, s == 1), 1), (a, s), L.h(s) - L.h(a))
    )


def _extended(
    m: Model, L: Pair, value: Term, wins: tuple[Term, int], grades: tuple[Term, ...], finite: Term
) -> Term:
    """h(value) is `finite` inside; at the edge the value is an end, the winning one if it can."""
    condition, end = wins
    interior = inside(m, *grades)
    return m.all(
        m.implies(interior, m.all(inside(m, value), m.eq(L.h(value), finite))),
        m.implies(condition, m.eq(value, end)),
        m.any(interior, condition, m.eq(value, 1 - end)),
    )


def _residuum(m: Model, L: Pair) -> Term:
    """I(a, s) = sup {t : C(a, t) <= s} for an increasing C, whether or not it is attained."""
    return m.forall(
        lambda a, s, t: m.all(
            m.implies(t < L.i(a, s), m.le(L.c(a, t), s)),
            m.implies(L.c(a, t) <= s, m.le(t, L.i(a, s))),
        )
    )


FACTS: dict[str, Statement] = {
    "conjunction": lambda m, L: m.all(
        increasing(m, L.c),
        increasing(m, lambda t, a: L.c(a, t)),
        m.forall(lambda t: m.all(m.eq(L.c(0, t), 0), m.eq(L.c(t, 0), 0))),
        m.eq(L.c(1, 1), 1),
    ),
    "implication": lambda m, L: has(m, L, "rises falls corners falsity truth"),
    "rises": lambda m, L: increasing(m, L.i),
    "falls": lambda m, L: m.forall(lambda a, b, s: m.implies(a <= b, m.le(L.i(b, s), L.i(a, s)))),
    "corners": lambda m, L: m.all(m.eq(L.i(1, 1), 1), m.eq(L.i(1, 0), 0)),
    "falsity": lambda m, L: m.forall(lambda s: m.eq(L.i(0, s), 1)),
    "truth": lambda m, L: m.forall(lambda a: m.eq(L.i(a, 1), 1)),
    "left_neutral": lambda m, L: m.forall(lambda s: m.eq(L.i(1, s), s)),
    "contrapositive": lambda m, L: m.forall(lambda a, s: m.eq(L.i(a, s), L.i(L.n(s), L.n(a)))),
    "adjoint": lambda m, L: m.forall(
        lambda a, t, s: m.iff(m.below(L.c(a, t), s), m.below(t, L.i(a, s)))
    ),
    "residuum": _residuum,
    "increasing": lambda m, L: increasing(m, L.c),
    "commutative": lambda m, L: m.forall(lambda a, t: m.eq(L.c(a, t), L.c(t, a))),
    "associative": lambda m, L: m.forall(
        lambda a, b, t: m.eq(L.c(L.c(a, b), t), L.c(a, L.c(b, t)))
    ),
    "exchange": lambda m, L: m.forall(lambda a, b, t: m.eq(L.c(a, L.c(b, t)), L.c(b, L.c(a, t)))),
    "neutral_weight": lambda m, L: m.forall(lambda t: m.eq(L.i(L.e, t), t)),
    "neutral": lambda m, L: L.e is not None and m.forall(lambda t: m.eq(L.c(L.e, t), t)),
    "uninorm": lambda m, L: has(m, L, "neutral commutative associative increasing"),
    "importation": lambda m, L: m.forall(
        lambda a, b, s: m.eq(L.i(a, L.i(b, s)), L.i(L.c(a, b), s))
    ),
    "negation": _negation,
    "standard": lambda m, L: m.forall(lambda t: m.eq(L.n(t), 1 - t)),
    "dual": lambda m, L: m.forall(lambda a, t: m.eq(L.c(a, t), L.n(L.i(a, L.n(t))))),
    "representable": _representable,
    "subtracts": _subtracts,
    "generated_negation": lambda m, L: m.forall(
        lambda t: _extended(m, L, L.n(t), (t == 0, 1), (t,), -L.h(t))
    ),
}
