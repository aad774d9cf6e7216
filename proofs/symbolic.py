"""Runs a law of the catalogue on symbols, which gives its statement in the words of model/."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count
from typing import NoReturn

from fuzzymorph.laws.language.algebra import Connective
from fuzzymorph.laws.language.images import ImageAlgebra, Shift
from fuzzymorph.laws.language.inputs import ELEMENTS
from fuzzymorph.laws.language.law import Kind, Law, Sides
from proofs import terms
from proofs.terms import ONE, ZERO, Sort, Term, Unstatable, grade, lift, of_sort, variable

CHAIN, INTERVAL = "Finite scale", "Unit scale"
_LEVELS = Term(Sort.OTHER, "levels")
_RESTRICTIONS = {
    Kind.CRISP_IMAGE: "crisp_image",
    Kind.CRISP_ELEMENT: "crisp_element",
    Kind.ODD_ELEMENT: "odd_sides",
}


class Symbols(ImageAlgebra):
    """An unknown logic, on an unknown domain and images of an unknown shape.

    `needs` collects what a law asks of the domain, and `steps` the shifts that it ranges over.
    """

    zero, one = ZERO, ONE

    def __init__(self, odd: tuple[str, ...] = ()) -> None:
        self.needs: set[str] = set()
        self.steps: list[Term] = []
        self._odd, self._fresh = odd, count()

    # A law that looked at these would be stated for one case, and taken to be proved for all.
    @property
    def top(self) -> NoReturn:  # type: ignore[override]
        raise Unstatable("it asks which domain it is on")

    def known_neutral(self) -> NoReturn:
        raise Unstatable("it asks whether a neutral element is known")

    def levels(self) -> NoReturn:
        raise Unstatable("it lists the levels: use a variable, m.least or m.greatest")

    def apply(self, connective: Connective, *grades: Term) -> Term:
        return Term(Sort.GRADE, connective[0].upper(), tuple(map(grade, grades)))

    def choose(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return terms.choose(condition, then, otherwise)

    def min(self, first: Term, second: Term) -> Term:
        return _named("min", super().min(first, second), first, second)

    def max(self, first: Term, second: Term) -> Term:
        return _named("max", super().max(first, second), first, second)

    def neutral(self) -> Term:
        return Term(Sort.GRADE, "neutral")

    neutral_or_one = neutral

    def top_level(self) -> Term:  # type: ignore[override]
        self.needs.add(CHAIN)
        return ONE

    def require_chain(self, longest: int, reason: str) -> None:
        self.needs.add(CHAIN)

    def least(self, function: Callable[[Term], Term]) -> Term:
        self.needs.add(CHAIN)
        return Term(Sort.GRADE, "least", (_LEVELS, self._function(function)))

    def greatest(self, function: Callable[[Term], Term]) -> Term:
        self.needs.add(CHAIN)
        return Term(Sort.GRADE, "greatest", (_LEVELS, self._function(function)))

    def times(self, factor: Term, grade: Term) -> Term:
        self.needs.add(INTERVAL)
        if lift(grade).sort in (Sort.IMAGE, Sort.ELEMENT):
            return self.pointwise(lambda t: t * factor, grade)
        return lift(grade) * factor

    def quotient(self, numerator: Term, denominator: Term) -> Term:
        self.needs.add(INTERVAL)
        return lift(numerator) / self.choose(lift(denominator) == 0, ONE, denominator)

    def limit(self, connective: Connective, a: Term, t: Term, moving: str, side: int) -> Term:
        self.needs.add(INTERVAL)
        point = {"a": a, "t": t}
        near = Term(Sort.OTHER, "below" if side < 0 else "above", (grade(point[moving]),))
        along = self._function(lambda u: self.apply(connective, *(point | {moving: u}).values()))
        return Term(Sort.LIMIT, "limit", (near, along))

    def dilation(self, image: Term, element: Term, torus: bool = False) -> Term:
        return _operator(f"dilate C {'Torus' if torus else 'Ignore'}", image, element)

    def erosion(self, image: Term, element: Term, torus: bool = False) -> Term:
        return _operator(f"erode I {'Torus' if torus else 'Ignore'}", image, element)

    def minkowski_sum(self, shape: Term, probe: Term) -> Term:
        return _operator("minkowski_sum", shape, probe)

    def minkowski_difference(self, shape: Term, probe: Term) -> Term:
        return _operator("minkowski_difference", shape, probe)

    def within(self, lower: Term, upper: Term) -> Term:
        if lift(lower).sort is not Sort.IMAGE:
            return lift(lower) <= upper
        return Term(Sort.CONDITION, "within", (lower, of_sort(Sort.IMAGE, upper)))

    def same(self, first: Term, second: Term) -> Term:
        return lift(first) == second

    def anywhere(self, condition: Callable[..., Term], *images: Term) -> Term:
        x = self._bound("x", Sort.OTHER)
        return Term(Sort.CONDITION, "exists", (x, lift(condition(*_at(x, images)))))

    def pointwise(self, function: Callable[..., Term], *images: Term) -> Term:
        if len(images) == 1 and images[0].sort is Sort.ELEMENT:
            return Term(Sort.ELEMENT, "reweigh", (self._function(function), *images))
        x = self._bound("x", Sort.OTHER)
        return Term(Sort.IMAGE, "fun", (x, grade(function(*_at(x, images)))))

    def reflection(self, element: Term) -> Term:
        # The engine flips the array, which moves the origin if a side is even.
        given = [part.head for part in element.parts() if part.sort is Sort.ELEMENT][-1:]
        if element.sort is not Sort.ELEMENT or not set(given) <= set(self._odd):
            raise Unstatable("it reflects an array whose sides may be even")
        return Term(Sort.ELEMENT, "reflection", (element,))

    def shifts(self, image: Term) -> Iterator[Shift]:
        step = self._bound("d", Sort.POINT)
        self.steps.append(step)

        def by(point: Term) -> Callable[[Term], Term]:
            return lambda moved: Term(Sort.IMAGE, "shift", (point, of_sort(Sort.IMAGE, moved)))

        yield Shift("by any step", by(step), by(Term(Sort.POINT, "opposite", (step,))))

    def at_origin(self, element: Term) -> Term:
        return Term(Sort.GRADE, "at_origin", (_element(element),))

    def with_origin(self, element: Term, weight: Term) -> Term:
        return Term(Sort.ELEMENT, "with_origin", (_element(element), grade(weight)))

    def clause(self, sides: Sides) -> Term:
        left, right = lift(sides.left), lift(sides.right)
        if sides.relation == "<":
            claim = left < right
        else:
            claim = self.within(left, right) if sides.relation == "<=" else self.same(left, right)
        return lift(sides.given).implies(claim)

    def _bound(self, letter: str, sort: Sort) -> Term:
        return Term(sort, f"{letter}{next(self._fresh)}")

    def _function(self, function: Callable[[Term], Term]) -> Term:
        u = self._bound("u", Sort.GRADE)
        return Term(Sort.OTHER, "fun", (u, grade(function(u))))


def _named(name: str, chosen: Term, *grades: Term) -> Term:
    return Term(Sort.GRADE, name, grades) if chosen.sort is Sort.GRADE else chosen


def _element(array: Term) -> Term:
    if array.sort is Sort.IMAGE:
        return Term(Sort.ELEMENT, "window", (array,))
    return of_sort(Sort.ELEMENT, array)


def _operator(name: str, image: Term, element: Term) -> Term:
    return Term(Sort.IMAGE, name, (of_sort(Sort.IMAGE, image), _element(element)))


def _at(x: Term, images: tuple[Term, ...]) -> list[Term]:
    return [Term(Sort.GRADE, "", (of_sort(Sort.IMAGE, image), x)) for image in images]


@dataclass(frozen=True)
class Statement:
    """A law: `clauses` holds for all `variables` that meet the `restrictions`."""

    law: Law
    variables: list[Term]
    restrictions: list[Term]
    clauses: Term
    needs: frozenset[str]

    def about(self, logic: str = "logic") -> str:
        """That the law holds for this logic, in Coq."""
        return f"{self.law.id} {logic}{'' if self.law.scalar else ' space'}"

    def binders(self, inputs: bool = True) -> str:
        """The parameters of a definition about the law."""
        words = ["{scale : Scale} (logic : Logic)", *["(space : Space)"] * (not self.law.scalar)]
        return " ".join(words + [f"({v} : {v.sort.value})" for v in self.variables if inputs])

    def at_inputs(self) -> str:
        """That the clauses hold at the variables."""
        return " ".join([self.about().replace(" ", "_at ", 1), *map(str, self.variables)])

    def definitions(self) -> str:
        """The law at given inputs, and the law."""
        body = Term(Sort.CONDITION, self.at_inputs())
        closed = terms.for_all(self.variables, self.restrictions, body)
        return (
            f"Definition {self.law.id}_at {self.binders()} : Prop :=\n  {self.clauses}.\n"
            f"Definition {self.law.id} {self.binders(inputs=False)} : Prop :=\n  {closed}.\n"
            f"#[export] Hint Unfold {self.law.id} {self.law.id}_at : laws.\n"
        )


@cache
def statement(law: Law) -> Statement:
    """The law as its own function states it."""
    if law.parts:
        raise Unstatable(f"{law.id} is a system of axioms: name its parts")
    inputs = {name: variable(name, _sort(kind)) for name, kind in law.inputs.items()}
    m = Symbols(tuple(inputs[n].head for n, kind in law.inputs.items() if kind is Kind.ODD_ELEMENT))
    try:
        clauses = [m.clause(sides) for sides in law.sides(m, **inputs)]
    except (Unstatable, TypeError, AttributeError) as error:
        raise Unstatable(f"{law.id} cannot be stated: {error}") from error
    restrictions = [
        Term(Sort.CONDITION, _RESTRICTIONS[kind], (inputs[name],))
        for name, kind in law.inputs.items()
        if kind in _RESTRICTIONS
    ]
    variables = [*inputs.values(), *m.steps]
    return Statement(law, variables, restrictions, terms.every(clauses), frozenset(m.needs))


def _sort(kind: Kind) -> Sort:
    return Sort.GRADE if kind is Kind.GRADE else Sort.ELEMENT if kind in ELEMENTS else Sort.IMAGE
