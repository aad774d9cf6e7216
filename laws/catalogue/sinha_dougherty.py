"""Sinha and Dougherty's conditions on λ, read off any implication, and on inclusion grades."""

from collections.abc import Iterator

from fuzzymorph.laws.catalogue.sources import BURILLO, HTUN
from fuzzymorph.laws.language.algebra import Algebra, Grade
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.law import Group, Kind, Sides

group = Group("Sinha and Dougherty")
CONDITION = f"{HTUN}, IV.B, condition"


def _lambda(m: Algebra, p: Grade) -> Grade:
    return m.I(p, m.zero)


@group.law(f"{HTUN}, (18)")
def lambda_form(m: Algebra, a: Grade, s: Grade) -> Iterator[Sides]:
    """I(a, s) = min(1, λ(a) + λ(1 - s)), where λ(p) = I(p, 0)."""
    form = m.min(m.one, _lambda(m, a) + _lambda(m, m.one - s))
    yield Sides("I(a, s) = min(1, λ(a) + λ(1 - s))", m.I(a, s), "=", form)


@group.law(f"{CONDITION}s 1 and 2")
def lambda_decreasing(m: Algebra, p: Grade, q: Grade) -> Iterator[Sides]:
    """λ(p) = I(p, 0) never rises, and goes from λ(0) = 1 to λ(1) = 0."""
    yield Sides("λ(0) = 1", _lambda(m, m.zero), "=", m.one)
    yield Sides("λ(1) = 0", _lambda(m, m.one), "=", m.zero)
    yield Sides("λ(q) <= λ(p)", _lambda(m, q), "<=", _lambda(m, p), given=p <= q)


@group.law(f"{CONDITION} 3")
def lambda_injective_above_half(m: Algebra, p: Grade, q: Grade) -> Iterator[Sides]:
    """If λ(p) = λ(q) >= 1/2 then p = q, where λ(p) = I(p, 0)."""
    first, second = _lambda(m, p), _lambda(m, q)
    high = (first == second) & (first + second >= m.one)
    yield Sides("p = q, given λ(p) = λ(q) >= 1/2", p, "=", q, given=high)


@group.law(f"{CONDITION} 4")
def lambda_single_zero(m: Algebra, p: Grade) -> Iterator[Sides]:
    """λ(p) = I(p, 0) is 0 exactly when p = 1."""
    yield Sides("λ(p) = 0 <=> p = 1", _lambda(m, p) == m.zero, "<=>", p == m.one)


@group.law(f"{CONDITION} 5")
def lambda_covering(m: Algebra, p: Grade) -> Iterator[Sides]:
    """λ(p) + λ(1 - p) >= 1, where λ(p) = I(p, 0)."""
    yield Sides("1 <= λ(p) + λ(1 - p)", m.one, "<=", _lambda(m, p) + _lambda(m, m.one - p))


@group.law(f"{HTUN}, (19)", A=Kind.WINDOW, B=Kind.IMAGE)
def inclusion_ordering(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """The inclusion grade R(A, B), the least I(A(x), B(x)), is 1 exactly when A <= B."""
    yield Sides("R(A, B) = 1 <=> A <= B", m.inclusion(A, B) == m.one, "<=>", m.within(A, B))


@group.law(f"{HTUN}, (19)", A=Kind.WINDOW, B=Kind.IMAGE)
def inclusion_zero(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """R(A, B) = 0 exactly when some pixel is 1 in A and 0 in B."""
    outside = m.anywhere(lambda a, b: (a == m.one) & (b == m.zero), A, B)
    claim = "R(A, B) = 0 <=> A(x) = 1 and B(x) = 0 for some x"
    yield Sides(claim, m.inclusion(A, B) == m.zero, "<=>", outside)


@group.law(f"{BURILLO}, theorem 8", A=Kind.WINDOW, B=Kind.WINDOW, K=Kind.WINDOW)
def inclusion_monotonicity(
    m: ImageAlgebra, A: FuzzySet, B: FuzzySet, K: FuzzySet
) -> Iterator[Sides]:
    """R(A, B) falls as A grows, and rises as B grows."""
    R = m.inclusion
    yield Sides("R(A ∪ K, B) <= R(A, B)", R(m.union(A, K), B), "<=", R(A, B))
    yield Sides("R(A, B) <= R(A, B ∪ K)", R(A, B), "<=", R(A, m.union(B, K)))


@group.law(f"{BURILLO}, theorem 8", A=Kind.WINDOW, B=Kind.WINDOW, K=Kind.WINDOW)
def inclusion_distributivity(
    m: ImageAlgebra, A: FuzzySet, B: FuzzySet, K: FuzzySet
) -> Iterator[Sides]:
    """R(A ∪ K, B) = min(R(A, B), R(K, B)) and R(A, B ∩ K) = min(R(A, B), R(A, K))."""
    R, grade = m.inclusion, m.inclusion(A, B)
    union, intersection = R(m.union(A, K), B), R(A, m.intersection(B, K))
    yield Sides("R(A ∪ K, B) = min(R(A, B), R(K, B))", union, "=", m.min(grade, R(K, B)))
    yield Sides("R(A, B ∩ K) = min(R(A, B), R(A, K))", intersection, "=", m.min(grade, R(A, K)))


@group.law(f"{BURILLO}, theorem 12", A=Kind.WINDOW, B=Kind.WINDOW)
def inclusion_contraposition(m: ImageAlgebra, A: FuzzySet, B: FuzzySet) -> Iterator[Sides]:
    """R(A, B) = R(N(B), N(A))."""
    contraposed = m.inclusion(m.complement(B), m.complement(A))
    yield Sides("R(A, B) = R(N(B), N(A))", m.inclusion(A, B), "=", contraposed)
