"""Reading a matrix of numbers from typed text or a spreadsheet's export, without its labels."""

import os
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import takewhile
from typing import NoReturn

from fuzzymorph.conformance.storage import decode_text, read_bytes
from fuzzymorph.files import limits
from fuzzymorph.files.cells import Number, is_word, parse_number, why_not_a_number
from fuzzymorph.files.delimiters import Row, is_literal, split_literal, split_rows
from fuzzymorph.files.formats import unsupported, xlsx
from fuzzymorph.files.notes import note
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.reals.rounding import simplest_fraction

_GROUPED_DIGITS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Matrix:
    """Rows of equal length whose cells are all numbers, with their places for messages."""

    source: str
    rows: list[Row]
    numbers: list[list[Number]]

    def refuse(self, row: int, column: int, reason: str) -> NoReturn:
        """Raise the error that says why one cell cannot be used."""
        place = self.rows[row]
        cell = shorten(place.cells[column])
        raise InputError(f"{self.source}, line {place.line}, column {column + 1}: {cell} {reason}")

    def memberships(self, advise: Callable[[], str]) -> list[list[Number]]:
        """The numbers, which must lie in [0, 1]. `advise` says what to do about others."""
        for row, numbers in enumerate(self.numbers):
            for column, number in enumerate(numbers):
                if not 0 <= number <= 1:
                    advice = advise()
                    if row == 0 and _is_numbering(numbers):
                        advice = "if this line numbers the columns, delete it; otherwise " + advice
                    self.refuse(row, column, f"is not between 0 and 1: {advice}")
        return self.numbers

    def levels(self, top: int, *, mention_counting: bool = True) -> list[list[int]]:
        """The numbers, which must be whole and lie in 0..top."""
        for row, numbers in enumerate(self.numbers):
            for column, number in enumerate(numbers):
                cell = self.rows[row].cells[column]
                if top >= 1000 and _GROUPED_DIGITS.fullmatch(cell):
                    self.refuse(row, column, "may be a decimal or thousands: write plain digits")
                if not 0 <= number <= top or number != int(number) or "%" in cell:
                    self.refuse(row, column, f"is not a whole number from 0 to {top}")
        first, *others = self.numbers
        if mention_counting and others and len(first) > 2 and _is_numbering(first):
            note(self.source, f"line {self.rows[0].line} is read as data, not as column numbers")
        return [[int(number) for number in numbers] for numbers in self.numbers]


def _is_numbering(numbers: list[Number] | list[Number | None]) -> bool:
    """Whether the numbers count up from 0 or 1, as row and column numbers do."""
    return any(numbers == list(range(first, first + len(numbers))) for first in (0, 1))


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _trimmed(cells: list[str]) -> list[str]:
    """The cells without those that trailing separators make."""
    return cells[: max((column + 1 for column, cell in enumerate(cells) if cell), default=0)]


def _span(row: Row) -> int:
    used = [column for column, cell in enumerate(row.cells) if cell]
    return used[-1] - used[0] + 1


def _is_heading(row: Row, width: int) -> bool:
    """Whether a row is a title or names columns. A row of data with a typo is neither."""
    cells = _filled(row)
    numeric = [parse_number(cell) is not None for cell in cells]
    if not any(numeric):
        return len(cells) != width or any(map(is_word, cells))
    holds_a_row = width in (len(cells), _span(row)) or (width > 1 and all(numeric[-width:]))
    return is_word(cells[0]) and not holds_a_row


def _without_headings(rows: list[Row], source: str) -> list[Row]:
    data = [row for row in rows if any(parse_number(cell) is not None for cell in row.cells)]
    if not data:
        raise InputError(f"{source} holds no numbers")
    ((width, _),) = Counter(len(_filled(row)) for row in reversed(data)).most_common(1)
    headings = list(takewhile(lambda row: row is not data[-1] and _is_heading(row, width), rows))
    for row in headings:
        note(source, f"line {row.line} is skipped as a heading: {shorten(' '.join(_filled(row)))}")
    return rows[len(headings) :]


def _without_margins(rows: list[Row], header: list[str]) -> list[Row]:
    """Drop empty columns at either side, unless the header names them."""
    used = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    if all(header) and len(header) == len(rows[0].cells):
        used.add(len(header) - 1)
    return [Row(row.line, row.cells[min(used) : max(used) + 1]) for row in rows]


def _without_labels(rows: list[Row], source: str) -> list[Row]:
    """Drop a column of names, and the row and column of indexes that pandas and people add."""
    first, *body = rows
    if not body or min(len(row.cells) for row in rows) < 2:
        return rows
    across = [parse_number(cell) for cell in first.cells[1:]]
    down = [parse_number(row.cells[0]) for row in body]
    steps = sorted({number for number in down if number is not None})
    indexed = (_is_numbering(across) and _is_numbering(down)) or (
        across == down == steps and len(steps) > 1
    )
    if indexed and (not first.cells[0] or is_word(first.cells[0])):
        note(source, f"line {first.line} and the first column are skipped as labels")
        return [Row(row.line, row.cells[1:]) for row in body]
    if all(is_word(row.cells[0]) for row in rows):
        note(source, "the first column is skipped as labels")
        return [Row(row.line, row.cells[1:]) for row in rows]
    return rows


def _without_index(rows: list[Row], header: list[str], source: str) -> list[Row]:
    """Drop the row numbers that R and pandas write, which the header leaves without a name."""
    first = [row.cells[0] for row in rows]
    numbers = [parse_number(cell) for cell in first]
    width, header = max(len(_trimmed(row.cells)) for row in rows), _trimmed(header)
    counts = _is_numbering(numbers)
    are_labels = width > 1 and all(first) and len(set(first)) == len(first)
    has_corner = header[:1] == [""] and len(header) >= width and all(header[1:width])
    is_short = len(header) == width - 1 and all(map(is_word, header))
    by_default_names = is_short and all(re.fullmatch(r"[VX]\d+", name) for name in header)
    by_quotes = all(row.is_named for row in rows) and (len(rows) > 1 or is_short or has_corner)
    # A title may also have one word fewer than the rows have cells, so it takes more than that.
    by_counting = counts and (has_corner or (is_short and numbers[-1] not in (0, 1)))
    by_corner = has_corner and width > 2 and all(map(is_word, header[1:]))
    if are_labels and (by_default_names or by_quotes or by_counting or by_corner):
        note(source, "the first column is skipped as labels")
        return [Row(row.line, row.cells[1:]) for row in rows]
    if is_short and counts and width > 2:
        note(source, "the first column is read as data: delete it if it numbers the rows")
    return rows


def _numbers(row: Row, first: Row, source: str) -> list[Number]:
    numbers = []
    for column, cell in enumerate(row.cells, start=1):
        number = parse_number(cell)
        if number is None:
            raise InputError(
                f"{source}, line {row.line}, column {column}: {why_not_a_number(cell)}"
            )
        numbers.append(number)
    if len(numbers) != len(first.cells):
        raise InputError(
            f"{source}, line {row.line}: a row of {len(numbers)}, but the first row "
            f"(line {first.line}) has {len(first.cells)}"
        )
    return numbers


def parse_matrix(text: str, source: str, limit: int, *, inline: bool = False) -> Matrix:
    """The matrix in a text, of at most `limit` cells. Inline, a semicolon always ends a row."""
    try:
        every_row = (split_literal if inline or is_literal(text) else split_rows)(text, limit)
    except InputError as error:
        raise InputError(f"{source}: {error}") from error
    rows = every_row if inline and every_row else _without_headings(every_row, source)
    header = every_row[-len(rows) - 1].cells if len(rows) < len(every_row) else []
    unindexed = _without_index(rows, header, source)
    if unindexed is not rows and header[:1] == [""]:
        header = header[1:]
    rows = _without_labels(_without_margins(unindexed, header), source)
    if sum(len(row.cells) for row in rows) > limit:
        raise InputError(f"{source}: it has more cells than the limit of {limit:,}")
    return Matrix(source, rows, [_numbers(row, rows[0], source) for row in rows])


def names_a_file(text: str) -> bool:
    """Whether an argument is a path, even a mistyped one, rather than a name or a matrix."""
    text = xlsx.split_sheet(text)[0]
    exists = os.path.exists(text) and not os.path.isdir(text)
    return exists or re.search(r"\.[A-Za-z]{2}\w?\w?$", text) is not None


def read_matrix_text(path: str) -> str:
    """The text of a matrix file, or of a workbook's sheet, which `book.xlsx:Sheet` may name."""
    path, sheet = xlsx.split_sheet(path)
    content = read_bytes(path, limits.MAX_MATRIX_BYTES)
    unsupported.refuse_by_name(content, path)
    if sheet or content.startswith(xlsx.SIGNATURE):
        return xlsx.read_sheet(content, path, sheet)
    try:
        # Numbers are ASCII, so a title may be in any code page.
        return decode_text(content, path, any_code_page=True)
    except InputError as error:
        if not content.startswith((b"\xff\xfe", b"\xfe\xff")):
            raise InputError(
                f"{path} is not a text file, nor in a format that is read here: save a matrix as "
                "CSV or .xlsx, and an image as PNG, TIFF, NIfTI or .npy"
            ) from error
        raise


def exact(number: Number) -> Fraction:
    """A cell's exact value. A printed float means the simplest fraction that rounds to it."""
    return simplest_fraction(number) if isinstance(number, float) else number
