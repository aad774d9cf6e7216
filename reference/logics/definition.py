"""`Definition`: a logic's connectives and known properties, and the usual ways to make one."""

from dataclasses import dataclass
from typing import Any, Literal

from fuzzymorph.reference.formulas.functions import ONE, ZERO, Binary, Unary, Value, minimum
from fuzzymorph.reference.formulas.solving import residuum_of


def standard_negation(t: Value) -> Value:
    return 1 - t


@dataclass(frozen=True)
class Generator:
    """An additive generator, used only where it is finite.

    A t-norm's decreases to 0 at 1; `at_zero` is its value at 0, or None for infinity. A uninorm's
    increases from minus to plus infinity.
    """

    kind: Literal["tnorm", "uninorm"]
    forward: Unary
    inverse: Unary
    at_zero: Value = None


@dataclass(frozen=True)
class Definition:
    """A logic's connectives and its known properties. False means "no, or not known"."""

    conjunction: Binary
    implication: Binary
    negation: Unary = standard_negation
    # sup {t : C(a, t) <= s} in closed form, whether or not it is the implication.
    residuum: Binary | None = None
    # C(a, .) and I(a, .) never decrease.
    monotone: bool = False
    # C(0, t) = 0 and I(0, s) = 1.
    ignores_zero: bool = False
    neutral: Value = None
    generator: Generator | None = None
    tnorm: bool = False
    # A continuous t-norm with C(t, t) < t inside (0, 1).
    archimedean: bool = False
    # The top of the chain on which a table defines the logic.
    native_top: int | None = None

    def find_residuum(self) -> Binary:
        return self.residuum or residuum_of(self.conjunction, self.monotone)


@dataclass(frozen=True)
class Implication:
    """An implication without a conjunction. The flags are those of `Definition`."""

    function: Binary
    monotone: bool = True
    ignores_zero: bool = True


def residuated_pair(conjunction: Binary, residuum: Binary, **known: Any) -> Definition:
    """A conjunction in Deng and Heijmans's sense, with its residuum as the implication."""
    known = {"monotone": True, "ignores_zero": True} | known
    return Definition(conjunction, residuum, residuum=residuum, **known)


def tnorm(conjunction: Binary, below: Binary, **known: Any) -> Definition:
    """A t-norm. `below` is its residuum for s < a; elsewhere that is 1."""

    def residuum(a: Value, s: Value) -> Value:
        return ONE if a <= s else below(a, s)

    return residuated_pair(conjunction, residuum, neutral=ONE, tnorm=True, **known)


def generated_tnorm(forward: Unary, inverse: Unary, at_zero: Value = None) -> Definition:
    def conjunction(a: Value, t: Value) -> Value:
        if a == 0 or t == 0:
            return ZERO
        if a == 1:
            return t
        if t == 1:
            return a
        total = forward(a) + forward(t)
        return inverse(total if at_zero is None else minimum(at_zero, total))

    def below(a: Value, s: Value) -> Value:
        if a == 1:
            return s
        if at_zero is None and s == 0:
            return ZERO
        return inverse(forward(s) - forward(a))

    generator = Generator("tnorm", forward, inverse, at_zero)
    return tnorm(conjunction, below, generator=generator, archimedean=True)


def representable_uninorm(
    inner_conjunction: Binary, inner_residuum: Binary, inner_negation: Unary, **known: Any
) -> Definition:
    """Extend connectives on (0, 1) to the ends, conjunctively: -inf + inf = -inf."""

    def conjunction(a: Value, t: Value) -> Value:
        if a == 0 or t == 0:
            return ZERO
        return ONE if a == 1 or t == 1 else inner_conjunction(a, t)

    def residuum(a: Value, s: Value) -> Value:
        if a == 0 or s == 1:
            return ONE
        return ZERO if a == 1 or s == 0 else inner_residuum(a, s)

    def negation(t: Value) -> Value:
        return 1 - t if t == 0 or t == 1 else inner_negation(t)

    return residuated_pair(conjunction, residuum, negation=negation, **known)


def generated_uninorm(forward: Unary, inverse: Unary) -> Definition:
    return representable_uninorm(
        lambda a, t: inverse(forward(a) + forward(t)),
        lambda a, s: inverse(forward(s) - forward(a)),
        lambda t: inverse(-forward(t)),
        neutral=inverse(ZERO),
        generator=Generator("uninorm", forward, inverse),
    )


def negated_connective(connective: Binary, negation: Unary) -> Binary:
    """N(H(a, N(t))): an implication from a conjunction, and the other way round."""
    return lambda a, t: negation(connective(a, negation(t)))
