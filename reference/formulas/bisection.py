"""Finds sup {t : f(a, t) <= s} where it has no closed form.

Bisection is right only where f is monotone. So [0, 1] is searched from the right, until interval
arithmetic shows a piece on which f rises through s. Failing that, the result is an assumption.
"""

from fractions import Fraction

from fuzzymorph.reference.errors import shorten
from fuzzymorph.reference.formulas.functions import ONE, ZERO, Binary, Value
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.spans import Span, Spans
from fuzzymorph.reference.formulas.tracing import Symbolic, Untraceable, stop
from fuzzymorph.reference.reals import algebra
from fuzzymorph.reference.reals.enclosure import Bisection
from fuzzymorph.reference.reals.number import Atom
from fuzzymorph.reference.reals.ties import record_tie

_MOST_BOXES = 300
_NARROWEST = Fraction(1, 2**64)
_SCAN = 64
_A, _T = Formula("var", ("a",)), Formula("var", ("t",))


def bisected_supremum(
    function: Binary, formula: Formula | None, a: Value, s: Value, monotone: bool
) -> Value:
    """The supremum, or 0 if no t qualifies. `monotone` says that f(a, .) never decreases."""
    if isinstance(a, Symbolic) or isinstance(s, Symbolic):
        stop(Untraceable("uses a residuum or an inverse that has no closed form"))
    description = f"t: f({shorten(a, 200)}, t) <= {shorten(s, 200)}"

    def passes(t: Fraction) -> bool:
        try:
            return bool(function(a, t) <= s)
        except ArithmeticError:
            if 0 < t < 1:
                raise
            return t == 0  # a generator may be infinite at either end

    def between(low: Fraction, high: Fraction) -> Value:
        return algebra.from_atom(Atom("supremum", Bisection(passes, description, low, high)))

    if monotone:
        return between(ZERO, ONE)
    # Each box is (low, high], and every t to the right of the last one is known to fail.
    boxes = [(ZERO, ONE)]
    for _ in range(_MOST_BOXES):
        low, high = boxes[-1]
        if passes(high):
            return high
        if formula is None or high - low < _NARROWEST:
            break
        boxes.pop()
        # The end 1 has been tried, and is left out since the formula may be infinite there.
        spans = Spans({_A: Span.around(a), _T: Span(low, high, True, high == 1)})
        if spans.of(formula).minus(Span.around(s)).signs != {1}:
            slope = spans.slope(formula)
            if slope is not None and slope.low >= 0:
                if passes(low):
                    return between(low, high)
                fails = Spans({_A: Span.around(a), _T: Span(low, high)}).slope(formula) is not None
            else:
                fails = slope is not None and slope.high <= 0 and high < 1
            # It fails throughout if it rises from above s without a jump, or falls to above s.
            if not fails:
                boxes += [(low, (low + high) / 2), ((low + high) / 2, high)]
        if not boxes:
            return ZERO
    record_tie(f"bisection finds sup {{{description}}}")
    end = boxes[-1][1]
    for low in (boxes[-1][0], *(Fraction(k, _SCAN) for k in reversed(range(_SCAN)))):
        if end - Fraction(1, _SCAN) <= low < end:
            if passes(low):
                return between(low, end)
            end = low
    return ZERO
