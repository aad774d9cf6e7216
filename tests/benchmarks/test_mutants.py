"""The mutation benchmark makes real mutants, and its verdicts are those of `certify`."""

from types import ModuleType

import pytest

pytest.importorskip("cosmic_ray")

from benchmarks.mutants import trials
from benchmarks.mutants.__main__ import SOURCE, equivalent_keys, main, summary
from benchmarks.mutants.fuzz import random_cases
from benchmarks.mutants.mutation import Mutant, mutants_of
from benchmarks.mutants.trials import SURVIVED, UNLOADABLE, frozen_cases, record, verdicts
from fuzzymorph.conformance import certify

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")  # mutants divide by 0

NARROW = {"level": "quick", "logics": "product", "dtypes": "uint8", "operators": "erosion"}
UNROUNDED = "apply: without weights = weights.astype(np.float32).astype(np.float64)"
CUT_DIAMOND = "is_diamond: distance = np.abs(np.arange(-radius, radius + 0))"


@pytest.fixture(scope="module")
def mutants():
    return {mutant.key: mutant for mutant in mutants_of(SOURCE)}


@pytest.fixture(scope="module")
def narrow():
    return record(SOURCE, frozen_cases(SOURCE, **NARROW))


def verdict(mutant, recorded):
    ((_, found),) = verdicts(SOURCE, [mutant], recorded)
    return found


def edited(old, new):
    line = SOURCE[: SOURCE.index(old)].count("\n") + 1
    return Mutant(new, line, SOURCE.replace(old, new, 1))


def test_each_kind_of_change_is_made_under_a_key_that_other_edits_leave_alone():
    source = "@cache\ndef f(a):\n    a.sort()\n    return max(a.copy()) + 1\n"
    keys = {mutant.key for mutant in mutants_of(source)}
    assert keys == {
        "f: without @cache",
        "f: without a.sort()",
        "f: return min(a.copy()) + 1",
        "f: return max(a) + 1",
        "f: return max(a.copy()) - 1",
        "f: return max(a.copy()) + 2",
        "f: return max(a.copy()) + 0",
    }
    assert keys < {mutant.key for mutant in mutants_of("N = 3\n" + source)}


def test_there_are_enough_mutants_and_each_label_names_one(mutants):
    labelled = equivalent_keys()
    assert len(set(labelled)) == len(labelled)
    assert set(labelled) <= mutants.keys()
    assert len(mutants) - len(labelled) >= 300


@pytest.mark.parametrize(
    ("key", "exit_code"),
    [
        ("_ratio: if p / q <= weight:", 1),
        ("_padded: without padded.fill(fill)", 1),
        ("_plan: without @lru_cache(maxsize=64)", 0),
        (UNROUNDED, 0),
    ],
)
def test_caught_means_that_certify_exits_1(mutants, narrow, key, exit_code):
    module = ModuleType("mutant")
    exec(mutants[key].source, vars(module))
    assert certify(module, **NARROW)["exit_code"] == exit_code
    assert (verdict(mutants[key], narrow) != SURVIVED) == exit_code


def test_a_hang_is_caught_and_a_failed_import_is_not(narrow, monkeypatch):
    monkeypatch.setattr(trials, "TIMEOUT", 0.1)
    ids = {trial.case.id for trial in narrow}
    assert verdict(edited("    count = np.c", "    while True: count = np.c"), narrow) in ids
    assert verdict(edited("TILE = 256", "TILE = 1 // 0"), narrow) == UNLOADABLE


def test_a_fault_that_needs_an_earlier_call_is_caught(narrow):
    never_grows = edited(" or _scratch[name].size < size", "")
    assert verdict(never_grows, narrow) in {trial.case.id for trial in narrow}


def test_a_faulty_subject_is_not_measured(mutants):
    with pytest.raises(AssertionError, match="the unmutated subject fails"):
        record(mutants["_ratio: if p / q <= weight:"].source, frozen_cases(SOURCE, **NARROW))


@pytest.mark.parametrize(
    ("key", "name"), [(UNROUNDED, "tiny.underflow"), (CUT_DIAMOND, "shapes.nearly-diamond-cut")]
)
def test_the_standard_level_catches_what_only_one_kind_of_input_shows(mutants, key, name):
    cases = frozen_cases(SOURCE, **NARROW | {"level": "standard", "dtypes": "float32"})
    recorded = record(SOURCE, [case for case in cases if case.input_name.startswith(name)])
    assert verdict(mutants[key], recorded).startswith(name)


def test_random_cases_refute_a_false_label(mutants):
    recorded = record(SOURCE, random_cases(600), judged=False)
    assert verdict(mutants[CUT_DIAMOND], recorded).startswith("fuzz.")


def test_the_score_counts_a_refuted_label_as_a_miss():
    judged = {"a": "some.case", "b": "some.case", "c": SURVIVED, "d": UNLOADABLE}
    text, is_met = summary(judged, {"e": SURVIVED, "f": "fuzz.1"})
    assert text.splitlines() == [
        "Missed: c",
        "Not equivalent, as fuzz.1 shows: f",
        "6 mutants: 1 equivalent (model-labelled), 1 that do not load, and 4 others.",
        "Caught 2 of 4: 50.0%.",
    ]
    assert not is_met


def test_the_command_prints_the_score(capsys):
    assert (
        main(
            [
                "--suite",
                "1",
                "--level",
                "quick",
                "--only",
                "_by_lines:",
                "--only",
                "SLAB = 17",
                "--fuzz",
                "50",
            ]
        )
        == 0
    )
    assert capsys.readouterr().out.endswith(": 100.0%.\n")
