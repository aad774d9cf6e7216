"""Prints the lowest version that pyproject.toml allows of each dependency, as pip's constraints."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
groups = [project["project"]["dependencies"], *project["project"]["optional-dependencies"].values()]
bounds = (re.match(r"([\w-]+)(?:\[.*\])?>=([\w.]+)", each) for group in groups for each in group)
print(*sorted({f"{bound[1]}=={bound[2]}" for bound in bounds if bound}), sep="\n")
