"""Reading text and JSON in any common encoding, and writing files atomically."""

import codecs
import json
import os
import re
import shutil
import uuid
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fuzzymorph.reference.errors import InputError, shorten

MEBIBYTE = 2**20
MAX_TEXT_BYTES = 256 * MEBIBYTE

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """The content of a file or a pipe of at most `limit` bytes."""
    try:
        with open(path, "rb") as file:
            # A pipe reports no size, so the length is checked again while reading.
            size = os.fstat(file.fileno()).st_size
            content = bytearray()
            while max(size, len(content)) <= limit and (chunk := file.read(MEBIBYTE)):
                content += chunk
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if max(size, len(content)) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / MEBIBYTE:g} MiB")
    return bytes(content)


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of an ASCII character.
    if re.match(rb"[^\0]\0", content):
        return "utf-16-le"
    if re.match(rb"\0[^\0]", content):
        return "utf-16-be"
    return "utf-8"


def _plain_lines(text: str) -> str:
    # Files joined end to end have a byte-order mark at each seam; DOS ends a file with Ctrl-Z.
    text = re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text
    return text.replace("\n\ufeff", "\n").lstrip("\ufeff").rstrip("\x1a")


def read_text(
    path: str | os.PathLike[str], *, limit: int = MAX_TEXT_BYTES, any_code_page: bool = False
) -> str:
    """A text file in UTF-8, UTF-16 or UTF-32, with no byte-order mark and with `\\n` line ends.

    A legacy code page cannot be recognised, so it is refused. A caller that needs only the
    ASCII characters passes `any_code_page`, and gets U+FFFD for each of the others.
    """
    return decode_text(read_bytes(path, limit), path, any_code_page=any_code_page)


def decode_text(
    content: bytes, path: str | os.PathLike[str], *, any_code_page: bool = False
) -> str:
    """Decode a file's content as `read_text` does. `path` names it in an error."""
    encoding = _encoding(content)
    try:
        text = content.decode(
            encoding, "replace" if any_code_page and encoding == "utf-8" else "strict"
        )
    except UnicodeDecodeError as error:
        line = _plain_lines(content[: error.start].decode(encoding)).count("\n") + 1
        raise InputError(
            f"{path}, line {line}: byte 0x{content[error.start]:02x} is not {encoding.upper()}: "
            "save the file as UTF-8 text"
        ) from error
    if "\0" in text:
        raise InputError(f"{path} is not a text file: it holds zero bytes")
    return _plain_lines(text)


def _object_without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {shorten(key)} appears twice in one object")
    return members


def _json_slip(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos : error.pos + 30].partition("\n")[0]
    # Python 3.13 points at a trailing comma, and earlier versions at the bracket after it.
    after_comma = error.doc[: error.pos].rstrip().endswith(",")
    if "trailing comma" in error.msg or (after_comma and rest.startswith(("]", "}"))):
        return "remove the comma after the last item"
    if rest.startswith(("//", "/*", "#")):
        return "remove the comment"
    return f"{error.msg}, " + (f"at {rest!r}" if rest else "at the end of the line")


def read_json(path: str | os.PathLike[str], *, limit: int = MAX_TEXT_BYTES) -> Any:
    """The value in a JSON file. A repeated key is refused, since one of the two would be lost."""
    text = read_text(path, limit=limit)
    if not text.strip():
        raise InputError(f"{path} is empty")
    try:
        return json.loads(text, object_pairs_hook=_object_without_repeats)
    except json.JSONDecodeError as error:
        place = f"{path}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON: {_json_slip(error)}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except RecursionError as error:
        raise InputError(f"{path}: the JSON is nested too deeply") from error
    except ValueError as error:
        raise InputError(f"{path}: a number has too many digits") from error


@contextmanager
def _replacement(target: Path) -> Iterator[Path]:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write the whole file or leave the old one as it was. Text is UTF-8 with `\\n` line ends.

    Missing folders are made. A link is followed, and an existing file keeps its permissions.
    """
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a pipe or a device must not be replaced by a file
            return
        with _replacement(Path(os.path.realpath(path))) as draft, open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
