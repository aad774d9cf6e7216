"""A Python subject whose first pixel chooses how it misbehaves."""

import ctypes
import os
import subprocess
import sys
import time
import warnings

import numpy as np

print("a banner on import")
(BEHAVE, PRINT, C_PRINT, WARN, ABORT, EXIT, HANG, FLOOD, READ_INPUT, SPAWN, SPAWN_AND_HANG) = range(
    11
)


def dilation(image, element, logic):
    choice = image.flat[0]
    if choice == PRINT:
        print("debug", end="")
    elif choice == C_PRINT:
        ctypes.CDLL(None).puts(b"from C")
    elif choice == WARN:
        warnings.warn("careful", stacklevel=1)
    elif choice == ABORT:
        os.abort()
    elif choice == EXIT:
        os._exit(7)
    elif choice == HANG:
        time.sleep(60)
    elif choice == FLOOD:
        while True:
            print("x" * 1000, file=sys.stderr)
    elif choice == READ_INPUT:
        input()
    elif choice in (SPAWN, SPAWN_AND_HANG):
        helper = subprocess.Popen(["sleep", "60"])
        if choice == SPAWN:
            return np.array([os.getpid(), helper.pid])
        with open(os.environ["PID_PIPE"], "w") as pipe:
            pipe.write(f"{os.getpid()} {helper.pid}")
        time.sleep(60)
    return image
