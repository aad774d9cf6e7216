"""Laws of generated connectives, carried over from the three rational logics that they rescale.

Nothing is taken on trust: z3 proves that the generator is a monotone bijection with the stated
inverse, and that each connective's own formula is the one that the generator gives.
"""

from collections.abc import Callable
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

from fuzzymorph.laws.language.algebra import CONNECTIVES, Connective
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.proofs.prover import Formulas, Terms, prove_for_all, prove_law
from fuzzymorph.laws.proofs.terms import Term
from fuzzymorph.laws.proofs.used_connectives import NEUTRAL, used_connectives
from fuzzymorph.laws.verdicts.verdict import Premise, Verdict, derived
from fuzzymorph.reference.formulas.functions import HALF, ONE, Value, maximum, minimum
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import as_formula, trace

Map = Callable[[Term], Term]
BOUNDED, HALF_LINE, LINE = "a bounded interval", "a half-line", "the whole line"


class Generator(NamedTuple):
    """The formulas of an additive generator, in t."""

    kind: str
    forward: Formula
    inverse: Formula

    @classmethod
    def of(cls, kind: str, forward: Formula | None, inverse: Formula | None) -> "Generator | None":
        return None if forward is None or inverse is None else cls(kind, forward, inverse)


def _cross_ratio(a: Value, t: Value) -> Value:
    return a * t / (a * t + (1 - a) * (1 - t))


# By the generator's range: a name, the conjunction, the implication and the neutral element.
_MODELS: dict[str, tuple[str, Callable[..., Value], Callable[..., Value], Value]] = {
    BOUNDED: (
        "Łukasiewicz's logic",
        lambda a, t: maximum(0, a + t - 1),
        lambda a, s: minimum(1, 1 - a + s),
        ONE,
    ),
    HALF_LINE: ("the product", lambda a, t: a * t, lambda a, s: 1 if a <= s else s / a, ONE),
    LINE: (
        "the cross-ratio uninorm",
        lambda a, t: 0 if a == 0 or t == 0 else _cross_ratio(a, t),
        lambda a, s: 1 if a == 0 or s == 1 else _cross_ratio(1 - a, s),
        HALF,
    ),
}


@cache
def _model(extent: str) -> Formulas:
    _, conjunction, implication, neutral = _MODELS[extent]
    connectives: dict[Connective, Any] = {
        "conjunction": trace(conjunction, "a", "t"),
        "implication": trace(implication, "a", "t"),
        "negation": trace(lambda t: 1 - t, "t"),
    }
    return Formulas(connectives, as_formula(neutral))


class Generated:
    """What can be derived for a definition from its generator."""

    def __init__(self, formulas: Formulas, generator: Generator) -> None:
        self.formulas, self.generator = formulas, generator

    def verdict(self, law: Law) -> Verdict | None:
        used = used_connectives(law)
        if used is None or self.extent is None or not used <= self.generated:
            return None
        if not prove_law(law, _model(self.extent)).proved:
            return None
        facts = [
            f"the generator is a strictly monotone bijection onto {self.extent}",
            *(f"the {name} is the one that the generator gives" for name in sorted(used)),
            f"{law.id} holds for {_MODELS[self.extent][0]}",
        ]
        return derived("generator", *(Premise(fact, "proved") for fact in facts))

    @cached_property
    def extent(self) -> str | None:
        """The range onto which the generator is proved to map (0, 1), one to one and in order."""
        extents = (HALF_LINE, BOUNDED) if self.generator.kind == "tnorm" else (LINE,)
        return next((extent for extent in extents if self._is_bijection(extent)), None)

    @cached_property
    def generated(self) -> set[str]:
        """The parts of the definition that are proved to be what the generator makes them."""
        parts: set[str] = {name for name in CONNECTIVES if self.formulas.totality(name).proved}
        if self.formulas.neutral is not None:
            parts.add(NEUTRAL)
        return {part for part in parts if self._proves(partial(self._agreement, part=part))}

    def _is_bijection(self, extent: str) -> bool:
        goals = (self._is_monotone, self._is_onto)
        return all(self._proves(partial(goal, extent=extent)) for goal in goals)

    def _proves(self, goal: Callable[[Terms], Term]) -> bool:
        return prove_for_all(self.formulas, (), goal).proved

    def _within(self, m: Terms, y: Term, extent: str) -> Term:
        if extent == BOUNDED:
            return (y > 0) & (y < m.at(self.generator.forward, t=m.zero).value)
        return m.script.true if extent == LINE else y > 0

    def _is_monotone(self, m: Terms, extent: str) -> Term:
        s, t = m.grade("s"), m.grade("t")
        m.script.assume((s > 0) & (s < t) & (t < 1))
        first, second = (m.at(self.generator.forward, t=x) for x in (s, t))
        in_order = first.value < second.value if extent == LINE else first.value > second.value
        return first.defined & self._within(m, first.value, extent) & in_order

    def _is_onto(self, m: Terms, extent: str) -> Term:
        y = m.script.unknown("y")[0]
        t, found = m.at(self.generator.inverse, t=y)
        back = m.at(self.generator.forward, t=t).value
        return self._within(m, y, extent).implies(found & (t > 0) & (t < 1) & (back == y))

    def _agreement(self, m: Terms, part: str) -> Term:
        """That one part of the definition is what the generator makes it."""

        def f(x: Term) -> Term:
            return m.at(self.generator.forward, t=x).value

        def inverse(y: Term) -> Term:
            return m.at(self.generator.inverse, t=y).value

        if self.extent == LINE:
            return _is_uninorms(m, part, f, inverse)
        return _is_tnorms(m, part, f, inverse, bounded=self.extent == BOUNDED)


def _is_uninorms(m: Terms, part: str, f: Map, inverse: Map) -> Term:
    a, t, cases = m.grade("a"), m.grade("t"), m.script.cases
    if part == "conjunction":
        ends = ((a == 0) | (t == 0), 0), ((a == 1) | (t == 1), 1)
        return m.apply("conjunction", a, t) == cases(*ends, otherwise=inverse(f(a) + f(t)))
    if part == "implication":
        ends = ((a == 0) | (t == 1), 1), ((a == 1) | (t == 0), 0)
        return m.apply("implication", a, t) == cases(*ends, otherwise=inverse(f(t) - f(a)))
    if part == "negation":
        return m.apply("negation", t) == cases(
            (t == 0, 1), (t == 1, 0), otherwise=inverse(0 - f(t))
        )
    e: Term = m.neutral()
    return (e > 0) & (e < 1) & (f(e) == 0)


def _is_tnorms(m: Terms, part: str, f: Map, inverse: Map, bounded: bool) -> Term:
    a, t, cases = m.grade("a"), m.grade("t"), m.script.cases
    if part == "conjunction":
        spent = f(a) + f(t) >= f(m.zero) if bounded else m.script.false
        edges = ((a == 0) | (t == 0), 0), (a == 1, t), (t == 1, a), (spent, 0)
        return m.apply("conjunction", a, t) == cases(*edges, otherwise=inverse(f(a) + f(t)))
    if part == "implication":
        at_zero = inverse(f(m.zero) - f(a)) if bounded else 0
        sides = (a <= t, 1), (a == 1, t), (t == 0, at_zero)
        return m.apply("implication", a, t) == cases(*sides, otherwise=inverse(f(t) - f(a)))
    if part == "negation":
        if not bounded:  # the product has no negation that its rescalings share
            return m.script.false
        ends = (t == 0, 1), (t == 1, 0)
        return m.apply("negation", t) == cases(*ends, otherwise=inverse(f(m.zero) - f(t)))
    e: Term = m.neutral()
    return e == 1
