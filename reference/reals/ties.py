"""The record of comparisons that neither algebra nor precision could settle."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_records: ContextVar[tuple[list[str], ...]] = ContextVar("assumed_ties", default=())


@contextmanager
def assumed_ties() -> Iterator[list[str]]:
    """Collect the ties assumed in this block. If the list stays empty, its results are exact."""
    ties: list[str] = []
    token = _records.set((*_records.get(), ties))
    try:
        yield ties
    finally:
        _records.reset(token)


def record_tie(description: str) -> None:
    for ties in _records.get():
        ties.append(description)
