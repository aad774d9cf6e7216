"""The `fuzzymorph` command: picks a command and turns bad input into one line and exit code 2."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from fuzzymorph import __version__
from fuzzymorph.commands.interrupts import never_swallowed
from fuzzymorph.commands.streams import tolerate_any_encoding

COMMANDS = {
    "certify": "judge an implementation against the exact reference",
    "vectors": "export the test cases with their expected values",
    "verify": "judge a file of answers to exported cases",
    "logics": "list the families of logics",
    "laws": "decide which laws a logic satisfies",
    "atlas": "tabulate every family against every law",
    "census": "enumerate the connectives on a finite chain",
    "claims": "check the numbered claims of the five papers",
    "apply": "apply an operator to image files",
    "compare": "draw a sheet of operators by logics for an image",
}
CANNOT_JUDGE = 2
INTERRUPTED = 130
PIPE_CLOSED = 141


def _escaped(text: str) -> str:
    # Imported late, so that Ctrl-C is answered quietly while the reference loads.
    from fuzzymorph.reference.errors import escaped

    return escaped(text)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(_escaped(message))


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="fuzzymorph", description="The test oracle for fuzzy mathematical morphology."
    )
    parser.add_argument("--version", action="version", version=f"fuzzymorph {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        # Only the chosen command is imported, which keeps start-up short.
        if words and words[0] == name:
            module = import_module(f"fuzzymorph.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run_command=module.run)
    return parser


def _message(error: Exception) -> str:
    from fuzzymorph import InputError

    if isinstance(error, MemoryError):
        cause = "out of memory: try a smaller image or element, or select fewer cases"
    elif isinstance(error, OSError) and error.strerror:
        cause = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    elif isinstance(error, InputError | OSError):
        cause = " ".join(str(error).splitlines())
    else:
        return "".join(traceback.format_exception(error)).rstrip("\n")
    return f"fuzzymorph: {cause}"


def _run(words: Sequence[str]) -> int:
    try:
        with never_swallowed():
            arguments = _parser(words).parse_args(words)
            code: int = arguments.run_command(arguments)
            sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes once more at exit, and would complain about the same pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except Exception as error:
        print(_escaped(_message(error)), file=sys.stderr)
        # Python's own exit code for a crash is 1, which would read as "does not conform".
        return CANNOT_JUDGE
    return code


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    try:
        tolerate_any_encoding()
        return _run(sys.argv[1:] if argv is None else list(argv))
    except KeyboardInterrupt:
        print("fuzzymorph: interrupted", file=sys.stderr)
        return INTERRUPTED
