"""Keeping compiled kernels on disk. A cache that is damaged or cannot be written is passed over."""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

_MOST_FILES = 2000
_SUFFIX = ".kernel"


def _folders() -> list[Path]:
    """The places that numba's own cache uses."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "fuzzymorph")]
    home = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    beside = Path(__file__).parent / "__pycache__"
    return [beside, home / "fuzzymorph"] if home.is_absolute() else [beside]


def _name(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()[:40] + _SUFFIX


def _checksum(key: str, code: bytes) -> bytes:
    return hashlib.sha256(key.encode() + code).digest()


def read(key: str) -> bytes | None:
    for folder in _folders():
        with suppress(OSError):
            stored = (folder / _name(key)).read_bytes()
            checksum, code = stored[:32], stored[32:]
            if checksum == _checksum(key, code):
                return code
    return None


def _drop_oldest(folder: Path) -> None:
    files = [entry for entry in os.scandir(folder) if entry.name.endswith(_SUFFIX)]
    if len(files) > _MOST_FILES:
        for entry in sorted(files, key=lambda entry: entry.stat().st_mtime)[: len(files) // 2]:
            os.unlink(entry)


def write(key: str, code: bytes) -> None:
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            _drop_oldest(folder)
            # Another process may be reading or writing the same kernel.
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                written = Path(scratch, "new")
                written.write_bytes(_checksum(key, code) + code)
                written.replace(folder / _name(key))
            return
