"""Traces the copy of a user's function into a formula, or says which line stopped that."""

from __future__ import annotations

import inspect
import linecache
import os
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import partial
from types import FrameType
from typing import Any

from fuzzymorph.reference.callables.copying import Copier, Globals, is_library
from fuzzymorph.reference.callables.pruning import Knowledge, PrunedPath
from fuzzymorph.reference.callables.session import Iterates, Session, current_session
from fuzzymorph.reference.callables.state import hide_changes, marks
from fuzzymorph.reference.callables.values import (
    Traced,
    formula_of,
    is_array,
    is_finite,
    numpy,
)
from fuzzymorph.reference.errors import shorten
from fuzzymorph.reference.formulas.boundaries import parts_of
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.spans import UNIT
from fuzzymorph.reference.formulas.tracing import (
    ROUNDS,
    NeedsFloat,
    Symbolic,
    Untraceable,
    stop,
    trace_or_raise,
)

_MOST_PARTS = 3000
# A float raises these too, and code that takes arrays as well relies on it.
_AS_FOR_A_FLOAT = ("has no len", "not iterable", "not subscriptable", "a grade has no attribute")


def without_numpy_warnings() -> AbstractContextManager[Any]:
    return nullcontext() if numpy() is None else numpy().errstate(all="ignore")


def only_entry(result: Any) -> Any:
    return result.flat[0] if is_array(result) and result.size == 1 else result


def read_formula(
    function: Callable[..., Any], grades: Mapping[str, bool], session: Session
) -> Formula:
    """The function's formula. `grades` tells for each variable whether it lies in [0, 1]."""
    token = current_session.set(session)
    try:
        with without_numpy_warnings():
            copier = Copier(session)
            run = partial(_run, copier.copy(function))
            trace = partial(trace_or_raise, run, *grades)
            known = {Formula("var", (name,)): UNIT for name in grades if grades[name]}
            new_path = partial(PrunedPath, session, Knowledge(known, session.rounded))
            formula = trace(new_path=new_path)

            def trace_again() -> None:
                session.decisions = 0
                with _watching_for_errors() if session.catches_errors else nullcontext():
                    trace(new_path=new_path)

            # What is set up at the first call is no state, so only a second trace is compared.
            before = marks(copier.holders())
            trace_again()
            if hide_changes(copier.holders(), before):
                trace_again()
    except RecursionError:
        raise Iterates from None
    finally:
        current_session.reset(token)
    if len(parts_of(formula)) > _MOST_PARTS:
        raise Iterates
    return formula


def _run(function: Callable[..., Any], *variables: Symbolic) -> Symbolic:
    try:
        result = only_entry(function(*(Traced(x.formula) for x in variables)))
    except (ArithmeticError, Untraceable, RecursionError):
        raise
    except Exception as error:
        if isinstance(error, ValueError | AssertionError) or _is_raised_by_user(error):
            raise ArithmeticError from error
        raise _refusal(error) from error
    if result is None or not is_finite(result):
        raise ArithmeticError
    return Symbolic(formula_of(result))


def _is_raised_by_user(error: BaseException) -> bool:
    *_, (frame, _line) = traceback.walk_tb(error.__traceback__)
    return isinstance(frame.f_globals, Globals) and not isinstance(
        error, TypeError | AttributeError
    )


def _refusal(error: BaseException) -> Untraceable:
    refusal = NeedsFloat(
        f"raises {type(error).__name__} on a symbolic grade, so it probably {ROUNDS}"
    )
    refusal.calls = tuple(
        (frame.f_globals.get("__name__", ""), frame.f_code.co_filename, line)
        for frame, line in reversed(list(traceback.walk_tb(error.__traceback__)))
    )
    return refusal


@contextmanager
def _watching_for_errors() -> Iterator[None]:
    """Notice a library refusing a symbolic grade, even if the user's code swallows the error."""

    def watch(frame: FrameType, event: str, argument: Any) -> Any:
        if event == "exception" and _is_our_doing(argument[1]):
            with suppress(Untraceable):
                stop(_refusal(argument[1]))
        return watch if isinstance(frame.f_globals, Globals) else None

    # A trace function belongs to one thread.
    previous = sys.gettrace()
    sys.settrace(watch)
    try:
        yield
    finally:
        sys.settrace(previous)


def _is_our_doing(error: BaseException) -> bool:
    if isinstance(error, ArithmeticError) or not isinstance(error, TypeError | AttributeError):
        return False
    return not any(words in str(error) for words in _AS_FOR_A_FLOAT)


def place_of(error: Untraceable, function: Callable[..., Any]) -> str | None:
    """The user's line at which tracing stopped, or else the function's first."""
    for module, file, line in error.calls:
        if not is_library(module):
            return _quoted(file, line)
        if file == __file__:  # the calls beyond this one led to the tracing
            break
    inner = inspect.unwrap(function.func if isinstance(function, partial) else function)
    code = getattr(inner, "__code__", None) or getattr(type(inner).__call__, "__code__", None)
    return code and _quoted(code.co_filename, code.co_firstlineno)


def _quoted(file: str, line: int) -> str:
    linecache.checkcache(file)
    text = linecache.getline(file, line).strip()
    return f"{os.path.basename(file)}, line {line}" + f" ({shorten(text, 100)})" * bool(text)
