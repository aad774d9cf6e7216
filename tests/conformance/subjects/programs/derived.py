"""Answers the protocol with the reference's derived operators."""

import json
import math
import sys

import numpy as np

from fuzzymorph import InputError, reference

GREETING = {
    "format": "fuzzymorph-protocol",
    "version": 1,
    "operators": [
        "geodesic_erosion",
        "granulometry",
        "is_closed",
        "translation",
        "additive_dilation",
    ],
    "connectives": ["disjunction"],
    "logics": ["product"],
    "dtypes": ["uint8", "float32"],
    "additive_dtypes": ["int64"],
    "options": {"geodesic_erosion": ["size", "axes", "origin"], "granulometry": ["sizes"]},
}


def argument(value):
    if not isinstance(value, dict):
        return value
    data = [float(x) if isinstance(x, str) else x for x in value["data"]]
    return np.array(data, value.get("dtype", float)).reshape(value["shape"])


def answer(request):
    if request.pop("type") == "hello":
        return GREETING
    if "connective" in request:
        function = getattr(reference.logic(request["logic"]), request["connective"])
        return {"data": [float(function(*point)) for point in request["arguments"]]}
    function = getattr(reference, request.pop("operator"))
    try:
        result = function(**{name: argument(value) for name, value in request.items()})
    except InputError as error:
        return {"error": str(error)}
    values = np.array(result, object).flat
    return {
        "data": [str(x) if math.isinf(x) else int(x) if x % 1 == 0 else float(x) for x in values]
    }


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request.pop("id"), **answer(request)}), flush=True)
