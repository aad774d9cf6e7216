"""The process that holds a Python subject. Its arguments are the descriptors of two pipes."""

import contextlib
import ctypes
import faulthandler
import os
import sys
from typing import IO

from fuzzymorph.conformance.subjects import frames
from fuzzymorph.conformance.subjects.loading import load
from fuzzymorph.conformance.subjects.python import describe, perform
from fuzzymorph.reference.errors import InputError


def serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    """Load the subject named by the first message, then answer requests until they end."""
    flush_c_streams = ctypes.CDLL(None).fflush

    def reply(message: object) -> None:
        # Flushed first, so that a print is charged to the call that made it.
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(ValueError):  # the subject closed it
                stream.flush()
        flush_c_streams(None)
        replies.write(frames.pack(message))
        replies.flush()

    name, sys.path[:] = frames.read(requests)
    try:
        target, versions = load(name)
        reply(describe(target) | {"versions": versions})
        while (request := frames.read(requests)) is not None:
            reply(perform(target, request))
    except InputError as error:
        reply(InputError(str(error)))


if __name__ == "__main__":
    faulthandler.enable()
    descriptors = [int(word) for word in sys.argv[1:]]
    del sys.argv[1:]
    for descriptor in descriptors:
        os.set_inheritable(descriptor, False)
    serve(os.fdopen(descriptors[0], "rb"), os.fdopen(descriptors[1], "wb"))
