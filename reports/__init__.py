"""Results as JSON, JUnit XML, Markdown and HTML."""

from fuzzymorph.reports.terminal import terminal_summary
from fuzzymorph.reports.writing import write_reports

__all__ = ["terminal_summary", "write_reports"]
