"""Version 1 of the JSON Lines protocol, as docs/protocol.md describes it."""

import json
import math
import re
from functools import lru_cache
from typing import Any

import numpy as np

from fuzzymorph.conformance.standalone.arrays import Malformed, from_numbers
from fuzzymorph.conformance.subjects.calls import Array, Call, Outcome, Request
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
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
            "arguments": np.asarray(request.arguments, request.dtype).tolist(),
            **({"dtype": "float32"} if request.dtype == np.float32 else {}),
        }
    signature, is_float = SIGNATURES[request.operator], request.image.dtype.kind == "f"
    return {
        "id": number,
        "type": "operator",
        "operator": request.operator,
        **({"logic": request.logic} if signature.has_logic else {}),
        **{
            name: _input(signature.inputs[name], value, is_float)
            for name, value in request.inputs.items()
        },
        **{name: np.asarray(value).tolist() for name, value in request.options.items()},
    }


def _input(kind: str, value: Any, is_float: bool) -> Any:
    if kind == "image":
        return {"dtype": value.dtype.name, **_array(value)}
    if kind not in ("element", "heights"):
        return np.asarray(value).tolist()
    array = _array(value)
    if kind == "element" and not is_float:
        array["fractions"] = [_fraction(weight) for weight in array["data"]]
    return array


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
    for names in options.values() if isinstance(options, dict) else [options]:
        if not isinstance(names, list) or "out" in names:
            raise InputError(
                "the program's options must be a list from origin, border, cval, top, axes and the "
                "operators' own keywords, or an object with such a list for each operator"
            )
    versions = {name: str(version) for name, version in versions.items()}
    return reply | {"versions": versions, "not_judged": {}}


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
    dtype = request.image.dtype if isinstance(request, Call) else request.dtype
    saturates = isinstance(request, Call) and SIGNATURES[request.operator].is_additive
    try:
        numbers = from_numbers(data, dtype, saturates)
    except OverflowError as error:
        raise Malformed("replied with a number too large for a float") from error
    return Outcome("value", numbers.reshape(request.shape))


def _number(value: Any) -> float:
    if isinstance(value, int | float):
        return value
    if isinstance(value, str) and value in _NOT_FINITE:
        return _NOT_FINITE[value]
    raise Malformed(f"replied with the value {shorten(json.dumps(value))}, which is not a number")
