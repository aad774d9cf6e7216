"""Powers, logarithms and tangents for z3, which lacks them: unknowns with sound constraints.

Each function and its inverse share one graph, and all that z3 learns is how the points on it are
ordered and, as a last resort, the identities of the exponential. Whatever follows from that holds
for the real functions; a counterexample may not.
"""

from collections import defaultdict
from fractions import Fraction
from functools import reduce
from itertools import combinations_with_replacement, product
from math import floor, prod
from operator import mul
from typing import NamedTuple

from fuzzymorph import reference
from fuzzymorph.laws.proofs.terms import Script, Term
from fuzzymorph.reference.reals.number import Atom

_HIGHEST_DEGREE = 4
_ENCLOSURE = 10**6
_MOST_POINTS_ADDED = 8


class Point(NamedTuple):
    """(x, y) lies on the graph, provided that the function is defined there."""

    x: Term
    y: Term
    defined: Term


class Functions:
    """With `algebraic`, small powers and roots are also given their polynomial equations."""

    def __init__(self, script: Script, algebraic: bool) -> None:
        self.script = script
        self.algebraic = algebraic
        self.has_roots = False  # whether `algebraic` makes a difference
        self._graphs: dict[str, list[Point]] = defaultdict(list)
        self._constants: dict[object, int] = {}
        self._reciprocals: dict[str, Term] = {}
        self._free_powers: list[tuple[Term, Term, Term]] = []

    def quotient(self, numerator: Term, denominator: Term) -> Term:
        if denominator.number:
            return numerator * (1 / denominator.number)
        value, new = self.script.unknown("div", numerator, denominator)
        if new:
            self.script.assume((denominator != 0).implies(value * denominator == numerator))
            if numerator.number == 1:
                self._reciprocals[value.text] = denominator
        return value

    def exp(self, x: Term) -> Term:
        y, new = self.script.unknown("exp", x)
        if new:
            self.on_exponential(x, y, self.script.true)
        return y

    def log(self, y: Term) -> Term:
        x, new = self.script.unknown("log", y)
        if new:
            self.on_exponential(x, y, y > 0)
        return x

    def on_exponential(self, x: Term, y: Term, defined: Term) -> None:
        self.script.assume(defined.implies(y > 0))
        self._plot("exp", Point(x, y, defined), (0, 1), self.script.term(1))

    def tan(self, x: Term) -> Term:
        y, new = self.script.unknown("tan", x)
        if new:
            self._plot("tan", Point(x, y, self.is_principal(x)), (0, 0), self.script.term(1))
        return y

    def atan(self, y: Term) -> Term:
        x, new = self.script.unknown("atan", y)
        if new:
            self.script.assume(self.is_principal(x))
            self._plot("tan", Point(x, y, self.script.true), (0, 0), self.script.term(1))
        return x

    def is_principal(self, angle: Term) -> Term:
        pi = self._atom(Atom("pi"))
        return (2 * angle < pi) & (0 - pi < 2 * angle)

    def power(self, base: Term, exponent: Term) -> Term:
        p = exponent.number
        small = p is not None and max(abs(p.numerator), p.denominator) <= _HIGHEST_DEGREE
        if p in (0, 1):
            return base if p else self.script.term(1)
        self.has_roots |= small and p != -1
        if p is not None and p.denominator == 1 and small and (self.algebraic or p == -1):
            whole = reduce(mul, [base] * abs(p.numerator))
            return whole if p > 0 else self.quotient(self.script.term(1), whole)
        value, new = self.script.unknown("pow", base, exponent)
        if not new:
            return value
        defined = (base > 0) | ((base == 0) & (exponent > 0))
        self.script.assume(defined.implies((value >= 0) & ((value == 0) == (base == 0))))
        if p is not None and small and self.algebraic:
            left, right = (
                reduce(mul, [x] * n) for x, n in ((value, p.denominator), (base, abs(p.numerator)))
            )
            self.script.assume(defined.implies(left == right if p > 0 else left * right == 1))
            return value
        if p is None:
            self._relate_exponents(base, exponent, value)
        inverse = self._reciprocals.get(exponent.text)
        if p is not None and abs(p) < 1:
            inverse = self.script.term(1 / p)
        if inverse is None:
            self._plot(f"^{exponent.text}", Point(base, value, defined), (1, 1), exponent)
        else:
            self._plot(f"^{inverse.text}", Point(value, base, defined), (1, 1), inverse)
        return value

    def constant(self, number: Fraction | reference.Real) -> Term:
        """An irrational number is spelled out in these functions, and bounded by rationals."""
        if not isinstance(number, reference.Real):
            return self.script.term(number)
        # Numbered by form: two numbers that were found by bisection may print alike.
        serial = self._constants.setdefault(number.form, len(self._constants))
        value, new = self.script.unknown("constant", serial)
        if new:
            # Sorted, so that z3 gets the same problem whatever the order of hashes.
            parts = sorted(number.terms.items(), key=lambda t: str(reference.Real(dict([t]))))
            total = self.script.term(0)
            for monomial, factor in parts:
                powers = sorted(monomial, key=lambda p: (p[0].kind, str(p[0].argument)))
                terms = (self.power(self._atom(atom), self.script.term(p)) for atom, p in powers)
                total += prod(terms, start=self.script.term(factor))
            low = Fraction(floor(number * _ENCLOSURE), _ENCLOSURE)
            self.script.assume((value == total) & (low <= value))
            self.script.assume(value <= low + Fraction(1, _ENCLOSURE))
        return value

    def assume_identities(self) -> bool:
        """Add exp(x + y) = exp(x) exp(y) and log(x^y) = y log(x), and say if any applied.

        They make the problem harder, so they are kept for when order alone proves nothing.
        """
        points = self._graphs["exp"][1:]
        if len(points) <= _MOST_POINTS_ADDED:
            for (p, q), r in product(combinations_with_replacement(points, 2), points):
                defined = p.defined & q.defined & r.defined
                if r is not p and r is not q:
                    self.script.assume((defined & (r.x == p.x + q.x)).implies(r.y == p.y * q.y))
        for base, exponent, value in self._free_powers:
            self.script.assume((base > 0).implies(self.log(value) == exponent * self.log(base)))
        return bool(self._free_powers) or 0 < len(points) <= _MOST_POINTS_ADDED

    def _atom(self, atom: Atom) -> Term:
        if atom.kind in ("integer", "sum"):
            return self.constant(atom.argument)
        if atom.kind in ("log", "exp", "tan", "atan"):
            value: Term = getattr(self, atom.kind)(self.constant(atom.argument))
            return value
        if atom.kind == "supremum":
            return self.script.unknown("supremum", id(atom.argument))[0]
        pi, new = self.script.unknown("pi")
        if new:
            self.script.assume((pi > 3) & (pi < 4))
        return pi

    def _plot(self, name: str, point: Point, anchor: tuple[int, int], slope: Term) -> None:
        """Order a new point against the others, on a graph that rises or falls as `slope` says."""
        script, graph = self.script, self._graphs[name]
        if not graph:
            graph.append(Point(script.term(anchor[0]), script.term(anchor[1]), script.true))
        for other in graph:
            before, after = point.x < other.x, point.x > other.x
            lower, higher = point.y < other.y, point.y > other.y
            both = point.defined & other.defined
            if slope.number is None or slope.number > 0:
                script.assume((both & (slope > 0)).implies((before == lower) & (after == higher)))
            if slope.number is None or slope.number < 0:
                script.assume((both & (slope < 0)).implies((before == higher) & (after == lower)))
        graph.append(point)

    def _relate_exponents(self, base: Term, exponent: Term, value: Term) -> None:
        """On [0, 1] a power rises with its base and falls with its exponent. 0^0 is 1."""
        script, unit = self.script, self.script.term(1)
        script.assume((exponent == 0).implies(value == 1))
        mine = (base, exponent, value)
        for other in [(base, unit, base), *self._free_powers]:
            for (x, p, low), (y, q, high) in ((mine, other), (other, mine)):
                ordered = (x >= 0) & (x <= y) & (y <= 1) & (p >= q) & (q >= 0)
                script.assume(ordered.implies(low <= high))
        self._free_powers.append(mine)
