"""Print the measured tables of docs/performance.md. Needs the extra "peers"."""

import argparse
import platform
from importlib.metadata import version
from pathlib import Path

from fuzzymorph import InputError, fast
from fuzzymorph.reference.errors import import_extra

SECTIONS = ["costs", "speed", "processors", "accuracy"]


def _processor() -> str:
    facts = Path("/proc/cpuinfo")
    lines = facts.read_text().splitlines() if facts.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else platform.machine()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SECTIONS, help="one table instead of all")
    parser.add_argument("--threads", type=int, help="for every library; by default all processors")
    parser.add_argument("--rounds", type=int, default=5, help="turns that each side takes")
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    try:
        fast.set_threads(arguments.threads)
        opencv, diplib, _, _ = (
            import_extra(name, "peers") for name in ("cv2", "diplib", "scipy", "skimage")
        )
    except InputError as error:
        parser.error(str(error))
    import accuracy
    import costs
    import processors
    import speed

    versions = ", ".join(f"{name} {version(name)}" for name in ("numba", "numpy", "scipy"))
    print(
        f"{_processor()}, {fast.get_threads()} threads, code paths {', '.join(fast.code_paths())}. "
        f"Python {platform.python_version()}, {versions}, OpenCV {opencv.__version__}, "
        f"DIPlib {diplib.__version__}.\n"
    )
    if arguments.only in (None, "costs"):
        costs.report()
    if arguments.only in (None, "speed"):
        speed.report(arguments.rounds)
    if arguments.only in (None, "processors"):
        processors.report(arguments.rounds)
    if arguments.only in (None, "accuracy"):
        accuracy.report()


if __name__ == "__main__":
    main()
