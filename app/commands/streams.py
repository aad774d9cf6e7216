"""Printing to streams whose encoding lacks some of our characters, such as a pipe on Windows."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "fuzzymorph-ascii"
_SPELLINGS = {
    "Ł": "L", "ł": "l", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "—": "-", "×": "x",
    "→": "->", "⇒": "=>", "⇔": "<=>", "∞": "inf", "…": "...", "’": "'", "“": '"', "”": '"',
    "λ": "lambda", "γ": "gamma", "θ": "theta",
}  # fmt: skip


def _in_ascii(character: str) -> str:
    # Only a letter may lose its accent: the stroke of ≮ is one too, and is its meaning.
    letter = unicodedata.normalize("NFD", character)[0]
    if letter.isascii() and letter.isalpha():
        return letter
    return _SPELLINGS.get(character, ascii(character)[1:-1])


def _respell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def tolerate_any_encoding() -> None:
    """Have standard output and error spell in ASCII whatever they cannot encode."""
    codecs.register_error(_HANDLER, _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)
