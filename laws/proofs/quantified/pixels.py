"""Symbolic images with pixels: each is an unknown function from the integers to [0, 1]."""

import re
from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NoReturn

from fuzzymorph.laws.language.images import FuzzySet, Shift
from fuzzymorph.laws.language.signals import AtPixel, AtTwoPixels, Pixel, Signals
from fuzzymorph.laws.proofs.quantified.symbolic import UnknownLogic
from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import INTEGER, REAL, Term


@dataclass(frozen=True, eq=False)
class Signal:
    """A symbolic image."""

    at: Function

    def __eq__(self, other: object) -> bool:
        raise TypeError("compare images with m.same")

    def __bool__(self) -> bool:
        raise TypeError("an image has no truth value")

    def __array__(self, *arguments: object, **options: object) -> NoReturn:
        # numpy would treat it as one number, and so take np.flip(F) to be F.
        raise TypeError("a symbolic image is not an array")


class SymbolicSignals(UnknownLogic, Signals):
    """Each image that it hands out is defined by axioms, once however often it is built."""

    def __init__(self, theory: Theory) -> None:
        super().__init__(theory)
        self._defined: dict[tuple[str, str], Signal] = {}

    def _declare_logic(self) -> None:
        super()._declare_logic()
        self._generator = self.theory.function(REAL, REAL)

    @cached_property
    def other(self) -> "SymbolicSignals":
        other = copy(self)
        other._declare_logic()
        return other

    def negated(self) -> "SymbolicSignals":
        negated, N = copy(self), self.N
        negated._connectives = self._connectives | {
            "conjunction": lambda a, t: N(self.I(a, N(t))),
            "implication": lambda a, s: N(self.C(a, N(s))),
        }
        return negated

    def generator(self, t: Term) -> Term:
        return self._generator(t)

    def unknown_image(self, crisp: bool) -> Signal:
        at = self.theory.graded(INTEGER)
        if crisp:
            self.theory.assume(self.theory.every([INTEGER], lambda x: (at(x) == 0) | (at(x) == 1)))
        return Signal(at)

    def is_image(self, side: object) -> bool:
        return isinstance(side, Signal)

    def at(self, image: Signal, x: Pixel) -> Term:
        return image.at(x)

    def within(self, lower: FuzzySet, upper: FuzzySet) -> Term:
        """As for arrays, either side may be a single grade."""
        x = self.theory.variable(INTEGER)
        values = [side.at(x) if self.is_image(side) else side for side in (lower, upper)]
        triggers = [[side.at(x)] for side in (lower, upper) if self.is_image(side)]
        return self.theory.for_all([x], self.below(*values), triggers)

    def anywhere(self, condition: Callable[..., Term], *images: Signal) -> Term:
        return self.theory.some([INTEGER], lambda x: condition(*(image.at(x) for image in images)))

    def pointwise(self, function: Function, *images: Signal) -> Signal:
        return self.signal(lambda x: function(*(image.at(x) for image in images)), *images)

    def times(self, factor: Term, grade: FuzzySet) -> FuzzySet:
        if self.is_image(grade):
            return self.pointwise(lambda t: factor * t, grade)
        return factor * grade

    def reflection(self, element: Signal) -> Signal:
        return self._moved(element, lambda x: -x, lambda x: -x)

    def shifts(self, image: Signal) -> Iterator[Shift]:
        step = self.theory.constant(INTEGER)
        yield Shift(
            "by any step",
            lambda F: self._moved(F, lambda x: x - step, lambda x: x + step),
            lambda F: self._moved(F, lambda x: x + step, lambda x: x - step),
        )

    def signal(self, value: AtPixel, *sources: Signal) -> Signal:
        theory, x = self.theory, self.theory.variable(INTEGER)
        formula = self.with_triggers(theory.term(value(x)))
        if (key := ("signal", _spelling(formula, x))) not in self._defined:
            image = self._defined[key] = Signal(theory.function(INTEGER, REAL))
            triggers = [[source.at(x)] for source in (image, *sources)]
            theory.assume(theory.for_all([x], image.at(x) == formula, triggers))
        return self._defined[key]

    def bound(self, term: AtTwoPixels, over: Signal, upper: bool) -> Signal:
        theory = self.theory
        x, y, rival = map(theory.variable, (INTEGER, INTEGER, REAL))
        if (key := ("sup" if upper else "inf", _spelling(term(x, y), x, y))) in self._defined:
            return self._defined[key]
        result = self._defined[key] = Signal(theory.graded(INTEGER))

        def within(a: Term, b: Term) -> Term:
            return self.below(a, b) if upper else self.below(b, a)

        # The result bounds every term, and some term breaks any tighter bound. No term need
        # equal the result, so a proof also holds for elements of unbounded support.
        exceeded = ~within(term(x, theory.function(INTEGER, REAL, INTEGER)(x, rival)), rival)
        is_looser = within(result.at(x), rival)
        theory.assume(
            theory.for_all([x, y], within(term(x, y), result.at(x)), [[result.at(x), over.at(y)]]),
            theory.for_all([x, rival], is_looser | exceeded, [[is_looser]]),
        )
        return result

    def _moved(self, image: Signal, source: Function, target: Function) -> Signal:
        """The image x -> image(source(x)), where `target` is the inverse of `source`."""
        theory, x = self.theory, self.theory.variable(INTEGER)
        result = self.signal(lambda x: image.at(source(x)))
        theory.assume(theory.for_all([x], image.at(x) == result.at(target(x)), [[image.at(x)]]))
        return result


def _spelling(value: Term, *pixels: Term) -> str:
    """A value's text, whatever its variables are called. It must have no others."""
    if value.free - {pixel.text for pixel in pixels}:
        raise TypeError("an image cannot be defined inside a function of another image's pixel")
    text = value.text
    for position, pixel in enumerate(pixels):
        text = re.sub(rf"\b{pixel.text}\b", f"#{position}", text)
    return text
