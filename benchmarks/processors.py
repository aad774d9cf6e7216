"""Timing `fast` as compiled for older processors, each in a process of its own.

numba, the generated kernels and numpy all keep to that processor's instructions. OpenCV keeps
those of this one.
"""

import os
import subprocess
import sys

import speed
from timing import print_table

from fuzzymorph import fast

_AVX512 = "X86_V4 AVX512F AVX512_SKX AVX512_ICL AVX512_SPR"
_HASWELL = "+avx,+avx2,+fma,+f16c,+bmi,+bmi2,+lzcnt,+movbe,+popcnt,+sse4.1,+sse4.2,+ssse3"
# By code path: its name here, numba's name and features, and the features that numpy must not use.
PROCESSORS = {
    "avx2": ("AVX2", "haswell", _HASWELL, _AVX512),
    "portable": ("SSE2", "generic", "", f"{_AVX512} X86_V3 AVX2 FMA3"),
}


def _measure(path: str, rounds: int) -> None:
    assert fast.code_paths()[0] == path, "numba was not held to the older processor"
    works = [speed.bytes_by_gonzalez(2.5 if path == "avx2" else 3), speed.bytes_by_cone(3)]
    if path == "avx2":
        works += speed.flat(speed.NARROW_WIDTHS, 2.5)
        works += [speed.linear_cone("uint16", None), speed.linear_cone("float32", None)]
    named = (work._replace(name=f"{PROCESSORS[path][0]}: {work.name}") for work in works)
    for work in named:
        for row in speed.timed(work, rounds):
            print(*row, sep="\t")


def _rows(path: str, rounds: int) -> list[list[str]]:
    _, name, features, disabled = PROCESSORS[path]
    variables = {
        "NUMBA_CPU_NAME": name,
        "NUMBA_CPU_FEATURES": features,
        "NPY_DISABLE_CPU_FEATURES": disabled,
        "FUZZYMORPH_CODE_PATH": path,
        "FUZZYMORPH_THREADS": str(fast.get_threads()),
        "PYTHONUTF8": "1",
    }
    command = [sys.executable, __file__, path, str(rounds)]
    output = subprocess.check_output(command, env=os.environ | variables, encoding="utf-8")
    return [line.split("\t") for line in output.splitlines()]


def report(rounds: int) -> None:
    paths = [path for path in PROCESSORS if path in fast.code_paths()]
    print_table(speed.HEADER, (row for path in paths for row in _rows(path, rounds)))


if __name__ == "__main__":
    _measure(sys.argv[1], int(sys.argv[2]))
