"""Opening an implementation under test, reading its capabilities, and calling it."""

from fuzzymorph.conformance.subjects.calls import Call, ConnectiveCall, Outcome
from fuzzymorph.conformance.subjects.command import open_command
from fuzzymorph.conformance.subjects.isolated import open_subject
from fuzzymorph.conformance.subjects.subject import Subject, in_process

__all__ = [
    "Call",
    "ConnectiveCall",
    "Outcome",
    "Subject",
    "in_process",
    "open_command",
    "open_subject",
]
