"""Judge any implementation against the exact reference, and say what is wrong with it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fuzzymorph.conformance.judging.replaying import replay
    from fuzzymorph.conformance.runs.answer_files import verify
    from fuzzymorph.conformance.runs.certification import certify

__all__ = ["certify", "replay", "verify"]

_HOMES = {
    "certify": "runs.certification",
    "replay": "judging.replaying",
    "verify": "runs.answer_files",
}


def __getattr__(name: str) -> Any:
    # Each subject's process imports this package, and needs none of these.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
