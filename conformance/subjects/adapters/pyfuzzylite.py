"""pyfuzzylite's t-norms and t-conorms, and its hedge "not".

It needs numpy 1, so this file is run in another interpreter and imports nothing of ours.
"""

from typing import Any

try:
    import fuzzylite
except ImportError as error:
    raise ImportError(
        f"fuzzylite cannot be imported ({error}): it needs numpy 1, so run "
        "python -m venv old && old/bin/pip install pyfuzzylite, and add --python old"
    ) from error

_NORMS = {
    "godel": (fuzzylite.Minimum, fuzzylite.Maximum),
    "product": (fuzzylite.AlgebraicProduct, fuzzylite.AlgebraicSum),
    "lukasiewicz": (fuzzylite.BoundedDifference, fuzzylite.BoundedSum),
    "drastic": (fuzzylite.DrasticProduct, fuzzylite.DrasticSum),
    "einstein": (fuzzylite.EinsteinProduct, fuzzylite.EinsteinSum),
    "hamacher(gamma=0)": (fuzzylite.HamacherProduct, fuzzylite.HamacherSum),
    "nilpotent_minimum": (fuzzylite.NilpotentMinimum, fuzzylite.NilpotentMaximum),
}


class Default:
    logics = tuple(_NORMS)
    vectorised = True

    def __init__(self) -> None:
        self.versions = {"pyfuzzylite": fuzzylite.__version__}

    def conjunction(self, a: Any, t: Any, logic: str) -> Any:
        return _NORMS[logic][0]().compute(a, t)

    def disjunction(self, a: Any, t: Any, logic: str) -> Any:
        return _NORMS[logic][1]().compute(a, t)

    def negation(self, t: Any) -> Any:
        return fuzzylite.Not().hedge(t)
