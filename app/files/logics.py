"""A logic by name, from a Python file, or from a file of tables."""

import re
import traceback
from pathlib import Path

from fuzzymorph import reference
from fuzzymorph.conformance.python_files import run_python_file
from fuzzymorph.files.matrices import Matrix, names_a_file, parse_matrix, read_matrix_text
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.families.tables import LARGEST_TOP

FORMAT = "fuzzymorph-logic-table"
VERSION = 1

# A spreadsheet may quote these lines and pad them with its delimiter.
_PADDING = r"[ \t\"',;:#|]*"
_DECLARATION = re.compile(rf"(?im)^{_PADDING}format\W*(fuzzymorph[\w-]*)(.*)$")
_HEADING = re.compile(rf"(?im)^{_PADDING}(conjunction|implication){_PADDING}$")
_ROUNDING_SLACK = 0.005  # 1/3 is often typed as 0.33


def _check_version(text: str, path: str) -> str:
    """The text without its declaration. A file that has none is of version 1."""
    for declaration in _DECLARATION.finditer(text):
        if declaration[1].lower() != FORMAT:
            raise InputError(f"{path} is a {declaration[1]} file, not a {FORMAT}")
        version = re.fullmatch(rf"(?i)\W*version\W*(\d{{1,9}}){_PADDING}", declaration[2])
        if version is None:
            raise InputError(f"{path}: write its format as: # format: {FORMAT}, version: {VERSION}")
        if int(version[1]) != VERSION:
            raise InputError(
                f"{path} is of version {version[1]}, and this fuzzymorph reads version {VERSION}: "
                "upgrade fuzzymorph"
            )
    return _DECLARATION.sub("", text)


def _sections(text: str, path: str) -> dict[str, str]:
    """The text of each table, with blank lines before it that keep the line numbers."""
    headings = list(_HEADING.finditer(text))
    names = [heading[1].lower() for heading in headings]
    starts = [heading.end() for heading in headings]
    ends = [heading.start() for heading in headings] + [len(text)]
    if "conjunction" in names:
        if re.search(r"(?m)^[^\w#\n]*\d[^a-z\n]*[\s,;]\d[^a-z\n]*$", text[: ends[0]]):
            raise InputError(f"{path} has numbers above its first heading")
        del ends[0]
    else:
        names, starts = ["conjunction", *names], [0, *starts]
    if len(set(names)) < len(names):
        raise InputError(f"{path} has the same heading twice")
    return {
        name: "\n" * text.count("\n", 0, start) + text[start:end]
        for name, start, end in zip(names, starts, ends, strict=True)
    }


def _levels(matrix: Matrix) -> list[list[int]]:
    """A square table of levels 0..top, or of the memberships level / top."""
    rows, columns = len(matrix.numbers), len(matrix.numbers[0])
    if rows != columns or rows < 2:
        hint = ": put a line that says 'implication' above the second" * (rows == 2 * columns)
        raise InputError(
            f"{matrix.source} has {rows} rows of {columns}, but a logic's table is square, "
            f"with at least 2 rows{hint}"
        )
    top = rows - 1
    if any(number > 1 for row in matrix.numbers for number in row):
        return matrix.levels(top, mention_counting=False)
    for a, row in enumerate(matrix.memberships(lambda: "a table has no negative values")):
        for t, number in enumerate(row):
            if abs(float(number) * top - round(number * top)) > min(_ROUNDING_SLACK * top, 0.1):
                matrix.refuse(a, t, f"is not a multiple of 1/{top}, as {rows} rows require")
    return [[round(number * top) for number in row] for row in matrix.numbers]


def _from_tables(path: str) -> reference.Logic:
    sections = _sections(_check_version(read_matrix_text(path), path), path)
    limit = (LARGEST_TOP + 1) ** 2
    tables = {name: _levels(parse_matrix(text, path, limit)) for name, text in sections.items()}
    try:
        return reference.table_logic(**tables)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _run(path: str) -> dict[str, object]:
    try:
        return vars(run_python_file(path, stays_first=False))
    except (Exception, SystemExit) as error:
        frames, filename = traceback.extract_tb(error.__traceback__), str(Path(path).resolve())
        lines = [frame.lineno for frame in frames if frame.filename == filename]
        if isinstance(error, InputError) and not lines:  # the file could not be read
            raise
        place = f"{path}, line {lines[-1]}" if lines else path
        raise InputError(f"{place}: {type(error).__name__}: {error}") from error


def _from_python(path: str, name: str | None) -> reference.Logic:
    members = _run(path)
    logics = {key: value for key, value in members.items() if isinstance(value, reference.Logic)}
    if name is not None:
        logics = {str(logic): logic for logic in logics.values()} | logics
        if name in logics:
            return logics[name]
        if logics:
            raise unknown_name(f"logic in {path},", name, logics)
    elif "logic" in logics:
        return logics["logic"]
    elif len(set(logics.values())) > 1:
        raise InputError(
            f"{path} defines {', '.join(logics)}: choose one, as in {path}:{min(logics)}"
        )
    elif logics:
        return logics.popitem()[1]
    raise InputError(
        f"{path} defines no logic: write logic = reference.custom_logic(name, conjunction)"
    )


def load_logic(text: str) -> reference.Logic:
    """The logic that a user names: `yager(p=2)`, `file.py[:name]`, or a file of tables.

    Only a file that ends in .py is run.
    """
    if python := re.fullmatch(r"(?is)(.+\.py)(?::(.+))?", text):
        return _from_python(python[1], python[2])
    if names_a_file(text):
        return _from_tables(text)
    if re.match(r"\s*[\d\[]", text):
        return reference.table_logic(
            _levels(parse_matrix(text, shorten(text), (LARGEST_TOP + 1) ** 2, inline=True))
        )
    return reference.logic(text)
