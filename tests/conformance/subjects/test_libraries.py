"""What the general cases and search find in six libraries, against what is known of them."""

import math
from functools import cache

import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.subjects import in_process

pytestmark = pytest.mark.no_cover

# These two can damage their own memory, so they keep a process of their own.
UNSAFE = ("mahotas", "simpleitk")
# The faults of these two lie too deep for the quick level.
AT_DEFAULT_LEVEL = ("scipy", "skimage")
# How much larger than the smallest known witness, in cells of image and element, ours may be.
SPARE_CELLS = 2


@cache
def report(name):
    return certify(
        name if name in UNSAFE else in_process(name),
        dtypes=["bool", "uint8"] if name == "mahotas" else ["uint8"],
        operators=["dilation", "erosion", "opening", "closing"],
        level="standard" if name in AT_DEFAULT_LEVEL else "quick",
        suite=1 if name in AT_DEFAULT_LEVEL else 2,  # suite 2 would take most of a minute
    )


def pixels(*arrays):
    return sum(math.prod(array["shape"]) for array in arrays)


def smallest(name, law, key="witness"):
    """The report's smallest witness against a law, under any of the library's logics."""
    broken = [e for e in report(name)["laws"] if (e["law"], e["status"]) == (law, "broken")]
    return min((e[key] for e in broken if e[key]), key=lambda w: pixels(*w["inputs"].values()))


@pytest.mark.parametrize(
    ("name", "reflects", "origin", "border", "non_flat"),
    [
        ("scipy", "yes", "n // 2", "reflect", "wrap around"),
        ("skimage", "no", "(n - 1) // 2", "reflect", "not seen"),
        ("opencv", "no", "n // 2", "ignore", "not seen"),
        ("diplib", "no", "n // 2", "ignore", "saturate"),
        ("mahotas", "yes", "n // 2", "nearest", "always non-flat, saturate"),
        ("simpleitk", "not seen", "not seen", "ignore", "not seen"),
    ],
)
def test_diagnosis_finds_each_librarys_conventions(name, reflects, origin, border, non_flat):
    observed = report(name)["diagnosis"]["observed"]
    assert observed["dilation_reflects"] == reflects
    assert observed["even_origin"] == origin
    assert observed["border"].startswith(border)
    assert observed["non_flat_integers"] == non_flat


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("skimage", "reflected"),
        ("diplib", "reflected"),
        ("diplib", "padded"),
        ("simpleitk", "padded"),
    ],
)
def test_diagnosis_finds_how_the_closing_is_composed(name, words):
    assert words in report(name)["diagnosis"]["observed"]["closing"]


@pytest.mark.parametrize(
    ("name", "law_id", "key", "known_size"),
    [
        ("scipy", "opening_anti_extensivity", "witness", 2 + 3),
        ("skimage", "opening_anti_extensivity", "witness", 2 + 3),
        ("scipy", "opening_anti_extensivity", "symmetric_witness", 4 + 9),
        ("skimage", "opening_anti_extensivity", "symmetric_witness", 4 + 9),
        ("scipy", "idempotence", "witness", 4 + 5),
        ("skimage", "idempotence", "witness", 4 + 5),
        ("opencv", "opening_anti_extensivity", "witness", 2 + 2),
        ("mahotas", "closing_extensivity", "witness", 1 + 1),
    ],
)
def test_a_broken_law_has_a_witness_about_as_small_as_the_known_one(name, law_id, key, known_size):
    assert pixels(*smallest(name, law_id, key)["inputs"].values()) <= known_size + SPARE_CELLS


@pytest.mark.parametrize(
    ("name", "words", "kind", "dtype", "known_size"),
    [
        ("scipy", "wrap around", "values", "uint8", 1 + 1),
        ("mahotas", "memory", "layout", "bool", 4 + 2),
    ],
)
def test_a_fault_is_named_and_shrunk(name, words, kind, dtype, known_size):
    assert words in " ".join(report(name)["diagnosis"]["faults"])
    sizes = [
        pixels(failure["witness"]["image"], failure["witness"]["element"])
        for failure in report(name)["failures"]
        if (failure["category"], failure["kind"], failure["dtype"]) == ("wrong", kind, dtype)
    ]
    assert min(sizes) <= known_size + SPARE_CELLS


@pytest.mark.parametrize("name", ["skimage", "opencv", "diplib"])
def test_a_library_with_only_other_conventions_is_not_called_wrong(name):
    assert report(name)["diagnosis"]["kind"] == "convention"


def test_opencvs_opening_rises_under_a_box_of_two():
    assert smallest("opencv", "opening_anti_extensivity")["inputs"]["G"]["data"] == [1, 1]


def test_mahotas_closes_255_to_254():
    witness = smallest("mahotas", "closing_extensivity")
    assert (witness["left"]["data"], witness["right"]["data"]) == ([255], [254])
