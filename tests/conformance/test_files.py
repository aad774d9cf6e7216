"""Profiles, known failures, vectors and answers, as files."""

import json
from pathlib import Path

import numpy as np
import pytest

from fuzzymorph import InputError, reference
from fuzzymorph.conformance import verify
from fuzzymorph.conformance.formats.documents import check_document
from fuzzymorph.conformance.formats.known_failures import read_known_failures
from fuzzymorph.conformance.formats.profile import DEFINITION, load_profile
from fuzzymorph.conformance.runs.vectors import vectors, write_vectors

from .zoo.misplaced import NoReflection
from .zoo.plain import Plain

SAMPLES = Path(__file__).parent / "samples"


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_text())


def saved(folder, name, document):
    (folder / name).write_text(json.dumps(document))
    return folder / name


def arrays(vector):
    return (
        np.array(vector["image"]["data"], vector["dtype"]).reshape(vector["image"]["shape"]),
        np.array(vector["element"]["data"]).reshape(vector["element"]["shape"]),
    )


@pytest.fixture(scope="module")
def exported():
    return vectors(
        logics=["product"],
        dtypes=["uint8", "float32"],
        operators=["dilation"],
        ndims=[1],
        flat_only=False,
        level="quick",
        profile=DEFINITION,
    )


def verified(folder, exported, subject):
    answers = {
        vector["id"]: subject.dilation(*arrays(vector), vector["logic"]).tolist()
        for vector in exported["cases"]
    }
    write_vectors(exported, folder)
    return verify(saved(folder, "answers.json", sample("answers") | {"answers": answers}))


def test_vectors_hold_the_references_values(exported):
    for vector in check_document(exported, "vectors", "the vectors")["cases"]:
        exact = reference.dilation(*arrays(vector), vector["logic"]) if vector["expected"] else []
        if vector["dtype"] == "uint8":
            assert vector["expected"] == exact
            continue
        rows = zip(vector["lowest"], exact, vector["expected"], vector["highest"], strict=True)
        assert all(low <= x <= up <= high < low + 3e-5 for low, x, up, high in rows)


def test_right_answers_conform(tmp_path, exported, valid):
    report = valid(verified(tmp_path, exported, Plain()))
    assert report["verdict"] == "conforms"
    assert report["counts"]["passed"] == len(exported["cases"])


def test_wrong_answers_are_diagnosed(tmp_path, exported):
    report = verified(tmp_path, exported, NoReflection())
    assert report["exit_code"] == 1
    assert report["diagnosis"]["conventions"] == ["the dilation does not reflect"]


def test_the_stored_samples_of_version_1_are_still_read():
    assert verify(SAMPLES / "answers.json")["verdict"] == "conforms"
    assert load_profile(SAMPLES / "profile.json").dilation.reflects is False
    known = read_known_failures(SAMPLES / "known-failures.json")
    assert "even.corner:godel:uint8:dilation" in known.ids


@pytest.mark.parametrize(
    ("answer", "exit_code", "status"),
    [
        (None, 2, "not_run"),
        ("unsupported", 0, "unsupported"),
        ({"error": "out of memory"}, 1, "failed"),
        ([0], 1, "failed"),
        ([None, "nan", 0, 0], 1, "failed"),
        ([10**400, 0, 0, 0], 1, "failed"),
    ],
)
def test_one_odd_answer(tmp_path, answer, exit_code, status, valid):
    sheet = sample("answers")
    first = next(iter(sheet["answers"]))
    del sheet["answers"][first]
    sheet["answers"] |= {} if answer is None else {first: answer}
    report = valid(verify(saved(tmp_path, "a.json", sheet), vectors=SAMPLES / "vectors.json"))
    assert (report["exit_code"], report["counts"][status]) == (exit_code, 1)


def test_an_answer_to_no_case_is_refused(tmp_path):
    sheet = sample("answers") | {"answers": {"typo": [0]}}
    with pytest.raises(InputError, match="'typo', which is not in"):
        verify(saved(tmp_path, "a.json", sheet), vectors=SAMPLES / "vectors.json")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"image": {"shape": [3], "data": [0]}}, "do not fill the shape"),
        ({"image": {"shape": [1, 1], "data": [2]}}, "not a membership"),
        ({"element": {"shape": [1], "data": [1]}}, "other dimensions"),
        ({"logic": "product"}, "id does not match"),
        ({"operator": "conjunction"}, "no exported case"),
        ({}, "twice"),
    ],
)
def test_damaged_vectors_are_refused(tmp_path, change, words):
    damaged = sample("vectors")
    damaged["cases"].append(damaged["cases"][0] | change)
    with pytest.raises(InputError, match=words):
        verify(SAMPLES / "answers.json", vectors=saved(tmp_path, "v.json", damaged))


def test_a_profile_saved_on_windows_reads_the_same(tmp_path):
    text = (SAMPLES / "profile.json").read_text().replace("\n", "\r\n")
    (tmp_path / "p.json").write_bytes(text.encode("utf-16"))
    assert load_profile(tmp_path / "p.json") == load_profile(SAMPLES / "profile.json")


def test_a_profile_survives_being_stored():
    profile = DEFINITION.changed("erosion", logics=(("product", "godel"),), border="wrap")
    assert load_profile(profile.document()) == load_profile(profile.brief()) == profile


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 2}, "upgrade fuzzymorph"),
        ({"format": "fuzzymorph-report"}, "fuzzymorph-profile"),
        ({"dilation": {"reflect": False}}, "'reflect' was unexpected"),
        ({"erosion": {"border": "edge"}}, r"erosion\.border: 'edge' is not one of"),
        ({"erosion": {"logics": {"godel": "prodcut"}}}, "did you mean 'product'"),
        ({"tolerance": {"float64": 1}}, "maximum"),
        ({"tolerance": {"float64": float("nan")}}, "NaN"),
    ],
)
def test_a_bad_profile_is_refused(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        load_profile(saved(tmp_path, "p.json", sample("profile") | change))


def test_a_known_failure_must_be_an_id(tmp_path):
    path = saved(tmp_path, "k.json", sample("known-failures") | {"failures": ["reflection.*"]})
    with pytest.raises(InputError, match=r"is not family\.name:logic:dtype:operator"):
        read_known_failures(path)
