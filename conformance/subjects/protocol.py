"""Version 1 of the JSON Lines protocol, as docs/protocol.md describes it."""

import json
import math
import re
from functools import lru_cache
from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array, Call, Malformed, Outcome, Request
from fuzzymorph.conformance.subjects.python import narrow
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.reals.rounding import simplest_fraction

FORMAT = "fuzzymorph-protocol"
VERSION = 1
GREETING = {"id": 0, "type": "hello", "format": FORMAT, "version": VERSION}

_ANSWERS = ("data", "unsupported", "error")
_OBJECT_START = re.compile(rb'\{\s*"')
_NOT_FINITE = {"nan": math.nan, "inf": math.inf, "-inf": -math.inf}


def encode(message: dict[str, Any]) -> bytes:
    """One line of ASCII. Python writes each float in the fewest digits that read back exactly."""
    return json.dumps(message, separators=(",", ":"), allow_nan=False).encode() + b"\n"


def request_message(number: int, request: Request) -> dict[str, Any]:
    """A call as the object that the program receives."""
    if not isinstance(request, Call):
        return {
            "id": number,
            "type": "connective",
            "connective": request.connective,
            "logic": request.logic,
            "arguments": np.asarray(request.arguments, np.float64).tolist(),
        }
    image, element = request.image, _array(np.asarray(request.element, np.float64))
    if image.dtype.kind != "f":
        element["fractions"] = [_fraction(weight) for weight in element["data"]]
    return {
        "id": number,
        "type": "operator",
        "operator": request.operator,
        "logic": request.logic,
        "image": {"dtype": image.dtype.name, **_array(image)},
        "element": element,
        **{name: np.asarray(value).tolist() for name, value in request.options.items()},
    }


def _array(array: Array) -> dict[str, Any]:
    data = (array.view(np.uint8) if array.dtype == bool else array).ravel().tolist()
    if not np.isfinite(array).all():
        data = [value if math.isfinite(value) else str(value) for value in data]
    return {"shape": list(array.shape), "data": data}


@lru_cache(maxsize=4096)
def _fraction(weight: float) -> str:
    fraction = simplest_fraction(weight)
    return f"{fraction.numerator}/{fraction.denominator}"


def split_line(line: bytes, number: int) -> tuple[bytes, dict[str, Any] | None]:
    """Split a line of output into stray text and the reply to request `number`, if any."""
    start = _OBJECT_START.search(line)
    if start is None:
        return (line if line.strip() else b""), None
    text = line[start.start() :]
    try:
        reply = json.loads(text)
    except (ValueError, RecursionError) as error:
        if b'"id"' not in text:
            return line, None
        shown = shorten(text.decode(errors="replace").strip(), 100)
        raise Malformed(f"replied with invalid JSON: {shown}") from error
    given = reply.get("id")
    if type(given) is int and given == number:
        return line[: start.start()].removeprefix(b"\xef\xbb\xbf").strip(), reply
    is_repeat = type(given) is int and 0 <= given < number
    if not is_repeat and any(key in reply for key in (*_ANSWERS, "format")):
        raise Malformed(f"replied without the request's id: {shorten(given)} is not it")
    return line, None


def read_greeting(reply: dict[str, Any]) -> dict[str, Any]:
    """Check the reply to the greeting, and return the program's description of itself."""
    if "error" in reply:
        raise InputError(f"the program refused the greeting: {shorten(reply['error'], 300)}")
    if reply.get("format") != FORMAT:
        raise InputError(f'the program\'s first reply must have "format": "{FORMAT}"')
    if reply.get("version") != VERSION or reply["version"] is True:
        raise InputError(
            f"the program speaks version {shorten(reply.get('version'))} of the protocol, "
            f"and this fuzzymorph speaks version {VERSION}"
        )
    versions, options = reply.get("versions", {}), reply.get("options", [])
    if not isinstance(versions, dict):
        raise InputError(f"the program's versions must be an object, not {shorten(versions)}")
    if not isinstance(options, list) or "out" in options:
        raise InputError("the program's options must be a list from origin, border, cval and top")
    return reply | {"versions": {name: str(version) for name, version in versions.items()}}


def read_outcome(reply: dict[str, Any], request: Request) -> Outcome:
    """The outcome that a reply stands for."""
    given = [key for key in _ANSWERS if reply.get(key) is not None]
    if len(given) != 1:
        raise Malformed("replied without exactly one of data, unsupported and error")
    if given == ["unsupported"]:
        return Outcome("unsupported", message=str(reply["unsupported"])[:500])
    if given == ["error"]:
        return Outcome("error", message=f"reported the error {shorten(reply['error'], 500)}")
    data, size = reply["data"], math.prod(request.shape)
    if not isinstance(data, list):
        raise Malformed(f"replied with the data {shorten(data)}, which is not a list")
    if len(data) != size:
        raise Malformed(f"replied with {len(data)} values in place of {size}")
    if not set(map(type, data)) <= {int, float, bool}:
        data = [_number(value) for value in data]
    try:
        numbers = np.array(data)
        numbers = numbers.astype(np.float64) if numbers.dtype == object else numbers
    except OverflowError as error:
        raise Malformed("replied with a number too large for a float") from error
    dtype = request.image.dtype if isinstance(request, Call) else np.dtype(np.float64)
    return Outcome("value", narrow(numbers.reshape(request.shape), dtype))


def _number(value: Any) -> float:
    if isinstance(value, int | float):
        return value
    if isinstance(value, str) and value in _NOT_FINITE:
        return _NOT_FINITE[value]
    raise Malformed(f"replied with the value {shorten(json.dumps(value))}, which is not a number")
