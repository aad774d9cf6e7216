"""Splitting the text of a matrix into rows and cells, after detecting its delimiter."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from fuzzymorph.files.cells import parse_number
from fuzzymorph.reference.errors import InputError

# A spreadsheet's errors (#N/A, #DIV/0!, #NAME?) start with #, but must not be dropped as comments.
_COMMENT = re.compile(r"(?:^|(?<=\s))#(?!N/A|[A-Z/0]+[!?]|#+[,;\t]).*")
_DECORATION = re.compile(r"\s*(sep=.|```\w*|[-=+:|\s]*[-=]{3}[-=+:|\s]*)\s*", re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_NAMED_ROW = re.compile(r'\s*"\d+"[^"\w]*\w[^"]*')
_SPACE_BETWEEN_NUMBERS = re.compile(r"[^\s,/]\s+[^\s,/%]")
_LINES_TO_LOOK_AT = 50
_CHARACTERS_TO_LOOK_AT = 500


@dataclass(frozen=True)
class Row:
    """The cells of one row, and the line of the text that it is on.

    R quotes the name of a row and none of its values, which `is_named` records.
    """

    line: int
    cells: list[str]
    is_named: bool = False


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, match in enumerate(re.finditer(r"^.*$", text, re.MULTILINE), start=1):
        line = _COMMENT.sub("", match[0]) if "#" in match[0] else match[0]
        if line.strip() and not _DECORATION.fullmatch(line):
            yield number, line


def _delimiter_of(line: str) -> str:
    bare = _QUOTED.sub("0", line).strip()
    if "," in bare and re.search(r",\s|\s,", bare) and not re.search(r"[;|]|\d,\d", bare):
        return ","  # tabs next to commas are only padding
    for delimiter in ";|\t":
        if delimiter in bare:
            return delimiter
    # In "0,5 1 0,5" the commas are decimal.
    return "," if "," in bare and not _SPACE_BETWEEN_NUMBERS.search(bare) else " "


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = " ".join(re.sub(r"\s+(?=[/%])", "", line).replace("/ ", "/").split())
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _delimiter(lines: list[str]) -> str:
    """The delimiter that yields the most numbers, so that the commas of a title do not count."""
    # Only lines without words are counted, since a space in a label looks like a delimiter.
    counts = Counter(_delimiter_of(line) for line in lines if _has_no_words(line))
    candidates = [mark for mark, _ in counts.most_common()] or list(";|\t ,")

    def score(delimiter: str) -> tuple[int, int]:
        cells = [cell for line in lines for cell in _split(line, delimiter) if cell]
        numbers = sum(parse_number(cell) is not None for cell in cells)
        return numbers, numbers - len(cells)

    # If one line has decimal commas, the comma is not the delimiter of any line.
    if any(_delimiter_of(line) != "," and _has_decimal_comma(line) for line in lines):
        candidates = [mark for mark in candidates if mark != ","] or candidates
    # If lines differ in their number of tabs, the tabs may be mere white space.
    if len({line.strip().count("\t") for line in lines if _has_no_words(line)}) > 1:
        candidates.append(" ")
    return max(candidates, key=score)


def _has_no_words(line: str) -> bool:
    return not re.search(r"[^\W\deE]", line)


def _has_decimal_comma(line: str) -> bool:
    cells = [cell for cell in _split(line, _delimiter_of(line)) if cell]
    return any("," in cell for cell in cells) and all(parse_number(c) is not None for c in cells)


def _check_count(cells: int, limit: int) -> None:
    if cells > 2 * limit:  # the count includes headings, labels and empty cells, so allow extra
        raise InputError(f"it has more cells than the limit of {limit:,}")


def split_rows(text: str, limit: int) -> list[Row]:
    """The rows of a table, one to a line, without comments and blank rows."""
    sample = islice(_lines(text), _LINES_TO_LOOK_AT)
    delimiter = _delimiter([line[:_CHARACTERS_TO_LOOK_AT] for _, line in sample])
    # Count delimiters to refuse a huge table before splitting it. Runs of spaces are discounted.
    _check_count(text.count(delimiter) - 2 * text.count("  ") * (delimiter == " "), limit)
    rows, cells = [], 0
    for number, line in _lines(text):
        try:
            row = _split(line, delimiter)
        except csv.Error as error:
            raise InputError(
                f"line {number} is too long for one cell: separate its numbers"
            ) from error
        cells += len(row)
        _check_count(cells, limit)
        if any(row):
            rows.append(Row(number, row, bool(_NAMED_ROW.fullmatch(line)) and len(row) > 1))
    return rows


def is_literal(text: str) -> bool:
    """Whether a file holds a matrix as it is typed in a program: `[[0, 1], [1, 1]]`, `0 1; 1 1`."""
    first, *others = [line for _, line in islice(_lines(text), 2)] or [""]
    bracketed = re.match(r"\s*\[\s*([-+.\d\[\"]|true|false|$)", first, re.IGNORECASE)
    return bool(bracketed or (not others and ";" in first and re.search(r"\d\s+\d", first)))


def split_literal(text: str, limit: int) -> list[Row]:
    """The rows of a matrix whose rows end at semicolons, closing brackets or line ends."""
    if re.search(r"\[\s*\[\s*\[", text):
        raise InputError("a text matrix has at most two dimensions: save this one as .npy")
    _check_count(text.count(",") + text.count("]"), limit)
    lines = list(_lines(text))
    # JSON and numpy wrap long rows, so inside brackets a line end is only a space.
    ends = r"[;\]]" if re.search(r"\[\s*\[", text) else r"[;\]\n]"
    joined = "\n".join(line for _, line in lines)
    starts, pieces, line = [], [], 0
    for piece in re.split(f"({ends})", joined):
        content = piece.lstrip(" \t\n,[;]")
        if content.strip():
            starts.append(lines[line + piece[: -len(content)].count("\n")][0])
            pieces.append(" ".join(content.split()))
        line += piece.count("\n")
    return [Row(starts[row.line - 1], row.cells) for row in split_rows("\n".join(pieces), limit)]
