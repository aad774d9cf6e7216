"""Results about every complete lattice. Each builder states hypotheses and returns a conclusion."""

from collections.abc import Callable
from functools import partial

from fuzzymorph.laws.claims.checks import Deduction
from fuzzymorph.laws.proofs.quantified.orders import Poset
from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import Term


def _maps(m: Theory, source: Poset, target: Poset) -> tuple[Function, Function]:
    """A would-be erosion from `source` to `target`, and a would-be dilation back."""
    return m.function(source.sort, target.sort), m.function(target.sort, source.sort)


def _adjunction(m: Theory, source: Poset, target: Poset) -> tuple[Function, Function]:
    erosion, dilation = _maps(m, source, target)
    m.assume(source.adjoint(erosion, dilation, target))
    return erosion, dilation


def _both_ways(text: str, build: Callable[[Theory, Poset, Poset], Term]) -> list[Deduction]:
    """A result about dilations, and the same about erosions: that is, with both orders reversed."""

    def run(m: Theory, flip: bool) -> Term:
        orders = [Poset(m), Poset(m)]
        return build(m, *(order.flipped() if flip else order for order in orders))

    return [
        Deduction(text, partial(run, flip=False)),
        Deduction(f"{text}, and dually for erosions", partial(run, flip=True)),
    ]


def _keeps_suprema(m: Theory, L: Poset, M: Poset) -> Term:
    _, dilation = _adjunction(m, L, M)
    index, family, sup = M.family()
    return L.is_sup_of(dilation(sup), index, lambda j: dilation(family(j)))


def _has_adjoint(m: Theory, L: Poset, M: Poset) -> Term:
    erosion, dilation = _maps(m, L, M)
    x, y = m.constant(L.sort), m.constant(M.sort)

    def fits(z: Term) -> Term:
        return L.le(dilation(z), x)

    # Of the suprema that a dilation keeps, only those of pairs and of this one set are needed.
    m.assume(
        M.increases(dilation, L),
        M.is_sup(erosion(x), fits),
        L.is_sup_of(dilation(erosion(x)), M.sort, dilation, fits),
    )
    return fits(y) == M.le(y, erosion(x))


def _adjoint_is_unique(m: Theory, L: Poset, M: Poset) -> Term:
    erosion, dilation = _adjunction(m, L, M)
    rival = m.function(L.sort, M.sort)
    m.assume(L.adjoint(rival, dilation, M))
    return L.each(lambda x: rival(x) == erosion(x))


def _makes_an_opening(m: Theory, L: Poset, M: Poset) -> Term:
    erosion, dilation = _adjunction(m, L, M)

    def opening(x: Term) -> Term:
        return dilation(erosion(x))

    return m.all(
        L.increases(opening, L),
        L.each(lambda x: L.le(opening(x), x)),
        L.each(lambda x: opening(opening(x)) == opening(x)),
    )


def _composes(m: Theory) -> Term:
    L, M, N = Poset(m), Poset(m), Poset(m)
    (e1, d1), (e2, d2) = _adjunction(m, L, M), _adjunction(m, M, N)
    return L.adjoint(lambda x: e2(e1(x)), lambda z: d1(d2(z)), N)


def _joins(m: Theory) -> Term:
    L, M, J = Poset(m), Poset(m), m.sort()
    e, d = m.function(J, L.sort, M.sort), m.function(J, M.sort, L.sort)
    erosion, dilation = _maps(m, L, M)
    m.assume(
        m.every([J], lambda j: L.adjoint(partial(e, j), partial(d, j), M)),
        L.each(lambda x: M.flipped().is_sup_of(erosion(x), J, lambda j: e(j, x))),
        M.each(lambda y: L.is_sup_of(dilation(y), J, lambda j: d(j, y))),
    )
    return L.adjoint(erosion, dilation, M)


def _joins_of_connectives(m: Theory) -> Term:
    T, J = Poset(m, bounded=True), m.sort()
    c, i = (m.function(J, T.sort, T.sort, T.sort) for _ in range(2))
    C, Imp = (m.function(T.sort, T.sort, T.sort) for _ in range(2))
    m.assume(
        m.every([J], lambda j: T.is_conjunction(partial(c, j))),
        m.every([J], lambda j: T.is_implication(partial(i, j))),
        m.every([T.sort] * 2, lambda a, t: T.is_sup_of(C(a, t), J, lambda j: c(j, a, t))),
        m.every(
            [T.sort] * 2, lambda a, s: T.flipped().is_sup_of(Imp(a, s), J, lambda j: i(j, a, s))
        ),
    )
    return m.all(T.is_conjunction(C), T.is_implication(Imp))


def _adjoint_connectives(T: Poset, C: Function, Imp: Function) -> Term:
    return T.each(lambda a: T.adjoint(partial(Imp, a), partial(C, a), T))


def _weight_suprema(m: Theory) -> Term:
    T = Poset(m, bounded=True, total=True)
    C, Imp = (m.function(T.sort, T.sort, T.sort) for _ in range(2))
    index, weight, sup = T.family()
    t = m.constant(T.sort)
    m.assume(
        T.is_conjunction(C),
        _adjoint_connectives(T, C, Imp),
        T.each(lambda t: T.left_continuous(lambda a: C(a, t))),
    )
    joined = T.each(lambda t: T.is_sup_of(C(sup, t), index, lambda j: C(weight(j), t)))
    m.establish(joined)
    m.establish(T.le(C(sup, Imp(sup, t)), t))
    return m.all(joined, T.flipped().is_sup_of(Imp(sup, t), index, lambda j: Imp(weight(j), t)))


def _isomorphism(m: Theory, U: Poset, T: Poset) -> tuple[Function, Function]:
    there, back = _maps(m, U, T)
    m.assume(
        U.increases(there, T),
        T.increases(back, U),
        U.each(lambda x: back(there(x)) == x),
        T.each(lambda y: there(back(y)) == y),
        there(U.bottom) == T.bottom,
        there(U.top) == T.top,
    )
    return there, back


def _rescales(m: Theory) -> Term:
    T = Poset(m, bounded=True)
    there, back = _isomorphism(m, T, T)
    C, Imp = (m.function(T.sort, T.sort, T.sort) for _ in range(2))

    def is_pair(c: Function, i: Function) -> Term:
        return m.all(T.is_conjunction(c), T.is_implication(i), _adjoint_connectives(T, c, i))

    m.assume(is_pair(C, Imp))
    return is_pair(lambda a, t: C(there(a), there(t)), lambda a, s: back(Imp(there(a), s)))


def _transports(m: Theory) -> Term:
    """One direction is enough: the inverse of an isomorphism is one too."""
    U, T = Poset(m, bounded=True), Poset(m, bounded=True)
    there, back = _isomorphism(m, U, T)
    C, Imp = (m.function(U.sort, U.sort, U.sort) for _ in range(2))

    def moved(f: Function) -> Function:
        return lambda s, t: there(f(back(s), back(t)))

    return m.all(
        m.implies(U.is_conjunction(C), T.is_conjunction(moved(C))),
        m.implies(U.is_implication(Imp), T.is_implication(moved(Imp))),
        m.implies(_adjoint_connectives(U, C, Imp), _adjoint_connectives(T, moved(C), moved(Imp))),
    )


def _negation_reverses(m: Theory) -> Term:
    T = Poset(m, bounded=True)
    n = m.function(T.sort, T.sort)
    m.assume(T.increases(n, T.flipped()), T.each(lambda t: n(n(t)) == t))
    swapped = [n(T.bottom) == T.top, n(T.top) == T.bottom]
    for order in (T, T.flipped()):
        m.establish(order.adjoint(n, n, order.flipped()))
        index, family, sup = order.family()
        swapped.append(order.flipped().is_sup_of(n(sup), index, lambda j, f=family: n(f(j))))
    return m.all(*swapped)


def _adjoint_iff_left_continuous(m: Theory) -> Term:
    T = Poset(m, bounded=True, total=True)
    f, residuum = _maps(m, T, T)
    m.assume(
        T.left_continuous(lambda t: t),  # the order is dense, as [0, 1] is
        T.increases(f, T),
        f(T.bottom) == T.bottom,
        T.each(lambda s: T.is_sup(residuum(s), lambda t: T.le(f(t), s))),
    )
    return m.iff(T.left_continuous(f), T.adjoint(residuum, f, T))


KEEP_BOUNDS = _both_ways("the dilation of an adjunction keeps every supremum", _keeps_suprema)
HAVE_ADJOINTS = [
    *_both_ways("sup {Y : δ(Y) <= X} is adjoint to a dilation δ", _has_adjoint),
    *_both_ways("a dilation has at most one adjoint", _adjoint_is_unique),
]
MAKE_FILTERS = _both_ways("dilation after erosion is an algebraic opening", _makes_an_opening)
COMPOSE = Deduction("adjunctions compose", _composes)
JOIN = Deduction("the infimum of the erosions is adjoint to the supremum of the dilations", _joins)
JOIN_CONNECTIVES = Deduction(
    "a supremum of conjunctions is a conjunction, and an infimum of implications an implication",
    _joins_of_connectives,
)
WEIGHT_SUPREMA = Deduction("C and I turn a supremum of weights into a bound", _weight_suprema)
RESCALE = Deduction("the rescaled pair is such a pair", _rescales)
TRANSPORT = Deduction("an order isomorphism carries all three properties over", _transports)
NEGATION_REVERSES = Deduction("a negation swaps the ends, suprema and infima", _negation_reverses)
LEFT_CONTINUITY = Deduction(
    "an increasing map that fixes 0 is adjoint to its residuum iff it is left-continuous",
    _adjoint_iff_left_continuous,
)
