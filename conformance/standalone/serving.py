"""A worker's loop: load the subject that the first message names, then answer requests."""

import contextlib
import ctypes
import faulthandler
import os
import sys
from typing import IO, Any

from fuzzymorph.conformance.standalone import frames
from fuzzymorph.conformance.standalone.calling import perform
from fuzzymorph.conformance.standalone.importing import NotLoaded
from fuzzymorph.conformance.standalone.inspection import inspect_subject


def serve(requests: IO[bytes], replies: IO[bytes], load: Any) -> None:
    """Answer until the requests end. `load` turns the first message into a target and versions."""
    flush_c_streams = ctypes.CDLL(None).fflush

    def reply(message: object) -> None:
        # Flushed first, so that a print is charged to the call that made it.
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(ValueError):  # the subject closed it
                stream.flush()
        flush_c_streams(None)
        replies.write(frames.pack(message))
        replies.flush()

    greeting = frames.read(requests)
    try:
        target, versions = load(greeting)
    except NotLoaded as error:
        reply({"not_loaded": str(error)})
        return
    reply({**inspect_subject(target, greeting["functions"]), "versions": versions})
    for request in iter(lambda: frames.read(requests), None):
        reply(perform(target, request))


def serve_on_pipes(load: Any) -> None:
    """Serve on the two descriptors that are this process's arguments."""
    faulthandler.enable()
    descriptors = [int(word) for word in sys.argv[1:]]
    del sys.argv[1:]
    for descriptor in descriptors:
        os.set_inheritable(descriptor, False)
    serve(os.fdopen(descriptors[0], "rb"), os.fdopen(descriptors[1], "wb"), load)
