"""The conventions and faults of real libraries, as direct calls on small arrays show them."""

import math
from functools import cache

import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.subjects import in_process


@cache
def report_on(name):
    dtypes = ["bool", "uint8"] if name == "mahotas" else ["uint8"]
    return certify(
        in_process(name), dtypes=dtypes, level="quick" if name != "scipy" else "standard"
    )


def pixels(witness):
    return {name: math.prod(array["shape"]) for name, array in witness["inputs"].items()}


def broken(name, law):
    entries = [e for e in report_on(name)["laws"] if e["law"] == law and e["status"] == "broken"]
    assert entries, f"{name} is not found to break {law}"
    return entries[0]


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("scipy", ("yes", "n // 2", "reflect", "wrap around")),
        ("skimage", ("no", "(n - 1) // 2", "reflect", "not seen")),
        ("opencv", ("no", "n // 2", "ignore", "not seen")),
        ("diplib", ("no", "n // 2", "ignore", "saturate")),
        (
            "mahotas",
            ("yes", "n // 2", "nearest (erosion), fold (dilation)", "always non-flat, saturate"),
        ),
    ],
)
def test_the_table_of_conventions(name, row):
    observed = report_on(name)["diagnosis"]["observed"]
    keys = ("dilation_reflects", "even_origin", "border", "non_flat_integers")
    assert tuple(observed[key] for key in keys) == row


def test_how_closings_are_composed():
    assert report_on("skimage")["diagnosis"]["observed"]["closing"] == "second stage reflected"
    assert "padded" in report_on("diplib")["diagnosis"]["observed"]["closing"]


def test_scipys_opening_rises_above_the_image_and_is_not_idempotent():
    rising = broken("scipy", "opening_anti_extensivity")
    assert sum(pixels(rising["witness"]).values()) <= 13
    assert sum(pixels(rising["symmetric_witness"] or rising["witness"]).values()) <= 15
    assert sum(pixels(broken("scipy", "idempotence")["witness"]).values()) <= 15


def test_opencvs_opening_rises_under_a_box_of_two():
    witness = broken("opencv", "opening_anti_extensivity")["witness"]
    assert pixels(witness) == {"F": 2, "G": 2}
    assert witness["inputs"]["G"]["data"] == [1, 1]


def test_mahotas_closes_below_the_image_and_depends_on_memory_order():
    witness = broken("mahotas", "closing_extensivity")["witness"]
    assert (witness["left"]["data"], witness["right"]["data"]) == ([255], [254])
    failure = next(f for f in report_on("mahotas")["failures"] if f["kind"] == "layout")
    assert failure["dtype"] == "bool"
    assert failure["witness"]["options"] == {"layout": "fortran"}
    assert len(failure["witness"]["image"]["data"]) <= 4
