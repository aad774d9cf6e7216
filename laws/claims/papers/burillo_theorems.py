"""What Burillo, Frago and Fuentes state about the operators of any implication."""

from collections.abc import Callable, Iterator

from fuzzymorph.laws.claims.checks import Deduction, Fails
from fuzzymorph.laws.claims.hypotheses import (
    standard_negation,
    wide_implication,
)
from fuzzymorph.laws.claims.lemmas import operators_increase
from fuzzymorph.laws.claims.papers.burillo_examples import rows
from fuzzymorph.laws.claims.proposition import Proposition
from fuzzymorph.laws.claims.statements import Statement, of_both
from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.clauses import at_most, equal, less
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Pixel, Signals
from fuzzymorph.laws.proofs.quantified.orders import Poset
from fuzzymorph.laws.proofs.quantified.theory import Theory
from fuzzymorph.laws.proofs.terms import Term

_SOME = rows((2, 5, 1, 3, 10, 14))
_SUGENO = "dual(conjunction=godel, negation=sugeno(1))"
# It decreases in the weight, but I(0, .) dips in the middle.
_DIPPING = "table([[0, 0, 0], [0, 2, 2], [0, 2, 2]], [[2, 1, 2], [0, 0, 2], [0, 0, 2]])"
_RISES, _FALLS = "implication_increasing_in_value", "implication_decreasing_in_weight"
# The paper's dilation is the dual of its erosion, by 1 - t.
_DUAL: Statement = ["connective_duality", standard_negation]


def _theorem(text: str, statement: Statement, given: str = "", tries: int = 60) -> Proposition:
    return Proposition(text, statement, [_DUAL, given], _SOME, tries=tries)


def _closing(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> FuzzySet:
    return m.closing(A, m.reflection(B))


def _shifted_element(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    for _, forwards, backwards in m.shifts(B):
        yield equal(m.erosion(A, forwards(B)), backwards(m.erosion(A, B)))
        yield equal(m.dilation(A, forwards(B)), forwards(m.dilation(A, B)))


def _inclusion_invariance(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    for move in (m.reflection, *(shift.forwards for shift in m.shifts(A))):
        yield equal(m.inclusion(move(A), move(B)), m.inclusion(A, B))


def _agree_within(
    m: ImageAlgebra, A: FuzzySet, B: FuzzySet, K: FuzzySet, footprint: FuzzySet
) -> Sides:
    known, fits = m.intersection(A, K), m.erosion(K, m.reflection(footprint))
    filled = m.dilation(m.union(known, m.pointwise(lambda t: 1 - t, K)), B)
    return equal(m.intersection(filled, fits), m.intersection(m.dilation(known, B), fits))


def _local_knowledge(m: ImageAlgebra, A: FuzzySet, B: FuzzySet, K: FuzzySet) -> Iterator[Sides]:
    fits, masked = m.erosion(K, m.support(B)), m.erosion(m.intersection(A, K), B)
    yield equal(m.intersection(masked, fits), m.intersection(m.erosion(A, B), fits))
    yield _agree_within(m, A, B, K, m.support(B))


def _semicontinuity(m: Theory) -> Term:
    """At one pixel z of the result; x runs over the window."""
    T, X, J = Poset(m), m.sort(), m.sort()
    down = T.flipped()
    # `term` is I(B^j(x), A^i(x)) for the pair of indices j, and `limit` is I(sup B, inf A).
    term, limit, single = m.function(J, X, T.sort), m.function(X, T.sort), m.function(J, T.sort)
    whole = m.constant(T.sort)
    m.assume(
        m.every([X], lambda x: down.is_sup_of(limit(x), J, lambda j: term(j, x))),
        m.every([J], lambda j: down.is_sup_of(single(j), X, lambda x: term(j, x))),
        down.is_sup_of(whole, X, limit),
    )
    return down.is_sup_of(whole, J, single)


def _between(text: str, statement: Statement) -> Proposition:
    """A statement about two logics, of which the first has the smaller implication."""
    given: Statement = [of_both(_DUAL), lambda m, a, s: at_most(m.I(a, s), m.other.I(a, s))]
    return Proposition(text, statement, given, rows((5, 2)), tries=90, compares=True)


def over_support(weight_at: str) -> Proposition:
    def statement(m: Signals, A: FuzzySet, B: FuzzySet) -> Sides:
        def term(z: Pixel, x: Pixel) -> Grade:
            weight = m.at(B, z if weight_at == "z" else x - z)
            return m.choose(m.at(B, x - z) > 0, m.I(weight, m.at(A, x)), 1)

        return equal(m.erosion(A, B), m.bound(term, A, upper=False))

    text = f"erosion(A, B)(z) = inf of I(B({weight_at}), A(z + y)) over the y with B(y) > 0"
    return _theorem(text, statement, "implication_zero_weight")


def _on_a_set(
    m: Signals,
    A: FuzzySet,
    S: FuzzySet,
    value: Callable[[Grade], Grade],
    upper: bool,
    reflects: bool,
) -> FuzzySet:
    """The bound of value(A(z + y)), or of value(A(z - y)), over the y in S."""

    def term(z: Pixel, x: Pixel) -> Grade:
        in_the_set = m.at(S, z - x if reflects else x - z) == 1
        return m.choose(in_the_set, value(m.at(A, x)), 0 if upper else 1)

    return m.bound(term, A, upper)


def constant_weight(reflects: bool) -> Proposition:
    def statement(m: Signals, A: FuzzySet, S: FuzzySet, alpha: Grade) -> list[Sides]:
        B = m.pointwise(lambda member: m.choose(member == 1, alpha, 0), S)
        lowest = _on_a_set(m, A, S, lambda t: m.I(alpha, t), upper=False, reflects=False)
        highest = _on_a_set(m, A, S, lambda t: 1 - m.I(alpha, 1 - t), True, reflects)
        return [equal(m.erosion(A, B), lowest), equal(m.dilation(A, B), highest)]

    text = f"both formulas for B = α S, with A(z {'-' if reflects else '+'} y) in the dilation"
    return _theorem(text, statement, "implication_zero_weight", tries=160)


def flat(reflects: bool) -> Proposition:
    def statement(m: Signals, A: FuzzySet, S: FuzzySet) -> Iterator[Sides]:
        yield equal(m.erosion(A, S), _on_a_set(m, A, S, lambda t: t, False, reflects=False))
        yield equal(m.dilation(A, S), _on_a_set(m, A, S, lambda t: t, True, reflects))

    text = f"both formulas for a set S, with A(z {'-' if reflects else '+'} y) in the dilation"
    return _theorem(text, statement, "implication_zero_weight left_neutrality", tries=160)


INCLUSION_INVARIANCE = _theorem(
    "R(A, B) is the same for the reflected and for the shifted images", _inclusion_invariance
)
TRANSLATION = _theorem(
    "erosion and dilation commute with shifts", ["translation_invariance", _shifted_element]
)
DISTRIBUTIVE = _theorem(
    "erosion distributes over intersections of images, and dilation over unions",
    "distributivity",
    _RISES,
)
LOCAL_KNOWLEDGE = _theorem("both equalities of theorem 5", _local_knowledge, "implication_axioms")
FUZZY_MASK = _theorem(
    "the two dilations agree within erosion(K, reflected B)",
    lambda m, A, B, K: _agree_within(m, A, B, K, B),
    "implication_axioms",
)
SEMICONTINUITY_AS_PRINTED = Proposition(
    "for the continuous Łukasiewicz I, erosion(A ∪ H, B) = erosion(A, B) ∩ erosion(H, B)",
    lambda m, A, H, B: equal(
        m.erosion(m.union(A, H), B), m.intersection(m.erosion(A, B), m.erosion(H, B))
    ),
    logics=["lukasiewicz"],
    reach="samples",
)
SEMICONTINUITY = Deduction("the infima over the window and the indices commute", _semicontinuity)
OPERATORS_ORDERED = _between(
    "the smaller implication gives the smaller erosion and the larger dilation",
    lambda m, A, B: [
        at_most(m.erosion(A, B), m.other.erosion(A, B)),
        at_most(m.other.dilation(A, B), m.dilation(A, B)),
    ],
)
OPENINGS_ORDERED = _between(
    "the opening by the second logic is at most that by the first",
    lambda m, A, B: at_most(m.other.opening(A, B), m.opening(A, B)),
)
CLOSINGS_ORDERED = _between(
    "the closing by the first logic is at most that by the second",
    lambda m, A, B: at_most(_closing(m, A, B), _closing(m.other, A, B)),
)
NOR_THE_OTHER_WAY = [
    Fails(
        "the opening by the smaller implication can be the larger",
        _between("it cannot", lambda m, A, B: at_most(m.opening(A, B), m.other.opening(A, B))),
    ),
    Fails(
        "the closing by the smaller implication can be the smaller",
        _between("it cannot", lambda m, A, B: at_most(_closing(m.other, A, B), _closing(m, A, B))),
    ),
]
LARGER_ELEMENT = _theorem(
    "erosion(F, G ∪ K) <= erosion(F, G) and dilation(F, G) <= dilation(F, G ∪ K)",
    "element_monotonicity",
    _FALLS,
    tries=120,
)
NONE_FALLS_IN_VALUE = Proposition(
    "no implication decreases in its second argument, since I(1, 0) < I(1, 1)",
    lambda m: less(m.I(m.one, m.zero), m.I(m.one, m.one)),
    wide_implication,
    _SOME,
)
INCLUSION_ORDER = _theorem(
    "all four properties", "inclusion_monotonicity inclusion_distributivity", f"{_FALLS} {_RISES}"
)
CLOSING_FALLS = _theorem(
    "closing(A ∪ H, B) <= closing(A, B)",
    lambda m, A, H, B: at_most(_closing(m, m.union(A, H), B), _closing(m, A, B)),
    _FALLS,
)
EROSION_RISES = Proposition(
    "erosion(A, B) <= erosion(A ∪ H, B)",
    lambda m, A, H, B: at_most(m.erosion(A, B), m.erosion(m.union(A, H), B)),
    [wide_implication, _FALLS],
    [_DIPPING],
    tries=200,
)
INCREASING = _theorem("erosion and dilation increase with the image", operators_increase, _RISES)
FILTERS_INCREASE = Proposition(
    "opening and closing increase with the image",
    lambda m, A, H, B: [
        at_most(m.opening(A, B), m.opening(m.union(A, H), B)),
        at_most(_closing(m, A, B), _closing(m, m.union(A, H), B)),
    ],
    INCREASING.given,
    _SOME,
    using=[INCREASING],
)
ELEMENT_UNIONS = _theorem(
    "a union of elements gives the intersection of the erosions and the union of the dilations",
    "element_distributivity",
    _FALLS,
)
CONTRAPOSED_INCLUSION = Proposition(
    "R(A, B) = R(n(B), n(A))", "inclusion_contraposition", "contraposition", [*_SOME, _SUGENO]
)
DUAL_COMMUTES = Proposition(
    "n(I(a, n(t))) is commutative",
    "commutativity",
    "strong_negation connective_duality contraposition",
    [*_SOME, _SUGENO],
)
OTHER_NEGATION_DOES_NOT_COMMUTE = Fails(
    "for another n, 1 - I(a, 1 - t) need not be commutative",
    Proposition(
        "it is",
        lambda m, a, t: equal(1 - m.I(a, 1 - t), 1 - m.I(t, 1 - a)),
        "strong_negation contraposition",
        [_SUGENO],
    ),
)
