"""Notices a user's function whose result may depend on chance, the clock or earlier calls.

A trace follows one outcome of each, and so would give the formula of another function.
"""

from __future__ import annotations

import os
import random
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from types import CellType, GeneratorType
from typing import Any, NoReturn, Self

from fuzzymorph.reference.formulas.tracing import Untraceable, stop

_RANDOM_MODULES = ("numpy.random.", "random.", "secrets.")
_OTHER_SOURCES = (os.urandom, time.time, time.time_ns, time.perf_counter, time.monotonic)

# A place in the copy of a function, by the id of what holds it and its name there.
Place = tuple[int, Any]


class Unsteady:
    """Stands for state. It may be counted up or added to, as a log is, but never read."""

    def _write(self, *_: Any) -> Self:
        return self

    def _read(self, *_: Any, **__: Any) -> NoReturn:
        stop(Untraceable("uses chance or earlier calls: let the result depend on the grades alone"))

    __add__ = __radd__ = __sub__ = __setitem__ = append = extend = add = _write
    __call__ = __getattr__ = __getitem__ = __next__ = __iter__ = __len__ = __bool__ = _read
    __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = __index__ = __float__ = _read
    __rsub__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = __mod__ = __floordiv__ = _read


def is_unsteady(x: Any) -> bool:
    """Whether it is a random generator, one of its methods, a clock or an iterator."""
    source = getattr(x, "__self__", x) if callable(x) else x
    if isinstance(source, random.Random | GeneratorType) or type(source).__module__ == "itertools":
        return True
    modules = type(source).__module__, getattr(x, "__module__", None) if callable(x) else None
    return any(x is other for other in _OTHER_SOURCES) or any(
        f"{module}.".startswith(_RANDOM_MODULES) for module in modules
    )


def marks(holders: Iterable[Any]) -> dict[Place, Any]:
    """The number, or the length of the container, that each place holds."""
    return {place: _mark(value) for place, value, _ in _places(holders)}


def hide_changes(holders: Iterable[Any], before: dict[Place, Any]) -> bool:
    """Put an `Unsteady` in each place that has changed, and tell whether any has."""
    changed = [
        put
        for place, value, put in _places(holders)
        if place in before and before[place] != _mark(value)
    ]
    for put in changed:
        put(Unsteady())
    return bool(changed)


def _mark(value: Any) -> Any:
    if isinstance(value, int | float | str):
        return repr(value)
    return len(value) if isinstance(value, list | dict | set | deque) else None


def _places(holders: Iterable[Any]) -> Iterator[tuple[Place, Any, Callable[[Any], None]]]:
    for holder in holders:
        if isinstance(holder, dict | list):
            for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder):
                yield (id(holder), key), value, partial(holder.__setitem__, key)
            continue
        fields = getattr(holder, "__dict__", {})
        if isinstance(holder, CellType):
            with suppress(ValueError):  # the variable has no value yet
                fields = {"cell_contents": holder.cell_contents}
        for name, value in fields.items():
            yield (id(holder), name), value, partial(_set, holder, name)


def _set(holder: Any, name: str, value: Any) -> None:
    (type if isinstance(holder, type) else object).__setattr__(holder, name, value)
