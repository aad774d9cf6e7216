import errno
import os
import stat
import threading

import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance.storage import read_json, read_text, write_atomically

TEXT = "Łukasiewicz\n\n1 2\n"


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "file"
        path.write_bytes(content)
        return path

    return save


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_marked_encodings_and_line_ends_give_the_same_text(saved, encoding, line_end):
    assert read_text(saved(("\ufeff" + TEXT.replace("\n", line_end)).encode(encoding))) == TEXT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unmarked_encodings(saved, encoding):
    assert read_text(saved(("# " + TEXT).encode(encoding))) == "# " + TEXT


def test_files_joined_on_dos(saved):
    assert read_text(saved("\ufeffa\r\n\ufeffb\r\n\x1a".encode())) == "a\nb\n"


def test_a_code_page_is_refused_with_its_line_unless_only_ascii_matters(saved):
    path = saved("a\r\nGödel\r\n".encode("cp1252"))
    with pytest.raises(InputError, match="line 2: byte 0xf6 is not UTF-8"):
        read_text(path)
    assert read_text(path, any_code_page=True) == "a\nG\ufffddel\n"


def test_a_binary_file_is_not_text(saved):
    with pytest.raises(InputError, match="not a text file"):
        read_text(saved(b"PK\x03\x04\0\0"))


def test_size_limit(saved):
    assert read_text(saved(b"abc"), limit=3) == "abc"
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(saved(b"abcd"), limit=3)


def test_size_limit_on_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=write_atomically, args=(pipe, "abcd"))
    writer.start()
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(pipe, limit=3)
    writer.join()
    assert pipe.is_fifo()


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent: No such file"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="cannot write"):
        write_atomically(tmp_path, "x")


def test_json_from_powershell(saved):
    assert read_json(saved('{\r\n"a": [1, 0.5]}\r\n'.encode("utf-16"))) == {"a": [1, 0.5]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "is empty"),
        ('{\n  "a": “b”}', "line 2, column 8: not valid JSON: .* at '“b”}'"),
        ('{"a": 1', "line 1, column 8: .* at the end of the line"),
        ('{"a": [1,\n]}', "remove the comma after the last item"),
        ('{"a": 1 // one\n}', "line 1, column 9: .* remove the comment"),
        ('{"b": 0, "a": 1, "a": 2}', "the key 'a' appears twice"),
        ("[" * 200_000, "nested too deeply"),
        ("1" * 5000, "too many digits"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_json(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_json(saved(text.encode()))


def test_writing_makes_folders_and_uses_utf8(tmp_path):
    write_atomically(path := tmp_path / "new" / "file", "Ł\n")
    assert path.read_bytes() == b"\xc5\x81\n"
    assert os.listdir(path.parent) == ["file"]


def test_writing_follows_a_link_and_keeps_permissions(saved, tmp_path):
    (target := saved(b"old")).chmod(0o640)
    (link := tmp_path / "link").symlink_to(target)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (target.read_bytes(), stat.S_IMODE(target.stat().st_mode)) == (b"new", 0o640)


@pytest.mark.parametrize(
    ("code", "raised"), [(errno.ENOSPC, InputError), (errno.EPIPE, BrokenPipeError)]
)
def test_a_failed_write_leaves_the_old_file_and_no_draft(saved, monkeypatch, code, raised):
    def fail(_):
        raise OSError(code, os.strerror(code))

    path = saved(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised, match=os.strerror(code)):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old"
    assert os.listdir(path.parent) == ["file"]
