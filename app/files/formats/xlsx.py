"""Reading a sheet of an .xlsx workbook as the text of a matrix, with a line for each row."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from fuzzymorph.conformance.storage import MEBIBYTE
from fuzzymorph.files import limits
from fuzzymorph.files.cells import parse_number
from fuzzymorph.files.notes import note
from fuzzymorph.reference.errors import InputError, import_extra, unknown_name

SIGNATURE = b"PK\3\4"
Rows = list[list[str]]


def split_sheet(argument: str) -> tuple[str, str | None]:
    """The path and the sheet of `book.xlsx:Sheet`."""
    named = re.fullmatch(r"(?is)(.+\.xls[xm]):(.+)", argument)
    return (named[1], named[2]) if named else (argument, None)


def _check_archive(content: bytes, path: str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(
                f"{path} is a ZIP archive, but no .xlsx workbook: unpack it, or save the matrix "
                "as CSV"
            )
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_MATRIX_BYTES:
            raise InputError(
                f"{path} unpacks to more than the limit of {limits.MAX_MATRIX_BYTES // MEBIBYTE} "
                "MiB: copy the matrix to a workbook of its own"
            )


def _cell_text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return "" if value is None else " ".join(str(value).split())


def _rows(values: Any, formulas: Any, path: str) -> Iterator[list[str]]:
    """A sheet's rows as text. The sheet is given twice: with its results, and with its formulas."""
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some writers declare too few rows
    count = 0
    for results, cells in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        count += len(cells) or 1
        if count > 2 * limits.MAX_MATRIX_CELLS:
            raise InputError(
                f"{path} has more cells than the limit of {limits.MAX_MATRIX_CELLS:,}: copy the "
                "matrix to a workbook of its own"
            )
        for result, cell in zip(results, cells, strict=True):
            if cell.data_type == "f" and result.value is None and result.data_type == "n":
                raise InputError(
                    f"{path}, sheet {values.title!r}: the formula in {cell.coordinate} has no "
                    "stored result: open the workbook in a spreadsheet program, and save it"
                )
        row = [_cell_text(result.value) for result in results]
        while row and not row[-1]:
            row.pop()
        yield row


def _sheets(content: bytes, path: str, name: str | None) -> dict[str, Rows]:
    """The sheet with that name, or else all that are visible."""
    load = import_extra("openpyxl", "xlsx").load_workbook
    with (
        closing(load(io.BytesIO(content), read_only=True, data_only=True)) as values,
        closing(load(io.BytesIO(content), read_only=True)) as formulas,
    ):
        titles = [s.title for s in values.worksheets if name or s.sheet_state == "visible"]
        if name is not None and name not in titles:
            raise unknown_name(f"sheet of {path},", name, titles)
        return {
            title: list(_rows(values[title], formulas[title], path))
            for title in ([name] if name else titles)
        }


def _line(row: list[str], width: int) -> str:
    """A row with semicolons between its cells. Quotes keep a cell from being split again."""
    if re.match(r"#(\s|$)", comment := " ".join(row).strip()):
        return comment
    cells = row + [""] * (width - len(row)) if row else []
    return ";".join(
        cell if re.fullmatch(r"[\w./%+-]*", cell) else '"' + cell.replace('"', '""') + '"'
        for cell in cells
    )


def read_sheet(content: bytes, path: str, name: str | None) -> str:
    """The text of the named sheet, or of the only one that holds numbers."""
    try:
        _check_archive(content, path)
        with warnings.catch_warnings(action="ignore"):  # about styles and other ornaments
            sheets = _sheets(content, path, name)
    except InputError:
        raise
    except Exception as error:  # a damaged archive or its XML may raise nearly anything
        raise InputError(
            f"{path} is a damaged workbook or archive: save it again, or save the matrix as CSV"
        ) from error
    filled = [
        title
        for title, rows in sheets.items()
        if any(parse_number(cell) is not None for row in rows for cell in row)
    ]
    if not filled:
        raise InputError(f"{path} holds no numbers")
    if len(filled) > 1:
        raise InputError(
            f"{path} has numbers on the sheets {', '.join(map(repr, filled))}: choose one, as in "
            f'"{path}:{filled[0]}"'
        )
    if sum(any(rows) for rows in sheets.values()) > 1:
        note(path, f"the sheet {filled[0]!r} is read, since no other holds numbers")
    rows = sheets[filled[0]]
    width = max(map(len, rows))
    if width * sum(map(bool, rows)) > 2 * limits.MAX_MATRIX_CELLS:
        raise InputError(f"{path} has cells far from its matrix: delete them")
    return "".join(_line(row, width) + "\n" for row in rows)
