"""Records the comparisons that were assumed equal because nothing could settle them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_records: ContextVar[tuple[list[str], ...]] = ContextVar("assumed_ties", default=())


@contextmanager
def assumed_ties() -> Iterator[list[str]]:
    """Collect the comparisons in a block that neither algebra nor precision could settle.

    Yields
    ------
    list of str
        It gains one equation for each assumed tie. If it stays empty, the results are exact.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> with reference.assumed_ties() as ties:
    ...     reference.sqrt(8) == 2 * reference.sqrt(2)
    True
    >>> ties
    []
    """
    ties: list[str] = []
    token = _records.set((*_records.get(), ties))
    try:
        yield ties
    finally:
        _records.reset(token)


@contextmanager
def unrecorded_ties() -> Iterator[None]:
    """Keep this block's ties out of every record, for work on which no result depends."""
    token = _records.set(())
    try:
        yield
    finally:
        _records.reset(token)


def record_tie(description: str) -> None:
    for ties in _records.get():
        ties.append(description)
