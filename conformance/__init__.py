"""Judge any implementation against the exact reference, and say what is wrong with it."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Report", "certify", "replay", "verify"]

# Each subject's process imports this package and needs none of these, so they load on first use.
_MODULE_OF = {
    "Report": "formats.report_types",
    "certify": "runs.certification",
    "replay": "judging.replaying",
    "verify": "runs.answer_files",
}

if TYPE_CHECKING:
    from fuzzymorph.conformance.formats.report_types import Report
    from fuzzymorph.conformance.judging.replaying import replay
    from fuzzymorph.conformance.runs.answer_files import verify
    from fuzzymorph.conformance.runs.certification import certify
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
