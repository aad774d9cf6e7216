"""Print the share of mutants that `certify` catches. Exit 1 if it is too low, or a label wrong."""

import argparse
import os
import sys
import tomllib
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from tqdm import tqdm

try:
    from benchmarks.mutants.mutation import Mutant, mutants_of
except ModuleNotFoundError as error:
    sys.exit(f'{error.name} is missing: pip install ".[mutants]"')

from benchmarks.mutants.fuzz import random_cases
from benchmarks.mutants.trials import SURVIVED, UNLOADABLE, Trial, frozen_cases, record, verdicts

SOURCE = Path(__file__).with_name("subject.py").read_text("utf-8")
TARGET = 0.99


def equivalent_keys() -> list[str]:
    """The mutants that are recorded as unable to give a wrong answer."""
    document = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text("utf-8"))
    return [key for group in document["equivalent"] for key in group["mutants"]]


def _tried(name: str, mutants: Sequence[Mutant], trials: list[Trial], jobs: int) -> dict[str, str]:
    found = verdicts(SOURCE, mutants, trials, jobs)
    return {
        mutant.key: verdict for mutant, verdict in tqdm(found, name, len(mutants), disable=None)
    }


def summary(judged: dict[str, str], challenged: dict[str, str]) -> tuple[str, bool]:
    """The text to print, and whether the target is met. A refuted label counts as a miss."""
    refuted = {key: verdict for key, verdict in challenged.items() if verdict != SURVIVED}
    missed = [key for key, verdict in judged.items() if verdict == SURVIVED]
    unloadable = sum(verdict == UNLOADABLE for verdict in judged.values())
    faulty = len(judged) - unloadable + len(refuted)
    caught = faulty - len(missed) - len(refuted)
    lines = [
        *(f"Missed: {key}" for key in missed),
        *(f"Not equivalent, as {verdict} shows: {key}" for key, verdict in refuted.items()),
        f"{len(judged) + len(challenged)} mutants: {len(challenged) - len(refuted)} equivalent "
        f"(model-labelled), {unloadable} that do not load, and {faulty} others.",
    ]
    if faulty:
        lines.append(f"Caught {caught} of {faulty}: {caught / faulty:.1%}.")
    return "\n".join(lines), caught >= TARGET * faulty and not refuted


def _with_text(mutants: Sequence[Mutant], texts: Collection[str]) -> Iterator[Mutant]:
    return (each for each in mutants if not texts or any(text in each.key for text in texts))


def main(words: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutants", description=__doc__)
    add = parser.add_argument
    add("--level", choices=("quick", "standard", "deep"), default="standard")
    add("--suite", type=int, choices=(1, 2), default=2)
    add("--only", action="append", metavar="TEXT", help="only mutants with this in their key")
    add("--fuzz", type=int, default=1500, metavar="N", help="random cases for equivalent mutants")
    add("--seed", type=int, default=0, help="of the random cases")
    add("--jobs", type=int, default=os.cpu_count() or 1, help="mutants to try at once")
    arguments = parser.parse_args(words)
    every, labelled, jobs = mutants_of(SOURCE), set(equivalent_keys()), max(1, arguments.jobs)
    if stale := labelled - {mutant.key for mutant in every}:
        parser.error(f"equivalent.toml names no mutant with {min(stale)!r}")
    if not (chosen := list(_with_text(every, arguments.only))):
        parser.error("no mutant has that text in its key")
    judged, challenged = {}, {}
    if faulty := [mutant for mutant in chosen if mutant.key not in labelled]:
        cases = frozen_cases(SOURCE, level=arguments.level, suite=arguments.suite)
        trials = record(SOURCE, tqdm(cases, "unmutated", disable=None))
        print(f"The unmutated subject passes {len(trials):,} cases.", flush=True)
        judged = _tried("mutants", faulty, trials, jobs)
    if equivalent := [mutant for mutant in chosen if mutant.key in labelled]:
        trials = record(SOURCE, random_cases(arguments.fuzz, arguments.seed), judged=False)
        challenged = _tried("equivalent", equivalent, trials, jobs)
    text, is_met = summary(judged, challenged)
    print(text)
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
