"""Finds which connectives a law uses, by running it on grades that can only be compared."""

from typing import Any, NoReturn

from fuzzymorph.laws.language.algebra import Algebra, Connective
from fuzzymorph.laws.language.law import Law

NEUTRAL = "neutral element"


class _Opaque:
    """A grade that can be compared with its like and nothing more."""

    def _meet(self, other: object) -> "_Opaque":
        if not isinstance(other, _Opaque):
            raise TypeError
        return self

    __lt__ = __le__ = __gt__ = __ge__ = __and__ = __or__ = _meet
    __eq__ = __ne__ = _meet  # type: ignore[assignment]

    def __bool__(self) -> NoReturn:
        raise TypeError


class _Probe(Algebra):
    """Notes what a law uses."""

    def __init__(self) -> None:
        self.zero = self.one = _Opaque()
        self.used: set[str] = set()

    def apply(self, connective: Connective, *grades: _Opaque) -> _Opaque:
        self.used.add(connective)
        return self.choose(None, grades[0], grades[-1])

    def limit(self, connective: Connective, a: Any, t: Any, moving: str, side: int) -> _Opaque:
        return self.apply(connective, a, t)

    def choose(self, condition: object, then: object, otherwise: object) -> _Opaque:
        return _Opaque()._meet(then)._meet(otherwise)

    def known_neutral(self) -> _Opaque:
        self.used.add(NEUTRAL)
        return _Opaque()


def used_connectives(law: Law) -> set[str] | None:
    """What a law speaks of, or None if it does arithmetic, which a rescaling would not keep."""
    m = _Probe()
    try:
        for sides in law.sides(m, **dict.fromkeys(law.inputs, m.one)):
            m.min(sides.left, sides.right)
    except TypeError:
        return None
    return m.used
