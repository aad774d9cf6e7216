"""Print how long certification takes, from the command's start to its reports."""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

NUMPY_SUBJECT = str(Path(__file__).with_name("numpy_subject.py"))
# The arguments of each run, and the seconds that it may take on two cores.
RUNS = {
    "numpy-quick": ([NUMPY_SUBJECT, "--level", "quick"], 10),
    "numpy": ([NUMPY_SUBJECT], 60),
    "scipy": (["scipy"], 60),
    "report": (["fast", "--image", "camera"], 240),
}


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(name: str, folder: Path) -> str:
    """One row of the table. The kernels of `fast` are compiled afresh, as in a new checkout."""
    words, target = RUNS[name]
    command = [sys.executable, "-m", "fuzzymorph", "certify", *words, "--out", str(folder / name)]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / "kernels")}
    start, used = time.perf_counter(), _processor_seconds()
    done = subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=False)
    wall, processor = time.perf_counter() - start, _processor_seconds() - used
    if done.returncode not in (0, 1):
        sys.exit(f"the run {name} could not be judged")
    report = json.loads((folder / name / "report.json").read_text("utf-8"))
    cases = report["counts"]["passed"] + report["counts"]["failed"]
    return f"| {name} | {report['verdict']} | {cases:,} | {wall:.0f} | {processor:.0f} | {target} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=RUNS, action="append", help="this run; may be repeated")
    parser.add_argument("--out", type=Path, help="keep the reports in this folder")
    arguments = parser.parse_args()
    print("| Run | Verdict | Cases | Seconds | Processor seconds | Target |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only or RUNS:
            print(measure(name, arguments.out or Path(folder)), flush=True)


if __name__ == "__main__":
    main()
