"""Every name, parameter, flag, law id and logic name of a release still works."""

import json
from pathlib import Path

import pytest

from fuzzymorph import laws, reference

from . import surface

RECORDS = sorted(Path(__file__).parent.glob("surface-*.json"))
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


@pytest.fixture(params=RECORDS, ids=lambda path: path.stem)
def released(request):
    return json.loads(request.param.read_text("utf-8"))


def breaks(old, new):
    """The ways in which a call that suits the old parameters fails or changes with the new."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in now:
            yield f"{name} is gone"
        elif kind in POSITIONAL and now[name][:2] != (place, kind):
            yield f"{name} has moved"
        elif default is not None and now[name][2] != default:
            yield f"{name} has another default"
    for name, kind, default in new:
        if default is None and not kind.startswith("VAR_") and name not in [p[0] for p in old]:
            yield f"{name} is new and required"


@pytest.mark.parametrize(
    ("changed", "problems"),
    [
        (lambda a, b=1, c=2, *, d=3: None, []),
        (lambda a: None, ["b is gone"]),
        (lambda a, c=2, b=1: None, ["b has moved"]),
        (lambda a, *, b=1: None, ["b has moved"]),
        (lambda a, b=2: None, ["b has another default"]),
        (lambda a, b=1, *, c: None, ["c is new and required"]),
    ],
)
def test_a_break_is_noticed(changed, problems):
    old = surface.parameters(lambda a, b=1: None)
    assert list(breaks(old, surface.parameters(changed))) == problems


def test_names_and_their_parameters(released):
    now = surface.public_names()
    assert sorted(released["names"].keys() - now.keys()) == []
    problems = {
        name: list(breaks(old, now[name] or [])) for name, old in released["names"].items() if old
    }
    assert {name: found for name, found in problems.items() if found} == {}


def test_flags(released):
    now = surface.flags()
    assert sorted(released["flags"].keys() - now.keys()) == []
    for flag, new in now.items():
        old = released["flags"].get(flag)
        if old is None:
            assert not new["required"] or f"{flag.split()[0]} -h" not in released["flags"], flag
            continue
        assert new["takes_value"] == old["takes_value"], flag
        assert new["required"] <= old["required"], flag
        assert new["choices"] is None or set(old["choices"]) <= set(new["choices"]), flag


def test_families(released):
    now = surface.named_families()
    for name, old in released["families"].items():
        assert set(old["aliases"]) <= set(now[name]["aliases"]), name
        assert now[name]["parameters"][: len(old["parameters"])] == old["parameters"], name


def test_logics_keep_their_canonical_names(released):
    assert [str(reference.logic(name)) for name in released["logics"]] == list(released["logics"])


def test_law_ids(released):
    assert sorted(released["laws"].keys() - laws.LAWS.keys()) == []
