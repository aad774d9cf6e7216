"""The script that starts a worker in an interpreter where fuzzymorph is not installed."""

import os
import sys
import types

if __name__ == "__main__":
    folder = os.path.dirname(os.path.abspath(__file__))
    # Our modules must not hide the subject's.
    sys.path[:] = [path for path in sys.path if os.path.realpath(path) != os.path.realpath(folder)]
    if tuple(sys.version_info) < (3, 6):
        sys.exit("--python needs Python 3.6 or later, and this is " + sys.version.split()[0])
    try:
        import numpy  # noqa: F401
    except ImportError as error:
        sys.exit("--python needs an environment with numpy: " + str(error))

    # The real parent packages need a newer Python and other libraries, so empty ones stand in.
    for name in ("fuzzymorph", "fuzzymorph.conformance"):
        sys.modules[name] = types.ModuleType(name)
        sys.modules[name].__path__ = [os.path.dirname(folder)]
    usual, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    from fuzzymorph.conformance.standalone.importing import load
    from fuzzymorph.conformance.standalone.serving import serve_on_pipes

    sys.dont_write_bytecode = usual
    # The subject may import a fuzzymorph of its own.
    for name in [name for name in sys.modules if name.partition(".")[0] == "fuzzymorph"]:
        del sys.modules[name]
    serve_on_pipes(load)
