"""A cached property without a lock."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class cached_property(Generic[Value]):
    """Replaces functools' version, which in Python 3.11 shares one lock between all instances.

    With that lock, two properties that call each other can deadlock two threads, and a fork can
    inherit it while it is held.
    """

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute = compute

    def __get__(self, instance: object, _: object = None) -> Value:
        value: Value = vars(instance).setdefault(self._compute.__name__, self._compute(instance))
        return value
