"""A subject in any language: one long-lived program that speaks JSON Lines."""

import math
import os
import shlex
from collections.abc import Sequence
from typing import Any

from fuzzymorph.conformance.standalone.arrays import Malformed
from fuzzymorph.conformance.subjects import protocol
from fuzzymorph.conformance.subjects.calls import Outcome, Request
from fuzzymorph.conformance.subjects.isolated import (
    DEFAULT_TIMEOUT,
    Isolated,
    Paths,
    loaded_logic_files,
    opener_source,
)
from fuzzymorph.conformance.subjects.process import OUTPUT_LIMIT, Child, Lost
from fuzzymorph.conformance.subjects.subject import Subject
from fuzzymorph.reference.errors import InputError, shorten

_BYTES_PER_VALUE = 128  # far more than any way of printing a double needs


class _Command(Isolated):
    def __init__(self, words: list[str], timeout: float, logic_files: list[str]) -> None:
        self._words = words
        self._number = 0
        self.opener = opener_source("open_command", shlex.join(words), logic_files=logic_files)
        super().__init__(shlex.join(words), timeout, layouts=False)

    def _spawn(self) -> Child:
        try:
            return Child(self._words, self._folder, private_pipes=False)
        except OSError as error:
            raise InputError(f"cannot run {self._words[0]}: {error.strerror}") from error

    def _greet(self, child: Child, timeout: float) -> dict[str, Any]:
        self._number = 0
        try:
            return protocol.read_greeting(self._exchange(child, protocol.GREETING, timeout, 0))
        except Lost as lost:
            if lost.status != "hang":
                raise
            raise Lost("hang", f"{lost} (does it flush after each line?)") from lost

    def _ask(self, child: Child, request: Request) -> Outcome:
        self._number += 1
        message = protocol.request_message(self._number, request)
        reply = self._exchange(child, message, self._timeout, math.prod(request.shape))
        try:
            return protocol.read_outcome(reply, request)
        except Malformed as error:
            return Outcome("malformed", message=str(error))

    @staticmethod
    def _exchange(
        child: Child, message: dict[str, Any], timeout: float, values: int
    ) -> dict[str, Any]:
        def take() -> dict[str, Any] | None:
            end = child.replies.rfind(b"\n") + 1
            lines = bytes(child.replies[:end]).split(b"\n")[:-1]
            del child.replies[:end]
            found = None
            for line in lines:
                stray, reply = protocol.split_line(line + b"\n", message["id"])
                if reply is not None and found is not None:
                    raise Malformed("replied twice")
                child.printed += stray
                found = found or reply
            return found

        limit = OUTPUT_LIMIT + _BYTES_PER_VALUE * values
        try:
            return child.exchange(protocol.encode(message), take, timeout, limit)
        except Malformed as error:
            raise Lost("malformed", str(error)) from error
        except Lost as lost:
            said = (child.printed + child.replies)[:200].decode(errors="replace")
            if lost.status != "hang" or not said:
                raise
            raise Lost("hang", f"{lost}: {shorten(said)} is not a whole reply line") from lost


def open_command(
    command: str | Sequence[str], *, timeout: float = DEFAULT_TIMEOUT, logic_files: Paths = ()
) -> Subject:
    """Start a program, in any language, that speaks the JSON Lines protocol.

    Parameters
    ----------
    command : str or sequence of str
        The program and its arguments. Text is split as a shell would split it, but not expanded.
    timeout : float
        The seconds after which a call is a hang.
    logic_files : path or sequence of paths, optional
        Python files that define logics of your own. They are run before the subject starts.

    Returns
    -------
    Subject
        Use it in a ``with`` block, which ends the process.

    Examples
    --------
    This program only answers the greeting.

    >>> import json
    >>> from fuzzymorph.conformance.subjects import open_command
    >>> hello = {"id": 0, "format": "fuzzymorph-protocol", "version": 1, "operators": ["erosion"]}
    >>> with open_command(["sh", "-c", 'read request; echo "$0"', json.dumps(hello)]) as subject:
    ...     subject.claims.operators
    ('erosion',)
    """
    try:
        words = shlex.split(command) if isinstance(command, str) else [*map(os.fspath, command)]
    except ValueError as error:
        raise InputError(f"cannot read the command {shorten(command)}: {error}") from error
    if not words:
        raise InputError("the command is empty")
    return _Command(words, timeout, loaded_logic_files(logic_files))
