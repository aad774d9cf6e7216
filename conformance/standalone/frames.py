"""Length-prefixed pickles between the judge and a Python worker."""

import io
import pickle
import struct
from typing import IO, Any

import numpy as np

_LENGTH = struct.Struct("<Q")
_PROTOCOL = 4  # the newest that Python 3.6 reads


class _Pickler(pickle.Pickler):
    def persistent_id(self, thing: Any) -> Any:
        # numpy's own pickles name modules that its other major version lacks.
        if isinstance(thing, (np.ndarray, np.generic)) and thing.dtype != object:
            shape = thing.shape if isinstance(thing, np.ndarray) else None
            return thing.dtype.str, shape, thing.tobytes()
        return None


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, stored: Any) -> Any:
        dtype, shape, content = stored
        values = np.frombuffer(content, dtype) if content else np.zeros(0, dtype)
        return values[0] if shape is None else values.reshape(shape).copy()


def pack(message: object) -> bytes:
    """One message as a frame."""
    body = io.BytesIO()
    _Pickler(body, _PROTOCOL).dump(message)
    return _LENGTH.pack(body.tell()) + body.getvalue()


def unpack(body: "bytes | bytearray") -> Any:
    """The message in a frame's body."""
    return _Unpickler(io.BytesIO(body)).load()


def take(buffer: bytearray) -> "bytearray | None":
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
    return unpack(stream.read(*_LENGTH.unpack(header))) if header else None
