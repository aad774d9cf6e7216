"""Parsing one cell of a text matrix as a number, and telling a label from a mistyped number."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

Number = Fraction | float

_DECIMAL = r"(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})(?:e[+-]?\d{1,3})?"
_NUMBER = re.compile(rf"([+-]?{_DECIMAL})(?:/({_DECIMAL}))?(%?)")
_TRUTH = {"false": Fraction(0), "true": Fraction(1)}
_MISSING = {"nan", "inf", "infinity", "na", "n/a", "null", "none"}
_DATE = re.compile(r"\d{1,4}([-./ ])(\d{1,2}\1\d{1,4}|[^\W\d]{3,}.*)|[^\W\d]{3}-\d{2}")
_MOST_EXACT_DIGITS = 15  # spreadsheets keep 15 digits, so a longer decimal is a printed float


@lru_cache(maxsize=2**16)
def parse_number(cell: str) -> Number | None:
    """The number that a cell holds, or None.

    It is exact, except that a decimal of more than 15 digits is taken for a printed float.
    """
    text = "".join(cell.lower().split()).lstrip("='\"").rstrip("'\"")
    if text in _TRUTH:
        return _TRUTH[text]
    if len(text) == 1:
        text = unicodedata.normalize("NFKC", text).replace("\N{FRACTION SLASH}", "/")
    match = _NUMBER.fullmatch(text.replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    if match is None or re.search(r"[\d.,]\s+[\d.,]", cell):
        return None
    numerator, denominator, percent = match.groups()
    divisor = Fraction(denominator or 1) * (100 if percent else 1)
    digits = re.sub(r"\D|e.*", "", numerator.partition("e")[0]).strip("0")
    if divisor == 1 and len(digits) > _MOST_EXACT_DIGITS and 0 < float(numerator) < 1:
        return float(numerator)
    return Fraction(numerator) / divisor if divisor else None


def is_word(cell: str) -> bool:
    """Whether a cell reads as a name, rather than as a number, a gap or a damaged number."""
    return (
        re.match(r"[\W_]*[^\W\d_]", cell) is not None
        and not cell.startswith("#")
        and cell.lower() not in _MISSING
        and parse_number(cell) is None
        and not _DATE.fullmatch(cell)
    )


def why_not_a_number(cell: str) -> str:
    """The error message for a cell that is not a number."""
    if not cell:
        return "the cell is empty: write 0 if that is meant"
    quoted = repr(cell if len(cell) <= 40 else cell[:37] + "...")
    if _DATE.fullmatch(cell):
        return (
            f"{quoted} looks like a date, which is what spreadsheets make of a fraction such as "
            "1/2: format the cells as text, or type decimals"
        )
    return f"{quoted} is not a number: write it like 0.5, 1/2 or 50%"
