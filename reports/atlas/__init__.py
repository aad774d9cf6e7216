"""The atlas as JSON, CSV, Markdown, LaTeX and HTML, and the papers' errata as a page."""

from fuzzymorph.reports.atlas.writing import write_atlas

__all__ = ["write_atlas"]
