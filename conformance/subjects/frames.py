"""Length-prefixed pickles between the judge and its own Python worker."""

import pickle
import struct
from typing import IO, Any

_LENGTH = struct.Struct("<Q")


def pack(message: object) -> bytes:
    """One message as a frame."""
    body = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return _LENGTH.pack(len(body)) + body


def take(buffer: bytearray) -> bytearray | None:
    """Remove the first frame's body from `buffer`, if all of it has arrived."""
    if len(buffer) < _LENGTH.size:
        return None
    end = _LENGTH.size + _LENGTH.unpack_from(buffer)[0]
    if len(buffer) < end:
        return None
    body = buffer[_LENGTH.size : end]
    del buffer[:end]
    return body


def read(stream: IO[bytes]) -> Any:
    """Wait for the next message. None means that the stream has ended."""
    header = stream.read(_LENGTH.size)
    return pickle.loads(stream.read(*_LENGTH.unpack(header))) if header else None
