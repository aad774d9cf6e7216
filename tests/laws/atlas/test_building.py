import json
import sys

import pytest

from fuzzymorph import InputError, reference
from fuzzymorph.laws import replay
from fuzzymorph.laws.atlas import build_atlas
from fuzzymorph.laws.proofs import solver
from fuzzymorph.laws.verdicts.wording import along_parameter

LAWS = ["adjunction", "n_duality", "associativity", "smoothness"]
NAMES = ["product", "drastic"]


@pytest.fixture(scope="module")
def atlas():
    return build_atlas(NAMES, LAWS, tops=(None, 7), families=False, workers=1)


def test_what_discretising_loses_and_gains(atlas):
    assert atlas["logics"]["product"]["lost"] == {"0..7": ["associativity"]}
    assert (
        atlas["logics"]["drastic"]["lost"] == atlas["logics"]["drastic"]["gained"] == {"0..7": []}
    )
    crisp = build_atlas(["product"], LAWS, tops=(None, 1), families=False)
    assert crisp["logics"]["product"]["gained"] == {"0..1": ["n_duality"]}


def test_the_summary_counts_the_cells(atlas):
    assert (atlas["format"], atlas["version"]) == ("fuzzymorph-atlas", 1)
    counts = {grade: count for grade, count in atlas["summary"]["[0, 1]"].items() if count}
    expected = {"proved": 2, "derived": 1, "witness": 3, "not_applicable": 2}
    assert counts == {"applicable": 6, "decided": 6, **expected}


def test_every_witness_replays_from_the_json(atlas):
    replayed = [
        replay(cell["witness"], name, top)
        for name, entry in json.loads(json.dumps(atlas))["logics"].items()
        for top, cells in zip((None, 7), entry["verdicts"].values(), strict=True)
        for cell in cells.values()
        if cell["witness"]
    ]
    assert len(replayed) >= 6
    assert all(replayed)


def test_other_processes_give_the_same_atlas_and_users_logics_stay_here(atlas):
    steps = []
    own = reference.custom_logic("own", lambda a, t: a * t)
    again = build_atlas(
        [*NAMES, own], LAWS, (None, 7), False, workers=2, progress=lambda *step: steps.append(step)
    )
    assert again["logics"].pop("own")["lost"] == {"0..7": ["associativity"]}
    assert again["logics"] == atlas["logics"]
    assert steps == [(done, 6) for done in range(1, 7)]


def test_two_names_of_one_logic_are_studied_once():
    steps = []
    names = ["godel", "yager(inf)", "product"]
    atlas = build_atlas(names, ["cut_decomposition"], [2], False, 1, lambda *s: steps.append(s))
    assert steps == [(1, 2), (2, 2)]
    assert atlas["logics"]["yager(p=inf)"]["verdicts"] == atlas["logics"]["godel"]["verdicts"]


def family(name, *laws):
    return build_atlas([], laws, families=[name], workers=1)["families"][name]


def test_a_time_out_in_a_proof_for_the_range_is_noted(monkeypatch):
    solver._solve.cache_clear()
    with monkeypatch.context() as patch:
        patch.setattr(solver, "_LONGEST_CPU_SECONDS", 0)
        stopped = family("sugeno_weber", "commutativity")
    solver._solve.cache_clear()
    assert (stopped["proved_for_range"], stopped["note"]) == ([], solver.TIMED_OUT)
    assert f"  Note: {solver.TIMED_OUT}." in along_parameter(stopped)
    assert "note" not in family("sugeno_weber", "commutativity")


def test_a_generated_family_is_proved_on_both_sides_of_its_special_value():
    found = family("schweizer_sklar", "adjunction", "t_norm", "non_contradiction")
    assert found["proved_for_range"] == ["adjunction", "t_norm"]
    assert found["changing"] == ["adjunction", "non_contradiction"]
    # max(0, t^p + (1 - t)^p - 1) is 0 exactly when p >= 1.
    for point in found["sweep"]:
        holds = point["verdicts"]["non_contradiction"]["verdict"] == "holds"
        assert holds == (point["value"] in ("1", "2", "inf"))


def test_a_rational_family_is_proved_for_its_whole_range():
    found = family("sugeno_weber", "adjunction", "commutativity", "n_duality")
    assert (found["range"], found["proved_for_range"]) == (
        "-1 < p < inf",
        ["adjunction", "commutativity"],
    )


def test_without_z3_no_range_is_claimed(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    assert family("mayor_torrens", "crisp_agreement")["proved_for_range"] == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"workers": 0}, "workers"), ({"families": ["godel"]}, "numeric"), ({"tops": [0]}, "top")],
)
def test_bad_options_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        build_atlas(["godel"], **{"families": False} | options)
