"""A script that evaluates expressions beside a library, each in a process of its own.

Its argument is the code that imports the library. It reads one JSON string from each line, and
replies with one JSON object. It needs only numpy, so any interpreter can run it.
"""

import json
import os
import signal
import sys
import tempfile
from typing import Any

import numpy as np

SECONDS = 30


def result_of(expression: str, names: dict[str, Any]) -> dict[str, Any]:
    try:
        value = np.asarray(eval(expression, names))
    except Exception as error:
        return {"error": type(error).__name__, "message": " ".join(str(error).split())}
    return {"value": value.tolist()}


def isolated(expression: str, names: dict[str, Any]) -> dict[str, Any]:
    with tempfile.TemporaryFile() as printed, tempfile.TemporaryFile() as reply:
        if (child := os.fork()) == 0:
            os.dup2(printed.fileno(), sys.stdout.fileno())
            signal.alarm(SECONDS)
            os.write(reply.fileno(), json.dumps(result_of(expression, names)).encode())
            sys.stdout.flush()
            os._exit(0)
        _, status = os.waitpid(child, 0)
        if os.WIFSIGNALED(status):
            return {"signal": signal.Signals(os.WTERMSIG(status)).name}
        reply.seek(0)
        return {**json.load(reply), "printed": os.fstat(printed.fileno()).st_size > 0}


if __name__ == "__main__":
    namespace = {"np": np, "inf": np.inf, "nan": np.nan}
    exec(sys.argv[1], namespace)
    for line in sys.stdin:
        print(json.dumps(isolated(json.loads(line), namespace)), flush=True)
